"""Candidates that the lexicon cannot offer, and that the dictionary beside it accepts."""

import math
from collections.abc import Iterator

import numpy as np
from rapidfuzz.distance import OSA

from spelllsp.model.dictionary import Dictionary
from spelllsp.model.lexicon import KNOWN, NAME
from spelllsp.model.model import Model

_SHORTEST = 6  # letters; the lexicon has the shorter words
_WORDLIKE, _ASKED = 40, 10  # edits that the channel ranks, and then that Hunspell is asked about
_UNLISTED = -21.0  # log frequency
_WORDLIKE_WEIGHT = 0.15
_COMPOUND = -7.0  # beside the log frequency of its rarer part
_SHORTEST_PART, _SHORTEST_HALF, _LONG_PART = 3, 4, 9  # letters
_ASKED_COMPOUNDS = 4
_ELIDED = 1.5  # the log of how much likelier a word is after an elision, since it has a vowel


def unlisted_forms(
    model: Model, dictionary: Dictionary, key: str, is_explained: bool
) -> Iterator[tuple[str, float]]:
    """Each with its log frequency. A word `is_explained` if a listed one is a single edit away."""
    yield from _elided(model, dictionary, key)
    if len(key) >= _SHORTEST and not is_explained:
        yield from _one_edit_away(model, dictionary, key)
        yield from _one_part_mended(model, dictionary, key)


def _elided(model: Model, dictionary: Dictionary, key: str) -> Iterator[tuple[str, float]]:
    for first in sorted(filter(key.startswith, dictionary.elisions)):
        rest = key[len(first) :]
        ids = model.lexicon.find([first, rest])
        if ids.min() >= 0 and dictionary.speller.accepts(whole := f"{first}'{rest}"):
            yield whole, float(model.lexicon.frequencies[ids].sum()) + _ELIDED


def _one_edit_away(model: Model, dictionary: Dictionary, key: str) -> Iterator[tuple[str, float]]:
    edits, gains = dictionary.wordlike_edits(key, _WORDLIKE)
    scores = gains + model.channel.score([key] * len(edits), edits)
    for at in np.argsort(-scores, kind="stable")[:_ASKED].tolist():
        if form := dictionary.speller.form_of(edits[at]):
            by_letters = _UNLISTED + _WORDLIKE_WEIGHT * min(gains.item(at), 20)
            yield (
                form,
                max(by_letters, _as_attested(model, edits[at]), _as_compound(model, edits[at])),
            )


def _one_part_mended(model: Model, dictionary: Dictionary, key: str) -> Iterator[tuple[str, float]]:
    """A compound whose start or end is a listed word, and whose other part is near one."""
    lexicon, cuts = model.lexicon, range(_SHORTEST_HALF, len(key) - _SHORTEST_HALF + 1)
    ways = [way for at in cuts for way in ((key[:at], key[at:], ""), ("", key[:at], key[at:]))]
    sound = lexicon.find([head + tail for head, _, tail in ways])
    kept = np.flatnonzero(lexicon.flags_of(sound))
    if not len(kept):
        return
    owners, ids = model.spellings.near([ways[at][1] for at in kept.tolist()], 1)
    rarer = np.minimum(lexicon.frequencies[sound[kept[owners]]], lexicon.frequencies[ids])
    wholes: dict[str, float] = {}
    for at, part, frequency in zip(
        kept[owners].tolist(), lexicon.keys(ids), rarer.tolist(), strict=True
    ):
        head, typed, tail = ways[at]
        if 0 < OSA.distance(typed, part) <= 1 + (len(typed) >= _LONG_PART):
            wholes[head + part + tail] = max(frequency, wholes.get(head + part + tail, -math.inf))
    scores = model.channel.score([key] * len(wholes), [*wholes]) + np.array([*wholes.values()])
    for _, whole in sorted(zip(-scores, wholes, strict=True))[:_ASKED_COMPOUNDS]:
        if form := dictionary.speller.form_of(whole):
            yield form, wholes[whole] + _COMPOUND


def _as_attested(model: Model, key: str) -> float:
    zipf = model.attested.look_up([key]).zipf.item()
    return (zipf - 9) * math.log(10) if zipf else -math.inf


def _as_compound(model: Model, key: str) -> float:
    cuts = range(_SHORTEST_PART, len(key) - _SHORTEST_PART + 1)
    lexicon = model.lexicon
    ids = lexicon.find([key[:at] for at in cuts] + [key[at:] for at in cuts])
    parts = np.where(lexicon.flags_of(ids) & (KNOWN | NAME), lexicon.frequencies[ids], -np.inf)
    return float(parts.reshape(2, -1).min(axis=0).max(initial=-np.inf)) + _COMPOUND
