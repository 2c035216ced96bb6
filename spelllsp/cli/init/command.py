"""The steps of `spelllsp init`: survey, tell, ask, write, and record what is left."""

import argparse
import sys
from pathlib import Path

from spelllsp.cli import baselines, options
from spelllsp.cli.batches import run_jobs
from spelllsp.cli.console import Console
from spelllsp.cli.init import telling
from spelllsp.cli.init.planning import Plan, make_plan
from spelllsp.cli.install.needs import provide
from spelllsp.cli.jobs import Job, Outcome
from spelllsp.correct.settings import Settings
from spelllsp.errors import SpelllspError
from spelllsp.project.baseline import Baseline
from spelllsp.project.discovery import Finder
from spelllsp.project.wordlists import add_words


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-y", "--yes", action="store_true", help="write without asking")
    parser.add_argument(
        "--deep-quick",
        action="store_true",
        dest="quick",
        help="turn on quick mode, and install the deep reader (a download of 500 MB)",
    )
    options.add_cache(parser)


def run(args: argparse.Namespace, console: Console) -> int:
    plan = make_plan(Path.cwd(), args, console)
    telling.tell_plan(plan, console)
    if not args.yes and not _agrees(console):
        console.line("Nothing was written.")
        return 0
    is_quick = args.quick and "deep" not in plan.kept
    if plan.with_quick and _wants_quick_mode(args, console):
        plan.additions, is_quick = plan.with_quick(), True
    if is_quick:
        _install_reader(console)
    _write(plan)
    telling.tell_next_steps(plan, _record(args, console), console)
    return 2 if console.failed else 0


def _agrees(console: Console) -> bool:
    if (answer := _ask("Write these?", console)) is None:
        raise SpelllspError("nobody answered, so nothing was written: --yes writes without asking")
    return answer


def _wants_quick_mode(args: argparse.Namespace, console: Console) -> bool:
    """A download needs a yes of its own."""
    telling.tell_of_quick_mode(console)
    if not args.yes and _ask("Turn it on?", console):
        return True
    console.line("It stays off. To turn it on, run `spelllsp init --deep-quick`.")
    return False


def _ask(question: str, console: Console) -> bool | None:
    """None if nobody answers."""
    console.write(f"\n{question} [y/N] ", flush=True)
    if answer := sys.stdin.readline() if sys.stdin else "":
        return answer.strip().lower() in ("y", "yes")
    console.line()
    return None


def _install_reader(console: Console) -> None:
    try:
        provide([Settings(deep="quick")], console)
    except SpelllspError as error:
        raise SpelllspError(f"nothing was written: {error}") from None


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
