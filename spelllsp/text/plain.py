"""Plain text: paragraphs and list items, with `code` in backticks left out."""

import re

from spelllsp.text.blocks import BlockWriter, Document
from spelllsp.text.directives import read_directive
from spelllsp.text.sections import Section, SectionMemo, read_sections

_SYNTAX = re.compile(
    r"""
    (?P<fence> ^[ \t]*+```.*? (?: \n[ \t]*+``` | (?P<unclosed>\Z) ) )
    | (?P<code> `++[^`\r\n]++`++ )
    | (?P<comment> <!--(?:[^<>]|<(?!!--))*+> )
    | (?P<gap> (?:\r\n|\r(?!\n)|\n)[ \t]*+ (?: (?=[\r\n]) | (?:[-*+•]|\d{1,3}[.)])(?=[ \t]) ) )
    | ``++
    """,
    re.VERBOSE | re.MULTILINE | re.DOTALL,
)


def parse_plain(text: str, memo: SectionMemo) -> Document:
    return read_sections(text, 0, _section, memo)


def _section(source: str) -> Section:
    writer, directives, at, is_open = BlockWriter(), [], 0, False
    for match in _SYNTAX.finditer(source):
        writer.add(source[at : match.start()], at, match.start())
        at, is_open = match.end(), match["unclosed"] is not None
        if match["fence"] or match["gap"]:
            writer.close()
        else:
            writer.skip(*match.span())
        if match["comment"] and (directive := read_directive(match[0], at)):
            directives.append(directive)
    writer.add(source[at:], at, len(source))
    writer.close()
    return Section(writer.blocks, directives, is_open)
