"""Run jobs in batches, on all cores when there is enough work, and yield them in their order."""

import os
import signal
import sys
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, suppress
from functools import partial

from spelllsp.cli.console import Console
from spelllsp.cli.examining import deep_watcher, engine_for
from spelllsp.cli.jobs import Job, Outcome, from_cache, run_batch
from spelllsp.cli.progress import Progress
from spelllsp.errors import SpelllspError

_BATCH, _SMALLEST_BATCH, _FILE_COST = 120_000, 20_000, 200  # bytes
_BATCHES_A_WORKER = 1.5  # fewer do not repay starting a process
_MOST_ON_WINDOWS = 61  # it cannot wait for more processes at once


def run_jobs(jobs: Sequence[Job], console: Console) -> Iterator[tuple[Job, Outcome]]:
    recalled = [*map(from_cache, jobs)]
    new = [job for job, outcome in zip(jobs, recalled, strict=True) if not outcome]
    # A bad model must stop the run before it prints anything, and workers inherit a good one.
    for settings, cache in {(job.settings, job.cache) for job in new}:
        engine_for(settings, cache)
    return _in_order(jobs, recalled, _run(new, console), console)


def worker_count(new_bytes: int, cores: int, deep: bool) -> int:
    if deep:  # the deep reader uses all cores itself, and each copy takes hundreds of megabytes
        return 1
    limit = min(cores, _MOST_ON_WINDOWS) if sys.platform == "win32" else cores
    return max(1, min(limit, int(new_bytes / _BATCH / _BATCHES_A_WORKER)))


def _in_order(
    jobs: Sequence[Job],
    recalled: Sequence[Outcome | None],
    fresh: Iterator[Outcome],
    console: Console,
) -> Iterator[tuple[Job, Outcome]]:
    for job, known in zip(jobs, recalled, strict=True):
        outcome = known or next(fresh)
        if outcome.error:
            console.fail(outcome.error)
        yield job, outcome
    next(fresh, None)  # let it clean up


def _run(jobs: Sequence[Job], console: Console) -> Iterator[Outcome]:
    sizes = [*map(_size, jobs)]
    cores = os.process_cpu_count() or 1
    workers = worker_count(sum(sizes), cores, deep=any(job.settings.deep for job in jobs))
    progress = Progress(sizes, console)
    work = [*_batches(jobs, sizes, workers)]
    with closing(_results(work, workers)) as results:
        for batch in work:
            deep_watcher.set(partial(progress.within, len(batch)))
            for outcome in next(results):
                yield outcome
                progress.file_done()
    for cache in {job.cache for job in jobs}:
        if cache:
            cache.trim()


def _batches(jobs: Sequence[Job], sizes: Sequence[int], workers: int) -> Iterator[list[Job]]:
    """The last ones are smaller, so that the workers end together."""
    batch: list[Job] = []
    left, size = sum(sizes), 0
    for job, own in zip(jobs, sizes, strict=True):
        enough = min(_BATCH, max(left // (2 * workers), _SMALLEST_BATCH)) if workers > 1 else _BATCH
        if batch and (size >= enough or not _go_together(job, batch[0])):
            yield batch
            batch, left, size = [], left - size, 0
        batch.append(job)
        size += own
    if batch:
        yield batch


def _go_together(job: Job, other: Job) -> bool:
    """Reading every sentence is slow, so such a file is reported as soon as it is done.

    A few sentences from one file, though, would leave the reader's other cores idle.
    """
    is_read_whole = job.settings.deep is True and not job.is_partial
    is_alike = job.settings == other.settings and job.is_partial == other.is_partial
    return is_alike and not is_read_whole


def _size(job: Job) -> int:
    with suppress(OSError, ValueError):
        return _FILE_COST + (os.path.getsize(job.path) if job.data is None else len(job.data))
    return _FILE_COST


def _results(work: list[list[Job]], workers: int) -> Generator[list[Outcome]]:
    if workers < 2:
        yield from map(run_batch, work)
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import get_context

    context = get_context("fork" if sys.platform == "linux" else None)
    try:
        pool = ProcessPoolExecutor(workers, context, _start_worker)
    except OSError, NotImplementedError:  # some sandboxes have no semaphores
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
