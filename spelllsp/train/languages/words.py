"""Sort a language's frequent words: those that the dictionary accepts, and what the rest are."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from spelllsp.model.attested import Attestation, Attested
from spelllsp.model.dictionary import Speller
from spelllsp.model.lexicon import KNOWN, NAME, SUGGESTED
from spelllsp.model.model import Model
from spelllsp.model.spelling import unaccented
from spelllsp.text.tokens import is_word, tokenize
from spelllsp.train.vocabulary import Entry

Zipfs = Mapping[str, float]

_MOST_WORDS, _LONGEST = 250_000, 30
_LEVEL = 20
_COMMON, _STEP = 2_000, 2_000  # words
_ENGLISH_TERM = -16.0  # log frequency in English; rarer words are too often a typo by chance
_MORE_ENGLISH = 1.0  # on the Zipf scale


class Listed(NamedTuple):
    """By lower-case key."""

    entries: dict[str, Entry]
    zipfs: dict[str, float]


def share_accepted(speller: Speller, zipfs: Zipfs) -> float:
    """Of the commonest words."""
    common = [word for word in islice(zipfs, _COMMON) if _is_one_word(word)]
    return sum(any(_forms(speller, word)) for word in common) / len(common)


def listed_words(
    speller: Speller, zipfs: Zipfs, elisions: Sequence[str], progress: Callable[[float], None]
) -> Listed:
    listed, words = Listed({}, {}), [*islice(zipfs, _MOST_WORDS)]
    for number, word in enumerate(words):
        if not number % _STEP:
            progress(number / len(words))
        for form in _forms(speller, word) if _is_one_word(word) else ():
            key = form.lower()
            listed.entries[key] = Entry(form, (KNOWN if form == key else NAME) | SUGGESTED, _LEVEL)
            listed.zipfs[key] = zipfs[word]
    listed.entries.update({each: Entry(each, KNOWN, _LEVEL) for each in elisions})
    listed.zipfs.update({each: zipfs.get(each, 0) for each in elisions})
    return listed


def attested_words(listed: Listed, zipfs: Zipfs, english: Model, english_zipfs: Zipfs) -> Attested:
    """What is known of the other words. Here `foreign` marks an English term, which is let be.

    One that differs from a listed word only in its accents is as likely a typo: "reference".
    """
    lexicon = english.lexicon
    words = {*zipfs, *english_zipfs, *lexicon.keys(np.flatnonzero(lexicon.flags))}
    keys = sorted(key for key in words if key[:1].isalpha() and not _is_known(key, listed))
    own, abroad = (np.array([each.get(key, 0) for key in keys]) for each in (zipfs, english_zipfs))
    ids, known = lexicon.find(keys), english.attested.look_up(keys)
    flags, accented = (
        lexicon.flags_of(ids),
        {unaccented(key) for key in listed.entries if not key.isascii()},
    )
    lacks_accent = np.array([key in accented for key in keys], bool)
    is_english = (flags & KNOWN > 0) | ((abroad > own + _MORE_ENGLISH) & (abroad > 1.5))
    is_term = (flags & KNOWN > 0) & (lexicon.frequencies[ids] > _ENGLISH_TERM) & ~lacks_accent
    is_name = (flags & NAME > 0) | known.name | known.package
    no = np.zeros(len(keys), bool)
    return Attested.build(keys, Attestation(is_english, is_name, no, is_term, no, own))


def _is_known(key: str, listed: Listed) -> bool:
    return key in listed.entries and bool(listed.entries[key].flags & KNOWN)


def _is_one_word(word: str) -> bool:
    return len(word) <= _LONGEST and (
        word.isalpha() or (tokenize(word) == [word] and is_word(word))
    )


def _forms(speller: Speller, word: str) -> Iterator[str]:
    """wordfreq writes ß as ss, and a last ς as σ."""
    doubled = (at for at in range(1, len(word)) if word.startswith("ss", at))
    sharp = (f"{word[:at]}ß{word[at + 2 :]}" for at in doubled if speller.accepts("Straße"))
    spellings = (word[:-1] + word[-1].replace("σ", "ς"), *sharp)
    return filter(None, map(speller.form_of, spellings))
