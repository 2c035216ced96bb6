"""Regular expressions that someone else wrote. Unlike ours, they may need for ever to match."""

import re
import time
from bisect import bisect_left
from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import Any

from spelllsp.text.lines import Lines

_PIECE = re.compile(r"\\.|\[\^?\]?(?:\\.|[^\]\\])*+\]|\{(\d{1,12})(?:,\d*+)?\}|.", re.DOTALL)
_LARGEST = 20_000  # pieces, once counted repeats are written out
_PATIENCE, _PATIENCE_A_CHARACTER = 0.25, 2e-6  # seconds of processor time
_SECOND_CHANCE = 1 / 25  # of that, once a pattern has run out of time


class TooSlow(Exception):
    def __init__(self, pattern: str) -> None:
        self.pattern = pattern


def fault_in(pattern: str) -> str | None:
    """What keeps a pattern from being used, if anything."""
    import regex

    if _size(pattern) > _LARGEST:
        return "it is too long, or repeats too much"
    try:
        _compiled(pattern)
    except (regex.error, ValueError, KeyError, OverflowError) as error:
        return str(error)
    except RecursionError:
        return "it is nested too deeply"
    return None


class Matcher:
    """Looks for sound patterns in one text, within one allowance of time.

    `slow` has the patterns that ever ran out. They get less, or each file and each keystroke
    would wait for them again.
    """

    def __init__(self, text: str, slow: set[str]) -> None:
        self._source, self._slow = text, slow
        self._whole = _PATIENCE + _PATIENCE_A_CHARACTER * len(text)
        self._left = 4 * self._whole
        self._spent: dict[str, float] = {}
        # So that `$` and `\n` mean the same whatever the line ends.
        self._text = text.replace("\r\n", "\n").replace("\r", "\n")
        self._dropped = [m.start() - n for n, m in enumerate(re.finditer("\r\n", text))]

    def spans(self, pattern: str) -> list[tuple[int, int]]:
        """The ranges of the text that it matches."""
        spans = self._search(pattern, self._text)
        return [(self._offset(start), self._offset(end)) for start, end in spans]

    def spans_in_lines(self, pattern: str, offsets: Iterable[int]) -> list[tuple[int, int]]:
        """Those in the lines at some offsets, each of which is searched alone, with its end."""
        spans = []
        for number in sorted({self._lines.position(at)[0] for at in offsets}):
            start, end = self._lines.span(number)
            found = self._search(pattern, self._lines.text[start:end] + "\n")
            spans += [(start + low, start + high) for low, high in found]
        return spans

    def matches(self, pattern: str, word: str) -> bool:
        return bool(self._search(pattern, word))

    @cached_property
    def _lines(self) -> Lines:
        return Lines(self._source)

    def _offset(self, at: int) -> int:
        return at + bisect_left(self._dropped, at)

    def _search(self, pattern: str, text: str) -> list[tuple[int, int]]:
        share = _SECOND_CHANCE if pattern in self._slow else 1
        limit = min(self._left, share * self._whole - self._spent.get(pattern, 0))
        if limit <= 0:
            raise TooSlow(pattern)
        compiled, started = _compiled(pattern), time.thread_time()
        try:
            found = compiled.finditer(text, timeout=limit, concurrent=False)
            return [match.span() for match in found if match.end() > match.start()]
        except TimeoutError, MemoryError:
            self._slow.add(pattern)
            raise TooSlow(pattern) from None
        finally:
            spent = time.thread_time() - started
            self._spent[pattern] = self._spent.get(pattern, 0) + spent
            self._left -= spent


@lru_cache(maxsize=4_096)
def _compiled(pattern: str) -> Any:
    import regex  # `re` cannot be given a time limit

    return regex.compile(pattern, cache_pattern=False)


def _size(pattern: str) -> int:
    """Compiling writes `x{1000}` out in full, and has no time limit."""
    groups, last = [0], 0
    for piece in _PIECE.finditer(pattern):
        if piece[0] == "(":
            groups.append(0)
            continue
        if piece[1]:
            last *= max(int(piece[1]), 1) - 1
        elif piece[0] == ")" and len(groups) > 1:
            last = groups.pop()
        else:
            last = 1
        groups[-1] = min(groups[-1] + last, _LARGEST + 1)
    return sum(groups)
