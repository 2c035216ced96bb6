"""Check files and folders. Exits 0 when clean, 1 for findings, 2 if the job could not be done."""

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path

from spelllsp.cli import baselines, options
from spelllsp.cli.batches import run_jobs
from spelllsp.cli.console import Console
from spelllsp.cli.jobs import Job, Outcome
from spelllsp.cli.reports import Report, TextReport
from spelllsp.cli.summary import Tally
from spelllsp.correct.findings import Tier
from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import LARGEST_DOCUMENT, too_large
from spelllsp.project.discovery import Finder, Source, absolute, shown

_STDIN = "-"
_FORMATS = ("text", "json", "github", "gitlab", "sarif")
_TIERS = [tier.value for tier in reversed(Tier)]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="files, folders or - (default: this folder)")
    add("--format", choices=_FORMATS, default="text", help="the report's form (default: text)")
    add("--show", choices=_TIERS, help="the lowest tier listed (default: list)")
    add(
        "--fail-on",
        choices=[*_TIERS, "never"],
        default="list",
        help="the lowest tier that gives exit code 1 (default: list)",
    )
    add("--stdin-filename", metavar="PATH", help="the name, format and project of standard input")
    add("--verbose", action="store_true", help="list every repeat, and each file skipped")
    add(
        "--skip-data", action="store_true", help="leave out named data, and languages not asked for"
    )
    add("--install", action="store_true", help="first install the reader and languages it needs")
    options.add_walk(parser)
    act = parser.add_argument_group("fixing and adopting").add_argument
    act("--fix", action="store_true", help="apply the autocorrect tier")
    act("--diff", action="store_true", help="show what --fix would change, and write nothing")
    act("--interactive", action="store_true", help="--fix, then choose a fix for each of the rest")
    act(
        "--fix-word",
        action="append",
        default=[],
        metavar="WORD",
        help="apply its first suggestion wherever this word is an alarm in prose",
    )
    act(
        "--write-baseline",
        nargs="?",
        const=True,
        type=Path,
        metavar="FILE",
        help="record today's findings (default: in the settings' baseline)",
    )
    act("--baseline", type=Path, metavar="FILE", help="report only what is not recorded there")
    act("--no-baseline", action="store_true", help="also report what the settings' baseline has")
    act("--since", metavar="REF", help="report only lines changed since a git revision")


def run(args: argparse.Namespace, console: Console) -> int:
    _reject_conflicts(args)
    finder = Finder(console.fail, console.note, args.include, args.all)
    names = args.paths or [_STDIN if args.stdin_filename else "."]
    sources = finder.find([name for name in names if name != _STDIN])
    if args.skip_data:
        data = {source.path for source in sources if source.named and not finder.takes(source)}
        finder.skipped |= dict.fromkeys(
            data, "its format is not asked for, and --skip-data was given"
        )
        sources = [source for source in sources if source.path not in data]
    records = {absolute(p) for p in (args.baseline, args.write_baseline) if isinstance(p, Path)}
    sources = [source for source in sources if source.named or source.path not in records]
    jobs = _jobs(sources, args, console)
    if _STDIN in names:
        jobs += _standard_input(finder, sources, args, console)
    folders = [absolute(name) for name in names]
    options.require_sound(
        [*map(finder.loader.project, folders), *(s.project for s in sources)], console
    )
    for path, reason in sorted(finder.skipped.items()) if args.verbose else ():
        console.note(f"skipped {shown(path)}: {reason}")
    if args.write_baseline:
        return baselines.write(args.write_baseline, jobs, finder.loader, console)
    if not args.no_baseline:
        jobs = baselines.applied(args.baseline, jobs, finder.loader)
    results: Iterable[tuple[Job, Outcome]] = run_jobs(_since(jobs, args.since, console), console)
    if args.interactive:
        from spelllsp.cli.interactive import review

        results = review(list(results), finder.loader, console)
    takes_output = args.diff or (_writes(args) and _STDIN in names)
    report = _report(args, Console(console.err) if takes_output else console)
    severities = {source.path: source.project.severities for source in sources}
    tally = Tally(passed_over=len(finder.passed_over), unread=len(finder.unread))
    tally.shows_known = "" if args.baseline or args.since else " (--no-baseline)"
    for job, outcome in results:
        if outcome.skipped and args.verbose:
            console.note(f"skipped {job.name}: {outcome.skipped}")
        if outcome.output:
            (console.patch if args.diff else console.write)(outcome.output)
        for remark in outcome.remarks:
            report.remark(job.name, remark)
        tally.add(job, outcome)
        for item in () if args.diff else outcome.findings:
            report.add(job.name, item, severities[job.path][item.finding.tier])
    report.close(tally)
    if args.fix_word and not (tally.fixed or tally.to_fix or args.fix or tally.not_prose):
        console.note(f"--fix-word found no alarm on {', '.join(map(repr, args.fix_word))}")
    failing = args.fail_on != "never" and tally.reaches(Tier(args.fail_on))
    return 2 if console.failed else int(failing)


