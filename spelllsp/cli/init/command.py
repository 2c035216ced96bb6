"""The steps of `spelllsp init`: survey, tell, ask, write, and record what is left."""

import argparse
import sys
from pathlib import Path

from spelllsp.cli import baselines, options
from spelllsp.cli.batches import run_jobs
from spelllsp.cli.console import Console
from spelllsp.cli.init import telling
from spelllsp.cli.init.planning import Plan, make_plan
from spelllsp.cli.jobs import Job, Outcome
from spelllsp.errors import SpelllspError
from spelllsp.project.baseline import Baseline
from spelllsp.project.discovery import Finder
from spelllsp.project.wordlists import add_words


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-y", "--yes", action="store_true", help="write without asking")
    options.add_cache(parser)


def run(args: argparse.Namespace, console: Console) -> int:
    plan = make_plan(Path.cwd(), args, console)
    telling.tell_plan(plan, console)
    if not args.yes and not _agrees(console):
        console.line("Nothing was written.")
        return 0
    _write(plan)
    telling.tell_next_steps(plan, _record(args, console), console)
    return 2 if console.failed else 0


def _agrees(console: Console) -> bool:
    console.write("\nWrite these? [y/N] ", flush=True)
    answer = sys.stdin.readline() if sys.stdin else ""
    if not answer:
        console.line()
        raise SpelllspError("nobody answered, so nothing was written: --yes writes without asking")
    return answer.strip().lower() in ("y", "yes")


def _write(plan: Plan) -> None:
    for addition in plan.additions:
        addition.write()
    for path, terms in plan.terms.items():
        add_words(path, sorted(terms, key=str.lower))


def _record(args: argparse.Namespace, console: Console) -> list[tuple[Job, Outcome]]:
    """A real check, under the files as they now are, so that the next one is sure to pass."""
    finder = Finder(console.fail, console.note)
    results = [*run_jobs(options.jobs_for(finder.find(["."]), args, console), console)]
    wanted = {job.path: finder.loader.project(job.path.parent).baseline for job, _ in results}
    for path in filter(None, {finder.loader.project(Path.cwd()).baseline, *wanted.values()}):
        own = (result for result in results if wanted[result[0].path] == path)
        Baseline(path, must_exist=False).write(baselines.entries_of(own))
    return results
