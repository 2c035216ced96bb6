"""Where arguments and verbatim text are. All are found in one pass, so that none is sought."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spelllsp.text.formats.latex import commands
from spelllsp.text.formats.latex.verbatim import SHORT_MARKS, Declared
from spelllsp.text.scanning import BLANK_LINE

_TOKEN = re.compile(
    rf"""\\href(?P<address>\{{[^{{}}\r\n]*+\}}) | \\begin[ ]?\{{(?P<begin>[^{{}}\\]{{1,60}}+)\}}
        | \\(?P<command>[a-zA-Z]++) | \\. | %[^\r\n]*+ | [{{}}{SHORT_MARKS}]""",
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
    """`verbatim` maps the start of each verbatim stretch to its end.

    `declared` takes in the source's own declarations.
    """

    def __init__(self, source: str, declared: Declared) -> None:
        self._source, self.declared = source, declared
        self.verbatim: dict[int, int] = {}
        self._ends: dict[int, int] = {}
        self._has_open_environment = False
        stack, at, defined_until = [], 0, 0
        while token := _TOKEN.search(source, at):
            start, at = token.span()
            if token[0] == "{":
                stack.append(start)
            elif token[0] == "}":
                if stack:
                    self._ends[stack.pop()] = at
            elif token["address"]:  # a per cent sign there starts no comment
                self._ends[token.start("address")] = at
            elif start < defined_until:  # a definition opens nothing until it is used
                continue
            elif end := self._end_of_verbatim(token):
                at = self.verbatim[start] = end
            elif name := token["command"]:
                self.declared, defined_until = self.declared.after(name, source, start, at)
        self.has_open_brace = bool(stack)

    def _end_of_verbatim(self, token: re.Match[str]) -> int | None:
        if not (name := token["begin"]):
            return self.declared.end_of_inline(token[0], self._source, token.end())
        is_verbatim = commands.is_verbatim(name) or name in self.declared.verbatim
        if not is_verbatim or self._has_open_environment:
            return None
        closer = f"\\end{{{name}}}"
        found = self._source.find(closer, token.end())
        self._has_open_environment = found < 0
        return None if found < 0 else found + len(closer)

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
