"""Markdown's dialects are read by rewriting them into CommonMark, character for character.

There are two copies of the source: the parser reads `syntax`, which is ASCII so that its byte
offsets are code-point offsets, and prose is cut from `visible`.
"""

import re
from typing import NamedTuple

from spelllsp.text.blocks import Escapes, Role
from spelllsp.text.tokens import SKIPPED

# A pattern for a block of fenced code, for `re.MULTILINE` and `re.DOTALL`.
FENCED = (
    r"^[ \t]*+(?P<fence>`{3,}+(?![^\n`]*+`)|~{3,}+).*?(?:\n[ \t]*+(?P=fence)[`~]*+[ \t\r]*+$|\Z)"
)
_NOT_ASCII = re.compile(r"[^\x01-\x7f]")
_LONE_CR = re.compile(r"\r(?!\n)")
_NOT_LINE_END = re.compile(r"[^\r\n]")


class Aside(NamedTuple):
    """Prose inside markup, such as a caption, which the parser does not see."""

    start: int
    end: int
    role: Role = Role.BODY
    escapes: Escapes = ()


class Marked(NamedTuple):
    """A range whose prose has a role or a language that CommonMark knows nothing of."""

    start: int
    end: int
    role: Role | None = None
    language: str = ""


class Rewriting:
    """A section, and what its rewriting has found. Edits take effect at `apply`.

    openers  where a construct starts that may close in a later section
    is_open  whether one is open that has to close, however far off
    unclosed where code starts that runs to the end, for want of a closer
    code     ranges of code that are hidden from the parser
    """

    def __init__(self, source: str) -> None:
        self.source = self.visible = self.syntax = source
        if not source.isascii() or "\0" in source:
            self.syntax = _NOT_ASCII.sub(lambda match: "a" if match[0].isalnum() else "?", source)
        if "\r" in source:
            self.syntax = _LONE_CR.sub("\n", self.syntax)
        self.openers: list[int] = []
        self.is_open = False
        self.unclosed: int | None = None
        self.code: list[tuple[int, int]] = []
        self.comments: list[tuple[int, int]] = []
        self.asides: list[Aside] = []
        self.marked: list[Marked] = []
        self._edits: list[tuple[int, str, str]] = []

    def replace(self, start: int, end: int, syntax: str, shown: str = " ") -> None:
        """Edits come in order, and do not overlap. `syntax` is padded with spaces."""
        self._edits.append((start, syntax.ljust(end - start), shown * (end - start)))

    def skip(self, start: int, end: int) -> None:
        """It has a place in the sentence, and is not prose."""
        self.replace(start, end, "a" * (end - start), SKIPPED)

    def hide(self, start: int, end: int) -> None:
        """A reader does not see it."""
        self.replace(start, end, "a" * (end - start))

    def blank(self, start: int, end: int) -> None:
        """Whole lines that are not prose."""
        self.replace(start, end, _NOT_LINE_END.sub(" ", self.syntax[start:end]))

    def apply(self) -> None:
        if not self._edits:
            return
        syntaxes, visibles, at = [], [], 0
        for start, syntax, visible in self._edits:
            syntaxes += [self.syntax[at:start], syntax]
            visibles += [self.visible[at:start], visible]
            at = start + len(syntax)
        self.syntax = "".join([*syntaxes, self.syntax[at:]])
        self.visible = "".join([*visibles, self.visible[at:]])
        self._edits = []
