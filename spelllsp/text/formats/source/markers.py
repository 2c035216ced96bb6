"""What opens and closes a comment, in any language, and the lines between."""

import re
from typing import NamedTuple

from spelllsp.text.formats.source.for_tools import order_at_end

BLOCK_OPENER = re.compile(
    r"""/\*[*!]*+<? | --\[=*+\[ | /\+++ | \(\*++ | \{-(?:\ ?[|^])? | <!-- | <\# | \#[=|\[](?![=|])
    | %\{ | <%(?:--|\#) | \{\{!-*+ | \{\{-?\ ?/\* | \{[\#*]? | =begin\b.*+ | (?==[a-z])""",
    re.VERBOSE,
)
_LINE_OPENER = r"""//[/!]*+<? | --++(?:\ [|^](?=\ ))? | \#++[:!']? | ;++ | %++ | !++[<>]? | ['"]
    | \*++>? | :: | (?i:@?rem|dnl|c|NB\.)(?!\S) | [⍝\\]"""
_TRIPLE_QUOTE = "\"{3}|'{3}"
_OPENER = re.compile(
    rf"[rRuU]?({_TRIPLE_QUOTE}) | {BLOCK_OPENER.pattern} | {_LINE_OPENER} |", re.VERBOSE
)
_QUOTE = re.compile(rf"""(?:[rRuU]|~[sS])?({_TRIPLE_QUOTE}|["'])|""")
_CLOSER = re.compile(
    r"(?:(?<!\*)\*++(?:/(?: ?-?\}\})?|[)}])|\]=*+\]|\+/|--[%]?>|[#%]>|[=|\]]#|[-#%]{0,2}\}\}?"
    r"|^=(?:end|cut)\b.*+)\Z",
    re.MULTILINE,
)
_ROW = re.compile(r"(?:\A|\r\n?|\n)([^\r\n]*+)")
_GUTTER = re.compile(r"[ \t]*+\*++(?!\S)")


class Span(NamedTuple):
    start: int
    end: int
    is_docstring: bool = False


def opener_of(source: str, span: Span) -> re.Match[str]:
    """It may be empty. Its group is the quote, if the comment is a string."""
    opener = (_QUOTE if span.is_docstring else _OPENER).match(source, span.start, span.end)
    assert opener
    return opener


def rows_of(source: str, span: Span) -> list[tuple[int, int]]:
    """The ranges of one comment's lines, inside its markers."""
    opener = opener_of(source, span)
    start, end = opener.end(), span.end
    if opener[1] and source.endswith(opener[1], start, end):
        end -= len(opener[1])
    elif BLOCK_OPENER.match(source, span.start, end):
        end = closer.start() if (closer := _CLOSER.search(source, start, end)) else end
    elif opener[0].startswith("#") and (order := order_at_end(source[start:end])):
        end = start + order
    rows = [(start + row.start(1), start + row.end(1)) for row in _ROW.finditer(source[start:end])]
    if opener[0].startswith(("/*", "(*")):
        gutters = [_GUTTER.match(source, *row) for row in rows]
        rows = [(g.end() if g else low, high) for g, (low, high) in zip(gutters, rows, strict=True)]
    return rows
