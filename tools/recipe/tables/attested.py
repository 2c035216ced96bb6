"""Gather what the word lists say of the words that the lexicon does not accept."""

from collections import Counter
from pathlib import Path

import numpy as np

from spelllsp.model.attested import Attestation, Attested
from spelllsp.model.lexicon import KNOWN, NAME, POSSESSIVE, Lexicon
from tools.recipe.sources import frequencies, misspellings, wordlists
from tools.recipe.tables import dialects

_COMMON_ABROAD, _EVERYDAY_ABROAD, _LANGUAGE_GAP = 3.5, 4.5, 0.5  # on the Zipf scale


def build(raw: Path, lexicon: Lexicon) -> Attested:
    """Names and doubtful words of the lexicon are in it too, since they may be judged unknown."""
    lists, zipfs = wordlists.read(raw), frequencies.english(raw)
    accepted = set(lexicon.keys(np.flatnonzero(lexicon.flags & KNOWN)))
    edited = [wordlists.folded(words) for words in lists.edited]
    names = wordlists.folded(lists.names, lexicon.keys(np.flatnonzero(lexicon.flags & NAME)))
    packages = wordlists.folded(lists.terms, lists.packages, lists.identifiers)
    abroad = frequencies.foreign(raw)
    everyday = {word for word, zipf in abroad.items() if zipf >= _EVERYDAY_ABROAD}

    # The lists of words hold a few misspellings, and those of misspellings a few words.
    against = _misspelling_votes(raw)
    dictionaries = {word: sum(word in words for words in edited) for word in against}
    wrong = {
        word
        for word, votes in against.items()
        if votes > dictionaries[word] + (word in names) + (word in packages) + (word in everyday)
    }
    doubted = {word for word, votes in against.items() if votes >= dictionaries[word]}

    scientific = wordlists.folded(lists.scientific)
    # Most of the scientific list's capitalised words are genera that hardly anyone writes.
    words = set().union(*edited, filter(str.islower, lists.scientific), scientific & zipfs.keys())
    words |= {dialects.by_rule(word, words) for word in lists.medical}
    foreign = wordlists.latin(raw) & (zipfs.keys() | scientific) | {
        word
        for word, zipf in abroad.items()
        if zipf >= max(_COMMON_ABROAD, zipfs.get(word, 0) + _LANGUAGE_GAP)
    }
    kinds = (words - doubted, names, packages, foreign, wrong)
    keys = sorted(filter(_is_looked_up, set().union(*kinds, zipfs) - accepted))
    columns = [np.array([key in kind for key in keys]) for kind in kinds]
    columns.append(np.array([zipfs.get(key, 0) for key in keys]))
    return Attested.build(keys, Attestation._make(columns))


def _misspelling_votes(raw: Path) -> Counter[str]:
    """How many lists have each. cspell's is gathered from the others, so it adds no second vote."""
    lists = {name: {typed for typed, _ in pairs} for name, pairs in misspellings.lists(raw).items()}
    gathered = Counter(lists.pop("cspell"))
    return Counter(word for words in lists.values() for word in words) | gathered


def _is_looked_up(key: str) -> bool:
    return key.replace("'", "").isalpha() and not key.endswith(POSSESSIVE)
