"""Leave alone the sentences that are in another language, or in none.

`decide/languages` then judges whole sections and pages by these sentences.
"""

from typing import NamedTuple

import numpy as np

from spelllsp.correct.propose.stream import UNKNOWN, Stream, is_other_alphabet
from spelllsp.model.arrays import Bools, Ints
from spelllsp.model.candidates import distances
from spelllsp.model.lexicon import ENGLISH, FOREIGN
from spelllsp.model.model import Model
from spelllsp.model.network import LOWER

_LEAST_UNKNOWN, _UNKNOWN_SHARE = 3, 0.35
_EVERYDAY, _EVERYDAY_SHARE = -8.0, 0.35  # log frequency, and the share that rules a sentence in
_LEAST_MARKERS, _MARKER_SHARE, _MARKER_LEAD = 2, 0.3, 2  # of words that show another language
_SAMPLE = 12
_LEAST_SALAD, _SALAD_SHARE = 40, 0.12  # prose has about 0.02
_COMMON, _TYPO_SHARE = -12.5, 0.7


class Languages(NamedTuple):
    """By block, the words of the sentences that are plainly in the model's language, or not."""

    native: Ints
    foreign: Ints


def ignore_foreign(stream: Stream, model: Model) -> Languages:
    sentences, words = stream.sentences, stream.is_word
    everyday = words & stream.listed & (model.lexicon.frequencies[stream.ids] > _EVERYDAY)
    native = np.bincount(sentences, stream.flags & ENGLISH > 0 if model.is_english else everyday)
    markers = np.bincount(sentences, _foreign_markers(stream, model))
    least = np.maximum(_MARKER_SHARE * np.bincount(sentences, words), _LEAST_MARKERS)
    foreign = ((markers >= least) & (markers > _MARKER_LEAD * native))[sentences]
    foreign |= _unexplained(stream, model, everyday)
    stream.leave_alone(foreign)
    is_native = ((native > 0) & (native >= markers))[sentences] & ~foreign
    return Languages(
        *(np.add.reduceat(words & each, stream.starts) for each in (is_native, foreign))
    )


def word_salad(stream: Stream, positions: Ints, suspect: Bools) -> Bools:
    """Which positions are in a long block where so many words are suspect that it is no prose."""
    blocks = stream.blocks_at(positions)
    suspects = np.bincount(blocks[suspect], minlength=len(stream.starts))
    most = np.maximum(_SALAD_SHARE * (stream.stops - stream.starts), _LEAST_SALAD)
    return np.asarray(suspects > most)[blocks]


def _foreign_markers(stream: Stream, model: Model) -> Bools:
    """The common words of other languages, and any word in another alphabet."""
    by_type = stream.attested.foreign & ~stream.attested.misspelling
    for number in set(stream.tokens[stream.is_word & ~stream.listed].tolist()):
        key = stream.keys[number]
        by_type[number] |= not key.isascii() and is_other_alphabet(key, model.lexicon)
    return np.asarray((by_type[stream.tokens] | (stream.flags & FOREIGN > 0)) & ~stream.is_name)


def _unexplained(stream: Stream, model: Model, everyday: Bools) -> Bools:
    """Text in a language that the model has no list for, by position.

    It has many unknown words, few everyday ones, and the unknown are neither terms nor typos.
    """
    attested, foreign = stream.attested, np.zeros(len(everyday), bool)
    is_term = (attested.package | attested.dictionary | attested.misspelling) & ~attested.foreign
    unknown = (stream.status == UNKNOWN) & ~is_term[stream.tokens]
    if unknown.sum() < _LEAST_UNKNOWN:
        return foreign
    sentences, words = stream.sentences, stream.is_word
    strange = np.bincount(sentences, everyday) < _EVERYDAY_SHARE * np.bincount(sentences, words)
    for groups in (stream.blocks_at(np.arange(len(unknown))) + 1, sentences):
        least = np.maximum(_UNKNOWN_SHARE * np.bincount(groups, words), _LEAST_UNKNOWN)
        dense = np.bincount(groups, unknown) >= least
        dense &= np.bincount(groups, unknown & (stream.shapes == LOWER)) > 0  # not just names
        suspect = dense[groups] & strange[sentences] & ~foreign
        if len(at := np.flatnonzero(suspect & unknown)):
            foreign |= suspect & ~_mistyped(stream, model, at, groups)[groups]
    return foreign


def _mistyped(stream: Stream, model: Model, at: Ints, groups: Ints) -> Bools:
    """For each group, whether most letters of its unknown words are one edit from common words."""
    at = at[np.arange(len(at)) - groups[at].searchsorted(groups[at]) < _SAMPLE]
    words = stream.keys_at(at)
    owners, ids = model.spellings.near(words, 1)
    common = model.lexicon.frequencies[ids] > _COMMON
    owners, ids = owners[common], ids[common]
    edits = distances([words[i] for i in owners.tolist()], model.lexicon.keys(ids))
    typo = np.bincount(owners[edits == 1], minlength=len(words)) > 0
    letters, size = np.array([*map(len, words)]), int(groups[-1]) + 1
    total = np.bincount(groups[at], letters, size)
    return np.bincount(groups[at], letters * typo, size) >= _TYPO_SHARE * total
