"""One file's check, from its bytes to located findings, fixed and filtered as asked."""

import io
import os
from collections import Counter
from collections.abc import Collection, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from spelllsp.cli.examining import examine, examine_lines, recall
from spelllsp.cli.fixing import apply_with_links, is_named, places_in
from spelllsp.cli.locating import Located, Remark, locate, remarks
from spelllsp.correct.findings import Examined, Finding, Tier
from spelllsp.correct.settings import Settings
from spelllsp.correct.wording import apply_fixes
from spelllsp.errors import SpelllspError, TooManyUnknown
from spelllsp.project.baseline import Entry, contested_lines, unseen
from spelllsp.project.cache import Cache
from spelllsp.project.decoding import (
    LARGEST_DOCUMENT,
    Decoded,
    NotText,
    OnlyLooksLikeText,
    TooLarge,
    decode,
    read_text,
)
from spelllsp.project.writing import write_atomically
from spelllsp.text.blocks import Edit
from spelllsp.text.lines import Lines

_MOST_PASSES = 10


class Job(NamedTuple):
    """`data` stands in for the file. `old_text` limits the report to lines that differ from it.

    Findings below the `lowest` tier are only counted. `fix` writes the fixes, and `diff` shows
    them: the certain ones if it `autocorrects`, and those of the `fix_words`.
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
    autocorrects: bool = True
    fix_words: Collection[str] = ()
    cache: Cache | None = None
    lowest: Tier = Tier.FLAG

    @property
    def is_partial(self) -> bool:
        """The deep reader is too slow to read old lines just so that their findings are counted."""
        return bool(self.settings.deep and self.old_text)


@dataclass
class Outcome:
    """`output` is a diff, or the fixed text of standard input. `foreign`: in another language.

    `skipped` says why it was not checked. `not_prose` counts what `fix_words` had to leave.
    """

    checked: bool = False
    findings: list[Located] = field(default_factory=list)
    hidden: Counter[Tier] = field(default_factory=Counter)
    remarks: list[Remark] = field(default_factory=list)
    foreign: bool = False
    known: int = 0
    fixed: int = 0
    not_prose: int = 0
    skipped: str = ""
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
    if not found or _named(job, file.text, found):
        return None
    if (job.fix or job.diff) and _fixed_once(job, file, found)[1]:
        return None
    return _finish(job, file, found)


def run_batch(jobs: Sequence[Job]) -> list[Outcome]:
    """The jobs share their settings, their cache, and whether they are partial."""
    try:
        return _run_together(jobs)
    except MemoryError:
        reason = "out of memory"
    except TooManyUnknown as error:
        reason = str(error)
    if len(jobs) > 1:
        return [run_batch([job])[0] for job in jobs]
    return [Outcome(error=f"cannot check {jobs[0].name}: {reason}")]


def _run_together(jobs: Sequence[Job]) -> list[Outcome]:
    outcomes = [Outcome() for _ in jobs]
    files: dict[int, Decoded] = {}
    for number, job in enumerate(jobs):
        try:
            files[number] = read(job)
        except SpelllspError as error:
            outcomes[number] = _unread(job, error)
    found = _examine([jobs[number] for number in files], [file.text for file in files.values()])
    for (number, file), examined in zip(files.items(), found, strict=True):
        outcomes[number] = _finish(jobs[number], file, examined)
    return outcomes


def _examine(jobs: Sequence[Job], texts: Sequence[str]) -> list[Examined]:
    if not jobs:
        return []
    typed = [(text, job.format) for job, text in zip(jobs, texts, strict=True)]
    if not jobs[0].is_partial:
        return examine(typed, jobs[0].settings, jobs[0].cache)
    lines = [*map(_changed, jobs, texts, strict=True)]
    found = examine_lines(typed, lines, jobs[0].settings, jobs[0].cache)
    return [*map(_with_rivals, jobs, texts, lines, found, strict=True)]


def _with_rivals(job: Job, text: str, lines: Set[int], examined: Examined) -> Examined:
    """An entry of the baseline excuses one finding, so one on an old line may take it first."""
    position = Lines(text).position
    while job.baseline:
        near = [f for f in examined.findings if {position(f.start)[0], position(f.end)[0]} & lines]
        if (rivals := contested_lines(near, text, job.baseline)) <= lines:
            break
        lines |= rivals
        (examined,) = examine_lines([(text, job.format)], [lines], job.settings, job.cache)
    return examined


def _changed(job: Job, text: str) -> Set[int]:
    from spelllsp.project.changes import changed_lines

    return changed_lines(job.old_text or "", text)


def read(job: Job) -> Decoded:
    if job.data is not None:
        return decode(job.data, job.name)
    return read_text(job.name, LARGEST_DOCUMENT)


def _unread(job: Job, error: SpelllspError) -> Outcome:
    """A binary file is no error in a walk, nor is a large one of no known format.

    Nor is one that could pass for text, since a hook that picks files by their bytes will name it.
    """
    if isinstance(error, TooLarge) and job.format == "data" and not job.named:
        return Outcome(skipped="it is too large")
    if isinstance(error, OnlyLooksLikeText) or (isinstance(error, NotText) and not job.named):
        return Outcome(skipped="it is binary, not text")
    return Outcome(error=str(error))


def wanted(job: Job, text: str, findings: list[Finding]) -> list[Finding]:
    """The findings that are neither in the baseline nor on an old line."""
    if job.baseline:
        findings = unseen(findings, text, job.baseline)
    if job.old_text is not None and findings:
        lines, changed = Lines(text), _changed(job, text)
        findings = [finding for finding in findings if lines.position(finding.start)[0] in changed]
    return findings


def _finish(job: Job, file: Decoded, examined: Examined) -> Outcome:
    outcome, text = Outcome(checked=True, foreign=examined.foreign), file.text
    outcome.skipped = "it is not in English" if examined.foreign else ""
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
            outcome.not_prose = len(_named(job, fixed, remaining))
            if job.fix:
                text, examined = fixed, remaining
        except SpelllspError as error:
            outcome.error = str(error)
    findings = wanted(job, text, examined.findings)
    outcome.findings = locate(text, [f for f in findings if f.tier.at_least(job.lowest)])
    outcome.hidden.update(f.tier for f in findings if not f.tier.at_least(job.lowest))
    outcome.remarks = remarks(text, examined.problems)
    # The cache may know a partial job's old lines, but the summary must not depend on that.
    seen = wanted(job._replace(baseline=()), text, examined.findings) if job.is_partial else None
    outcome.known = len(examined.findings if seen is None else seen) - len(findings)
    return outcome


def _autocorrect(job: Job, file: Decoded, examined: Examined) -> tuple[str, Examined, int]:
    """One fix can make the next one certain, so go on until a second run would do nothing."""
    text, count = file.text, 0
    for _ in range(_MOST_PASSES):
        text, more = _fixed_once(job, file._replace(text=text), examined)
        if not more:
            break
        count += more
        (examined,) = _examine([job], [text])
    return text, examined, count


def _fixed_once(job: Job, file: Decoded, examined: Examined) -> tuple[str, int]:
    """The text with the next round of fixes, and their number."""
    text = file.text
    if named := _named(job, text, examined):
        places = places_in(text, job.format, job.settings)
        if edits := _first_fixes(file, [*filter(places.allow, named)]):
            return apply_with_links(text, job.format, job.path.name, edits), len(edits)
    findings = wanted(job, text, examined.findings) if job.autocorrects else []
    edits = _first_fixes(file, [each for each in findings if each.tier == Tier.AUTOCORRECT])
    return apply_fixes(text, [(edit, edit.text) for edit in edits]), len(edits)


def _named(job: Job, text: str, examined: Examined) -> list[Finding]:
    """Naming a word is how a baseline is worked down, so that holds none back."""
    named = [each for each in examined.findings if job.fix_words and is_named(each, job.fix_words)]
    return wanted(job._replace(baseline=()), text, named)


def _first_fixes(file: Decoded, findings: list[Finding]) -> list[Edit]:
    edits = []
    for finding in findings:
        with suppress(UnicodeEncodeError):  # the file's encoding may lack a letter
            file.encode(fix := finding.suggestions[0].text)
            edits.append(Edit(finding.start, finding.end, fix))
    return edits


def _diff(name: str, file: Decoded, fixed: str) -> bytes:
    """In the file's own bytes, so that `patch` can apply it; UTF-16 is shown as UTF-8."""
    from difflib import diff_bytes, unified_diff

    shown = file if file.encoding in ("utf-8", "windows-1252") else Decoded("")
    old, new = ([*io.BytesIO(shown.encode(text))] for text in (file.text, fixed))
    lines = diff_bytes(unified_diff, old, new, os.fsencode(f"a/{name}"), os.fsencode(f"b/{name}"))
    return b"".join(
        x if x.endswith(b"\n") else x + b"\n\\ No newline at end of file\n" for x in lines
    )
