"""The features that cost only array look-ups. The screen, a small classifier, sees just these."""

import numpy as np

from spelllsp.correct.proposals import Proposals
from spelllsp.correct.stream import UNKNOWN, Stream
from spelllsp.model.arrays import Array, Floats, Ints, distinct
from spelllsp.model.lexicon import KNOWN
from spelllsp.model.model import Model
from spelllsp.model.network import LOWER, TITLE, UPPER
from spelllsp.text import tokens

ODDS = 25  # the largest log ratio that still tells anything
# fmt: off
PROPOSAL_FEATURES = (
    "channel", "ngrams", "second_table", "second_table_words", "meant_ngrams", "meant_frequency",
    "meant_level", "meant_name", "meant_left", "meant_right", "homophone", "split", "join",
    "hyphenated",
)
PLACE_FEATURES = (
    "typed_frequency", "typed_level", "listed", "typed_left", "typed_right", "length", "short",
    "title", "title_inside", "upper", "capital_before", "capital_after", "first", "last",
    "hyphen_before", "hyphen_after", "set_off", "code_before", "code_after", "unknown_beside",
    "mark_after",
)
# fmt: on
QUICK_FEATURES = (*PROPOSAL_FEATURES, "typed_ngrams", *PLACE_FEATURES)

Columns = dict[str, Array]


def proposal_features(
    model: Model, stream: Stream, rows: Proposals, ngrams: Floats, second: Floats, as_typed: Floats
) -> Columns:
    """`ngrams` and `second` are log ratios, from the mixture and from its second table alone."""
    lexicon, ids, first = model.lexicon, stream.ids, rows.ids[:, 0]
    main, other = model.language, model.language.tables[:2][-1]
    last = rows.ids[np.arange(len(first)), (rows.ids >= 0).sum(axis=1) - 1]
    left, right = main.has_bigrams((ids[rows.start - 1], first), (last, ids[rows.stop]))
    return {
        "channel": rows.channel.clip(min=-40),
        "ngrams": ngrams.clip(-ODDS, 2 * ODDS),
        "second_table": second.clip(-ODDS, ODDS),
        "second_table_words": (other.unigram(first) - other.unigram(ids[rows.position])).clip(
            -15, 15
        ),
        "typed_ngrams": as_typed.clip(min=-55),
        "meant_ngrams": (as_typed + ngrams).clip(min=-45),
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


class Places:
    """The PLACE_FEATURES of some positions: about the typed word and what stands beside it."""

    def __init__(self, model: Model, stream: Stream, positions: Ints) -> None:
        self._positions = distinct(positions)[0]
        columns = _place_features(model, stream, self._positions)
        self._table = np.array([columns[name] for name in PLACE_FEATURES], np.float32)

    def at(self, positions: Ints) -> Columns:
        columns = self._table.take(self._positions.searchsorted(positions), axis=1)
        return dict(zip(PLACE_FEATURES, columns, strict=True))


def _place_features(model: Model, stream: Stream, at: Ints) -> Columns:
    lexicon, table = model.lexicon, model.language
    before, ids, after = (stream.ids[at + step] for step in (-1, 0, 1))
    marks = (tokens.HYPHEN, tokens.CODE, tokens.NUMBER, '"', "'", "/")
    hyphen, code, number, quote, apostrophe, slash = map(lexicon.id, marks)
    lengths, listed = stream.lengths[stream.tokens[at]], stream.listed[at]
    first, shapes = stream.tokens[at - 1] == 0, stream.shapes
    left, right = table.has_bigrams((before, ids), (ids, after))
    quoted = (before == after) & ((before == quote) | (before == apostrophe))
    return {
        "typed_frequency": np.where(listed, lexicon.frequencies[ids], -20),
        "typed_level": lexicon.levels[ids],
        "listed": listed,
        "typed_left": left,
        "typed_right": right,
        "length": lengths.clip(max=14),
        "short": (5 - lengths).clip(min=0),
        "title": shapes[at] == TITLE,
        "title_inside": (shapes[at] == TITLE) & ~first,
        "upper": shapes[at] == UPPER,
        "capital_before": (shapes[at - 1] != LOWER) & (stream.tokens[at - 2] != 0),
        "capital_after": shapes[at + 1] != LOWER,
        "first": first,
        "last": stream.tokens[at + 1] == 0,
        "hyphen_before": before == hyphen,
        "hyphen_after": after == hyphen,
        "set_off": quoted | (before == slash) | (after == slash),
        "code_before": (before == code) | (before == number),
        "code_after": (after == code) | (after == number),
        "unknown_beside": (stream.status[at - 1] == UNKNOWN) | (stream.status[at + 1] == UNKNOWN),
        "mark_after": ~stream.words[at + 1],
    }
