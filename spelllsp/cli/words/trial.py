"""Try new entries before they are added, and hold back any that would raise a new alarm."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from spelllsp.cli.batches import run_jobs
from spelllsp.cli.console import Console
from spelllsp.cli.jobs import Job, Outcome
from spelllsp.cli.locating import Located
from spelllsp.cli.words.usage import document_of, words_of
from spelllsp.correct.findings import Tier
from spelllsp.correct.settings import Settings


class Addition(NamedTuple):
    """An entry for a list that holds below `folder`; or everywhere, if that is None."""

    entry: str
    folder: Path | None


class Trial:
    """An accepted word changes its neighbours' context, and is a correction for others."""

    def __init__(self, results: Sequence[tuple[Job, Outcome]], console: Console) -> None:
        self._jobs = [job for job, outcome in results if outcome.checked]
        self._old = {job.path: {*map(_span, _alarms(outcome))} for job, outcome in results}
        self._console = console

    def harmless(self, additions: Collection[Addition]) -> set[Addition]:
        """Files with a new alarm are tried again alone; the last round is always of all files."""
        kept, jobs = set(additions), self._jobs
        while kept:
            blamed = [*self._blame(jobs, kept)]
            if not blamed and len(jobs) == len(self._jobs):
                break
            kept -= {addition for _, culprits in blamed for addition in culprits}
            jobs = [job for job, _ in blamed] or self._jobs
        return kept

    def _blame(
        self, jobs: Sequence[Job], additions: set[Addition]
    ) -> Iterator[tuple[Job, set[Addition]]]:
        """Each file that has new alarms, with the likeliest causes."""
        results = run_jobs([*_with(jobs, additions)], self._console)
        for job, (_, outcome) in zip(jobs, results, strict=True):
            new = [item for item in _alarms(outcome) if _span(item) not in self._old[job.path]]
            held = {each for each in additions if _holds(each.folder, job)} if new else set()
            if held:
                yield job, {culprit for item in new for culprit in _culprits(job, item, held)}


def _alarms(outcome: Outcome) -> list[Located]:
    return [item for item in outcome.findings if item.finding.tier != Tier.FLAG]


def _span(item: Located) -> tuple[int, int]:
    return item.finding.start, item.finding.end


def _holds(folder: Path | None, job: Job) -> bool:
    return folder is None or job.path.is_relative_to(folder)


def _with(jobs: Sequence[Job], additions: set[Addition]) -> Iterator[Job]:
    """The jobs as they would be after the additions."""
    all_folders = {addition.folder for addition in additions}
    made: dict[tuple[Settings, frozenset[Path | None]], Settings] = {}
    for job in jobs:
        folders = frozenset(folder for folder in all_folders if _holds(folder, job))
        if (job.settings, folders) not in made:
            words = {*job.settings.words, *(a.entry for a in additions if a.folder in folders)}
            made[job.settings, folders] = replace(job.settings, words=words)
        yield job._replace(settings=made[job.settings, folders])


def _culprits(job: Job, alarm: Located, additions: set[Addition]) -> set[Addition]:
    """The entries among its corrections; or else the nearest that any could be; or else all."""
    for passage in _passages(job, alarm):
        words = {*words_of(passage)}
        if found := {each for each in additions if words.issuperset(words_of(each.entry))}:
            return found
    return additions


def _passages(job: Job, alarm: Located) -> Iterator[str]:
    yield " ".join(suggestion.text for suggestion in alarm.finding.suggestions)
    yield alarm.entry[1]
    yield alarm.excerpt
    document = document_of(job)
    blocks = zip(document.offsets, document.blocks, strict=True)
    for _, block in sorted(blocks, key=lambda pair: abs(pair[0] - alarm.finding.start)):
        yield block.prose
