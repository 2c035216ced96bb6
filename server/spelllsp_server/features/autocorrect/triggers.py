"""Autocorrect while typing: which words were finished, and which the writer wants left alone."""

import re
import time
from collections.abc import Iterable
from typing import NamedTuple

from spelllsp.correct.findings import Finding, Tier
from spelllsp.text.unfinished import in_open_markup
from spelllsp_server.features.autocorrect.history import Correction, State
from spelllsp_server.wire.positions import Change

TRIGGERS = (" ", "\n", ".", ",", ";", ":", "!", "?", ")")
# A trigger as it arrives: Enter brings whatever the editor puts at the start of the new line.
_TRIGGER_TYPED = re.compile(r"[ .,;:!?)]|[\r\n][\W\d]{0,80}")
# What finishes a word: closing marks, and then a key that cannot join it to the next. A full stop
# or a colon can, in an address or a name, so such a trigger only has earlier words judged again.
_GAP = re.compile(
    r"""[.,;:!?)"'”’*_]{0,4}"""
    r"""(?:[ ,;]|(?:\r\n?|\n)[ \t>#/*-]*(?:(?:\+|\d+[.)]) )?(?:\[ \] )?)"""
)
_WORD = re.compile(r"\w[\w'’]*+")
_LONGEST_GAP = 80
_OVERDUE = 5  # seconds after its word, when a correction would no longer be noticed
_LINES_IN_SIGHT, _CHARACTERS_IN_SIGHT = 10, 800  # before the cursor: half of a small terminal
_LATER_WORDS = 4  # with which a word is judged again; a change further back would startle
_REMEMBERED = 20  # corrections that can still be changed back


class _Trigger(NamedTuple):
    typed_at: float
    is_judged: bool = False


class Autocorrect:
    """One document's state.

    An editor drops a correction, or does not ask for it, if another key comes first. So triggers
    are noted as they are typed, and a word is corrected for as long as its trigger is live: until
    the writer goes back to it, saves, or has left it behind. A word that is in doubt when it is
    finished is judged again with each of the next few.
    """

    def __init__(self, is_source: bool) -> None:
        self._is_source = is_source
        self._triggers: dict[int, _Trigger] = {}  # by offset
        self._cursor: int | None = None  # where the writer's last edit ended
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
        at = cursor if is_early else cursor - 1
        if self._cursor is None or at < self._cursor:  # or else the key has been deleted since
            self._triggers[at] = _Trigger(time.monotonic())

    def is_behind(self) -> bool:
        return bool(self._offered()) or not all(each.is_judged for each in self._triggers.values())

    def forget_due(self) -> None:
        """What has not been corrected by now keeps its underline."""
        self._triggers = {}
        self._recent = [each for each in self._recent if each.state is not State.OFFERED]

    def due(self, findings: Iterable[Finding], text: str, now: float) -> list[Finding]:
        """The words to correct at that time, which are then followed."""
        live = {
            at: each
            for at, each in self._triggers.items()
            if now - each.typed_at < _OVERDUE and self._is_in_sight(at, text)
        }
        last = max(live, default=0)
        undecided = [
            at
            for at, each in live.items()
            if not each.is_judged or len(_WORD.findall(text, at, last)) <= _LATER_WORDS
        ]
        offered = {each.start for each in self._offered()}
        due = [
            f
            for f in self.safe(findings)
            if _was_finished(f, text, live if f.start in offered else undecided)
            if not in_open_markup(text, f.start, self._is_source)
        ]
        self.forget_due()
        self._triggers = {at: each._replace(is_judged=True) for at, each in live.items()}
        new = [Correction(f.start, f.end, f.word, f.suggestions[0].text) for f in due]
        self._recent = self._recent[-_REMEMBERED:] + new
        return due

    def track(self, change: Change, cursor: int, before: str, after: str) -> list[Correction]:
        """Follow an edit, and return the corrections that it applied.

        `cursor` is where the last edit ended. A space from a formatter comes somewhere else.
        """
        narrowed = change.narrowed(before)
        if applied := self._follow(narrowed, before, after):
            self._triggers = {narrowed.moved(at): each for at, each in self._triggers.items()}
            self._cursor = self._cursor and narrowed.moved(self._cursor)
            return applied
        # A word that the writer goes back to is theirs.
        self._cursor = change.start + len(change.text)
        kept = range(self._cursor - _CHARACTERS_IN_SIGHT, narrowed.start)
        self._triggers = {at: each for at, each in self._triggers.items() if at in kept}
        if change.start == cursor and _TRIGGER_TYPED.fullmatch(change.text):
            self._triggers[change.start] = _Trigger(time.monotonic())
        return []

    def _is_in_sight(self, trigger: int, text: str) -> bool:
        """As far as a server can tell, which is not told what the editor shows."""
        return text.count("\n", trigger, self._cursor or trigger) <= _LINES_IN_SIGHT

    def _offered(self) -> list[Correction]:
        return [each for each in self._recent if each.state is State.OFFERED]

    def _follow(self, change: Change, before: str, after: str) -> list[Correction]:
        offered = self._offered()
        for correction in self._recent:
            correction.follow(change, before, after)
            if correction.state is State.REFUSED:
                self.refuse(correction.word)
        self._recent = [c for c in self._recent if c.state not in (State.REFUSED, State.GONE)]
        return [each for each in offered if each.state is State.APPLIED]


def _was_finished(finding: Finding, text: str, triggers: Iterable[int]) -> bool:
    near = (at for at in triggers if 0 <= at - finding.end < _LONGEST_GAP)
    return any(_GAP.fullmatch(text, finding.end, at + 1) for at in near)
