"""Quick mode: a reader that answers only for the sentences that the gate has doubts about."""

import json
from collections.abc import Iterable

from spelllsp.deep.process.reader import Ask, Watch
from spelllsp.deep.process.recent import Recent
from spelllsp.deep.readers import AnyReader
from spelllsp.deep.roberta.edits import NOT_READ, sentence_in
from spelllsp.deep.roberta.gate import Gate


def ask_if_in_doubt(gate: Gate, ask: Ask, questions: Iterable[str]) -> dict[str, str]:
    """An `Ask`, given its first two arguments."""
    in_doubt = _judged(gate, [*dict.fromkeys(questions)])
    return _with_the_rest(ask, in_doubt)


class QuickReader:
    """As a `Reader`, whose process it shares. It starts that only for a doubt."""

    def __init__(self, reader: AnyReader, gate: Gate) -> None:
        self._reader, self._gate = reader, gate
        self.use, self.start, self.close = reader.use, reader.start, reader.close
        self._in_doubt = Recent[bool]()

    def recall(self, questions: Iterable[str]) -> dict[str, str]:
        """It waits for neither the gate nor the process."""
        return _with_the_rest(self._reader.recall, self._in_doubt.find(questions))

    def read(self, questions: Iterable[str], watch: Watch = lambda _: None) -> dict[str, str]:
        wanted = [*dict.fromkeys(questions)]
        known = self._in_doubt.find(wanted)
        new = _judged(self._gate, [each for each in wanted if each not in known])
        self._in_doubt.keep(new)
        return _with_the_rest(lambda doubted: self._reader.read(doubted, watch), known | new)


def _judged(gate: Gate, questions: list[str]) -> dict[str, bool]:
    sentences = [sentence_in(json.loads(each)) for each in questions]
    return dict(zip(questions, gate.passes(sentences), strict=True))


def _with_the_rest(ask: Ask, in_doubt: dict[str, bool]) -> dict[str, str]:
    answers = ask([question for question, is_so in in_doubt.items() if is_so])
    return {question: NOT_READ for question, is_so in in_doubt.items() if not is_so} | {**answers}
