"""Which language each sentence is in, by naive Bayes. Those in another, or none, are left alone.

A block's score is the sum of its sentences', by which `languages/routing` deals the blocks out.
"""

from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from spelllsp.correct.propose.stream import UNKNOWN, Stream, is_other_alphabet
from spelllsp.languages.catalogue import ENGLISH
from spelllsp.languages.identify import LISTS, UNLISTED, gains_of
from spelllsp.model.arrays import Bools, Floats, Ints, run_starts
from spelllsp.model.candidates import distances
from spelllsp.model.lexicon import FOREIGN, KNOWN
from spelllsp.model.model import Model
from spelllsp.model.network import LOWER
from spelllsp.text.tokens import tokenize

# In nats. A language's commonest words are each worth about seven.
_PLAINLY = 9.0  # the lead that takes a sentence from the model's language
_NATIVE = 3.0  # the least score of one that is counted as in it
_KNOWN = 1.5  # the least that any of the model's words is worth
_TELLING = 5.0  # and a common word of another language, or a well-known misspelling of its own
_LEAST_ABROAD = 2  # words: one alone is a loan or a typo
_COMMONEST = 100  # words, which tell a model's language
_LEAST_UNKNOWN, _UNKNOWN_SHARE = 3, 0.35
_EVERYDAY, _EVERYDAY_SHARE = -8.0, 0.35  # log frequency, and the share that rules a sentence in
_SAMPLE = 12
_LEAST_SALAD, _SALAD_SHARE = 40, 0.12  # prose has about 0.02
_COMMON, _TYPO_SHARE = -12.5, 0.7


class Languages(NamedTuple):
    """By block: how many words its sentences have in the model's language, and plainly in another;
    and its score for each of LISTS.
    """

    native: list[int]
    foreign: list[int]
    scores: Floats


def ignore_foreign(stream: Stream, model: Model) -> Languages:
    home, sentences, words = home_of(model), stream.sentences, stream.is_word
    abroad = _from_abroad(stream, model)
    scores = _scores(stream, model, abroad, sentences)
    lead = _lead(scores, home)
    is_foreign = (lead <= -_PLAINLY) & (np.bincount(sentences, abroad) >= _LEAST_ABROAD)
    # That says only that it is not at home, and says no more for being long: it may be code.
    is_strange = (np.bincount(sentences, _unexplained(stream, model) & words) > 0) & ~is_foreign
    scores[is_strange, home] = np.minimum(scores[is_strange, home], -_PLAINLY)
    foreign = (is_foreign | is_strange)[sentences]
    native = ((lead >= 0) & (scores[:, home] >= _NATIVE))[sentences] & ~foreign
    if line_starts := _line_starts(stream, foreign):
        # Comments and data often lack full stops, so a line may have nothing to do with the last.
        lines = sentences + np.bincount(line_starts, minlength=len(sentences)).cumsum()
        is_apart = _lead(_scores(stream, model, abroad, lines), home) >= _TELLING
        apart = foreign & (is_apart & (np.bincount(lines, abroad) == 0))[lines]
        foreign, native = foreign & ~apart, native | apart
    stream.leave_alone(foreign)
    return Languages(
        np.add.reduceat(words & native, stream.starts).tolist(),
        np.add.reduceat(words & foreign, stream.starts).tolist(),
        np.add.reduceat(scores, sentences[stream.starts]),
    )


@lru_cache(maxsize=len(LISTS))
def home_of(model: Model) -> int:
    """Which of LISTS the model's language is, or is nearest to."""
    if model.is_english:
        return LISTS.index(ENGLISH)
    commonest = np.argsort(-model.lexicon.frequencies, kind="stable")[:_COMMONEST]
    return int(gains_of(model.lexicon.keys(commonest)).sum(axis=0).argmax())


def word_salad(stream: Stream, positions: Ints, suspect: Bools) -> Bools:
    """Which positions are in a long block where so many words are suspect that it is no prose."""
    blocks = stream.blocks_at(positions)
    suspects = np.bincount(blocks[suspect], minlength=len(stream.starts))
    most = np.maximum(_SALAD_SHARE * (stream.stops - stream.starts), _LEAST_SALAD)
    return np.asarray(suspects > most)[blocks]


def _scores(stream: Stream, model: Model, abroad: Bools, groups: Ints) -> Floats:
    """(groups, LISTS). The lists are short, so the model speaks for the rarer words."""
    home = home_of(model)
    # A letter by itself is as likely a variable or a flag.
    is_letter = np.array([len(key) == 1 and key.isascii() for key in stream.keys])
    at = np.flatnonzero(stream.is_word & ~is_letter[stream.tokens])
    # A word that comes again says nothing new.
    at = at[np.unique(groups[at] << 32 | stream.tokens[at], return_index=True)[1]]
    tokens, attested = stream.tokens[at], stream.attested
    gains = gains_of(stream.keys)[tokens]
    is_known = stream.flags[at] & (KNOWN | FOREIGN) == KNOWN
    # Any but English may be in a language that has no list, and so must speak for all its words.
    by_frequency = (model.lexicon.frequencies[stream.ids[at]] - UNLISTED) * (not model.is_english)
    own = np.maximum(by_frequency, _KNOWN) * is_known
    own += _TELLING * (attested.misspelling & ~attested.foreign)[tokens]
    gains[:, home] = np.maximum(gains[:, home], own)
    # What counts against the model's language counts for all the others alike.
    rare = np.flatnonzero(abroad[at])
    gains[rare, home] -= (_TELLING - gains[rare].max(axis=1)).clip(min=0)
    scores = np.zeros((groups[-1] + 1, len(LISTS)), np.float32)
    firsts = np.flatnonzero(run_starts(groups[at]))
    scores[groups[at[firsts]]] = np.add.reduceat(gains, firsts)
    return scores


def _lead(scores: Floats, home: int) -> Floats:
    return np.asarray(scores[:, home] - np.delete(scores, home, axis=1).max(axis=1))


def _line_starts(stream: Stream, chosen: Bools) -> list[int]:
    """The first position of each further line, in the blocks that have any chosen position."""
    starts = []
    for block in set(stream.blocks_at(np.flatnonzero(chosen)).tolist()):
        sizes = [len(tokenize(line)) for line in stream.blocks[block].split("\n")[:-1]]
        starts += [stream.starts.item(block) + size for size in accumulate(sizes)]
    return starts


def _from_abroad(stream: Stream, model: Model) -> Bools:
    """The common words of other languages, and any word in another alphabet."""
    by_type = stream.attested.foreign & ~stream.attested.misspelling
    for number in set(stream.tokens[stream.is_word & ~stream.listed].tolist()):
        key = stream.keys[number]
        by_type[number] |= not key.isascii() and is_other_alphabet(key, model.lexicon)
    return np.asarray((by_type[stream.tokens] | (stream.flags & FOREIGN > 0)) & ~stream.is_name)


def _unexplained(stream: Stream, model: Model) -> Bools:
    """Text in a language that has no list, or in none, by position.

    It has many unknown words, few everyday ones, and the unknown are neither terms nor typos.
    """
    attested, foreign = stream.attested, np.zeros(len(stream.tokens), bool)
    is_term = (attested.package | attested.dictionary | attested.misspelling) & ~attested.foreign
    unknown = (stream.status == UNKNOWN) & ~is_term[stream.tokens]
    if unknown.sum() < _LEAST_UNKNOWN:
        return foreign
    sentences, words = stream.sentences, stream.is_word
    everyday = words & stream.listed & (model.lexicon.frequencies[stream.ids] > _EVERYDAY)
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
