"""Run jobs in batches, on all cores when there is enough work, and yield them in their order."""

import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, groupby

from spelllsp.cli.console import Console
from spelllsp.cli.jobs import Job, Outcome, engine_for, run_batch
from spelllsp.correct.batching import batches
from spelllsp.errors import SpelllspError

_BATCH, _FILE_COST = 120_000, 200  # bytes
_BATCHES_A_WORKER = 1.5  # fewer do not repay starting a process


def run_jobs(jobs: Sequence[Job], console: Console) -> Iterator[tuple[Job, Outcome]]:
    # A bad model must stop the run before it prints anything, and workers inherit a good one.
    for settings in {job.settings for job in jobs}:
        engine_for(settings)
    return _run(jobs, console)


def _run(jobs: Sequence[Job], console: Console) -> Iterator[tuple[Job, Outcome]]:
    outcomes = chain.from_iterable(_results(list(_batches(jobs))))
    for done, (job, outcome) in enumerate(zip(jobs, outcomes, strict=True), 1):
        if outcome.error:
            console.fail(outcome.error)
        yield job, outcome
        console.progress(f"checked {done:,} of {len(jobs):,} files")


def _batches(jobs: Sequence[Job]) -> Iterator[list[Job]]:
    for _, alike in groupby(jobs, lambda job: job.settings):
        yield from batches(alike, _size, _BATCH)


def _size(job: Job) -> int:
    with suppress(OSError, ValueError):
        return _FILE_COST + os.path.getsize(job.path)
    return 0


def _results(work: list[list[Job]]) -> Iterator[list[Outcome]]:
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    workers = min(cores, int(len(work) / _BATCHES_A_WORKER))
    if workers < 2:
        yield from map(run_batch, work)
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import get_context

    context = get_context("fork" if sys.platform == "linux" else None)
    try:
        pool = ProcessPoolExecutor(workers, context, _start_worker)
    except (OSError, NotImplementedError):  # some sandboxes have no semaphores
        yield from map(run_batch, work)
        return
    try:
        yield from pool.map(run_batch, work)
    except BrokenExecutor:
        raise SpelllspError("a worker process was killed, perhaps for lack of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """Leave Ctrl-C to the command, and do not outlive it if it is killed."""
    from multiprocessing import parent_process
    from threading import Thread

    def follow() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=follow, daemon=True).start()
