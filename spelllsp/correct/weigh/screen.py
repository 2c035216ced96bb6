"""The screen: drop the hopeless candidates before the dear stages, by features that are cheap.

A real word's are judged by small classifiers, and an unknown word's by the noisy channel.
"""

from typing import NamedTuple

import numpy as np

from spelllsp.correct.propose.candidates import Candidates, by_head, by_suspect, concatenate
from spelllsp.correct.propose.foreign import word_salad
from spelllsp.correct.propose.stream import UNKNOWN, Stream
from spelllsp.correct.weigh.channel import log_odds, noisy_channel
from spelllsp.correct.weigh.feature_table import Columns, Features
from spelllsp.correct.weigh.ngrams import NgramScores
from spelllsp.correct.weigh.position_features import POSITION_FEATURES, PositionFeatures
from spelllsp.model.arrays import Array, Bools, Floats, Ints, group_max, ranks
from spelllsp.model.heads import REAL_WORD, SCREEN
from spelllsp.model.lexicon import KNOWN, UNKNOWN_NAME
from spelllsp.model.model import Model
from spelllsp.model.neighbours import NEVER_SEEN

ODDS = 25  # the largest log ratio that still tells anything
_UNRANKED = 1 << 30  # few rows pass, and ranking the rest would be dear
LEAST_RIVALS, _MOST_RIVALS, _FARTHEST_RIVAL = 5, 14, 14.0  # for an unknown word
_PROPOSED = _MOST_RIVALS  # a rank that no screened row has
# fmt: off
CANDIDATE_FEATURES = (
    "channel", "ngrams", "second_table", "second_table_words", "meant_ngrams", "meant_frequency",
    "meant_level", "meant_name", "meant_left", "meant_right", "homophone", "split", "join",
    "hyphenated", "shifted", "confusion", "confused",
)
# fmt: on
SCREEN_FEATURES = (*CANDIDATE_FEATURES, "typed_ngrams", *POSITION_FEATURES)


class Screened(NamedTuple):
    """The candidates that passed, with what is known of each so far."""

    rows: Candidates
    ngrams: NgramScores
    odds: Floats  # the noisy channel's
    rank: Ints  # among its suspect's, from 0
    features: Columns

    @property
    def is_proposal(self) -> Bools:
        """Which rows only a second reader has asked for."""
        return np.asarray(self.rank == _PROPOSED)


def screen(
    model: Model,
    stream: Stream,
    rows: Candidates,
    ngrams: NgramScores,
    by_position: PositionFeatures,
    prior: float,
) -> Screened:
    limits, suspect = model.parameters, rows.opens.cumsum() - 1
    unknown = is_non_word(stream, rows)
    odds = noisy_channel(prior, rows.channel, ngrams.ratio, limits.language_weight)
    features = _candidate_features(model, stream, rows, ngrams)
    margins = _margins(model, rows, unknown, features | by_position.at(rows.position))
    margins += prior - log_odds(limits.error_rate)
    passes = unknown | (margins > 0)
    rank = np.full(len(odds), _UNRANKED)
    rank[passes] = ranks(suspect[passes], np.where(unknown, odds, margins)[passes])
    likely = rank < limits.real_word_rivals
    misspelled = likely & ~unknown & rows.is_spelling & (rank == 0)
    likely &= ~word_salad(stream, rows.position, misspelled)
    keep = np.flatnonzero(np.where(unknown, _near_the_best(suspect, odds, rank), likely))
    features = {name: column[keep] for name, column in features.items()}
    return Screened(rows.where(keep), ngrams.where(keep), odds[keep], rank[keep], features)


