"""Comments that steer the check: `spelllsp: off`, `on`, `ignore-next-line` and `words a b`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

_DIRECTIVE = re.compile(
    r"(?:<!--|\{/\*)\s*+spelllsp\s*+:\s*+(off|on|ignore-next-line|words)(?![\w]|-\w)(.*)(?:-->|\*/\})",
    re.DOTALL | re.IGNORECASE,
)
_LINE_END = re.compile(r"[\r\n]")
_NEXT_LINE = re.compile(r"\s*+[^\r\n]*+")


class Directive(NamedTuple):
    name: str
    argument: str
    end: int


def read_directive(comment: str, end: int) -> Directive | None:
    """The directive in a comment that ends at offset `end`, if it holds one."""
    match = _DIRECTIVE.match(comment)
    return Directive(match[1].lower(), match[2], end) if match else None


def resolve(
    directives: Iterable[Directive], text: str
) -> tuple[frozenset[str], list[tuple[int, int]]]:
    """The words that the directives accept, and the sorted, disjoint ranges that they mute."""
    words: set[str] = set()
    ranges: list[tuple[int, int]] = []
    off_since, line_end = None, -1
    for name, argument, end in directives:
        if name == "words":
            words.update(argument.replace(",", " ").split())
        elif name == "off" and off_since is None:
            off_since = end
        elif name == "on" and off_since is not None:
            ranges.append((off_since, end))
            off_since = None
        elif name == "ignore-next-line" and end > line_end:
            found = _LINE_END.search(text, end)
            line_end = found.start() if found else len(text)
            ranges += [line.span() for line in [_NEXT_LINE.match(text, line_end)] if line]
    if off_since is not None:
        ranges.append((off_since, len(text)))
    muted: list[tuple[int, int]] = []
    for start, end in sorted(ranges):
        if muted and start <= muted[-1][1]:
            start, end = muted[-1][0], max(end, muted.pop()[1])
        muted.append((start, end))
    return frozenset(words), muted
