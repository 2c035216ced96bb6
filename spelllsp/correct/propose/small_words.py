"""Candidates that add or drop a whole word."""

import numpy as np

from spelllsp.correct.propose.candidates import NONE, Candidates, listed_words, nothing
from spelllsp.correct.propose.stream import IGNORED, REAL, Stream
from spelllsp.model.arrays import nearest
from spelllsp.model.model import Model
from spelllsp.model.network import LOWER

_ODD_PAIR = -0.5  # log P(right | left) / P(right), below which a word may be missing between them


def doubled(stream: Stream, model: Model, prior: float) -> Candidates:
    """Drop the second of two like words. A name may well say one twice: Bora Bora."""
    at = 1 + np.flatnonzero((stream.ids[:-1] == stream.ids[1:]) & (stream.status[1:] == REAL))
    both_capitals = (stream.shapes[at - 1] != LOWER) & (stream.shapes[at] != LOWER)
    at = at[(stream.status[at - 1] == REAL) & ~both_capitals]
    return nothing(at, "doubled")


def missing(stream: Stream, model: Model, prior: float) -> Candidates:
    """Put a small word between two that seldom meet, where the bigrams like that far better."""
    table, small, in_prose = model.language, model.small_words, stream.in_prose(model.lexicon)
    words = stream.status != IGNORED
    at = 1 + np.flatnonzero(in_prose[:-1] & in_prose[1:] & (words[:-1] | words[1:]))
    as_typed = table.bigram(stream.ids[at - 1], stream.ids[at])
    odd = as_typed - table.tables[0].unigram(stream.ids[at]) < _ODD_PAIR
    if not odd.any():
        return NONE
    at, which = at[odd].repeat(len(small.ids)), np.tile(np.arange(len(small.ids)), odd.sum())
    needed = as_typed[odd].repeat(len(small.ids)) - small.missing[which]
    needed += model.parameters.small_word_odds - prior
    needed -= table.bigram(stream.ids[at - 1], small.ids[which])
    # The factor still to come is below one, so most rows can stop here.
    keep = np.flatnonzero(needed < 0)
    keep = keep[table.bigram(small.ids[which[keep]], stream.ids[at[keep]]) > needed[keep]]
    at, which = at[keep], which[keep]
    word, channel = small.ids[which], small.missing[which]
    return listed_words(model.lexicon, at, at, at, word, channel, "missing")


def extra(stream: Stream, model: Model, prior: float) -> Candidates:
    """Drop a small word, where the bigrams like its neighbours far better without it."""
    small, ids, in_prose = model.small_words, stream.ids, stream.in_prose(model.lexicon)
    which = nearest(small.ids, ids)
    at = np.flatnonzero((small.ids[which] == ids) & (stream.status == REAL))
    at = at[in_prose[at - 1] & (stream.shapes[at] == LOWER) & (stream.tokens[at + 1] != 0)]
    at = at[(ids[at - 1] != ids[at]) & (ids[at + 1] != ids[at])]  # that is a doubled word
    left, word, right = ids[at - 1], ids[at], ids[at + 1]
    without, into, out_of = model.language.bigrams((left, right), (left, word), (word, right))
    channel = small.extra[which[at]]
    keep = prior + channel + without - into - out_of > model.parameters.small_word_odds
    return nothing(at[keep], "extra")._replace(channel=channel[keep].astype(np.float64))
