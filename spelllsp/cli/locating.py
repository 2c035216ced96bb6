"""Offsets -> what a report needs once the text is gone: lines, columns and surroundings."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from spelllsp.correct.findings import Finding
from spelllsp.project.baseline import Entry, entry_for
from spelllsp.project.wordlists import headword, phrase_for
from spelllsp.text.blocks import Problem
from spelllsp.text.lines import Lines

_MARGIN = 70  # characters of the line on each side of a finding
_WORDS = re.compile(r"\w+(?:[ '-]\w+)*")  # and no markup


class Located(NamedTuple):
    """Lines and columns count from 1. The finding starts at `indent` in `excerpt`.

    `entry` is for a baseline. `accepting` is the line of a word list that would accept it.
    """

    finding: Finding
    line: int
    column: int
    end_line: int
    end_column: int
    excerpt: str
    indent: int
    entry: Entry
    accepting: str | None


class Remark(NamedTuple):
    """Something amiss in a document that is not a finding, such as an unknown directive."""

    line: int
    column: int
    message: str


def locate(text: str, findings: Sequence[Finding]) -> list[Located]:
    lines = Lines(text if findings else "")
    return [_locate(finding, lines) for finding in findings]


def remarks(text: str, problems: Sequence[Problem]) -> list[Remark]:
    lines = Lines(text if problems else "")
    places = [(*lines.position(problem.start), problem.message) for problem in problems]
    return [Remark(line + 1, column + 1, message) for line, column, message in places]


def _locate(finding: Finding, lines: Lines) -> Located:
    text = lines.text
    (line, column), (end_line, end_column) = map(lines.position, (finding.start, finding.end))
    start, end = lines.span(line)
    start, end = max(start, finding.start - _MARGIN), min(end, finding.end + _MARGIN)
    return Located(
        finding,
        line=line + 1,
        column=column + 1,
        end_line=end_line + 1,
        end_column=end_column + 1,
        excerpt=text[start:end],
        indent=finding.start - start,
        entry=entry_for(finding, text),
        accepting=_accepting(finding, text),
    )


def _accepting(finding: Finding, text: str) -> str | None:
    if finding.reason == "forbidden":
        return None
    if finding.kind == "real-word":
        return phrase_for(finding, text)
    entry = " ".join(headword(finding.word).split())
    return entry if _WORDS.fullmatch(entry) else None
