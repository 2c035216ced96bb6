"""A word with a capital inside is taken for an identifier. These are the ones that are slips."""

import re
from collections.abc import Sequence

import numpy as np

from spelllsp.model.arrays import Bools
from spelllsp.model.candidates import distances
from spelllsp.model.lexicon import (
    ENGLISH,
    FUNCTION_WORD,
    ONE_CAPITALISED,
    ONE_FORM,
    POSSESSIVE,
    SUGGESTED,
)
from spelllsp.model.model import Model
from spelllsp.text.identifiers import keys_of

_HELD_SHIFT = re.compile(r"[A-Z]{2}[a-z']+")
_STRAY = re.compile(r"([A-Za-z]?[a-z]+)([A-Z][a-z]*)")
_COMMON = -11.0  # log frequency
_SHORTEST_PART = 3  # the longer word of a name in camel case
_SHORTEST_TITLE = 5  # shorter, it may be an acronym with a small word in it: CoW
_SHORTEST_NAME = 6
_WELL_KNOWN_NAME = -15.0  # log frequency


def with_capital_displaced(tokens: Sequence[str], model: Model) -> Bools:
    """Which are words whose one capital has changed places with the first letter: `hTe`."""
    mended = model.lexicon.find([*map(_capital_first, tokens)])
    return np.asarray(model.lexicon.flags_of(mended) & SUGGESTED > 0)


def near_names(tokens: Sequence[str], model: Model) -> Bools:
    """Which are one slip from a well-known name with the same capitals: `PostgerSQL`.

    A letter more or less at either end makes another name. So do other capitals, and parts that
    are all ordinary words.
    """
    lexicon, found = model.lexicon, np.zeros(len(tokens), bool)
    asked = np.flatnonzero([len(token) >= _SHORTEST_NAME for token in tokens])
    if not len(asked):
        return found
    keys = [tokens[at].lower() for at in asked.tolist()]
    owners, ids = model.spellings.near(keys, 1)
    is_name = lexicon.flags[ids] & (ONE_FORM | ONE_CAPITALISED) > 0
    is_name &= lexicon.frequencies[ids] > _WELL_KNOWN_NAME
    owners, names = asked[owners[is_name]].tolist(), lexicon.forms(ids[is_name])
    typed = [tokens[owner] for owner in owners]
    for owner, token, name, edits in zip(
        owners, typed, names, distances(typed, names).tolist(), strict=True
    ):
        is_other = token in name or name in token or _capitals(token) != _capitals(name)
        if edits == 1 and not is_other:
            found[owner] = not all(map(lexicon.is_everyday, keys_of(token)))
    return found


def without_slipped_shift(typed: str, word: int, opens: bool, model: Model) -> str:
    """ "The" for "THe", and "door" for "doOr"; "" for any other mixture of cases.

    `word` is its id, and `opens` says that it starts a sentence.
    """
    lexicon = model.lexicon
    if lexicon.frequencies[word] <= _COMMON:
        return ""
    if _HELD_SHIFT.fullmatch(typed):
        is_plural = typed[2:] in ("s", "es", POSSESSIVE)  # of an acronym: IDs, OSes
        is_slip = not is_plural and (opens or lexicon.flags[word] & ENGLISH)
        return typed.capitalize() if is_slip else ""
    if _has_stray_capital(typed, word, model):
        return typed.capitalize() if opens or typed[0].isupper() else typed.lower()
    return ""


def _has_stray_capital(typed: str, word: int, model: Model) -> bool:
    lexicon, parts = model.lexicon, _STRAY.fullmatch(typed)
    if not parts or not lexicon.is_everyday(typed.lower()):
        return False
    if typed[0].isupper() and len(typed) < _SHORTEST_TITLE:
        return False
    halves = [part.lower() for part in parts.groups()]
    if lexicon.frequencies[word] > FUNCTION_WORD:
        return len(typed) >= _SHORTEST_PART and min(map(len, halves)) < _SHORTEST_PART
    are_words = all(len(half) == 1 or lexicon.is_everyday(half) for half in halves)
    is_camel_case = are_words and max(map(len, halves)) >= _SHORTEST_PART
    return len(typed) > _SHORTEST_PART and not is_camel_case


def _capitals(word: str) -> list[str]:
    return [*filter(str.isupper, word)]


def _capital_first(token: str) -> str:
    at, *others = (i for i, letter in enumerate(token) if letter != letter.lower())
    return "" if others else (token[at] + token[1:at] + token[0] + token[at + 1 :]).lower()
