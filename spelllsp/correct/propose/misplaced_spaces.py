"""Candidates for a space typed a letter early or late: "store din", "instruction sbefore"."""

import numpy as np

from spelllsp.correct.propose.candidates import NONE, STRAY_GAP, Candidates, listed_words
from spelllsp.correct.propose.stream import IGNORED, REAL, UNKNOWN, Stream
from spelllsp.model.lexicon import SUGGESTED
from spelllsp.model.model import Model
from spelllsp.model.network import LOWER

_RARE = -12.0  # log frequency; a slip seldom leaves two commoner words


def shifted(stream: Stream, model: Model, real_words: bool) -> Candidates:
    """The suspect is the odd word of the two."""
    lexicon, status = model.lexicon, stream.status
    odd = status == UNKNOWN
    if real_words:
        odd |= (
            (status == REAL) & (stream.shapes == LOWER) & (lexicon.frequencies[stream.ids] < _RARE)
        )
    checked = status != IGNORED
    start = np.flatnonzero((odd[:-1] | odd[1:]) & checked[:-1] & checked[1:])
    if not len(start):
        return NONE
    is_unknown = (status[start] == UNKNOWN) | (status[start + 1] == UNKNOWN)
    is_seen = model.language.has_bigrams((stream.ids[start], stream.ids[start + 1]))[0] > 0
    start = start[is_unknown | ~is_seen]
    halves = [*zip(stream.keys_at(start), stream.keys_at(start + 1), strict=True)]
    early = [word for a, b in halves for word in (a + b[0], b[1:])]
    late = [word for a, b in halves for word in (a[:-1], a[-1] + b)]
    ids = lexicon.find(early + late).reshape(-1, 2)
    found = np.flatnonzero((lexicon.flags_of(ids) & SUGGESTED > 0).all(axis=1))
    if not len(found):
        return NONE
    found = found[model.language.has_bigrams((ids[found, 0], ids[found, 1]))[0] > 0]
    start, (first, second) = np.tile(start, 2)[found], ids[found].T
    later = (status[start] != UNKNOWN) & odd[start + 1]
    rows = listed_words(lexicon, start + later, start, start + 2, first, STRAY_GAP)
    rows.ids[:, 1] = second
    return rows._replace(frequency=rows.frequency + model.language.bigram(first, second))
