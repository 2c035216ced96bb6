"""One file's check, from its bytes to located findings, fixed and filtered as asked."""

import io
import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from spelllsp.correct.engine import Engine
from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.memo import Memo
from spelllsp.correct.settings import Settings
from spelllsp.correct.wording import apply_fixes
from spelllsp.errors import SpelllspError
from spelllsp.project.baseline import Entry, entry_for, unseen
from spelllsp.project.decoding import LARGEST_DOCUMENT, Decoded, NotText, decode, read_text
from spelllsp.project.writing import write_atomically
from spelllsp.text.lines import Lines

_MARGIN = 70  # characters of the line on each side of a finding
_MOST_PASSES = 10


class Job(NamedTuple):
    """`data` stands in for the file. `old_text` limits the report to lines that differ from it."""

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


class Located(NamedTuple):
    """Lines and columns count from 1. The finding starts at `indent` in `excerpt`."""

    finding: Finding
    line: int
    column: int
    end_line: int
    end_column: int
    excerpt: str
    indent: int
    entry: Entry


@dataclass
class Outcome:
    """`output` is a diff, or the fixed text of standard input."""

    checked: bool = False
    findings: list[Located] = field(default_factory=list)
    known: int = 0
    fixed: int = 0
    output: bytes = b""
    error: str = ""


@lru_cache(maxsize=8)
def engine_for(settings: Settings) -> Engine:
    return Engine(settings)


def run_batch(jobs: Sequence[Job]) -> list[Outcome]:
    """The jobs share their settings."""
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
            outcomes[number].error = (
                str(error) if job.named or not isinstance(error, NotText) else ""
            )
    texts = [(file.text, jobs[number].format) for number, file in files.items()]
    found = engine_for(jobs[0].settings).check_all(texts)
    for (number, file), findings in zip(files.items(), found, strict=True):
        outcomes[number] = _finish(jobs[number], file, findings)
    return outcomes


def read(job: Job) -> Decoded:
    if job.data is not None:
        return decode(job.data, job.name)
    return read_text(Path(job.name), LARGEST_DOCUMENT)


def wanted(job: Job, text: str, findings: list[Finding]) -> list[Finding]:
    """The findings that are neither in the baseline nor on an old line."""
    if job.baseline:
        findings = unseen(findings, text, job.baseline)
    if job.old_text is not None and findings:
        from spelllsp.project.changes import changed_lines

        lines, changed = Lines(text), changed_lines(job.old_text, text)
        findings = [finding for finding in findings if lines.position(finding.start)[0] in changed]
    return findings


def locate(text: str, findings: Sequence[Finding]) -> list[Located]:
    lines, located = Lines(text if findings else ""), []
    for finding in findings:
        (line, column), (end_line, end_column) = map(lines.position, (finding.start, finding.end))
        start, end = lines.span(line)
        start, end = max(start, finding.start - _MARGIN), min(end, finding.end + _MARGIN)
        place = (line + 1, column + 1, end_line + 1, end_column + 1)
        entry = entry_for(finding, text)
        located.append(Located(finding, *place, text[start:end], finding.start - start, entry))
    return located


def _finish(job: Job, file: Decoded, findings: list[Finding]) -> Outcome:
    outcome, text = Outcome(checked=True), file.text
    if job.fix or job.diff:
        fixed, remaining, count = _autocorrect(job, file, findings)
        try:
            if job.diff:
                outcome.output = _diff(job.name, file, fixed)
            elif job.data is not None:
                outcome.output = file.encode(fixed)
            elif count:
                write_atomically(Path(job.name), file.encode(fixed), expected=file.encode(text))
            outcome.fixed = count
            if job.fix:
                text, findings = fixed, remaining
        except SpelllspError as error:
            outcome.error = str(error)
    outcome.findings = locate(text, wanted(job, text, findings))
    outcome.known = len(findings) - len(outcome.findings)
    return outcome


def _autocorrect(
    job: Job, file: Decoded, findings: list[Finding]
) -> tuple[str, list[Finding], int]:
    """One fix can make the next one certain, so go on until a second run would do nothing."""
    text, count, memo = file.text, 0, Memo()
    for _ in range(_MOST_PASSES):
        fixes = []
        for finding in wanted(job, text, findings):
            if finding.tier == Tier.AUTOCORRECT:
                with suppress(UnicodeEncodeError):  # the file's encoding may lack a letter
                    file.encode(finding.suggestions[0].text)
                    fixes.append((finding, finding.suggestions[0].text))
        if not fixes:
            break
        text, count = apply_fixes(text, fixes), count + len(fixes)
        findings = engine_for(job.settings).recheck(text, job.format, memo)
    return text, findings, count


def _diff(name: str, file: Decoded, fixed: str) -> bytes:
    """In the file's own bytes, so that `patch` can apply it; UTF-16 is shown as UTF-8."""
    from difflib import diff_bytes, unified_diff

    shown = file if file.encoding in ("utf-8", "windows-1252") else Decoded("")
    old, new = ([*io.BytesIO(shown.encode(text))] for text in (file.text, fixed))
    lines = diff_bytes(unified_diff, old, new, os.fsencode(f"a/{name}"), os.fsencode(f"b/{name}"))
    return b"".join(
        x if x.endswith(b"\n") else x + b"\n\\ No newline at end of file\n" for x in lines
    )
