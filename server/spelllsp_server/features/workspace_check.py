"""Check the workspace's files on disk as CI would, and keep those diagnostics current."""

import asyncio
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from lsprotocol import types

from spelllsp.correct.findings import Tier
from spelllsp.errors import SpelllspError, TooManyUnknown
from spelllsp.project.decoding import LARGEST_DOCUMENT, NotText, read_text
from spelllsp.project.discovery import Finder, Source
from spelllsp.project.loader import Loader
from spelllsp.text.formats import is_source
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


@dataclass
class _Skipped:
    """`problems` say what could not be read. `other_formats` are those that `include` could add."""

    problems: list[str] = field(default_factory=list)
    not_english: list[Path] = field(default_factory=list)
    not_text: list[Path] = field(default_factory=list)
    other_formats: set[Path] = field(default_factory=set)


class WorkspaceCheck:
    """Unknown words are left out, as in CI. An open document has its own diagnostics instead."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._listed: set[Path] = set()  # the files in which something was found
        self._turn = asyncio.Lock()
        self._is_watching = False

    async def check(self) -> Json:
        """Returns the counts, and what was skipped."""
        await self._session.settled.wait()
        self._watch_for_deletions()
        async with self._turn:
            self.clear()
            skipped = _Skipped()
            results = await self._check(self._session.projects.workspaces, skipped)
        return _report(results, skipped)

    def clear(self) -> None:
        for path in list(self._listed):
            self._show(_Result(path, []))

    def opened(self, path: Path | None) -> None:
        # A pushed list replaces ours by itself, but a pulled one would stand beside it.
        if path in self._listed and self._session.client.pulls:
            self._session.publish(uri=path.as_uri(), diagnostics=[])

    def drop_missing(self) -> None:
        """Files may have been renamed or deleted, or a folder above them."""
        for path in [path for path in self._listed if not os.path.isfile(path)]:
            self._show(_Result(path, []))

    def outdated(self, paths: Sequence[Path | None] | None = None) -> None:
        """Check some of the listed files again, or all."""
        if stale := [path for path in self._listed if paths is None or path in paths]:
            self._session.spawn(self._check_again(stale))

    def _watch_for_deletions(self) -> None:
        session = self._session
        if session.client.watches and not self._is_watching:
            self._is_watching = True
            options = {"watchers": [{"globPattern": "**/*", "kind": types.WatchKind.Delete}]}
            method = types.WORKSPACE_DID_CHANGE_WATCHED_FILES
            wanted = types.RegistrationParams([types.Registration("deletions", method, options)])
            session.spawn(session.ask(types.CLIENT_REGISTER_CAPABILITY, wanted))

    async def _check_again(self, paths: list[Path]) -> None:
        async with self._turn:
            paths = [path for path in paths if path in self._listed]
            results = await self._check(paths, _Skipped())
            for gone in {*paths} - {result.path for result in results}:
                self._show(_Result(gone, []))

    async def _check(self, paths: Sequence[Path], skipped: _Skipped) -> list[_Result]:
        projects, results = self._session.projects, {}
        for workspace, group in groupby(sorted(paths), projects.workspace):
            sources = await asyncio.to_thread(_find, [*group], projects.loader(workspace), skipped)
            for batch in _batches(sources):
                for result in await asyncio.to_thread(self._examine, batch, skipped):
                    results[result.path] = result
                    self._show(result)
        return [*results.values()]

    def _examine(self, sources: list[Source], skipped: _Skipped) -> list[_Result]:
        """In a thread. The sources share a project."""
        client, project = self._session.client, sources[0].project
        texts = [(source, text) for source in sources if (text := _read(source.path, skipped))]
        engine, results = engine_for(replace(project.settings, deep=False)).engine, []
        try:
            examined = engine.examine_all([(text, source.format) for source, text in texts])
        except TooManyUnknown as error:
            if len(texts) > 1:
                return [each for source, _ in texts for each in self._examine([source], skipped)]
            skipped.problems.append(f"cannot check {texts[0][0].path}: {error}")
            return []
        for (source, text), each in zip(texts, examined, strict=True):
            if each.foreign:
                skipped.not_english.append(source.path)
            kept = Ignored(source.path.as_uri(), source.path).without(each.findings, text)
            alarms = [finding for finding in kept if finding.tier != Tier.FLAG]
            checked = Checked(
                Text(text, client.encoding),
                version=0,
                project=project,
                problems=each.problems,
                is_source=is_source(source.format),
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


def _find(paths: list[Path], loader: Loader, skipped: _Skipped) -> list[Source]:
    finder = Finder(skipped.problems.append, lambda note: None)
    finder.loader = loader
    sources = finder.find([str(path) for path in paths])
    skipped.other_formats.update(finder.passed_over)
    return sources


def _batches(sources: list[Source]) -> Iterator[list[Source]]:
    for _, group in groupby(sources, lambda source: source.project):
        same = [*group]
        yield from (same[at : at + _BATCH] for at in range(0, len(same), _BATCH))


def _read(path: Path, skipped: _Skipped) -> str:
    try:
        return read_text(path, LARGEST_DOCUMENT).text
    except NotText:
        skipped.not_text.append(path)
    except SpelllspError as error:
        skipped.problems.append(str(error))
    return ""


def _report(results: list[_Result], skipped: _Skipped) -> Json:
    findings = sum(len(result.diagnostics) for result in results)
    files = {
        "in another language": skipped.not_english,
        "not text": skipped.not_text,
        'in formats that "include" can add': sorted(skipped.other_formats),
    }
    counts = {why: len(paths) for why, paths in files.items()}
    counts["unreadable"] = len(skipped.problems)
    checked = len(results) - len(skipped.not_english)
    summary = f"{_counted(findings, 'finding')} in {_counted(checked, 'file')}."
    if parts := [f"{_counted(count, 'file')} {why}" for why, count in counts.items() if count]:
        summary += f" Skipped: {'; '.join(parts)}."
    return {
        "files": len(results),
        "findings": findings,
        "problems": skipped.problems,
        "skipped": [
            {"uri": path.as_uri(), "why": why} for why, paths in files.items() for path in paths
        ],
        "summary": summary,
    }


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
