"""Run checks off the event loop: one at a time for each document, several documents at once."""

import asyncio
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from spelllsp.correct.findings import Finding
from spelllsp.correct.settings import Settings
from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import LARGEST_DOCUMENT, too_large
from spelllsp.project.loader import Project
from spelllsp_server.document import Checked, Document
from spelllsp_server.projects import Projects

if TYPE_CHECKING:
    from spelllsp.correct.engine import Engine
    from spelllsp.model.model import Model

_WORKERS = 3


class Checking:
    def __init__(self, projects: Projects, warn: Callable[[str], None]) -> None:
        self._projects, self._warn = projects, warn
        self._pool = ThreadPoolExecutor(_WORKERS)
        self._model_problem = ""

    async def current(self, document: Document) -> Checked:
        """The check of the text and settings as they are when this returns."""
        while True:
            project, checked = self._projects.project(document.path), document.checked
            if checked and checked.text is document.text and checked.project is project:
                return replace(checked, version=document.version)
            if not document.running:
                document.running = asyncio.create_task(self._run(document, project))
            # Others may be waiting for the same check when this request is cancelled.
            await asyncio.shield(document.running)

    async def _run(self, document: Document, project: Project) -> None:
        text, version, refusal = document.text, document.version, ""
        findings: Sequence[Finding] = ()
        try:
            if _is_too_large(text.string):
                document.memo, refusal = (
                    None,
                    str(too_large(document.path.name if document.path else "This document")),
                )
            elif not (document.path and project.excludes(document.path)):
                findings, problem = await asyncio.get_running_loop().run_in_executor(
                    self._pool, _check, document, text.string, project.settings
                )
                if problem and problem != self._model_problem:
                    self._model_problem = problem
                    self._warn(f"{problem}. Checking with the shipped model instead.")
        except Exception as error:  # its message could quote the text
            reason = error if isinstance(error, SpelllspError) else type(error).__name__
            document.memo, refusal = None, f"This document could not be checked: {reason}"
        finally:
            document.running = None
        if refusal and not (document.checked and document.checked.refusal == refusal):
            self._warn(refusal)
        document.checked = Checked(text, version, project, findings, refusal)


def _is_too_large(text: str) -> bool:
    return 4 * len(text) > LARGEST_DOCUMENT < len(text.encode("utf-8", "surrogatepass"))


def _check(document: Document, text: str, settings: Settings) -> tuple[list[Finding], str]:
    """The findings, and what is wrong with the chosen model. numpy loads here, off the loop."""
    from spelllsp.correct.engine import Memo
    from spelllsp.model import store

    try:
        model, problem = store.load(settings.model), ""
    except SpelllspError as error:
        model, problem = store.load(), str(error)
    document.memo = document.memo or Memo()
    return _engine(settings, model).recheck(text, document.format, document.memo), problem


@lru_cache(maxsize=4)
def _engine(settings: Settings, model: "Model") -> "Engine":
    from spelllsp.correct.engine import Engine

    return Engine(settings, model)
