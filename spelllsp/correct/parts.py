"""A document's blocks, by the language that checks them."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from spelllsp.correct.decide.page import Page
from spelllsp.correct.propose.foreign import home_of
from spelllsp.languages.catalogue import CODES, ENGLISH, frequency_list
from spelllsp.languages.identify import LISTS
from spelllsp.languages.routing import languages_of
from spelllsp.model.arrays import Floats
from spelllsp.text.blocks import Document
from spelllsp.text.directives import merged


class Parts(NamedTuple):
    """The main model, be it English or the user's own, reads the `whole`, to tell its languages.

    `of` has each listed language's blocks, and `skipped` those that the main model leaves.
    """

    whole: Document
    of: Mapping[str, Document]
    skipped: frozenset[int] = frozenset()

    @classmethod
    def split(cls, page: Page, listed: Collection[str]) -> Parts:
        """The page is as the main model has read it."""
        whole = page.document
        declares = whole.language or any(block.language for block in whole.blocks)
        if {*listed} == {ENGLISH} and not (declares or page.tally.foreign_words):
            return cls(whole, {ENGLISH: whole})
        others = [code for code in CODES if code in listed and code != ENGLISH]
        owners = {home_of(page.model): ENGLISH}
        owners |= {LISTS.index(frequency_list(code)): code for code in reversed(others)}
        numbers: dict[str, list[int]] = {code: [] for code in listed}
        for number, code in enumerate(languages_of(whole, scores_of(page), owners)):
            is_main = code not in others and _is_read_anyway(page, number, code)
            numbers.get(ENGLISH if is_main else code, []).append(number)
        skipped = frozenset(range(len(whole.blocks))).difference(numbers.get(ENGLISH, ()))
        return cls(whole, {code: whole.only(own) for code, own in numbers.items()}, skipped)

    def is_foreign(self, checked: Collection[str]) -> bool:
        """Whether those languages leave most of a page unchecked, or all of a program's prose."""
        if not self.skipped:
            return False
        size, whole = sum(_size(self.of[code]) for code in checked), self.whole
        return 2 * size < _size(whole) if whole.is_running_text else not size

    def english_alone(self) -> Document:
        """With the other listed languages' blocks muted, for what reads the whole text."""
        whole = self.whole
        spans = [
            (offset + start, offset + end)
            for code, part in self.of.items()
            if code != ENGLISH
            for block, offset in zip(part.blocks, part.offsets, strict=True)
            for start, end in [block.source_span(0, len(block.prose))]
        ]
        return replace(whole, muted=merged([*whole.muted, *spans])) if spans else whole


def scores_of(page: Page) -> Floats:
    """(blocks, LISTS)."""
    return np.array([each.language_scores for each in page.evidence]).reshape(-1, len(LISTS))


def _is_read_anyway(page: Page, number: int, code: str) -> bool:
    """Of a block that is declared to be in a language, or whose words fit none that is listed."""
    if code:
        return not page.model.is_english  # a user's own model may be for any
    # Lines of a program that stand together may have nothing else in common.
    return not page.document.is_running_text and page.evidence[number].native_words > 0


def _size(document: Document) -> int:
    return sum(len(block.prose) for block in document.blocks)
