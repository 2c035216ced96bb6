"""`check --interactive`: ask about each finding, and save each file once it is done."""

import json
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from spelllsp.cli.console import Console
from spelllsp.cli.escaping import printable
from spelllsp.cli.fixing import apply_with_links, places_in
from spelllsp.cli.jobs import Job, Outcome, read, run_batch
from spelllsp.cli.locating import Located
from spelllsp.cli.reports import Repeat, TextReport, label
from spelllsp.correct.findings import Finding
from spelllsp.correct.wording import percent
from spelllsp.errors import SpelllspError
from spelllsp.project.loader import Loader
from spelllsp.project.wordlists import add_words
from spelllsp.project.writing import write_atomically
from spelllsp.text.blocks import Edit


def review(
    results: Sequence[tuple[Job, Outcome]], loader: Loader, console: Console
) -> Iterator[tuple[Job, Outcome]]:
    """Yields what is left of each file's findings, once every question is answered."""
    repeats = Counter(Repeat.of(item) for _, outcome in results for item in outcome.findings)
    session = _Session(loader, console, repeats)
    reviewed = [(job, session.review(job, outcome)) for job, outcome in results]
    for job, outcome in reviewed:
        outcome.findings = [item for item in outcome.findings if not session.accepted(job, item)]
        yield job, outcome


class _Session:
    """`to_come` counts the findings not yet reached, and `for_all` has the standing answers."""

    def __init__(self, loader: Loader, console: Console, to_come: Counter[Repeat]) -> None:
        self.loader, self.console, self.to_come = loader, console, to_come
        self.for_all: dict[Repeat, str] = {}
        self.added: dict[Path, set[str]] = defaultdict(set)  # by the folder of their list
        self.stopped = False

    def accepted(self, job: Job, item: Located) -> bool:
        """Whether an answer has since put the finding into one of its file's word lists."""
        entry = (item.accepting or "").lower()
        return any(entry in self.added.get(folder, ()) for folder in job.path.parents)

    def review(self, job: Job, outcome: Outcome) -> Outcome:
        if (self.stopped and not self.for_all) or not outcome.findings or outcome.error:
            return outcome
        try:
            file, fixes = read(job), []
            places = places_in(file.text, job.format, job.settings)
            for item in outcome.findings:
                self.to_come[repeat := Repeat.of(item)] -= 1
                fix, offered = self.for_all.get(repeat), [s.text for s in item.finding.suggestions]
                if fix is not None and fix in offered and places.allow(item.finding):
                    fixes.append((item.finding, fix))
                elif not self.stopped and not self.accepted(job, item):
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
        after = run_batch([job._replace(fix=False, fix_words=())])[0]
        after.fixed = outcome.fixed + len(fixes)
        return after

    def _ask(self, job: Job, item: Located) -> list[tuple[Finding, str]]:
        finding, entry, console = item.finding, item.accepting, self.console
        console.line()
        TextReport(console).add(job.name, item, "warning")
        choices = {str(number): s for number, s in enumerate(finding.suggestions, 1)}
        for key, choice in choices.items():
            console.line(f"  {key}) {label(choice)}  {percent(choice.probability)}")
        more = self.to_come[repeat := Repeat.of(item)] if choices else 0
        alike = f"* for all like this ({more:,} more), " if more else ""
        prompt = f"number, {alike}Enter to skip, (e)dit, {_offer(entry)}(q)uit: "
        while (answer := self._input(prompt).lower()) not in ("", "s", "q"):
            if answer in choices:
                return [(finding, choices[answer].text)]
            if answer.endswith("*") and (chosen := choices.get(answer[:-1].strip() or "1")):
                self.for_all[repeat] = chosen.text
                return [(finding, chosen.text)]
            if answer == "e" and (typed := self._input("replace with: ")):
                if job.format == "notebook":
                    typed = json.dumps(typed, ensure_ascii=False)[1:-1]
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
