"""Which baseline a job has: the one that a flag names, or else its project's."""

import os
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Literal

from spelllsp.cli.batches import run_jobs
from spelllsp.cli.console import Console, plural
from spelllsp.cli.jobs import Job, Outcome
from spelllsp.errors import SpelllspError
from spelllsp.project.baseline import Baseline, Entry
from spelllsp.project.discovery import shown
from spelllsp.project.loader import Loader


def applied(named: Path | None, jobs: list[Job], loader: Loader) -> list[Job]:
    if named:
        baseline = Baseline(named)
        return [job._replace(baseline=baseline.entries(job.path)) for job in jobs]
    opened = cache(_from_settings)
    return [
        job._replace(baseline=opened(path).entries(job.path))
        if (path := loader.project(job.path.parent).baseline)
        else job
        for job in jobs
    ]


def write(named: Path | Literal[True], jobs: list[Job], loader: Loader, console: Console) -> int:
    """`named` is True where the flag named no file."""
    by_path: dict[Path, list[Job]] = defaultdict(list, {} if named is True else {named: []})
    for job in jobs:
        if path := loader.project(job.path.parent).baseline if named is True else named:
            by_path[path].append(job)
    if not by_path:
        raise SpelllspError('--write-baseline needs a file, or the setting "baseline"')
    baselines = [Baseline(path, must_exist=False) for path in by_path]
    for baseline in baselines:
        checked = entries_of(run_jobs(by_path[baseline.path], console))
        baseline.write(checked)
        count = plural(sum(map(len, checked.values())), "finding")
        console.note(f"recorded {count}, flags included, in {shown(baseline.path)}")
    return 2 if console.failed else 0


def entries_of(results: Iterable[tuple[Job, Outcome]]) -> dict[Path, list[Entry]]:
    """Flags are recorded too: an edit elsewhere can lift one a tier."""
    return {
        job.path: [item.entry for item in outcome.findings]
        for job, outcome in results
        if outcome.checked
    }


def _from_settings(path: Path) -> Baseline:
    if not os.path.lexists(path):
        raise SpelllspError(
            f'the setting "baseline" names {shown(path)}, which does not exist: write it with '
            "`spelllsp check --write-baseline`"
        )
    return Baseline(path)
