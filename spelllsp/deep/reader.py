"""Questions -> answers: from memory where it can, and otherwise from the child process."""

from collections import OrderedDict, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from threading import Lock
from typing import NamedTuple

from spelllsp.deep.child import Child
from spelllsp.deep.questions import Question

_MOST_REMEMBERED = 20_000  # about 10 MB


class Answer(NamedTuple):
    """The log probability of each ending of a `Question`."""

    typed: float
    corrected: float


class Reader:
    """Any thread may use it. `background` keeps it to one core, at low priority."""

    def __init__(self, model: Path | None = None, background: bool = False) -> None:
        self._model, self._background = model, background
        self._child: Child | None = None
        self._answers: OrderedDict[Question, Answer] = OrderedDict()
        self._reading, self._remembering = Lock(), Lock()

    def start(self) -> None:
        """Raises SpelllspError now, if reading would."""
        if not (self._child and self._child.is_usable):
            with self._reading:
                self._running()

    def close(self) -> None:
        """Give back the child's memory. The next question starts another."""
        with self._reading:
            if self._child:
                self._child.stop()

    def recall(self, questions: Iterable[Question]) -> dict[Question, Answer]:
        """The answers that are known. It never waits for the child."""
        with self._remembering:
            known = {each: self._answers[each] for each in questions if each in self._answers}
            for question in known:
                self._answers.move_to_end(question)
        return known

    def read(
        self, questions: Iterable[Question], watch: Callable[[Question], None] = lambda _: None
    ) -> dict[Question, Answer]:
        """`watch` is called before each new sentence, and may raise: what was read is kept."""
        wanted = dict.fromkeys(questions)
        answers = self.recall(wanted)
        if len(answers) < len(wanted):
            with self._reading:
                # Lazily, since an abandoned check's last replies may answer some.
                new = (question for question in wanted if question not in answers)
                for question, answer in self._ask(new, watch):
                    answers[question] = answer
                    self._remember(question, answer)
        return {question: answers[question] for question in wanted}

    def _ask(
        self, questions: Iterable[Question], watch: Callable[[Question], None]
    ) -> Iterator[tuple[Question, Answer]]:
        child = self._running()
        yield from _replies(child, leaving=0)
        for rivals in _by_sentence(questions):
            yield from _replies(child, leaving=child.lanes)  # so that no lane waits for us
            watch(rivals[0])
            child.ask(rivals[0].start, [rivals[0].typed, *(each.corrected for each in rivals)])
        yield from _replies(child, leaving=0)

    def _running(self) -> Child:
        if not (self._child and self._child.is_usable):
            self._child = Child(self._model, self._background)
        return self._child

    def _remember(self, question: Question, answer: Answer) -> None:
        with self._remembering:
            self._answers[question] = answer
            if len(self._answers) > _MOST_REMEMBERED:
                self._answers.popitem(last=False)


def shared_reader(model: Path | None, background: bool) -> Reader:
    """The process's one reader of a file, for as long as that file is unchanged."""
    stamp = None
    with suppress(OSError, ValueError):  # starting it will say what is wrong
        stamp = model and (model.stat().st_size, model.stat().st_mtime_ns)
    return _reader(model, background, stamp)


@lru_cache(maxsize=2)
def _reader(model: Path | None, background: bool, stamp: object) -> Reader:
    return Reader(model, background)


def _by_sentence(questions: Iterable[Question]) -> Iterable[list[Question]]:
    """Rival corrections share the reading of the sentence as typed."""
    groups = defaultdict(list)
    for question in questions:
        groups[question.start, question.typed].append(question)
    return groups.values()


def _replies(child: Child, leaving: int) -> Iterator[tuple[Question, Answer]]:
    """Wait until only so many are owed."""
    while child.owed > leaving:
        start, (typed, *endings), (as_typed, *chances) = child.reply()
        for corrected, chance in zip(endings, chances, strict=True):
            yield Question(start, typed, corrected), Answer(as_typed, chance)
