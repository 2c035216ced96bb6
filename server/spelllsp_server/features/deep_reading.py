"""The deep reader's pass: in a pause, over the blocks that it has not seen, the nearest first.

It only makes the reader remember its answers. Findings come from the usual check, which applies
what is remembered, so they stay for as long as their sentence does. In quick mode the reader's
process starts only at the first doubt. In any mode it is ended when it has been idle for a while.
"""

import asyncio
import math
import time
from bisect import bisect_right
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import accumulate
from weakref import WeakSet

from spelllsp.correct.decide.page import Page
from spelllsp.correct.memo import Abandoned
from spelllsp.correct.validation import QUICK
from spelllsp.deep.readers import AnyReader
from spelllsp.errors import SpelllspError
from spelllsp.project.loader import Project
from spelllsp_server.features.deep_switch import DeepSwitch
from spelllsp_server.state.document import Checked, Document
from spelllsp_server.state.engines import Chosen, engine_for
from spelllsp_server.state.session import Session

_PAUSE = 0.4  # seconds without an edit
_IDLE = 180.0  # seconds without a sentence to look at
_STEP = 3_000  # characters; a step's share of work on the event loop is no more than a keystroke's


class DeepReading:
    """`document` is the one that it is reading."""

    def __init__(self, session: Session, switch: DeepSwitch) -> None:
        self._session, self._switch = session, switch
        self.document: Document | None = None
        self._thread = ThreadPoolExecutor(1)
        self._edited_at, self._edited_uri = -math.inf, ""
        self._is_due = self._is_running = False
        self._failed: WeakSet[Project] = WeakSet()  # tried again once their settings change
        self._told: set[str] = set()
        self._started: set[AnyReader] = set()
        self._idle: asyncio.TimerHandle | None = None

    def edited(self, document: Document) -> None:
        self._edited_at, self._edited_uri = time.monotonic(), document.uri

    def has_failed(self, project: Project) -> bool:
        return project in self._failed

    def wake(self) -> None:
        """There may be something new to read, or no more need of the reader."""
        if self._started or any(map(self._is_wanted, self._session.documents.values())):
            self._is_due = True
            if not self._is_running:
                self._is_running = True
                self._session.spawn(self._run())

    async def _run(self) -> None:
        try:
            while self._is_due:
                while (left := self._edited_at + _PAUSE - time.monotonic()) > 0:
                    await asyncio.sleep(left)
                self._is_due = False
                try:
                    await self._read_all(self._edited_at)
                except Abandoned:
                    self._is_due = True
        finally:
            self._is_running = False

    async def _read_all(self, since: float) -> None:
        documents = filter(self._is_wanted, self._session.documents.values())
        by_whole: dict[Document, Document] = {}  # any one cell stands for its notebook
        for document in sorted(documents, key=lambda each: each.uri != self._edited_uri):
            by_whole.setdefault(document.whole, document)
        for document in by_whole.values():
            try:
                await self._review(document, partial(self._watch, document, since))
            finally:
                self._turn_to(None)
        wanted = (d.checked for d in self._session.documents.values() if self._is_wanted(d))
        chosen = (engine_for(checked.project.settings).deep for checked in wanted if checked)
        self._close(self._started - {deep.reader for deep in chosen if deep})

    def _close(self, readers: set[AnyReader]) -> None:
        """After any reading that is under way. What they have answered is kept."""
        self._started = self._started - readers
        for reader in readers:
            self._thread.submit(reader.close)

    def _turn_to(self, document: Document | None) -> None:
        if document is not self.document:
            self.document = document
            self._session.on_activity()

    def _watch(self, document: Document, since: float) -> None:
        if self._edited_at != since or not self._session.is_open(document):
            raise Abandoned

    async def _review(self, document: Document, watch: Callable[[], None]) -> None:
        seen: set[int] = set()
        while self._is_wanted(document):
            checked = await self._session.check(document)
            watch()
            page = document.memo.page
            if not (page and self._is_wanted(document)):
                return
            if not (numbers := _next_blocks(page, document, seen)):
                return
            chosen = engine_for(checked.project.settings)
            self._turn_to(document)
            try:
                await self._read(chosen, page.part(numbers), watch)
            except SpelllspError as error:
                return await self._give_up(document, checked.project, str(error))
            watch()
            if (
                document.whole.running or document.memo.page is not page
            ):  # the settings have changed
                raise Abandoned
            seen.update(numbers)
            chosen.engine.review(document.memo, numbers)
            await self._show(document, checked)

    async def _read(self, chosen: Chosen, part: Page, watch: Callable[[], None]) -> None:
        """The thread picks out the doubtful sentences, if it should, and waits for the process."""
        assert chosen.deep
        reader, questions = chosen.deep.reader, chosen.deep.questions(chosen.engine, part)
        loop = asyncio.get_running_loop()
        self._started.add(reader)

        def read() -> None:
            if chosen.engine.settings.deep != QUICK:
                reader.start()
            reader.read(questions, lambda _: watch())

        if self._idle:
            self._idle.cancel()
        try:
            await loop.run_in_executor(self._thread, read)
        finally:
            self._idle = loop.call_later(_IDLE, lambda: self._close(self._started))

    async def _show(self, document: Document, before: Checked) -> None:
        document.whole.has_news = True
        if (await self._session.check(document)).findings != before.findings:
            self._session.refresh()

    def _is_wanted(self, document: Document) -> bool:
        project = document.checked.project if document.checked else None
        if not (project and project.settings.deep) or project in self._failed:
            return False
        return not (document.is_paused or document.is_left_out(project))

    async def _give_up(self, document: Document, project: Project, problem: str) -> None:
        """A reader that nobody asked for fails quietly: only the status and the log say so."""
        self._failed.add(project)
        session, message = self._session, f"{problem}. Checking goes on without it."
        if session.projects.leaves_deep_open(session.projects.folder(document.path)):
            session.log(message)
        elif not await self._switch.offer(project.settings) and problem not in self._told:
            self._told.add(problem)
            session.warn(message)


def _next_blocks(page: Page, document: Document, seen: set[int]) -> list[int]:
    """The paragraph that is being edited goes alone, so that it waits for no other."""
    parsed = page.document
    skipped = seen | document.memo.skipped
    unread = [number for number in document.memo.last.unreviewed() if number not in skipped]
    edited = bisect_right(parsed.offsets, document.in_whole(document.cursor)) - 1
    if edited in unread:
        return [edited]
    unread.sort(key=lambda number: abs(number - edited))
    sizes = accumulate(len(parsed.blocks[number].prose) for number in unread)
    return sorted(unread[: 1 + sum(size < _STEP for size in sizes)])
