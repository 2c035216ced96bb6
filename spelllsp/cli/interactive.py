"""`check --interactive`: ask about each finding, and save each file once it is done."""

import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from spelllsp.cli.console import Console, printable
from spelllsp.cli.jobs import Job, Outcome, read, run_batch
from spelllsp.cli.locating import Located
from spelllsp.cli.reports import TextReport, label
from spelllsp.correct.findings import Finding
from spelllsp.correct.wording import apply_fixes, percent
from spelllsp.errors import SpelllspError
from spelllsp.project.loader import Loader
from spelllsp.project.wordlists import add_words
from spelllsp.project.writing import write_atomically
from spelllsp.text.anchors import Edit, link_edits


def review(
    results: Sequence[tuple[Job, Outcome]], loader: Loader, console: Console
) -> Iterator[tuple[Job, Outcome]]:
    """Yields what is left of each file's findings, once every question is answered."""
    session = _Session(loader, console)
    reviewed = [(job, session.review(job, outcome)) for job, outcome in results]
    for job, outcome in reviewed:
        outcome.findings = [item for item in outcome.findings if not session.accepted(job, item)]
        yield job, outcome


def apply_with_links(text: str, format: str, name: str, fixes: Sequence[Edit]) -> str:
    """One fix at a time, since each changes what a link to its heading must say."""
    pending = sorted(fixes)
    while pending:
        fix = pending.pop()
        links = link_edits(text, format, fix.start, fix.end, fix.text, name)
        text = apply_fixes(text, [(edit, edit.text) for edit in sorted([fix, *links])])
        for link in sorted(links, reverse=True):
            pending = [_moved(each, link) for each in pending if not _overlap(each, link)]
    return text


def _overlap(one: Edit, other: Edit) -> bool:
    return one.start < other.end and other.start < one.end


def _moved(edit: Edit, made: Edit) -> Edit:
    growth = len(made.text) - (made.end - made.start) if made.end <= edit.start else 0
    return Edit(edit.start + growth, edit.end + growth, edit.text)


class _Session:
    def __init__(self, loader: Loader, console: Console) -> None:
        self.loader, self.console = loader, console
        self.added: dict[Path, set[str]] = defaultdict(set)  # by the folder of their list
        self.stopped = False

    def accepted(self, job: Job, item: Located) -> bool:
        """Whether an answer has since put the finding into one of its file's word lists."""
        entry = (item.accepting or "").lower()
        return any(entry in self.added.get(folder, ()) for folder in job.path.parents)

    def review(self, job: Job, outcome: Outcome) -> Outcome:
        if self.stopped or not outcome.findings or outcome.error:
            return outcome
        try:
            file, fixes = read(job), []
            for item in outcome.findings:
                if not self.stopped and not self.accepted(job, item):
                    fixes += self._ask(job, item)
            if not fixes:
                return outcome
            if any(file.text[f.start : f.end] != f.word for f, _ in fixes):
                raise SpelllspError(
                    f"cannot write {job.name}: it changed while it was being checked"
                )
            edits = [Edit(finding.start, finding.end, fix) for finding, fix in fixes]
            data = file.encode(apply_with_links(file.text, job.format, job.path.name, edits))
            write_atomically(Path(job.name), data, expected=file.encode(file.text))
        except (SpelllspError, UnicodeEncodeError) as error:
            lacks = f"cannot write {job.name}: its encoding lacks a letter of a fix"
            self.console.fail(str(error) if isinstance(error, SpelllspError) else lacks)
            return outcome
        after = run_batch([job._replace(fix=False)])[0]
        after.fixed = outcome.fixed + len(fixes)
        return after

    def _ask(self, job: Job, item: Located) -> list[tuple[Finding, str]]:
        finding, entry, console = item.finding, item.accepting, self.console
        console.line()
        TextReport(console).add(job.name, item, "warning")
        choices = {str(number): s for number, s in enumerate(finding.suggestions, 1)}
        for key, choice in choices.items():
            console.line(f"  {key}) {label(choice)}  {percent(choice.probability)}")
        prompt = f"number, Enter to skip, (e)dit, {_offer(entry)}(q)uit: "
        while (answer := self._input(prompt).lower()) not in ("", "s", "q"):
            if answer in choices:
                return [(finding, choices[answer].text)]
            if answer == "e" and (typed := self._input("replace with: ")):
                # The span of a word to delete has a space too, which a new word needs.
                return [(finding, finding.word.replace(finding.word.strip(), typed, 1))]
            if answer == "a" and entry and self._add(job, entry):
                break
        self.stopped |= answer == "q"
        return []

    def _add(self, job: Job, entry: str) -> bool:
        folder = job.path.parent
        word_list = self.loader.project(folder).word_list(folder, Path.cwd())
        try:
            add_words(word_list, [entry])
        except SpelllspError as error:
            self.console.fail(str(error))
            return False
        self.added[word_list.parent].add(entry.lower())
        return True

    def _input(self, prompt: str) -> str:
        """The end of input and Ctrl-C both quit, keeping the choices made so far."""
        self.console.write(prompt, flush=True)
        try:
            line = "" if self.stopped else sys.stdin.readline()
        except KeyboardInterrupt:
            line = ""
        self.stopped |= not line
        return line.strip()


def _offer(entry: str | None) -> str:
    if entry and " " in entry:
        return f'(a)ccept the phrase "{printable(entry)}", '
    return "(a)dd to the dictionary, " if entry else ""
