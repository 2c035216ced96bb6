"""Questions -> answers: from memory or a store where it can, and otherwise from the child process.

Both are JSON text, which takes a tenth of the memory that it would as objects.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from threading import Lock
from typing import Protocol

from spelllsp.deep.process.child import Child
from spelllsp.deep.process.recent import Recent

_HAS_RUN = ""  # a store has an answer to this once its reader is known to work

Ask = Callable[[Iterable[str]], Mapping[str, str]]  # it need not answer all
Watch = Callable[[float], None]


class Store(Protocol):
    """One reader's answers from other runs. It never fails, but may forget."""

    def find(self, questions: Iterable[str]) -> dict[str, str]: ...

    def keep(self, answers: Mapping[str, str]) -> None: ...


class Reader:
    """Any thread may use it. Only the command gives it a `store`."""

    def __init__(self, launch: Callable[[], Child]) -> None:
        self.store: Store | None = None
        self._launch = launch
        self._child: Child | None = None
        self._recent = Recent[str]()
        self._reading = Lock()

    def use(self, store: Store | None) -> None:
        self.store = store

    def start(self) -> None:
        """Raises SpelllspError now, if reading would. One that has worked waits until needed."""
        if self.store and self.store.find([_HAS_RUN]):
            return
        if not (self._child and self._child.is_usable):
            with self._reading:
                self._running()
            if self.store:
                self.store.keep({_HAS_RUN: ""})

    def close(self) -> None:
        """Give back the child's memory. The next question starts another."""
        with self._reading:
            if self._child:
                self._child.stop()

    def recall(self, questions: Iterable[str]) -> dict[str, str]:
        """The answers that are known. It never waits for the child."""
        return self._recent.find(questions)

    def read(self, questions: Iterable[str], watch: Watch = lambda _: None) -> dict[str, str]:
        """`watch` hears the share done before each new one. If it raises, what was read is kept."""
        wanted = [*dict.fromkeys(questions)]
        answers = self.recall(wanted)
        if len(answers) < len(wanted):
            with self._reading:
                answers |= self._fetch([each for each in wanted if each not in answers], watch)
        return {question: answers[question] for question in wanted}

    def _fetch(self, questions: Sequence[str], watch: Watch) -> dict[str, str]:
        answers = self.store.find(questions) if self.store else {}
        self._recent.keep(answers)
        try:
            for question, answer in self._ask(questions, answers, watch):
                answers[question] = answer
                self._recent.keep({question: answer})
        finally:
            if self.store and answers:
                self.store.keep(answers | {_HAS_RUN: ""})
        return answers

    def _ask(
        self, questions: Sequence[str], known: Mapping[str, str], watch: Watch
    ) -> Iterator[tuple[str, str]]:
        if len(known) == len(questions):
            return
        child = self._running()
        yield from _replies(child, leaving=0)  # an abandoned check's, which may answer some
        for number, question in enumerate(questions):
            if question not in known:
                yield from _replies(child, leaving=child.enough - 1)
                watch(number / len(questions))
                child.ask(question)
        yield from _replies(child, leaving=0)

    def _running(self) -> Child:
        if not (self._child and self._child.is_usable):
            self._child = self._launch()
        return self._child


def _replies(child: Child, leaving: int) -> Iterator[tuple[str, str]]:
    """Wait until only so many are owed."""
    while child.owed > leaving:
        yield child.reply()
