"""What is known of the questions that were asked most recently."""

from collections import OrderedDict
from collections.abc import Iterable, Mapping
from threading import Lock

_MOST_REMEMBERED = 20_000  # about 15 MB of a reader's answers


class Recent[Answer]:
    """Any thread may use it."""

    def __init__(self) -> None:
        self._answers: OrderedDict[str, Answer] = OrderedDict()
        self._lock = Lock()

    def find(self, questions: Iterable[str]) -> dict[str, Answer]:
        with self._lock:
            known = {each: self._answers[each] for each in questions if each in self._answers}
            for question in known:
                self._answers.move_to_end(question)
        return known

    def keep(self, answers: Mapping[str, Answer]) -> None:
        with self._lock:
            self._answers |= answers
            while len(self._answers) > _MOST_REMEMBERED:
                self._answers.popitem(last=False)
