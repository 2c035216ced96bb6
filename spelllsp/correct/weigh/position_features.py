"""Features of a position: the typed word, and what stands beside it."""

import numpy as np

from spelllsp.correct.propose.stream import UNKNOWN, Stream
from spelllsp.correct.weigh.feature_table import Columns
from spelllsp.model.arrays import Ints, distinct
from spelllsp.model.lexicon import KNOWN, ONE_FORM
from spelllsp.model.model import Model
from spelllsp.model.network import LOWER, MIXED, TITLE, UPPER
from spelllsp.text import tokens

# fmt: off
POSITION_FEATURES = (
    "typed_frequency", "typed_level", "listed", "typed_left", "typed_right", "length", "short",
    "title", "title_inside", "upper", "capital_before", "capital_after", "first", "last",
    "hyphen_before", "hyphen_after", "set_off", "code_before", "code_after", "unknown_beside",
    "mark_after", "mixed", "known", "one_form", "word_before", "hyphen_two_before",
)
# fmt: on


class PositionFeatures:
    """The POSITION_FEATURES of some positions, worked out once for each."""

    def __init__(self, model: Model, stream: Stream, positions: Ints) -> None:
        self._positions = distinct(positions)[0]
        columns = _columns(model, stream, self._positions)
        self._table = np.array([columns[name] for name in POSITION_FEATURES], np.float32)

    def at(self, positions: Ints) -> Columns:
        columns = self._table.take(self._positions.searchsorted(positions), axis=1)
        return dict(zip(POSITION_FEATURES, columns, strict=True))


def _columns(model: Model, stream: Stream, at: Ints) -> Columns:
    lexicon, table = model.lexicon, model.language
    before, ids, after = (stream.ids[at + step] for step in (-1, 0, 1))
    marks = (tokens.HYPHEN, tokens.CODE, tokens.NUMBER, '"', "'", "/")
    hyphen, code, number, quote, apostrophe, slash = map(lexicon.id, marks)
    lengths, listed = stream.lengths[at], stream.listed[at]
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
        "mark_after": ~stream.is_word[at + 1],
        "mixed": shapes[at] == MIXED,
        "known": stream.flags[at] & KNOWN > 0,
        "one_form": stream.flags[at] & ONE_FORM > 0,
        "word_before": stream.is_word[at - 1],
        "hyphen_two_before": stream.ids[at - 2] == hyphen,
    }
