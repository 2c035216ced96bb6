"""Leave alone the sentences that are in another language, or in none."""

import numpy as np

from spelllsp.correct.propose.stream import IGNORED, UNKNOWN, Stream
from spelllsp.model.arrays import Bools, Ints
from spelllsp.model.candidates import distances
from spelllsp.model.model import Model
from spelllsp.model.network import LOWER

_LEAST_UNKNOWN, _UNKNOWN_SHARE = 3, 0.35
_EVERYDAY, _EVERYDAY_SHARE = -8.0, 0.35  # log frequency, and the share that rules a sentence in
_SAMPLE = 12
_LEAST_SALAD, _SALAD_SHARE = 40, 0.12  # prose has about 0.02
_COMMON, _TYPO_SHARE = -12.5, 0.7


def ignore_foreign(stream: Stream, model: Model) -> None:
    """Foreign text has many unknown words, few everyday ones, and the unknown are not typos."""
    unknown = stream.status == UNKNOWN
    if unknown.sum() < _LEAST_UNKNOWN:
        return
    sentences = stream.sentences
    blocks = stream.starts.searchsorted(np.arange(len(unknown)), "right")
    everyday = stream.is_word & stream.listed & (model.lexicon.frequencies[stream.ids] > _EVERYDAY)
    strange = np.bincount(sentences, everyday) < _EVERYDAY_SHARE * np.bincount(
        sentences, stream.is_word
    )
    for groups in (blocks, sentences):
        least = np.maximum(_UNKNOWN_SHARE * np.bincount(groups, stream.is_word), _LEAST_UNKNOWN)
        dense = np.bincount(groups, unknown) >= least
        dense &= np.bincount(groups, unknown & (stream.shapes == LOWER)) > 0  # not just names
        suspect = dense[groups] & strange[sentences] & (stream.status != IGNORED)
        if len(at := np.flatnonzero(suspect & unknown)):
            foreign = ~_mistyped(stream, model, at, groups)
            stream.status[suspect & foreign[groups]] = IGNORED


def word_salad(stream: Stream, positions: Ints, suspect: Bools) -> Bools:
    """Which positions are in a long block where so many words are suspect that it is no prose."""
    blocks = stream.blocks_at(positions)
    suspects = np.bincount(blocks[suspect], minlength=len(stream.starts))
    most = np.maximum(_SALAD_SHARE * (stream.stops - stream.starts), _LEAST_SALAD)
    return np.asarray(suspects > most)[blocks]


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
