"""Comments that steer the check: `spelllsp: off`, `on`, `ignore-next-line` and `words a b`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from spelllsp.text.blocks import Problem

_NAMES = ("off", "on", "ignore-next-line", "words")
_MUTED, _REFUSED = "<muted>", "<refused>"  # no comment can name these
_DIRECTIVE = re.compile(
    r"[^\w`\"']*+spelllsp\s*+:(?!:)\s*+((?:\w++(?:-\w++)*+)?)(.*)", re.DOTALL | re.IGNORECASE
)
_CLOSERS = ("-->", "*/}", "*/", "%%", "]]")
_LINE_END = re.compile(r"[\r\n]")
_NEXT_LINE = re.compile(r"\s*+[^\r\n]*+")
_LONGEST_SHOWN = 40


class Directive(NamedTuple):
    """Its comment has `length` characters, and ends at offset `end`."""

    name: str
    argument: str
    end: int
    length: int


class Resolved(NamedTuple):
    """As in `Document`."""

    words: frozenset[str]
    muted: list[tuple[int, int]]
    problems: list[Problem]


def read_directive(comment: str, end: int) -> Directive | None:
    """The directive in a comment of any format, with its markers, that ends at offset `end`."""
    match = _DIRECTIVE.match(comment)
    if not match:
        return None
    argument = match[2].rstrip()
    closer = next((closer for closer in _CLOSERS if argument.endswith(closer)), "")
    return Directive(match[1].lower(), argument.removesuffix(closer), end, len(comment))


def muting(start: int, end: int) -> Directive:
    """A directive that mutes just this range."""
    return Directive(_MUTED, "", end, end - start)


def refusal(start: int, end: int, message: str) -> Directive:
    """A directive that tells the user why a range was not read."""
    return Directive(_REFUSED, message, end, end - start)


def resolve(directives: Iterable[Directive], text: str) -> Resolved:
    """What a text's directives come to."""
    words: set[str] = set()
    ranges: list[tuple[int, int]] = []
    problems: list[Problem] = []
    off_since, line_end = None, -1
    for name, argument, end, length in directives:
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
        elif name == _MUTED:
            ranges.append((end - length, end))
        elif name == _REFUSED:
            problems.append(Problem(end - length, end - length + 1, argument))
        elif name not in _NAMES:
            problems.append(Problem(end - length, end, _unknown(name)))
    if off_since is not None:
        ranges.append((off_since, len(text)))
    return Resolved(frozenset(words), merged(ranges), problems)


def _unknown(name: str) -> str:
    what = f'unknown directive "{name[:_LONGEST_SHOWN]}"' if name else "the directive has no name"
    return f"{what}: spelllsp knows {', '.join(_NAMES[:-1])} and {_NAMES[-1]}"


def merged(ranges: list[tuple[int, int]]) -> list[tuple[int, int]]:
    joined: list[tuple[int, int]] = []
    for start, end in sorted(ranges):
        if joined and start <= joined[-1][1]:
            start, end = joined[-1][0], max(end, joined.pop()[1])
        joined.append((start, end))
    return joined
