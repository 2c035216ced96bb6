"""Entries and counts -> the lexicon and the tables that follow from its words alone."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from spelllsp.errors import SpelllspError
from spelllsp.model import lexicon as words
from spelllsp.model.arrays import Ints, code_points
from spelllsp.model.candidates import sound
from spelllsp.model.channel import EDGE, encode
from spelllsp.model.deletes import DeleteIndex
from spelllsp.model.lexicon import KNOWN, SUGGESTED, Lexicon, stand_in
from spelllsp.model.ngrams import ID_BITS
from spelllsp.model.spelling import Spelling
from spelllsp.text import tokens
from spelllsp.train.corpus import Corpus
from spelllsp.train.edits import alphabet_of

_ALWAYS = (
    *(tokens.BOUNDARY, tokens.CODE, tokens.NUMBER, tokens.SYMBOL, *tokens.MARKS),
    *(words.UNKNOWN, words.UNKNOWN_NAME, words.UNKNOWN_POSSESSIVE),
)
_PREFIXES, _SUFFIXES = 30, 50
_SCRIPT_SHARE, _ALPHABETS_END = 0.02, 0x2000
_SOUND_ALIKES = 50_000  # the commonest words


class Entry(NamedTuple):
    """A word in its usual capitals, with the lexicon's flags and level."""

    form: str
    flags: int
    level: int


def build_lexicon(
    entries: Mapping[str, Entry],
    counts: Mapping[str, float],
    respellings: Mapping[str, Sequence[str]] | None = None,
) -> Lexicon:
    """All three are keyed by the lower-case word."""
    entries = {key: Entry(key, 0, 0) for key in _ALWAYS} | dict(entries)
    if len(entries) >= (1 << ID_BITS) - 1:
        raise SpelllspError(f"a model holds {(1 << ID_BITS) - 2:,} words, not {len(entries):,}")
    keys = sorted(entries, key=str.encode)
    ids = {key: number for number, key in enumerate(keys)}
    forms, flags, levels = zip(*(entries[key] for key in keys), strict=True)
    # An unseen word is taken to be likelier the more basic its list is.
    seen = np.array([counts.get(key, 0) for key in keys]) + 10 / np.maximum(levels, 10)
    letters = _letters(Counter("".join(filter(tokens.is_word, keys))))
    rows = sorted(
        [ids[key], *map(ids.__getitem__, row)] for key, row in (respellings or {}).items()
    )
    return Lexicon(
        {
            "words": np.array([key.encode() for key in keys]),
            "flags": np.array(flags, np.uint8),
            "levels": np.array(levels, np.uint8),
            "capitals": np.array([*map(_capitals, forms)], np.uint32),
            "frequencies": np.log(seen / seen.sum()).astype(np.float32),
            "letters": np.array(sorted(map(ord, letters)), np.uint32),
            "respellings": np.array(rows, np.int32) if rows else np.zeros((0, 1), np.int32),
        }
    )


def folded_counts(counts: Mapping[str, int]) -> Counter[str]:
    folded: Counter[str] = Counter()
    for token, count in counts.items():
        folded[token.lower()] += count
    return folded


def usual_forms(corpus: Corpus) -> dict[str, str]:
    """Each word's commonest capitals, sentence starts and headlines aside; lower case in doubt."""
    upper = np.array([token.isupper() for token in corpus.types])[corpus.tokens]
    shouted = upper & (np.roll(upper, 1) | np.roll(upper, -1))
    telling = (np.roll(corpus.tokens, 1) != 0) & ~shouted
    inside = np.bincount(corpus.tokens[telling], minlength=len(corpus.types))
    votes: dict[str, dict[str, float]] = defaultdict(dict)
    for token, count in zip(corpus.types, inside.tolist(), strict=True):
        key = token.lower()
        votes[key].setdefault(key, 0.5)
        votes[key][token] = 4 * count + 0.5 if token == key else count
    return {key: max(each, key=each.__getitem__) for key, each in votes.items()}


def table_stream(corpus: Corpus, lexicon: Lexicon) -> tuple[Ints, Ints]:
    """The corpus in an n-gram table's own ids, and each lexicon id's. The boundary's is 0."""
    own = np.arange(len(lexicon), dtype=np.int32)
    boundary = lexicon.id(tokens.BOUNDARY)
    own[[0, boundary]] = boundary, 0
    # Dialects share their counts, so that the rarer spelling does not look like a slip.
    own = own[lexicon.respell(np.arange(len(lexicon)), 0)]
    return own[lexicon_ids(corpus, lexicon)][corpus.tokens], own


