"""A candidate as a change to the source: all of the mistake, and none of the markup around it."""

import re

from spelllsp.correct.decide.inner_markup import around_markup
from spelllsp.correct.decide.page import Page
from spelllsp.correct.propose.dialects import in_dialects
from spelllsp.correct.reasons import DEFINITIONS, Change
from spelllsp.correct.weigh.suspects import Place, Suspects
from spelllsp.text.blocks import Edit

_APOSTROPHES = ("'", "’")
_OPENING_QUOTE, _CLOSING_QUOTE = re.compile(r"(?<!\w)['‘](?=\S)"), re.compile(r"(?<=\S)['’](?!\w)")


def edit_of(page: Page, suspects: Suspects, row: int) -> Edit | None:
    """None for a row that names no fix, or whose fix cannot be made without harm."""
    place, text = suspects.place_of(row), suspects.texts[row]
    match DEFINITIONS[suspects.reason_of(row)].change:
        case Change.DELETE_TWIN:
            return _drop_twin(page, place)
        case Change.DELETE:
            return _drop(page, place)
        case Change.INSERT:
            return _insert(page, place, text)
        case Change.RECASE:
            return _recased(page, place, text)
    if suspects.anchors.has_variants.item(row):
        text = in_dialects(
            suspects.anchors.meant_first.item(row), page.dialects, page.model.lexicon
        )
    return edit_for(page, place, text) if text else None


def edit_for(page: Page, place: Place, text: str) -> Edit | None:
    """None where the change would destroy markup or a line end between two words."""
    typed, (start, end) = page.typed(place), page.source_span(place)
    fix = page.style.match(typed, text)
    if not page.is_plain(place):
        return around_markup(page, place, fix) if place.stop - place.start == 1 else None
    if "'" in text and _ends_in_its_apostrophe(page, place, typed, end):
        fix, end = page.style.match(typed + page.text[end], text), end + 1
    return Edit(start, end, page.document.blocks[place.block].escape(fix))


def widened(text: str, edit: Edit, start: int, end: int) -> str | None:
    """The edit as a replacement for a span, or None if it reaches outside that."""
    if edit.start < start or end < edit.end:
        return None
    return text[start : edit.start] + edit.text + text[edit.end : end]


def _ends_in_its_apostrophe(page: Page, place: Place, typed: str, end: int) -> bool:
    """As in `doesnt'`, where the mark came late and closes no quotation."""
    if any(mark in typed for mark in _APOSTROPHES) or not page.text.startswith(_APOSTROPHES, end):
        return False
    before = page.before(place)
    is_quoting = len(_OPENING_QUOTE.findall(before + typed)) > len(_CLOSING_QUOTE.findall(before))
    return page.after(place).startswith(_APOSTROPHES) and not is_quoting


def _recased(page: Page, place: Place, form: str) -> Edit | None:
    if not page.is_plain(place):
        return None
    apostrophe = "’" if "’" in page.typed(place) else "'"
    fix = page.document.blocks[place.block].escape(form.replace("'", apostrophe))
    return Edit(*page.source_span(place), fix)


def _drop_twin(page: Page, second: Place) -> Edit | None:
    """Markup or a line end may part the two; then one goes, by choice one that touches none."""
    first = second.moved(-1)
    if both := _keeping(page, first, second, kept=first):
        return both
    twins = [first, second] if page.typed(first) == page.typed(second) else [second]
    twins.sort(key=lambda twin: not _stands_free(page, twin))
    return next(filter(None, (_cut(page, twin) for twin in twins)), None)


def _drop(page: Page, word: Place) -> Edit | None:
    """With a neighbour if that can be, so that the suggestion has something to show."""
    before, after = word.moved(-1), word.moved(1)
    return (
        _keeping(page, word, after, kept=after)
        or _keeping(page, before, word, kept=before)
        or _cut(page, word)
    )


def _insert(page: Page, gap: Place, word: str) -> Edit | None:
    """On the outside of any markup around the neighbours."""
    after = gap._replace(stop=gap.stop + 1)
    before = after.moved(-1)
    if _are_plain_words(page, before, after):
        start, end = page.source_span(before._replace(stop=after.stop))
        return Edit(start, end, f"{page.typed(before)} {word} {page.typed(after)}")
    start, end = page.source_span(after)
    if _are_plain_words(page, after, after) and page.text[start - 1].isspace():
        return Edit(start, end, f"{word} {page.typed(after)}")
    start, end = page.source_span(before)
    if _are_plain_words(page, before, before) and page.text[end : end + 1].isspace():
        return Edit(start, end, f"{page.typed(before)} {word}")
    return None


def _keeping(page: Page, first: Place, second: Place, kept: Place) -> Edit | None:
    if not _are_plain_words(page, first, second):
        return None
    return Edit(*page.source_span(first._replace(stop=second.stop)), page.typed(kept))


def _cut(page: Page, word: Place) -> Edit | None:
    """Delete a word, and one space of the prose from its own line."""
    if not page.is_plain(word):
        return None
    (start, end), (low, high) = page.source_span(word), page.prose_span(word)
    if page.has_space(word.block, high, end) and page.text[end + 1 : end + 2].strip():
        return Edit(start, end + 1, "")
    if page.has_space(word.block, low - 1, start - 1):
        return Edit(start - 1, end, "")
    return None


def _are_plain_words(page: Page, first: Place, last: Place) -> bool:
    ends = (page.typed(first), page.typed(last))
    return all(end[:1].isalpha() for end in ends) and page.is_plain(first._replace(stop=last.stop))


def _stands_free(page: Page, word: Place) -> bool:
    start, end = page.source_span(word)
    return not (page.text[max(0, start - 1) : start].strip() or page.text[end : end + 1].strip())
