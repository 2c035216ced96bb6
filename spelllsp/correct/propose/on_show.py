"""Misspellings that are on show, as where a changelog or a commit names the typo that it fixed."""

import re
from collections.abc import Iterator

import numpy as np
from rapidfuzz.distance import OSA

from spelllsp.correct.propose.stream import UNKNOWN, Stream
from spelllsp.text.tokens import DASH, SYMBOL

_CUES = frozenset(
    ("typo", "typos", "misspelling", "misspellings", "misspelled", "misspelt", "spelling")
)
_QUOTES = ('"', "'")
_INTRODUCERS = frozenset((":", ",", "(", DASH, "and", "of", *_QUOTES))
_FOLLOWERS = frozenset(("and", "in", "instead", "should", "to"))
_SIC_REACH = 3  # closing quotes and marks between a word and its [sic]
_LIST_REACH = 12  # tokens from a cue to the last word that it cites
_ARROW_HEADS = ">→⇒⟶"
_ARROW_AND_WORD = re.compile(r"""["'”’]?\s*+(?:[-=–—]{1,3}>|[→⇒⟶])\s*+["'“‘]?(?P<fix>\w[\w']*\w)""")
_MOST_EDITS = 3


def on_show(stream: Stream) -> list[int]:
    """Their positions."""
    return [*_marked_sic(stream), *_cited_as_typos(stream), *_beside_their_fixes(stream)]


def _places(stream: Stream, keys: frozenset[str]) -> list[int]:
    if keys.isdisjoint(stream.keys):
        return []
    types = [number for number, key in enumerate(stream.keys) if key in keys]
    return [*np.flatnonzero(np.isin(stream.tokens, types)).tolist()]


def _marked_sic(stream: Stream) -> Iterator[int]:
    for at in _places(stream, frozenset(["sic"])):
        if stream.key_at(at - 1) == "(":
            before = range(at - 2, max(at - 3 - _SIC_REACH, 0), -1)
            yield from [position for position in before if stream.is_word[position]][:1]


def _cited_as_typos(stream: Stream) -> Iterator[int]:
    """After a word such as "typo", an unknown one that has no part in the sentence."""
    for cue in _places(stream, _CUES):
        is_set_off = False
        for at in range(cue + 1, cue + 1 + _LIST_REACH):
            if stream.tokens[at] == 0:
                break
            before, after = stream.key_at(at - 1), stream.key_at(at + 1)
            is_set_off |= before in (":", "(", DASH, *_QUOTES)
            opens = is_set_off and before in _INTRODUCERS
            closes = not stream.is_word[at + 1] or after in _FOLLOWERS
            if stream.status[at] == UNKNOWN and opens and closes:
                yield at


def _beside_their_fixes(stream: Stream) -> Iterator[int]:
    """An unknown word, an arrow, and a word that is much like it."""
    if SYMBOL not in stream.keys:
        return
    unknown = np.flatnonzero((stream.status[:-1] == UNKNOWN) & ~stream.is_word[1:])
    for at, block in zip(unknown.tolist(), stream.blocks_at(unknown).tolist(), strict=True):
        prose = stream.blocks[block]
        if not any(map(prose.__contains__, _ARROW_HEADS)):  # spans are dear
            continue
        _, end = stream.spans_of(block)[at - stream.starts.item(block)]
        if arrow := _ARROW_AND_WORD.match(prose, end):
            typed, fix = stream.key_at(at), arrow["fix"].lower()
            if 0 < OSA.distance(typed, fix) <= min(_MOST_EDITS, len(typed) // 3):
                yield at
