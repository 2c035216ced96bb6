"""One autocorrection, followed through the edits that apply it, undo it or remove it."""

from dataclasses import dataclass
from enum import Enum, auto

from spelllsp_server.wire.positions import Change


class State(Enum):
    OFFERED = auto()  # the editor has not applied it, perhaps because the writer typed on
    APPLIED = auto()
    UNDONE = auto()  # a refusal, unless the writer goes on to undo the word as well
    REFUSED = auto()
    GONE = auto()


@dataclass
class Correction:
    """From `start` to `end` stands `word`, or `fix`, or what the writer has made of them."""

    start: int
    end: int
    word: str
    fix: str
    state: State = State.OFFERED

    def stands_in(self, text: str) -> bool:
        return self.state is State.APPLIED and text[self.start : self.end] == self.fix

    def follow(self, change: Change, before: str, after: str) -> None:
        """`before` and `after` are the whole text."""
        if not self._is_touched(change):
            self._step_aside(change)
        elif self._is_swept_away(change, before):
            self.state = State.GONE
        else:
            self.start = min(self.start, change.start)
            self.end = max(self.end, change.end) + change.growth
            self._look_again(change, after)

    def _is_touched(self, change: Change) -> bool:
        if change.start == change.end == self.end:
            return change.text[:1].isalnum()
        if change.start == change.end == self.start:
            return change.text[-1:].isalnum()
        return change.start < self.end and self.start < change.end

    def _step_aside(self, change: Change) -> None:
        if self.start == self.end and self.fix:
            self.state = State.GONE
        elif self.state is State.UNDONE and change.start == change.end:
            self.state = State.REFUSED  # the writer has typed on
        if change.end <= self.start:
            self.start, self.end = self.start + change.growth, self.end + change.growth

    def _is_swept_away(self, change: Change, before: str) -> bool:
        """Whether the change is to the sentence, and not to this word."""
        beyond = before[change.start : self.start] + before[self.end : change.end]
        is_whole = change.start <= self.start and self.end <= change.end
        return any(map(str.isalnum, beyond)) or bool(beyond and is_whole and not change.text)

    def _look_again(self, change: Change, text: str) -> None:
        forms = sorted([self.word, self.fix], key=len, reverse=True)
        standing = next((form for form in forms if _stands(text, self.start, form)), None)
        if standing is not None:
            self.end = self.start + len(standing)
        if standing == self.fix:
            self.state = State.APPLIED
        elif standing == self.word and self.state is State.APPLIED:
            self.state = State.UNDONE
        elif standing is None and self.state is State.UNDONE:
            is_one_key = change.end - change.start + len(change.text) == 1
            self.state = State.REFUSED if is_one_key else State.GONE


def _stands(text: str, start: int, word: str) -> bool:
    end = start + len(word)
    return text.startswith(word, start) and not text[end : end + 1].isalpha()
