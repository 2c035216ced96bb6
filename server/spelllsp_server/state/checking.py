"""Run checks: one at a time for each document, and several documents at once.

A keystroke's check runs on the event loop, because waking a thread, and being woken by it, would
add to every key. Anything that may be long goes to a thread.
"""

import asyncio
import math
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from functools import partial

from spelllsp.correct.engine import TooMuchChanged
from spelllsp.correct.findings import Finding
from spelllsp.correct.memo import Abandoned
from spelllsp.correct.settings import Settings
from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import LARGEST_DOCUMENT, too_large
from spelllsp.project.loader import Project
from spelllsp.text.blocks import Problem
from spelllsp_server.state.document import Checked, Document
from spelllsp_server.state.engines import engine_for
from spelllsp_server.state.projects import Projects

_WORKERS = 3
_SMALL_EDIT, _SMALL_TEXT = 3_000, 100_000  # characters
_SMALL_SOURCE = 10_000  # Pygments reads a whole file again at every key
_QUICK = 0.2  # seconds that a longer text's last check took


class Checking:
    def __init__(self, projects: Projects, warn: Callable[[str], None]) -> None:
        self._projects, self._warn = projects, warn
        self._pool = ThreadPoolExecutor(_WORKERS)
        self._model_problem = ""

    async def current(self, document: Document) -> Checked:
        """The check of the text and editor settings as they are when this returns."""
        project = self._projects.project(document.path)
        while True:
            checked = None if document.has_news or document.running else document.checked
            if checked and checked.text is document.text and checked.project is project:
                return replace(checked, version=document.version)
            if not document.running:
                document.running = asyncio.create_task(self._run(document, project))
            # Others may be waiting for the same check when this request is cancelled.
            await asyncio.shield(document.running)
            project = self._projects.project(document.path, look_at_files=False)

    async def _run(self, document: Document, project: Project) -> None:
        text, version, refusal = document.text, document.version, ""
        document.has_news = False
        findings: Sequence[Finding] = ()
        problems: Sequence[Problem] = ()
        try:
            if _is_too_large(text.string):
                document.memo.clear()
                refusal = str(too_large(document.path.name if document.path else "This document"))
            elif not document.is_left_out(project):
                findings, problem = await self._check(document, project)
                problems = document.memo.problems
                if problem and problem != self._model_problem:
                    self._model_problem = problem
                    self._warn(problem)
        except Abandoned:
            document.memo.clear()
        except Exception as error:  # its message could quote the text
            reason = error if isinstance(error, SpelllspError) else type(error).__name__
            document.memo.clear()
            refusal = f"This document could not be checked: {reason}"
        finally:
            document.running = None
        if refusal and not (document.checked and document.checked.refusal == refusal):
            self._warn(refusal)
        document.checked = Checked(
            text, version, project, findings, problems, refusal, document.is_source
        )

    async def _check(self, document: Document, project: Project) -> tuple[list[Finding], str]:
        text, last = document.text.string, document.checked
        check = partial(_check, document, text, project.settings)
        small = last and abs(len(text) - len(last.text.string)) < _SMALL_EDIT
        is_short = len(text) < (_SMALL_SOURCE if document.is_source else _SMALL_TEXT)
        quick = is_short or document.seconds < _QUICK
        if last and small and quick and last.project is project:
            with suppress(TooMuchChanged):
                return check(_SMALL_EDIT)
        return await asyncio.get_running_loop().run_in_executor(self._pool, check, math.inf)


def _is_too_large(text: str) -> bool:
    return 4 * len(text) > LARGEST_DOCUMENT < len(text.encode("utf-8", "surrogatepass"))


def _check(
    document: Document, text: str, settings: Settings, most: float
) -> tuple[list[Finding], str]:
    """The findings, and what is wrong with the chosen model."""
    engine, _, problem = engine_for(settings)
    started = time.thread_time()
    try:
        return engine.recheck(text, document.format, document.memo, most), problem
    finally:  # a text that is refused was parsed first, which may be too slow for the event loop
        document.seconds = time.thread_time() - started
