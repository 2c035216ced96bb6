"""A document's blocks, by the language that checks them."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

from spelllsp.languages.catalogue import ENGLISH
from spelllsp.model.arrays import Floats
from spelllsp.text.blocks import Document
from spelllsp.text.directives import merged


class Parts(NamedTuple):
    """English has all the blocks that no other listed language has, and skips the foreign ones."""

    of: Mapping[str, Document]

    @classmethod
    def split(cls, whole: Document, listed: Collection[str], known: dict[str, Floats]) -> "Parts":
        """`known` keeps each block's scores from one edit to the next."""
        if {*listed} == {ENGLISH}:
            return cls({ENGLISH: whole})
        from spelllsp.languages import routing

        return cls(routing.split(whole, listed, known))

    @property
    def is_mostly_english_part(self) -> bool:
        return 2 * _size(self.of[ENGLISH]) > sum(map(_size, self.of.values()))

    def english_alone(self) -> Document:
        """With the other languages' blocks muted, for what reads the whole text."""
        english = self.of[ENGLISH]
        spans = [
            (offset + start, offset + end)
            for part in self.of.values()
            if part is not english
            for block, offset in zip(part.blocks, part.offsets, strict=True)
            for start, end in [block.source_span(0, len(block.prose))]
        ]
        return replace(english, muted=merged([*english.muted, *spans])) if spans else english


def _size(document: Document) -> int:
    return sum(len(block.prose) for block in document.blocks)