def with_proposals(
    screened: Screened,
    model: Model,
    stream: Stream,
    rows: Candidates,
    ngrams: NgramScores,
    prior: float,
) -> Screened:
    """Let more rows in unscreened. They rank last, so that no other word's odds depend on them."""
    odds = noisy_channel(prior, rows.channel, ngrams.ratio, model.parameters.language_weight)
    features, every = (
        _candidate_features(model, stream, rows, ngrams),
        concatenate([screened.rows, rows]),
    )
    order = by_suspect(every)

    def merged(old: Array, new: Array) -> Array:
        return np.asarray(np.concatenate([old, new])[order])

    return Screened(
        rows=every.where(order),
        ngrams=NgramScores(*map(merged, screened.ngrams, ngrams, strict=True)),
        odds=merged(screened.odds, odds),
        rank=merged(screened.rank, np.full(len(odds), _PROPOSED)),
        features={name: merged(screened.features[name], new) for name, new in features.items()},
    )


def with_looser_screen(model: Model, threshold: float) -> Model:
    """One that lets more of the real words' candidates through."""
    head = model.heads[SCREEN + REAL_WORD]
    looser = head.with_threshold(min(threshold, head.threshold))
    return model.with_heads({SCREEN + REAL_WORD: looser})


def is_non_word(stream: Stream, rows: Candidates) -> Bools:
    return np.asarray(rows.is_spelling & (stream.status[rows.position] == UNKNOWN))


def _margins(model: Model, rows: Candidates, unknown: Bools, columns: Columns) -> Floats:
    """By how much each row's log odds clear its screen's threshold, if its kind has a screen."""
    margins = np.full(len(unknown), float(ODDS))
    features = Features(SCREEN_FEATURES, np.array([columns[n] for n in SCREEN_FEATURES]).T)
    for name, own in by_head(rows.reason, unknown).items():
        if head := model.heads.get(SCREEN + name):
            margins[own] = features.logits(head, own) - log_odds(head.threshold)
    return margins


def _near_the_best(suspect: Ints, odds: Floats, rank: Ints) -> Bools:
    behind = group_max(suspect, odds, len(suspect))[suspect] - odds
    return np.asarray((rank < LEAST_RIVALS) | ((rank < _MOST_RIVALS) & (behind < _FARTHEST_RIVAL)))


def _candidate_features(
    model: Model, stream: Stream, rows: Candidates, ngrams: NgramScores
) -> Columns:
    lexicon, ids, dropped = model.lexicon, stream.ids, rows.ids[:, 0] < 0
    # Where a word is dropped, its neighbours meet.
    first = np.where(dropped, ids[rows.stop], rows.ids[:, 0])
    last = np.where(dropped, ids[rows.start - 1], rows.last_ids)
    split, join = rows.ids[:, 1] >= 0, rows.stop - rows.start > 1
    main, second = model.language, model.language.tables[:2][-1]
    left, right = main.has_bigrams((ids[rows.start - 1], first), (last, ids[rows.stop]))
    is_name = (lexicon.flags[first] & KNOWN == 0) & (rows.share == 0)
    word_ratio = second.unigram(first) - second.unigram(ids[rows.position])
    return {
        "channel": rows.channel.clip(min=-40),
        "ngrams": ngrams.ratio.clip(-ODDS, 2 * ODDS),
        "second_table": ngrams.second_table.clip(-ODDS, ODDS),
        "second_table_words": word_ratio.clip(-15, 15),
        "typed_ngrams": ngrams.as_typed.clip(min=-55),
        "meant_ngrams": (ngrams.as_typed + ngrams.ratio).clip(min=-45),
        "meant_frequency": rows.frequency,
        "meant_level": np.where(rows.share == 0, lexicon.levels[first], 35),
        "meant_name": is_name | ((first == lexicon.id(UNKNOWN_NAME)) & ~dropped),
        "meant_left": left,
        "meant_right": right,
        "homophone": rows.homophone,
        "split": split & ~join,
        "hyphenated": rows.ids[:, 2] >= 0,
        "join": join & ~split,
        "shifted": split & join,
        "confusion": rows.confusion,
        "confused": rows.confusion > NEVER_SEEN,
    }
