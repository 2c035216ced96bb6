"""A text as a row of sections that parse alone, so that an edit reparses only its own.

A section ends at a blank line before an unindented one, unless its format says that something
there is still open, such as a code fence. It then doubles until it closes, which keeps the
whole parse linear.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from spelllsp.text.blocks import Block, Document
from spelllsp.text.directives import Directive, resolve

_BREAK = re.compile(r"\n[ \t]*+\r?\n(?=[^ \t\r\n])")


@dataclass(frozen=True, slots=True)
class Section:
    blocks: Sequence[Block]
    directives: Sequence[Directive] = ()
    is_open: bool = False


# The sections of a document's last parse, by their text.
SectionMemo = dict[str, Section]


def read_sections(
    text: str, start: int, parse: Callable[[str], Section], memo: SectionMemo
) -> Document:
    """Parse `text` from `start`, and leave in `memo` just the sections that it has now."""
    known = dict(memo)
    memo.clear()
    blocks: list[Block] = []
    offsets: list[int] = []
    directives: list[Directive] = []
    reach = start
    while start < len(text):
        found = _BREAK.search(text, reach)
        source = text[start : found.end()] if found else text[start:]
        section = memo[source] = memo.get(source) or known.get(source) or parse(source)
        if section.is_open and found:
            reach = start + 2 * len(source)
            continue
        blocks += section.blocks
        offsets += [start] * len(section.blocks)
        for directive in section.directives:
            directives.append(directive._replace(end=start + directive.end))
        start = reach = start + len(source)
    return Document(blocks, offsets, *resolve(directives, text))
