"""Where a command's arguments are. All braces are paired in one pass, so that none is sought."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spelllsp.text.scanning import BLANK_LINE

VERBATIM = r"""\\(?:verb\*?|path|url|lstinline(?:\[[^\[\]\n]*+\])?|mintinline\{\w++\})
    (?P<delimiter>[^\w\s{\[])(?:(?!(?P=delimiter))[^\r\n]){0,400}+(?P=delimiter)"""
_BRACES = re.compile(
    rf"""{VERBATIM} | \\(?:url|href|path)\{{(?P<address>[^{{}}\r\n]*+)\}}
        | \\. | %[^\r\n]*+ | [{{}}]""",
    re.VERBOSE | re.DOTALL,
)
_OPTIONAL = re.compile(
    rf"""\[(?:(?!{BLANK_LINE})[^\[\]{{}}]|\{{(?:[^{{}}]|\{{[^{{}}]*+\}})*+\}}|\[[^\[\]]*+\])*+\]
        | <[\d+|@.,-][^<>\s]*+>""",
    re.VERBOSE,
)
_SPACE = re.compile(r"[ \t]*+(?:(?:%[^\r\n]*+)?\r?\n[ \t]*+)?(?=[{\[])")


class Argument(NamedTuple):
    """Its range takes in its brackets."""

    start: int
    end: int
    is_optional: bool

    @property
    def inside(self) -> tuple[int, int]:
        return self.start + 1, self.end - 1


class Arguments:
    def __init__(self, source: str) -> None:
        self._source = source
        self._ends: dict[int, int] = {}
        stack = []
        for match in _BRACES.finditer(source):
            if match["address"] is not None:  # a per cent sign there starts no comment
                self._ends[match.start("address") - 1] = match.end()
            elif match[0] == "{":
                stack.append(match.start())
            elif match[0] == "}" and stack:
                self._ends[stack.pop()] = match.end()
        self.has_open_brace = bool(stack)

    def is_unclosed(self, at: int) -> bool:
        return self._source.startswith("{", at) and at not in self._ends

    def following(self, at: int, end: int, spaced: int = 0) -> Iterator[Argument]:
        """Those from `at` on. The first `spaced` in braces may have space before them."""
        while True:
            if spaced > 0 and (space := _SPACE.match(self._source, at, end)):
                at = space.end()
            if self._ends.get(at, end + 1) <= end:
                argument = Argument(at, self._ends[at], False)
                spaced -= 1
            elif optional := _OPTIONAL.match(self._source, at, end):
                argument = Argument(at, optional.end(), True)
            else:
                return
            yield argument
            at = argument.end
