"""In a language with a Hunspell dictionary: the right words that its lexicon lacks."""

from collections.abc import Iterator

import numpy as np

from spelllsp.correct.propose.stream import IGNORED, REAL, UNKNOWN, Stream
from spelllsp.model.dictionary import Speller
from spelllsp.text.tokens import DASH, HYPHEN

_MOST_PARTS = 4  # on either side, of a word with hyphens


def accept_by_dictionary(stream: Stream, speller: Speller) -> None:
    """And ignore the English terms, of which technical writing in any language is full."""
    for at in np.flatnonzero(stream.status == UNKNOWN).tolist():
        if stream.attested.foreign[stream.tokens[at]]:
            stream.status[at] = IGNORED
        elif any(map(speller.accepts, _readings(stream, at))):
            stream.status[at] = REAL


def _readings(stream: Stream, at: int) -> Iterator[str]:
    """The word alone, as an abbreviation, as a first part (Arbeits-), and as any part (fazê-lo)."""
    word, after = stream.types[stream.tokens.item(at)], stream.key_at(at + 1)
    yield word
    if after == ".":
        yield word + "."
    if after in (HYPHEN, DASH):
        yield word + HYPHEN
    first, last = _reach(stream, at, -1), _reach(stream, at, 1)
    if first < last:
        yield "".join(stream.types[token] for token in stream.tokens[first : last + 1].tolist())


def _reach(stream: Stream, at: int, step: int) -> int:
    for _ in range(_MOST_PARTS):
        if stream.key_at(at + step) == HYPHEN:
            at += 2 * step
    return at
