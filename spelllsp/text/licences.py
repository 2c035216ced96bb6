"""The text of a standard licence, which is not the user's to reword.

It is told by its wording, so in any file and format, however it is wrapped. `licences.bin` has a
hash of every phrase in the licences that SPDX lists; `python -m tools.licences` makes it.
"""

import re
import sys
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from pathlib import Path
from zlib import crc32

TABLE = Path(__file__).with_suffix(".bin")  # sorted, 32 bits each, little-endian
_RUN = 8  # words: a shorter one may be anybody's
_PHRASE = _RUN - 1  # a run is two phrases, since one in 20,000 has a licence's hash by chance
_REACH = 240  # characters that hold a run, with the margins of its lines
# Only the group is a word. The rest passes over tags, entities, escapes and comment markers.
_WORD = re.compile(r"</?[a-z][^<>]{0,80}+>|&\w++;|\\[nrt]|\b(?:rem|dnl)\b|([^\W\d_]++)")


def in_licence(text: str, start: int, end: int) -> bool:
    """Whether a range of the text is inside a run of words from a licence."""
    return _is_in_run(
        text[max(0, start - _REACH) : start], text[start:end], text[end : end + _REACH]
    )


def table_of(licences: Iterable[str]) -> bytes:
    hashes = {each for text in licences for each in _hashes(_words(text))}
    return b"".join(each.to_bytes(4, "little") for each in sorted(hashes))


@lru_cache(maxsize=1 << 12)  # each keystroke asks about the same findings
def _is_in_run(before: str, inside: str, after: str) -> bool:
    own, table = _words(inside), _table()
    if not 0 < (room := _RUN - len(own)) < _RUN:
        return False
    hashes = _hashes([*_words(before)[-room:], *own, *_words(after)[:room]])
    known = (table[bisect_left(table, each, hi=len(table) - 1)] == each for each in hashes)
    return any(map(all, pairwise(known)))


def _words(text: str) -> list[str]:
    return [*filter(None, _WORD.findall(text.lower()))]


def _hashes(words: list[str]) -> Iterator[int]:
    for first in range(len(words) - _PHRASE + 1):
        yield crc32(" ".join(words[first : first + _PHRASE]).encode())


@cache
def _table() -> Sequence[int]:
    table = array("I", TABLE.read_bytes())
    if sys.byteorder == "big":
        table.byteswap()
    return table
