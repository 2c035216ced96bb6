"""Autocorrect while typing: which word was just finished, and which the writer wants left alone."""

import re
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass

from spelllsp.correct.findings import Finding, Tier
from spelllsp.text.unfinished import in_open_markup
from spelllsp_server.positions import Change, Text

TRIGGERS = (" ", "\n", ".", ",", ";", ":", "!", "?", ")")
# What may stand between the word and the cursor: closing marks, then a space or a new line with
# whatever the editor put at its start.
_GAP = re.compile(
    r"""[.,;:!?)"'”’*_]{0,4}(?: |(?:\r\n?|\n)[ \t>]*(?:(?:[-*+]|\d+[.)]) (?:\[ \] )?)?)?"""
)
_LONGEST_GAP = 80
_REMEMBERED = 20


@dataclass
class _Correction:
    start: int
    word: str
    fix: str
    applied: bool = False


class Autocorrect:
    """One document's state. An undo is a change that brings a corrected word back."""

    def __init__(self) -> None:
        self._recent: deque[_Correction] = deque(maxlen=_REMEMBERED)
        self._refused: set[str] = set()

    def safe(self, findings: Iterable[Finding]) -> list[Finding]:
        return [
            f
            for f in findings
            if f.tier == Tier.AUTOCORRECT and f.word.lower() not in self._refused
        ]

    def finished(
        self, findings: Iterable[Finding], text: str, cursor: int, key: str
    ) -> Finding | None:
        """The word to correct now. The client's position is not trusted to follow the key."""
        if text[cursor - 1 : cursor].isalpha() and text.startswith((key, "\r" + key), cursor):
            cursor += 1
        for finding in self.safe(findings):
            if (
                0 < cursor - finding.end < _LONGEST_GAP
                and _GAP.fullmatch(text, finding.end, cursor)
                and not in_open_markup(text, finding.start)
            ):
                self._recent.append(
                    _Correction(finding.start, finding.word, finding.suggestions[0].text)
                )
                return finding
        return None

    def track(self, change: Change, text: Text) -> None:
        for correction in self._recent:
            # Giving a word back its first letter must not push the word's start along.
            if not (change.start == correction.start and change.text.isalpha()):
                correction.start = change.moved(correction.start)
            if _stands(text.string, correction.start, correction.fix):
                correction.applied = True
            elif correction.applied and _stands(text.string, correction.start, correction.word):
                self._refused.add(correction.word.lower())


def _stands(text: str, start: int, word: str) -> bool:
    end = start + len(word)
    return text.startswith(word, start) and not text[end : end + 1].isalpha()
