"""One file's check, from its bytes to located findings, fixed and filtered as asked."""

import io
import os
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from spelllsp.cli.examining import examine, recall
from spelllsp.cli.locating import Located, Remark, locate, remarks
from spelllsp.correct.findings import Examined, Finding, Tier
from spelllsp.correct.settings import Settings
from spelllsp.correct.wording import apply_fixes
from spelllsp.errors import SpelllspError
from spelllsp.project.baseline import Entry, unseen
from spelllsp.project.cache import Cache
from spelllsp.project.decoding import LARGEST_DOCUMENT, Decoded, NotText, decode, read_text
from spelllsp.project.writing import write_atomically
from spelllsp.text.lines import Lines

_MOST_PASSES = 10


class Job(NamedTuple):
    """`data` stands in for the file. `old_text` limits the report to lines that differ from it.

    Findings below the `lowest` tier are only counted.
    """

    name: str
    path: Path
    format: str
    settings: Settings
    named: bool = True
    data: bytes | None = None
    baseline: Sequence[Entry] = ()
    old_text: str | None = None
    fix: bool = False
    diff: bool = False
    cache: Cache | None = None
    lowest: Tier = Tier.FLAG


@dataclass
class Outcome:
    """`output` is a diff, or the fixed text of standard input. `foreign`: it is not English."""

    checked: bool = False
    findings: list[Located] = field(default_factory=list)
    hidden: Counter[Tier] = field(default_factory=Counter)
    remarks: list[Remark] = field(default_factory=list)
    foreign: bool = False
    known: int = 0
    fixed: int = 0
    output: bytes = b""
    error: str = ""


def from_cache(job: Job) -> Outcome | None:
    """The job's outcome, if it needs no engine and changes no file."""
    if not job.cache or (job.data is None and not os.path.isfile(job.path)):
        return None  # a pipe can be read only once
    try:
        file = read(job)
    except SpelllspError as error:
        return _unread(job, error)
    except MemoryError:
        return None
    found = recall(file.text, job.format, job.settings, job.cache)
    if not found or ((job.fix or job.diff) and _certain(job, file, found)):
        return None
    return _finish(job, file, found)


def run_batch(jobs: Sequence[Job]) -> list[Outcome]:
    """The jobs share their settings and their cache."""
    with suppress(MemoryError):
        return _run_together(jobs)
    if len(jobs) > 1:
        return [run_batch([job])[0] for job in jobs]
    return [Outcome(error=f"cannot check {jobs[0].name}: out of memory")]


def _run_together(jobs: Sequence[Job]) -> list[Outcome]:
    outcomes = [Outcome() for _ in jobs]
    files: dict[int, Decoded] = {}
    for number, job in enumerate(jobs):
        try:
            files[number] = read(job)
        except SpelllspError as error:
            outcomes[number] = _unread(job, error)
    texts = [(file.text, jobs[number].format) for number, file in files.items()]
    found = examine(texts, jobs[0].settings, jobs[0].cache)
    for (number, file), examined in zip(files.items(), found, strict=True):
        outcomes[number] = _finish(jobs[number], file, examined)
    return outcomes


def read(job: Job) -> Decoded:
    if job.data is not None:
        return decode(job.data, job.name)
    return read_text(job.name, LARGEST_DOCUMENT)


def _unread(job: Job, error: SpelllspError) -> Outcome:
    """A walk passes over a binary file in silence."""
    return Outcome(error=str(error) if job.named or not isinstance(error, NotText) else "")


def wanted(job: Job, text: str, findings: list[Finding]) -> list[Finding]:
    """The findings that are neither in the baseline nor on an old line."""
    if job.baseline:
        findings = unseen(findings, text, job.baseline)
    if job.old_text is not None and findings:
        from spelllsp.project.changes import changed_lines

        lines, changed = Lines(text), changed_lines(job.old_text, text)
        findings = [finding for finding in findings if lines.position(finding.start)[0] in changed]
    return findings


def _finish(job: Job, file: Decoded, examined: Examined) -> Outcome:
    outcome, text = Outcome(checked=True, foreign=examined.foreign), file.text
    if job.fix or job.diff:
        fixed, remaining, count = _autocorrect(job, file, examined)
        try:
            if job.diff:
                outcome.output = _diff(job.name, file, fixed)
            elif job.data is not None:
                outcome.output = file.encode(fixed)
            elif count:
                write_atomically(Path(job.name), file.encode(fixed), expected=file.encode(text))
            outcome.fixed = count
            if job.fix:
                text, examined = fixed, remaining
        except SpelllspError as error:
            outcome.error = str(error)
    findings = wanted(job, text, examined.findings)
    outcome.findings = locate(text, [f for f in findings if f.tier.at_least(job.lowest)])
    outcome.hidden.update(f.tier for f in findings if not f.tier.at_least(job.lowest))
    outcome.remarks = remarks(text, examined.problems)
    outcome.known = len(examined.findings) - len(findings)
    return outcome


def _autocorrect(job: Job, file: Decoded, examined: Examined) -> tuple[str, Examined, int]:
    """One fix can make the next one certain, so go on until a second run would do nothing."""
    text, count = file.text, 0
    for _ in range(_MOST_PASSES):
        if not (fixes := _certain(job, file._replace(text=text), examined)):
            break
        text, count = apply_fixes(text, fixes), count + len(fixes)
        (examined,) = examine([(text, job.format)], job.settings, job.cache)
    return text, examined, count


def _certain(job: Job, file: Decoded, examined: Examined) -> list[tuple[Finding, str]]:
    fixes = []
    for finding in wanted(job, file.text, examined.findings):
        if finding.tier == Tier.AUTOCORRECT:
            with suppress(UnicodeEncodeError):  # the file's encoding may lack a letter
                file.encode(finding.suggestions[0].text)
                fixes.append((finding, finding.suggestions[0].text))
    return fixes


def _diff(name: str, file: Decoded, fixed: str) -> bytes:
    """In the file's own bytes, so that `patch` can apply it; UTF-16 is shown as UTF-8."""
    from difflib import diff_bytes, unified_diff

    shown = file if file.encoding in ("utf-8", "windows-1252") else Decoded("")
    old, new = ([*io.BytesIO(shown.encode(text))] for text in (file.text, fixed))
    lines = diff_bytes(unified_diff, old, new, os.fsencode(f"a/{name}"), os.fsencode(f"b/{name}"))
    return b"".join(
        x if x.endswith(b"\n") else x + b"\n\\ No newline at end of file\n" for x in lines
    )
