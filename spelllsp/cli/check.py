"""Check files and folders. Exits 0 when clean, 1 for findings, 2 if the job could not be done."""

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path

from spelllsp.cli import options
from spelllsp.cli.batches import run_jobs
from spelllsp.cli.console import Console, plural
from spelllsp.cli.jobs import Job, Outcome
from spelllsp.cli.reports import REPORTS, Tally
from spelllsp.correct.findings import Tier
from spelllsp.errors import SpelllspError
from spelllsp.project.baseline import Baseline
from spelllsp.project.decoding import LARGEST_DOCUMENT, too_large
from spelllsp.project.discovery import Finder, Source, absolute

_STDIN = "-"
_TIERS = [tier.value for tier in reversed(Tier)]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="files, folders or - (default: this folder)")
    add("--format", choices=REPORTS, default="text")
    add("--show", choices=_TIERS, help="the lowest tier listed (default: list)")
    add("--fail-on", choices=[*_TIERS, "never"], default="list", help="(default: list)")
    add("--stdin-filename", metavar="PATH", help="the name, format and project of standard input")
    options.add_model(parser)
    act = parser.add_argument_group("fixing and adopting").add_argument
    act("--fix", action="store_true", help="apply the autocorrect tier")
    act("--diff", action="store_true", help="show what --fix would change, and write nothing")
    act("--interactive", action="store_true", help="--fix, then choose a fix for each of the rest")
    act("--write-baseline", type=Path, metavar="FILE", help="record today's findings")
    act("--baseline", type=Path, metavar="FILE", help="report only what is not recorded there")
    act("--since", metavar="REF", help="report only lines changed since a git revision")


def run(args: argparse.Namespace, console: Console) -> int:
    _reject_conflicts(args)
    finder = Finder(console.fail, console.note)
    names = args.paths or [_STDIN if args.stdin_filename else "."]
    sources = finder.find([name for name in names if name != _STDIN])
    jobs = [_job(source, args) for source in sources]
    if _STDIN in names:
        jobs += _standard_input(finder, sources, args, console)
    folders = [absolute(name) for name in names]
    options.require_sound(
        [*map(finder.loader.project, folders), *(s.project for s in sources)], console
    )
    severities = {source.path: source.project.severities for source in sources}
    if args.write_baseline:
        return _write_baseline(args.write_baseline, jobs, console)
    jobs = _narrowed(jobs, args, console)
    show = Tier(args.show or (Tier.FLAG if args.fail_on == Tier.FLAG else Tier.LIST))
    results: Iterable[tuple[Job, Outcome]] = run_jobs(jobs, console)
    if args.interactive:
        from spelllsp.cli.interactive import review

        results = review(list(results), finder.loader, show, console)
    takes_output = args.diff or (args.fix and _STDIN in names)
    report, tally, failing = (
        REPORTS[args.format](Console(console.err) if takes_output else console),
        Tally(),
        False,
    )
    for job, outcome in results:
        if outcome.output:
            console.write(outcome.output)
        tally.files += outcome.checked
        tally.known += outcome.known
        tally.fixed += outcome.fixed * (not args.diff)
        for item in outcome.findings:
            tier = item.finding.tier
            failing |= args.fail_on != "never" and tier.at_least(Tier(args.fail_on))
            tally.fixable += tier == Tier.AUTOCORRECT and not job.fix
            if not tier.at_least(show):
                tally.hidden[tier] += 1
                continue
            tally.shown += 1
            if not args.diff:
                report.add(job.name, item, severities[job.path][tier])
    report.close(tally)
    return 2 if console.failed else int(failing)


def _reject_conflicts(args: argparse.Namespace) -> None:
    piped = _STDIN in args.paths or bool(args.stdin_filename and not args.paths)
    conflicts = {
        "--interactive cannot be used with standard input": args.interactive and piped,
        "--interactive cannot be used with --diff": args.interactive and args.diff,
        "--format cannot be used with --diff or --interactive": args.format != "text"
        and (args.diff or args.interactive),
        "--stdin-filename needs - among the paths": args.stdin_filename and not piped,
        "--write-baseline records everything as it is: leave out --baseline, --since, --diff "
        "and --interactive": args.write_baseline
        and (args.baseline or args.since or args.diff or args.interactive),
    }
    for message, applies in conflicts.items():
        if applies:
            raise SpelllspError(message)


def _job(source: Source, args: argparse.Namespace) -> Job:
    settings = options.settings_of(source.project, args.model)
    fix = (args.fix or args.interactive) and not args.diff
    return Job(
        source.name, source.path, source.format, settings, source.named, fix=fix, diff=args.diff
    )


def _standard_input(
    finder: Finder, sources: list[Source], args: argparse.Namespace, console: Console
) -> list[Job]:
    """Also adds it to `sources`."""
    data = sys.stdin.buffer.read(LARGEST_DOCUMENT + 1) if sys.stdin else b""
    if len(data) > LARGEST_DOCUMENT:
        raise too_large("standard input")
    found = [*finder.named(args.stdin_filename or _STDIN)]
    if not found and args.fix and not args.diff:
        console.write(data)  # an editor that filters its buffer through us must get it back
    sources += found
    jobs = [_job(source, args)._replace(data=data) for source in found]
    return jobs if args.stdin_filename else [job._replace(format="markdown") for job in jobs]


def _narrowed(jobs: list[Job], args: argparse.Namespace, console: Console) -> list[Job]:
    if args.baseline:
        baseline = Baseline(args.baseline)
        jobs = [job._replace(baseline=baseline.entries(job.path)) for job in jobs]
    if args.since:
        from spelllsp.project.changes import Changes

        changes = Changes(args.since, console.note)
        jobs = [
            job._replace(old_text=changes.old_text(job.path))
            for job in jobs
            if job.data is not None or not changes.is_unchanged(job.path)
        ]
    return jobs


def _write_baseline(path: Path, jobs: list[Job], console: Console) -> int:
    """Flags are recorded too: an edit elsewhere can lift one a tier."""
    baseline = Baseline(path, must_exist=False)
    checked = {
        job.path: [item.entry for item in outcome.findings]
        for job, outcome in run_jobs(jobs, console)
        if outcome.checked
    }
    baseline.write(checked)
    console.note(
        f"recorded {plural(sum(map(len, checked.values())), 'finding')}, flags included, in {path}"
    )
    return 2 if console.failed else 0
