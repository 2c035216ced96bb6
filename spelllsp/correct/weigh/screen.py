"""The screen: drop the hopeless candidates before the dear stages, by features that are cheap.

A real word's are judged by a small classifier, and an unknown word's by the noisy channel.
"""

from typing import NamedTuple

import numpy as np

from spelllsp.correct.propose.candidates import Candidates
from spelllsp.correct.propose.foreign import word_salad
from spelllsp.correct.propose.stream import UNKNOWN, Stream
from spelllsp.correct.weigh.channel import log_odds, noisy_channel
from spelllsp.correct.weigh.ngrams import NgramScores
from spelllsp.correct.weigh.places import PLACE_FEATURES, Places
from spelllsp.correct.weigh.table import Columns
from spelllsp.model.arrays import Bools, Floats, Ints, group_max, ranks
from spelllsp.model.lexicon import KNOWN
from spelllsp.model.model import Model

ODDS = 25  # the largest log ratio that still tells anything
LEAST_RIVALS, _MOST_RIVALS, _FARTHEST_RIVAL = 5, 14, 14.0  # for an unknown word
# fmt: off
CANDIDATE_FEATURES = (
    "channel", "ngrams", "second_table", "second_table_words", "meant_ngrams", "meant_frequency",
    "meant_level", "meant_name", "meant_left", "meant_right", "homophone", "split", "join",
    "hyphenated",
)
# fmt: on
SCREEN_FEATURES = (*CANDIDATE_FEATURES, "typed_ngrams", *PLACE_FEATURES)


class Screened(NamedTuple):
    """The candidates that passed, with what is known of each so far."""

    rows: Candidates
    ngrams: NgramScores
    odds: Floats  # the noisy channel's
    rank: Ints  # among its suspect's, from 0
    features: Columns


def screen(
    model: Model,
    stream: Stream,
    rows: Candidates,
    ngrams: NgramScores,
    places: Places,
    prior: float,
) -> Screened:
    limits, unknown = model.parameters, stream.status[rows.position] == UNKNOWN
    odds = noisy_channel(prior, rows.channel, ngrams.ratio, limits.language_weight)
    features = _candidate_features(model, stream, rows, ngrams)
    columns = features | places.at(rows.position)
    logits = model.screen.logits(np.array([columns[name] for name in model.screen.features]).T)
    screen_odds = logits + prior - log_odds(limits.error_rate)
    rank = ranks(rows.position, np.where(unknown, odds, screen_odds))
    likely = (screen_odds > limits.screen_odds) & (rank < limits.real_word_rivals)
    likely &= ~word_salad(stream, rows.position, likely & ~unknown & (rank == 0))
    keep = np.flatnonzero(np.where(unknown, _near_the_best(stream, rows, odds, rank), likely))
    features = {name: column[keep] for name, column in features.items()}
    return Screened(rows.where(keep), ngrams.where(keep), odds[keep], rank[keep], features)


def _near_the_best(stream: Stream, rows: Candidates, odds: Floats, rank: Ints) -> Bools:
    behind = group_max(rows.position, odds, len(stream.ids))[rows.position] - odds
    return np.asarray((rank < LEAST_RIVALS) | ((rank < _MOST_RIVALS) & (behind < _FARTHEST_RIVAL)))


def _candidate_features(
    model: Model, stream: Stream, rows: Candidates, ngrams: NgramScores
) -> Columns:
    lexicon, ids, first = model.lexicon, stream.ids, rows.ids[:, 0]
    main, second = model.language, model.language.tables[:2][-1]
    left, right = main.has_bigrams((ids[rows.start - 1], first), (rows.last_ids, ids[rows.stop]))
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
        "meant_name": (lexicon.flags[first] & KNOWN == 0) & (rows.share == 0),
        "meant_left": left,
        "meant_right": right,
        "homophone": rows.homophone,
        "split": rows.ids[:, 1] >= 0,
        "hyphenated": rows.ids[:, 2] >= 0,
        "join": rows.stop - rows.start > 1,
    }
