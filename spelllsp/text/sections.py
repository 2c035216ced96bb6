"""A text as a row of sections that parse alone, so that an edit reparses only its own.

A section ends at a blank line before an unindented one, unless its format says that something
there is still open, such as a code fence. It then doubles until it closes, which keeps the
whole parse linear.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from operator import add

from spelllsp.text.blocks import Block, Document
from spelllsp.text.directives import Directive, resolve

_BREAK = re.compile(r"(\n[ \t]*+\r?\n)(?=[^ \t\r\n])")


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
    known, pieces = dict(memo), _BREAK.split(text[start:])
    memo.clear()
    paragraphs = map(add, pieces[::2], [*pieces[1::2], ""])
    blocks: list[Block] = []
    offsets: list[int] = []
    directives: list[Directive] = []
    for source in paragraphs:
        while True:
            section = memo[source] = known.get(source) or memo.get(source) or parse(source)
            if not section.is_open or not (more := _take(paragraphs, len(source))):
                break
            source += more
        for block in section.blocks:
            blocks.append(block)
            offsets.append(start)
        for directive in section.directives:
            directives.append(directive._replace(end=start + directive.end))
        start += len(source)
    return Document(blocks, offsets, *resolve(directives, text))


def _take(paragraphs: Iterator[str], size: int) -> str:
    """The next paragraphs, until they are that long."""
    taken = []
    for paragraph in paragraphs:
        taken.append(paragraph)
        if (size := size - len(paragraph)) <= 0:
            break
    return "".join(taken)
