"""What the other checkers' comments in one text come to.

They are looked for in the text as it is, as cspell and codespell do, so they hold in any format.
"""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from spelllsp.text.languages import language_tag

Span = tuple[int, int]
# What a muted range is about: EVERYTHING, a word in lower case, or `reason_scope(reason)`.
Scope = str
EVERYTHING: Scope = ""

_OPENER = r"""(?i)<!--|/\*|//|\(\*|\{-|<>|--|[#%;]|^\s*+(?:\.\.|[*"'!]|rem\b)"""
_CLOSER = r"-->|\*/|\*\)|-\}|%%|#\}|--\}\}|\]\]"
_CODE_SPAN = r"(?<!`)(`{1,2}+)[^`]++\1(?!`)"
_FENCE = r"(?ms)^[ \t>]*+(`{3,}+(?=[^`\n]*+$)|~{3,}+).*?(?:^[ \t>]*+\1[`~]*+[ \t]*+$|\Z)"
_FENCED_FORMATS = ("markdown", "mdx", "text")


def reason_scope(reason: str) -> Scope:
    return f"<{reason}>"


class Line:
    """A line without its end. `start` and `end` are offsets in the whole text."""

    def __init__(self, whole: str, start: int, end: int) -> None:
        self.whole, self.start, self.end = whole, start, end
        self.text = whole[start:end]

    def find(self, pattern: str) -> Iterator[re.Match[str]]:
        """The matches, in any case, that are not merely quoted in backticks."""
        for match in re.finditer(pattern, self.text, re.IGNORECASE):
            at = bisect_right(self._code, match.start(), key=lambda span: span[0])
            if not at or self._code[at - 1][1] <= match.start():
                yield match

    def find_in_comment(self, pattern: str) -> Iterator[re.Match[str]]:
        """Those that start the line, or follow something that opens a comment."""
        indent = len(self.text) - len(self.text.lstrip())
        opener = re.search(_OPENER, self.text)
        for match in self.find(pattern):
            if match.start() == indent or (opener and opener.end() <= match.start()):
                yield match

    def rest(self, match: re.Match[str]) -> str:
        """What follows a match, up to the end of its comment."""
        after = bisect_right(self._closers, match.end() - 1)
        return self.text[match.end() : self._closers[after]]

    @cached_property
    def following(self) -> Span:
        """The next line that is not blank."""
        found = re.compile(r"\s*+[^\n]*+").match(self.whole, self.end)
        return found.span() if found else (self.end, self.end)

    @property
    def span(self) -> Span:
        return self.start, self.end

    @cached_property
    def _code(self) -> list[Span]:
        return [match.span() for match in re.finditer(_CODE_SPAN, self.text)]

    @cached_property
    def _closers(self) -> list[int]:
        return [*(match.start() for match in re.finditer(_CLOSER, self.text)), len(self.text)]


class Marks:
    """`muted` has ranges by their scope, and `patterns` regular expressions with their places.

    Each tool's lines arrive in order. One that reads ahead notes how far in `read_until`.
    """

    def __init__(self, text: str, format: str) -> None:
        self.text, self.format = _with_plain_line_ends(text, format), format
        self.muted: dict[Scope, list[Span]] = defaultdict(list)
        self.words: set[str] = set()
        self.languages: set[str] = set()
        self.patterns: dict[str, int] = {}
        self.read_until: dict[str, int] = defaultdict(int)
        self._off: dict[tuple[str, Scope, int], int] = {}

    def lines_at(self, offsets: Iterable[int]) -> Iterator[Line]:
        """Each once, in order."""
        text, end = self.text, -1
        for at in sorted(offsets):
            if at > end:
                end = found if (found := text.find("\n", at)) >= 0 else len(text)
                yield Line(text, text.rfind("\n", 0, at) + 1, end)

    def mute(self, span: Span, words: Iterable[str] = ()) -> None:
        """With `words`, only those."""
        for scope in [word.lower() for word in words if word] or [EVERYTHING]:
            self.muted[scope].append(span)

    def mute_comment(self, line: Line, match: re.Match[str]) -> None:
        """In source code, the words of the comment itself would be taken for prose."""
        self.mute((line.start + match.start(), line.start + match.end() + len(line.rest(match))))

    def declare(self, line: Line, languages: str) -> None:
        """Tags or names, with commas or spaces between. One in a code fence is only an example."""
        if not self.fence_end(line.start):
            self.languages.update(filter(None, map(language_tag, re.findall(r"[\w-]+", languages))))

    def switch(self, tool: str, at: int, is_on: bool, scope: Scope = EVERYTHING) -> None:
        """Start or end a muted region. One that is shown in a code fence ends with it."""
        key = tool, scope, self.fence_end(at) or len(self.text)
        if not is_on:
            self._off.setdefault(key, at)
        elif key in self._off:
            self.muted[scope].append((self._off.pop(key), at))

    def close(self) -> None:
        for (_, scope, end), start in self._off.items():
            self.muted[scope].append((start, end))
        self._off.clear()

    def fence_end(self, at: int) -> int | None:
        """Where the code fence around an offset ends."""
        number = bisect_right(self._fences, at, key=lambda span: span[0])
        end = self._fences[number - 1][1] if number else 0
        return end if at < end else None

    @cached_property
    def _fences(self) -> list[Span]:
        found = re.finditer(_FENCE, self.text) if self.format in _FENCED_FORMATS else ()
        return [match.span() for match in found]


def _with_plain_line_ends(text: str, format: str) -> str:
    """Of the same length. A notebook's lines end inside JSON strings."""
    if format == "notebook":
        text = text.replace('\\n",', "    ").replace('\\n"', "   ").replace("\\n", " \n")
        text = text.replace('\\"', ' "')
    return text.replace("\r\n", " \n").replace("\r", "\n") if "\r" in text else text
