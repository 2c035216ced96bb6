"""The report for people. Like the others, it writes as it goes, so a long run holds no findings."""

import shlex
import unicodedata
from collections import Counter
from typing import NamedTuple

from spelllsp.cli.console import Console
from spelllsp.cli.escaping import printable
from spelllsp.cli.locating import Located, Remark
from spelllsp.cli.summary import Tally
from spelllsp.correct.findings import Suggestion, Tier
from spelllsp.correct.wording import message, percent
from spelllsp.project.wordlists import PROJECT_LIST

_COLOURS = {"error": "red", "warning": "yellow"}
_FIRST_FEW = 3


class Report:
    """What every format does. Findings arrive in order of path, then of place."""

    def __init__(self, console: Console) -> None:
        self.console = console

    def add(self, name: str, item: Located, severity: str) -> None:
        raise NotImplementedError

    def remark(self, name: str, remark: Remark) -> None:
        self.console.note(f"warning: {name}:{remark.line}:{remark.column}: {remark.message}")

    def close(self, tally: Tally) -> None:
        self.console.line("\n" * bool(tally.shown) + tally.summary())


class Repeat(NamedTuple):
    """What makes findings the same: for a real word, its `place` too. `entry` accepts them."""

    word: str
    reason: str
    place: str
    entry: str | None

    @classmethod
    def of(cls, item: Located) -> Repeat:
        finding = item.finding
        place = (item.accepting or item.entry[1]) if finding.kind == "real-word" else ""
        return cls(finding.word, finding.reason, place, item.accepting)

    def advice(self, is_fixable: bool) -> str:
        if self.reason == "forbidden":
            advice = "A word list forbids it."
        elif self.entry:
            advice = f'If it is right, add the line "{self.entry}" to {PROJECT_LIST}.'
        else:
            advice = "If it is right, record it with --write-baseline."
        return f"Fix them with {fix_word_flag(self.word)}. " * is_fixable + advice


def fix_word_flag(word: str) -> str:
    return f"--fix-word {shlex.quote(' '.join(word.split()))}"


class TextReport(Report):
    """Unless `verbose`, it lists the first few of a repeated finding and counts the rest."""

    def __init__(self, console: Console, verbose: bool = False) -> None:
        super().__init__(console)
        self._verbose = verbose
        self._repeats: Counter[Repeat] = Counter()
        self._fixable: set[Repeat] = set()

    def add(self, name: str, item: Located, severity: str) -> None:
        if not self._verbose:
            self._repeats[repeat := Repeat.of(item)] += 1
            if item.finding.suggestions and item.finding.tier != Tier.FLAG:
                self._fixable.add(repeat)
            if self._repeats[repeat] > _FIRST_FEW:
                return
        finding, paint = item.finding, self.console.paint
        colour, excerpt = _COLOURS.get(severity, "blue"), printable(item.excerpt)
        place = paint(f"{printable(name)}:{item.line}:{item.column}:", "bold")
        self.console.line(f"{place} {paint(finding.tier, colour)}: {printable(message(finding))}")
        marks = "^" * max(1, _width(excerpt[item.indent : item.indent + len(finding.word)]))
        likely = [
            *finding.suggestions[:1],
            *(s for s in finding.suggestions[1:] if s.probability > 0.001),
        ]
        fixes = ", ".join(f"{label(s)} ({percent(s.probability)})" for s in likely)
        pointer = " " * _width(excerpt[: item.indent]) + paint(marks, colour)
        self.console.line(f"    {excerpt}\n    {pointer} {paint(fixes, 'green')}".rstrip())

    def close(self, tally: Tally) -> None:
        folded = [(r, count) for r, count in self._repeats.most_common() if count > _FIRST_FEW]
        if folded:
            self.console.line("\nRepeated findings (--verbose lists them all):")
        for repeat, count in folded:
            more = f"{count - _FIRST_FEW:,} more, {count:,} in all"
            advice = repeat.advice(repeat in self._fixable)
            self.console.line(printable(f'    "{repeat.word}": {more}. {advice}'))
        super().close(tally)


def label(suggestion: Suggestion) -> str:
    return printable(suggestion.text).strip() or "[delete]"


def _width(text: str) -> int:
    """Terminal cells."""
    if text.isascii():
        return len(text)
    visible = [c for c in text if unicodedata.category(c) not in ("Mn", "Me", "Cf") or c == "\xad"]
    return len(visible) + sum(unicodedata.east_asian_width(c) in ("W", "F") for c in visible)