def lexicon_ids(corpus: Corpus, lexicon: Lexicon) -> Ints:
    """Each type's id, or its stand-in's."""
    ids = lexicon.find([token.lower() for token in corpus.types])
    return np.where(ids >= 0, ids, lexicon.find([*map(stand_in, corpus.types)]))


def build_indexes(lexicon: Lexicon) -> tuple[DeleteIndex, DeleteIndex]:
    """The index of spellings and the index of sounds."""
    ids = np.flatnonzero(lexicon.flags & SUGGESTED)
    common = ids[np.argsort(-lexicon.frequencies[ids], kind="stable")[:_SOUND_ALIKES]]
    sounds = np.array([*map(sound, lexicon.keys(common))], str)
    spoken = sounds != ""
    return (
        DeleteIndex.build(lexicon.keys(ids), ids, 2),
        DeleteIndex.build(sounds[spoken].tolist(), common[spoken], 1),
    )


def build_spelling(lexicon: Lexicon) -> Spelling:
    every = lexicon.keys(np.flatnonzero(lexicon.flags))
    known = {key for key in lexicon.keys(np.flatnonzero(lexicon.flags & KNOWN)) if "'" not in key}
    letters = Counter("".join(every))
    alphabet = alphabet_of({c: n for c, n in letters.items() if n > 2e-4 * len(every)})
    size = len(alphabet)
    points = code_points([2 * EDGE + word + EDGE for word in every], 0 if every else 3)
    places = encode(alphabet, points)
    grams = (places[:, :-2] * size + places[:, 1:-1]) * size + places[:, 2:]
    counts = np.bincount(grams[points[:, 2:] > 0], minlength=size**3).reshape(size, size, size)
    chances = np.array(1 / size)
    for level in (counts.sum(axis=(0, 1)), counts.sum(axis=0), counts):
        chances = (level + 10 * chances) / (level.sum(axis=-1, keepdims=True) + 10)
    prefixes, suffixes = _affixes(known)
    return Spelling(
        {
            "alphabet": alphabet,
            "trigrams": np.log(chances).astype(np.float32),
            "prefixes": np.array(prefixes, str),
            "suffixes": np.array(suffixes, str).reshape(-1, 2),
        }
    )


def _affixes(known: Collection[str]) -> tuple[list[str], list[tuple[str, str]]]:
    """The affixes that most often turn one known word into another."""
    prefixes: Counter[str] = Counter()
    suffixes: Counter[tuple[str, str]] = Counter()
    last_letters: dict[str, list[str]] = defaultdict(list)
    for word in sorted(known):
        last_letters[word[:-1]].append(word[-1])
    for word in sorted(known):
        prefixes.update(word[:cut] for cut in range(2, len(word) - 4) if word[cut:] in known)
        for cut in range(max(4, len(word) - 7), len(word)):
            stem, added = word[:cut], word[cut:]
            if stem in known:
                suffixes["", added] += 1
            elif len(added) > 2:
                suffixes.update((c, added) for c in last_letters.get(stem, ()) if c != added[0])
    # A change of stem must be much commoner than others with the same ending to be a rule.
    best: dict[str, tuple[str, str]] = {}
    for dropped, added in (rule for rule, _ in suffixes.most_common()):
        best.setdefault(added if dropped else "+" + added, (dropped, added))
    return [p for p, _ in prefixes.most_common(_PREFIXES)], list(best.values())[:_SUFFIXES]


def _letters(counts: Counter[str]) -> set[str]:
    """Every letter of the alphabets that the words are written in, used or not."""

    def script(letter: str) -> str:
        return unicodedata.name(letter, "?").split()[0]

    shares: Counter[str] = Counter()
    for letter, count in counts.items():
        shares[script(letter)] += count
    scripts = {name for name, count in shares.items() if count > _SCRIPT_SHARE * shares.total()}
    letters = {*counts, *filter(str.islower, map(chr, range(_ALPHABETS_END)))}
    return {letter for letter in letters if letter == "'" or script(letter) in scripts}


def _capitals(form: str) -> int:
    return sum(1 << i for i, letter in enumerate(form[:32]) if letter.isupper())