def _writes(args: argparse.Namespace) -> bool:
    return bool(args.fix or args.fix_word or args.interactive) and not args.diff


def _lowest_shown(args: argparse.Namespace) -> Tier:
    return Tier(args.show or (Tier.FLAG if args.fail_on == Tier.FLAG else Tier.LIST))


def _report(args: argparse.Namespace, console: Console) -> Report:
    if args.format == "text":
        return TextReport(console, args.verbose)
    from spelllsp.cli.machine_reports import REPORTS

    return REPORTS[args.format](console)


def _reject_conflicts(args: argparse.Namespace) -> None:
    piped = _STDIN in args.paths or bool(args.stdin_filename and not args.paths)
    conflicts = {
        "--interactive cannot be used with standard input": args.interactive and piped,
        "--interactive cannot be used with --diff": args.interactive and args.diff,
        "--format cannot be used with --diff or --interactive": args.format != "text"
        and (args.diff or args.interactive),
        "--no-baseline cannot be used with --baseline": args.no_baseline and args.baseline,
        "--stdin-filename needs - among the paths": args.stdin_filename and not piped,
        "--write-baseline records everything as it is: leave out --baseline, --since, --diff "
        "and --interactive": args.write_baseline
        and (args.baseline or args.since or args.diff or args.interactive),
    }
    for message, applies in conflicts.items():
        if applies:
            raise SpelllspError(message)


def _jobs(sources: list[Source], args: argparse.Namespace, console: Console) -> list[Job]:
    lowest = Tier.FLAG if args.write_baseline else _lowest_shown(args)
    jobs = options.jobs_for(sources, args, console)
    fixing = {
        "fix": _writes(args),
        "diff": args.diff,
        "autocorrects": args.fix or args.interactive or not args.fix_word,
        "fix_words": {" ".join(word.split()) for word in args.fix_word},
    }
    jobs = [job._replace(lowest=lowest, **fixing) for job in jobs]
    if args.fix or args.fix_word or args.diff:
        for job in jobs:
            if job.named and job.format == "data" and job.name != _STDIN:
                console.note(f"{job.name} is checked but not fixed: its name does not say prose")
    return jobs


def _standard_input(
    finder: Finder, sources: list[Source], args: argparse.Namespace, console: Console
) -> list[Job]:
    """Also adds it to `sources`."""
    data = sys.stdin.buffer.read(LARGEST_DOCUMENT + 1) if sys.stdin else b""
    if len(data) > LARGEST_DOCUMENT:
        raise too_large("standard input")
    found = [*finder.named(args.stdin_filename or _STDIN)]
    if not found and _writes(args):
        console.write(data)  # an editor that filters its buffer through us must get it back
    sources += found
    jobs = [job._replace(data=data) for job in _jobs(found, args, console)]
    return jobs if args.stdin_filename else [job._replace(format="markdown") for job in jobs]


def _since(jobs: list[Job], revision: str | None, console: Console) -> list[Job]:
    if not revision:
        return jobs
    from spelllsp.project.changes import Changes

    changes = Changes(revision, console.note)
    return [
        job._replace(old_text=changes.old_text(job.path))
        for job in jobs
        if job.data is not None or not changes.is_unchanged(job.path)
    ]
