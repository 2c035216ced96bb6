"""What `init` says: what it found and would write, and then what to do next."""

import os
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from spelllsp.cli.console import Console, plural
from spelllsp.cli.escaping import printable
from spelllsp.cli.init.planning import Plan
from spelllsp.cli.jobs import Job, Outcome
from spelllsp.cli.reports import fix_word_flag, label
from spelllsp.correct.findings import Finding, Tier
from spelllsp.deep import availability
from spelllsp.languages.catalogue import ENGLISH
from spelllsp.peers.settings import IgnoreRule, PeerSettings, Target
from spelllsp.project.discovery import shown

_WIDTH = 96
_TERMS, _REPEATS, _FILES = 12, 5, 3  # how many are named
_OFTEN = 3
_PRE_COMMIT = """For pre-commit, under `repos:` in .pre-commit-config.yaml:
  - repo: local
    hooks:
      - id: spelllsp
        name: spelllsp
        entry: {command}
        language: system
        pass_filenames: false"""
# By the file or folder that shows that the project uses it.
_SET_UPS = {
    ".pre-commit-config.yaml": _PRE_COMMIT,
    ".github": """For GitHub Actions, after a step that installs spelllsp:
  - run: {command} --format github""",
    ".gitlab-ci.yml": """For GitLab CI, in a job that installs spelllsp:
  script:
    - {command}""",
}


def tell_plan(plan: Plan, console: Console) -> None:
    _section("Found", _found(plan), console)
    console.line("\n" + console.paint("To write", "bold"))
    for addition in plan.additions:
        state = "new" if addition.old is None else "these lines are added"
        _item(f"{shown(addition.path)} ({state}):", console)
        for line in addition.lines.splitlines():
            console.line(printable(f"      {line}".rstrip()))
    for path, terms in plan.terms.items():
        _item(f"{shown(path)}: {plural(len(terms), 'term')} added", console)
    again = ", in place of those that it has" * os.path.exists(plan.baseline)
    _item(f"{shown(plan.baseline)}: all of today's findings that remain{again}", console)


def tell_of_quick_mode(console: Console) -> None:
    console.line()
    _section("Quick mode", _quick_mode(), console)


def _quick_mode() -> Iterator[str]:
    yield (
        "The deep reader reads the sentences that are in doubt, and finds more wrong words, wrong "
        "endings and missing words. Your text stays on this machine."
    )
    yield (
        "It costs a download of 500 MB, once on each machine, and a check of new text takes about "
        "twenty times as long. docs/speed.md has the figures."
    )
    if not availability.has_runtime():
        yield "It also needs the packages of spelllsp[deep], which would be installed now."


def tell_next_steps(plan: Plan, results: Sequence[tuple[Job, Outcome]], console: Console) -> None:
    alarms = [
        (job.name, item.finding)
        for job, outcome in results
        for item in outcome.findings
        if item.finding.tier != Tier.FLAG
    ]
    flags = sum(len(outcome.findings) for _, outcome in results) - len(alarms)
    recorded = f"{plural(len(alarms), 'alarm')} and {plural(flags, 'unknown word')}"
    console.line(f"\nWritten. The baseline has {recorded}.")
    if not console.failed:
        console.line("`spelllsp check` now passes, and fails on anything new.")
    _section("\nTo read first", _first_reading(plan, alarms), console)
    written = [*(each.path for each in plan.additions), *plan.terms, plan.baseline]
    console.line("\n" + printable(f"Commit {', '.join(map(shown, written))}."))
    needs_more = any(
        job.settings.deep or {*job.settings.languages} != {ENGLISH} for job, _ in results
    )
    command = "spelllsp check" + " --install" * needs_more
    console.line(f"In CI, the whole job is `{command}`.")
    for lines in [lines for sign, lines in _SET_UPS.items() if os.path.exists(sign)] or [
        _PRE_COMMIT
    ]:
        console.line("\n" + lines.format(command=command))


def _found(plan: Plan) -> Iterator[str]:
    formats = ", ".join(f"{count:,} {name}" for name, count in plan.formats.most_common())
    yield f"{plural(plan.formats.total(), 'file')} to check" + f": {formats}" * bool(formats)
    yield from map(_summary, filter(_says_something, plan.peer_settings))
    if plan.accepted:
        first = ", ".join(each.entry for each in plan.accepted[:_TERMS])
        more = ", ..." * (len(plan.accepted) > _TERMS)
        yield f"{plural(len(plan.accepted), 'recurring term')}: {first}{more}"
    yield from plan.unreadable
    for key, value in plan.kept.items():
        values = value if isinstance(value, str) else ", ".join(value)
        yield f'Your own "{key}" stays as it is. It would have been: {values}'


def _rules(theirs: PeerSettings) -> set[IgnoreRule]:
    return theirs.ignore_rules.union(*theirs.scoped.values())


def _says_something(theirs: PeerSettings) -> bool:
    return bool(_rules(theirs) or theirs.excluded or theirs.languages)


def _summary(theirs: PeerSettings) -> str:
    words = sum(rule.target == Target.ENTRY for rule in _rules(theirs))
    counts = {
        "accepted word": words,
        "pattern": len(_rules(theirs)) - words,
        "exclusion": len(theirs.excluded),
    }
    told = [plural(count, noun) for noun, count in counts.items() if count] + theirs.languages
    files = ", ".join(dict.fromkeys(map(shown, theirs.sources)))
    return f"{theirs.tool}, in {files}: {', '.join(told)}"


def _first_reading(plan: Plan, alarms: Sequence[tuple[str, Finding]]) -> Iterator[str]:
    for path in plan.terms:
        yield f"{shown(path)}: delete any line that is a mistake, or it will never be reported"
    if certain := sum(finding.tier == Tier.AUTOCORRECT for _, finding in alarms):
        yield (
            f"{plural(certain, 'certain fix')}: see `spelllsp check --no-baseline --diff`, "
            "and apply with --fix"
        )
    repeats = Counter(
        (finding.word, label(finding.suggestions[0]))
        for _, finding in alarms
        if finding.kind == "non-word" and finding.suggestions
    )
    for (word, fix), count in repeats.most_common(_REPEATS):
        if count >= _OFTEN:
            command = f"spelllsp check {fix_word_flag(word)}"
            yield f'"{word}", {count:,} times. If it should be "{fix}": `{command}`'
    if files := Counter(name for name, _ in alarms).most_common(_FILES):
        yield "The files with most alarms: " + ", ".join(f"{name} ({n:,})" for name, n in files)
        yield "All of them, one at a time: `spelllsp check --no-baseline --interactive`"


def _section(heading: str, items: Iterable[str], console: Console) -> None:
    if listed := [*items]:
        console.line(console.paint(heading, "bold"))
        for item in listed:
            _item(item, console)


def _item(text: str, console: Console) -> None:
    wrapper = textwrap.TextWrapper(
        _WIDTH, "  - ", "    ", break_long_words=False, break_on_hyphens=False
    )
    console.line(wrapper.fill(printable(text)))
