"""Check the workspace's files on disk as CI would, and keep those diagnostics current."""

import asyncio
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from spelllsp.correct.findings import Tier
from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import LARGEST_DOCUMENT, NotText, read_text
from spelllsp.project.discovery import Finder, Source
from spelllsp.project.loader import Loader
from spelllsp.text.formats import SOURCE_FORMATS
from spelllsp_server.features.diagnostics import diagnostics, notices
from spelllsp_server.state.document import Checked
from spelllsp_server.state.engines import engine_for
from spelllsp_server.state.ignored import Ignored
from spelllsp_server.state.session import Session
from spelllsp_server.wire.positions import Text
from spelllsp_server.wire.protocol import Json

_BATCH = 16  # files; a check can be cancelled between two batches


class _Result(NamedTuple):
    path: Path
    diagnostics: list[Json]


class WorkspaceCheck:
    """Unknown words are left out, as in CI. An open document has its own diagnostics instead."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._listed: set[Path] = set()  # the files in which something was found
        self._turn = asyncio.Lock()

    async def check(self) -> Json:
        """Returns the counts, and what could not be read."""
        await self._session.settled.wait()
        async with self._turn:
            self.clear()
            problems: list[str] = []
            results = await self._check(self._session.projects.workspaces, problems)
        return {
            "files": len(results),
            "findings": sum(len(result.diagnostics) for result in results),
            "problems": problems,
        }

    def clear(self) -> None:
        for path in list(self._listed):
            self._show(_Result(path, []))

    def opened(self, path: Path | None) -> None:
        # A pushed list replaces ours by itself, but a pulled one would stand beside it.
        if path in self._listed and self._session.client.pulls:
            self._session.publish(uri=path.as_uri(), diagnostics=[])

    def outdated(self, paths: Sequence[Path | None] | None = None) -> None:
        """Check some of the listed files again, or all."""
        if stale := [path for path in self._listed if paths is None or path in paths]:
            self._session.spawn(self._check_again(stale))

    async def _check_again(self, paths: list[Path]) -> None:
        async with self._turn:
            paths = [path for path in paths if path in self._listed]
            results = await self._check(paths, [])
            for gone in {*paths} - {result.path for result in results}:
                self._show(_Result(gone, []))

    async def _check(self, paths: Sequence[Path], problems: list[str]) -> list[_Result]:
        projects, results = self._session.projects, {}
        for workspace, group in groupby(sorted(paths), projects.workspace):
            sources = await asyncio.to_thread(_find, [*group], projects.loader(workspace), problems)
            for batch in _batches(sources):
                for result in await asyncio.to_thread(self._examine, batch, problems):
                    results[result.path] = result
                    self._show(result)
        return [*results.values()]

    def _examine(self, sources: list[Source], problems: list[str]) -> list[_Result]:
        """In a thread. The sources share a project."""
        client, project = self._session.client, sources[0].project
        texts = [(source, text) for source in sources if (text := _read(source.path, problems))]
        engine, results = engine_for(replace(project.settings, deep=False)).engine, []
        examined = engine.examine_all([(text, source.format) for source, text in texts])
        for (source, text), each in zip(texts, examined, strict=True):
            kept = Ignored(source.path.as_uri()).without(each.findings, text)
            alarms = [finding for finding in kept if finding.tier != Tier.FLAG]
            checked = Checked(
                Text(text, client.encoding),
                version=0,
                project=project,
                problems=each.problems,
                is_source=source.format in SOURCE_FORMATS,
            )
            results.append(
                _Result(source.path, diagnostics(checked, alarms, client) + notices(checked))
            )
        return results

    def _show(self, result: _Result) -> None:
        if not result.diagnostics and result.path not in self._listed:
            return
        if result.diagnostics:
            self._listed.add(result.path)
        else:
            self._listed.discard(result.path)
        if not self._session.has_open(result.path):
            self._session.publish(uri=result.path.as_uri(), diagnostics=result.diagnostics)


def _find(paths: list[Path], loader: Loader, problems: list[str]) -> list[Source]:
    finder = Finder(problems.append, lambda note: None)
    finder.loader = loader
    return finder.find([str(path) for path in paths])


def _batches(sources: list[Source]) -> Iterator[list[Source]]:
    for _, group in groupby(sources, lambda source: source.project):
        same = [*group]
        yield from (same[at : at + _BATCH] for at in range(0, len(same), _BATCH))


def _read(path: Path, problems: list[str]) -> str:
    try:
        return read_text(path, LARGEST_DOCUMENT).text
    except NotText:
        return ""
    except SpelllspError as error:
        problems.append(str(error))
        return ""
