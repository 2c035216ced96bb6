"""A candidate as a change to the source: all of the mistake, and none of the markup around it."""

import re
from typing import NamedTuple

from spelllsp.correct.decide.page import Page
from spelllsp.correct.weigh.suspects import Place

_APOSTROPHES = ("'", "’")
_OPENING_QUOTE, _CLOSING_QUOTE = re.compile(r"(?<!\w)['‘](?=\S)"), re.compile(r"(?<=\S)['’](?!\w)")


class Edit(NamedTuple):
    start: int
    end: int
    text: str


def edit_for(page: Page, place: Place, text: str) -> Edit | None:
    """None where the change would destroy markup or a line end between two words."""
    if place.stop - place.start > 1 and not page.is_plain(place):
        return None
    typed, (start, end) = page.typed(place), page.source_span(place)
    fix = page.style.match(typed, text)
    if "'" in text and _ends_in_its_apostrophe(page, place, typed, end):
        fix, end = page.style.match(typed + page.text[end], text), end + 1
    return Edit(start, end, page.document.blocks[place.block].escape(fix))


def widened(text: str, edit: Edit, start: int, end: int) -> str | None:
    """The edit as a replacement for a span, or None if it reaches outside that."""
    if edit.start < start or end < edit.end:
        return None
    return text[start : edit.start] + edit.text + text[edit.end : end]


def _ends_in_its_apostrophe(page: Page, place: Place, typed: str, end: int) -> bool:
    """As in doesnt', where the mark came late and closes no quotation."""
    if any(mark in typed for mark in _APOSTROPHES) or not page.text.startswith(_APOSTROPHES, end):
        return False
    before = page.before(place)
    is_quoting = len(_OPENING_QUOTE.findall(before + typed)) > len(_CLOSING_QUOTE.findall(before))
    return page.after(place).startswith(_APOSTROPHES) and not is_quoting
