"""Autocorrect while typing: which words were finished, and which the writer wants left alone."""

import re
import time
from bisect import bisect_left, insort
from collections.abc import Iterable

from spelllsp.correct.findings import Finding, Tier
from spelllsp.text.unfinished import in_open_markup
from spelllsp_server.features.autocorrect.history import Correction, State
from spelllsp_server.wire.positions import Change

TRIGGERS = (" ", "\n", ".", ",", ";", ":", "!", "?", ")")
# A trigger as it arrives: Enter brings whatever the editor puts at the start of the new line.
_TRIGGER_TYPED = re.compile(r"[ .,;:!?)]|[\r\n][\W\d]{0,80}")
# What may stand between the word and the cursor: closing marks, then a space or a new line.
_GAP = re.compile(
    r"""[.,;:!?)"'”’*_]{0,4}"""
    r"""(?: |(?:\r\n?|\n)[ \t>#/*-]*(?:(?:\+|\d+[.)]) )?(?:\[ \] )?)?"""
)
_WORD = re.compile(r"\w[\w'’]*+")
_LONGEST_GAP = 80
_MOST_TRIGGERS = 1_000
_TRIGGER_LIFE = 10  # seconds; a word finished longer ago is no longer being typed
_LATER_WORDS = 4  # with which a word is judged again; a change further back would startle
_REMEMBERED = 20  # corrections that can still be changed back


class Autocorrect:
    """One document's state.

    An editor drops a correction, or does not ask for it, if another key comes first. So triggers
    are noted as they are typed, and a correction stays due until it is seen in the text. A word
    that is in doubt when it is finished is judged again with each of the next few.
    """

    def __init__(self, is_source: bool) -> None:
        self._is_source = is_source
        self._triggers: list[int] = []  # sorted offsets of those that no check has looked at
        self._judged: list[int] = []  # the same, of the last few that one has
        self._triggered_at = 0.0
        self._recent: list[Correction] = []
        self._refused: set[str] = set()

    def safe(self, findings: Iterable[Finding]) -> list[Finding]:
        undone = {each.word.lower() for each in self._recent if each.state is State.UNDONE}
        refused = self._refused | undone
        return [f for f in findings if f.tier == Tier.AUTOCORRECT and f.word.lower() not in refused]

    def refuse(self, word: str) -> None:
        self._refused.add(word.lower())

    def made_at(self, text: str, start: int, end: int) -> Correction | None:
        """The correction that stands in a range, or touches it."""
        touched = (each for each in self._recent if each.start <= end and start <= each.end)
        return next((each for each in touched if each.stands_in(text)), None)

    def asked(self, text: str, cursor: int, key: str) -> None:
        """The editor says that a trigger was typed. Its position may not follow the key."""
        is_early = text[cursor - 1 : cursor].isalpha() and text.startswith(
            (key, "\r" + key), cursor
        )
        self._note(cursor if is_early else cursor - 1)

    def is_behind(self) -> bool:
        return bool(self._triggers) or any(each.state is State.OFFERED for each in self._recent)

    def forget_due(self) -> None:
        self._triggers, self._judged = [], []
        self._recent = [each for each in self._recent if each.state is not State.OFFERED]

    def due(self, findings: Iterable[Finding], text: str) -> list[Finding]:
        """The words to correct now, which are then followed."""
        offered = {(c.start, c.word) for c in self._recent if c.state is State.OFFERED}
        triggers = sorted({*self._still_open(text), *self._triggers})
        due = [
            f
            for f in self.safe(findings)
            if (f.start, f.word) in offered or _was_finished(f, text, triggers)
            if not in_open_markup(text, f.start, self._is_source)
        ]
        self.forget_due()
        self._judged = triggers
        new = [Correction(f.start, f.end, f.word, f.suggestions[0].text) for f in due]
        self._recent = self._recent[-_REMEMBERED:] + new
        return due

    def track(self, change: Change, cursor: int, before: str, after: str) -> list[Correction]:
        """Follow an edit, and return the corrections that it applied.

        `cursor` is where the last edit ended. A space from a formatter comes somewhere else.
        """
        if self._triggers and change.start <= self._triggers[-1]:
            kept = (at for at in self._triggers if not change.start <= at < change.end)
            self._triggers = [change.moved(at) for at in kept]
        if change.start == cursor and _TRIGGER_TYPED.fullmatch(change.text):
            self._note(change.start)
        change = change.narrowed(before)
        applied = self._follow(change, before, after) if self._recent else []
        # A word that the writer goes back to is theirs.
        self._judged = [change.moved(at) for at in self._judged if applied or at < change.start]
        return applied

    def _still_open(self, text: str) -> list[int]:
        """The judged triggers that the writer has gone on from by no more than a few words."""
        last = max([*self._judged, *self._triggers], default=0)
        near = (at for at in self._judged if last - at < _LATER_WORDS * _LONGEST_GAP)
        return [at for at in near if len(_WORD.findall(text, at, last)) <= _LATER_WORDS]

    def _follow(self, change: Change, before: str, after: str) -> list[Correction]:
        offered = [each for each in self._recent if each.state is State.OFFERED]
        for correction in self._recent:
            correction.follow(change, before, after)
            if correction.state is State.REFUSED:
                self.refuse(correction.word)
        self._recent = [c for c in self._recent if c.state not in (State.REFUSED, State.GONE)]
        return [each for each in offered if each.state is State.APPLIED]

    def _note(self, trigger: int) -> None:
        last, self._triggered_at = self._triggered_at, time.monotonic()
        if self._triggered_at - last > _TRIGGER_LIFE:
            self._triggers, self._judged = [], []
        insort(self._triggers, trigger)
        del self._triggers[:-_MOST_TRIGGERS]


def _was_finished(finding: Finding, text: str, triggers: list[int]) -> bool:
    low, high = (bisect_left(triggers, finding.end + n) for n in (0, _LONGEST_GAP))
    return any(_GAP.fullmatch(text, finding.end, at + 1) for at in triggers[low:high])
