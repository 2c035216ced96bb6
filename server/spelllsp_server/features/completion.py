"""Completion: of words in prose, if the settings ask, and of a settings file's keys and values."""

import re
from bisect import bisect_right
from collections.abc import Iterable
from types import SimpleNamespace

from lsprotocol import types

from spelllsp.correct.completion import NEARBY, Vocabulary, complete
from spelllsp.correct.decide.page import Page
from spelllsp.correct.findings import Tier
from spelllsp.correct.weigh.suspects import Place
from spelllsp.text.anchors import Edit
from spelllsp.text.blocks import Role
from spelllsp.text.tokens import is_word, tokenize
from spelllsp.text.unfinished import in_open_markup
from spelllsp_server.features.settings_files.offers import settings_offers
from spelllsp_server.state.document import Checked, Document
from spelllsp_server.state.edits import text_edits
from spelllsp_server.state.session import Session
from spelllsp_server.wire.positions import position_of
from spelllsp_server.wire.protocol import Json

TRIGGERS = ['"']  # which opens a setting's value
_MOST_OFFERED = 8
_LETTERS = re.compile(r"[^\W\d_]")


class Completion:
    def __init__(self, session: Session) -> None:
        self._session = session

    async def answer(self, params: types.CompletionParams) -> SimpleNamespace | None:
        session, position = self._session, position_of(params.position)
        await session.settled.wait()
        if not (document := session.documents.get(params.text_document.uri)):
            return None
        text, path = document.text, document.path
        is_settings = path and session.projects.is_settings_file(path)
        if path and is_settings and (items := settings_offers(text, text.offset(position), path)):
            return SimpleNamespace(isIncomplete=False, items=items)
        if not session.projects.project(path, look_at_files=False).completion:
            return None
        if not (current := await session.current(document.uri)):
            return None
        items = _word_offers(*current, text.offset(position))
        # The next letter brings other words to the top, so the editor has to ask again.
        return SimpleNamespace(isIncomplete=True, items=items) if items else None


def _word_offers(document: Document, checked: Checked, cursor: int) -> list[Json]:
    page, text = document.memo.page, checked.text
    is_read = not (document.is_paused or document.is_left_out(checked.project))
    if not (page and is_read and (place := _word_ending_at(page, document.in_whole(cursor)))):
        return []
    low, high = page.source_span(place)
    start = cursor - (high - low)
    is_wanted = place.block not in document.memo.skipped and _is_in_prose(page, place)
    if not is_wanted or in_open_markup(text.string, start, checked.is_source):
        return []
    mistakes = (f for f in checked.findings if f.kind == "non-word" and f.tier != Tier.FLAG)
    unwanted = {f.word.lower() for f in mistakes if f.reason != "capitals" and f.start != start}
    words = Vocabulary(_nearby(page, place), page.own, page.dialects, unwanted)
    offers = complete(page.model, page.before(place), page.typed(place), words, _MOST_OFFERED)
    block = page.document.blocks[place.block]
    return [
        {
            "label": word,
            "kind": types.CompletionItemKind.Text.value,
            "sortText": f"{rank:02}",
            "textEdit": text_edits(text, [Edit(start, cursor, block.escape(word))])[0],
        }
        for rank, word in enumerate(offers)
    ]


def _word_ending_at(page: Page, cursor: int) -> Place | None:
    """None where the format has no prose, and for a path or an identifier."""
    block = bisect_right(page.document.offsets, cursor - 1) - 1
    if block < 0 or not _LETTERS.fullmatch(page.text, cursor - 1, cursor):
        return None
    tokens = tokenize(page.evidence[block].prose)
    words = [Place(block, at, at + 1) for at, token in enumerate(tokens) if is_word(token)]
    ended = bisect_right(words, cursor, key=lambda place: page.source_span(place)[1])
    place = words[ended - 1] if ended else None
    return (
        place if place and page.source_span(place)[1] == cursor and page.is_plain(place) else None
    )


def _is_in_prose(page: Page, place: Place) -> bool:
    document, before = page.document, page.before(place)
    block = document.blocks[place.block]
    return not (
        not document.is_prose
        or block.role is Role.STRING
        or (document.is_source and block.role is not Role.BODY)
        or "`" in before
        or page.spot(place).is_in_line_of_code
    )


def _nearby(page: Page, place: Place) -> str:
    earlier = _within_reach(each.prose for each in reversed(page.evidence[: place.block]))
    later = _within_reach(each.prose for each in page.evidence[place.block + 1 :])
    own = [page.before(place)[-NEARBY:], page.after(place)[:NEARBY]]
    return "\n\n".join([*earlier, *own, *later])


def _within_reach(blocks: Iterable[str]) -> list[str]:
    kept, room = [], NEARBY
    for prose in blocks:
        if (room := room - len(prose)) < 0:
            break
        kept.append(prose)
    return kept
