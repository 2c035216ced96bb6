"""What every format produces: blocks of prose that know their place in the source."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from typing import NamedTuple

# Each character that cannot stand as it is at some place in a file, with what is written instead.
Escapes = tuple[tuple[str, str], ...]


class Role(Enum):
    """What a fix could break. Only BODY is ever fixed unasked."""

    BODY = "body"
    HEADING = "heading"  # links may point at it
    DELICATE = "delicate"  # it may be a label, be laid out in columns, or not be prose at all
    STRING = "string"  # a program may depend on it
    REMARK = "remark"  # a comment in a document's own code


class Edit(NamedTuple):
    start: int
    end: int
    text: str


class Problem(NamedTuple):
    """A directive that cannot be understood, or the start of a part that cannot be read."""

    start: int
    end: int
    message: str


class Block(NamedTuple):
    """A paragraph, heading or cell without its markup; no sentence runs from one to the next.

    What is not prose stands in `prose` as SKIPPED. The paragraph is a row of pieces: piece i is
    its text from `cuts[i]` to `cuts[i + 1]` and comes from `sources[i]`, a range that counts from
    the block's own offset. `prose` is the paragraph from `first` on.

    `language` is a declared tag in lower case, or "" where the document's holds.
    """

    prose: str
    cuts: Sequence[int]
    sources: Sequence[tuple[int, int]]
    first: int = 0
    role: Role = Role.BODY
    language: str = ""
    escapes: Escapes = ()

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        """The source range, from the block's offset, of the non-empty `prose[start:end]`."""
        return self._source_of(self.first + start)[0], self._source_of(self.first + end - 1)[1]

    def escape(self, fix: str) -> str:
        """A fix as it must be written into this part of the file."""
        for character, written in self.escapes:
            fix = fix.replace(character, written)
        return fix

    def _source_of(self, at: int) -> tuple[int, int]:
        piece = bisect_right(self.cuts, at) - 1
        cut, (start, end) = self.cuts[piece], self.sources[piece]
        if self.cuts[piece + 1] - cut != end - start:  # an entity, say
            return start, end
        return start + at - cut, start + at - cut + 1


def span_from(
    source_span: Callable[[int, int], tuple[int, int]], length: int, start: int, end: int
) -> tuple[int, int] | None:
    """The reverse of a text's `source_span`: its range that comes from just this one, if any."""
    low = bisect_right(range(length), start, key=lambda at: source_span(at, at + 1)[1])
    high = bisect_left(range(length), end, key=lambda at: source_span(at, at + 1)[0])
    return (low, high) if low < high and source_span(low, high) == (start, end) else None


@dataclass(frozen=True, slots=True)
class Document:
    """A text's blocks in source order, each with the code-point offset that its ranges count from.

    words       what the document's directives accept
    muted       sorted, disjoint source ranges in which nothing is reported
    problems    what the user should be told of
    language    the tag that the whole document declares, in lower case, or ""
    languages   the codes of those that it tells other checkers to expect
    code_words  the identifiers in its code, and their parts, in lower case; the same object from
                one parse to the next for as long as it is unchanged
    is_prose    false where the file may be code or data, although it was read as plain text
    is_source   whether the blocks are the comments of a program
    is_generated  whether its header says that a program wrote it
    message     all the prose of a commit message, or "" for any other text
    """

    blocks: Sequence[Block]
    offsets: Sequence[int]
    words: frozenset[str] = frozenset()
    muted: Sequence[tuple[int, int]] = ()
    problems: Sequence[Problem] = ()
    language: str = ""
    code_words: frozenset[str] = frozenset()
    is_prose: bool = True
    is_source: bool = False
    languages: frozenset[str] = frozenset()
    is_generated: bool = False
    message: str = ""

    @property
    def is_running_text(self) -> bool:
        return self.is_prose and not self.is_source

    def only(self, numbers: Sequence[int]) -> Document:
        """With only some of its blocks."""
        blocks, offsets = [self.blocks[n] for n in numbers], [self.offsets[n] for n in numbers]
        return replace(self, blocks=blocks, offsets=offsets)
