"""`check --interactive`: ask about each finding, and save each file once it is done."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from spelllsp.cli.console import Console, printable
from spelllsp.cli.jobs import Job, Located, Outcome, read, run_batch
from spelllsp.cli.reports import Report
from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.wording import apply_fixes, percent
from spelllsp.errors import SpelllspError
from spelllsp.project.loader import Loader
from spelllsp.project.wordlists import add_words, headword
from spelllsp.project.writing import write_atomically


def review(
    results: Sequence[tuple[Job, Outcome]], loader: Loader, show: Tier, console: Console
) -> Iterator[tuple[Job, Outcome]]:
    """Yields what is left of each file's findings, once every question is answered."""
    session = _Session(loader, show, console)
    reviewed = [(job, session.review(job, outcome)) for job, outcome in results]
    for job, outcome in reviewed:
        outcome.findings = [
            i for i in outcome.findings if i.finding.word.lower() not in session.added
        ]
        yield job, outcome


class _Session:
    def __init__(self, loader: Loader, show: Tier, console: Console) -> None:
        self.loader, self.show, self.console = loader, show, console
        self.added: set[str] = set()
        self.stopped = False

    def review(self, job: Job, outcome: Outcome) -> Outcome:
        items = [item for item in outcome.findings if item.finding.tier.at_least(self.show)]
        if self.stopped or not items or outcome.error:
            return outcome
        try:
            file, fixes = read(job), []
            for item in items:
                if not self.stopped and item.finding.word.lower() not in self.added:
                    fixes += self._ask(job, item)
            if not fixes:
                return outcome
            if any(file.text[f.start : f.end] != f.word for f, _ in fixes):
                raise SpelllspError(
                    f"cannot write {job.name}: it changed while it was being checked"
                )
            data = file.encode(apply_fixes(file.text, fixes))
            write_atomically(Path(job.name), data, expected=file.encode(file.text))
        except (SpelllspError, UnicodeEncodeError) as error:
            lacks = f"cannot write {job.name}: its encoding lacks a letter of a fix"
            self.console.fail(str(error) if isinstance(error, SpelllspError) else lacks)
            return outcome
        after = run_batch([job._replace(fix=False)])[0]
        after.fixed = outcome.fixed + len(fixes)
        return after

    def _ask(self, job: Job, item: Located) -> list[tuple[Finding, str]]:
        finding, console = item.finding, self.console
        console.line()
        Report(console).add(job.name, item, "warning")
        choices = {str(number): s for number, s in enumerate(finding.suggestions, 1)}
        for key, choice in choices.items():
            console.line(f"  {key}) {printable(choice.text)}  {percent(choice.probability)}")
        can_add = finding.kind == "non-word" and " " not in finding.word
        prompt = f"number, Enter to skip, (e)dit, {'(a)dd to the dictionary, ' * can_add}(q)uit: "
        while (answer := self._input(prompt).lower()) not in ("", "s", "q"):
            if answer in choices:
                return [(finding, choices[answer].text)]
            if answer == "e" and (typed := self._input("replace with: ")):
                return [(finding, typed)]
            if answer == "a" and can_add and self._add(job, finding.word):
                break
        self.stopped |= answer == "q"
        return []

    def _add(self, job: Job, word: str) -> bool:
        folder = job.path.parent
        try:
            add_words(self.loader.project(folder).word_list(folder, Path.cwd()), [headword(word)])
        except SpelllspError as error:
            self.console.fail(str(error))
            return False
        self.added.add(word.lower())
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
