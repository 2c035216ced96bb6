"""A text as a row of sections that parse alone, so that an edit reparses only its own.

A section ends at a blank line before an unindented one, unless its format says that something
there is still open, such as a code fence. It then doubles until it closes, which keeps the
whole parse linear.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from operator import add

from spelllsp.text.blocks import Block, Document
from spelllsp.text.directives import Directive, resolve

_BREAK = re.compile(r"(\n[ \t]*+\r?\n)(?=[^ \t\r\n])")


@dataclass(frozen=True, slots=True)
class Section:
    blocks: Sequence[Block]
    directives: Sequence[Directive] = ()
    is_open: bool = False


@dataclass
class SectionMemo:
    """A document's last parse: its paragraphs, and its sections by their text."""

    paragraphs: list[str] = field(default_factory=list)
    sections: dict[str, Section] = field(default_factory=dict)


def read_sections(
    text: str, start: int, parse: Callable[[str], Section], memo: SectionMemo
) -> Document:
    """Parse `text` from `start`, and leave in `memo` just the sections that it has now."""
    known = memo.sections
    sections: dict[str, Section] = {}
    memo.paragraphs, memo.sections = _paragraphs(text, start, memo.paragraphs), sections
    paragraphs = iter(memo.paragraphs)
    blocks: list[Block] = []
    offsets: list[int] = []
    directives: list[Directive] = []
    for source in paragraphs:
        while True:
            section = sections[source] = known.get(source) or sections.get(source) or parse(source)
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


def _paragraphs(text: str, start: int, old: list[str]) -> list[str]:
    """Split at the breaks. Unchanged paragraphs at both ends are reused, hashes and all."""
    head, tail, end = 0, len(old), len(text)
    while head < tail and text.startswith(old[head], start):
        start, head = start + len(old[head]), head + 1
    while head < tail and text.endswith(old[tail - 1], start, end):
        end, tail = end - len(old[tail - 1]), tail - 1
    # A break depends on both its sides, so the paragraph on each side is split again.
    if head:
        start, head = start - len(old[head - 1]), head - 1
    if tail < len(old):
        end, tail = end + len(old[tail]), tail + 1
    pieces = _BREAK.split(text[start:end])
    return [*old[:head], *map(add, pieces[::2], [*pieces[1::2], ""]), *old[tail:]]


def _take(paragraphs: Iterator[str], size: int) -> str:
    """The next paragraphs, until they are that long."""
    taken = []
    for paragraph in paragraphs:
        taken.append(paragraph)
        if (size := size - len(paragraph)) <= 0:
            break
    return "".join(taken)
