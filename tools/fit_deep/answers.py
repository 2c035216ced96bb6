"""The transformer's answers, kept in a file, so that a refit reads only its new sentences."""

import json
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from spelllsp.correct.batching import batches
from spelllsp.deep.questions import Question
from spelllsp.deep.reader import Answer, Reader

_BETWEEN_SAVES = 50


def answers_to(questions: Iterable[Question], path: Path) -> dict[Question, Answer]:
    """The file has a line of JSON for each answer. It holds the data's text: never commit it."""
    known, reader = stored(path), Reader()
    new = [question for question in dict.fromkeys(questions) if question not in known]
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("a", encoding="ascii") as file:
        for number, batch in enumerate(batches(new, lambda _: 1, _BETWEEN_SAVES)):
            print(f"read {number * _BETWEEN_SAVES} of {len(new)}", end="\r", file=sys.stderr)
            known |= (fresh := reader.read(batch))
            file.writelines("\n" + json.dumps(each) for each in fresh.items())
            file.flush()
    reader.close()
    return known


def stored(path: Path) -> dict[Question, Answer]:
    known = {}
    for line in path.read_text("ascii").splitlines() if path.exists() else ():
        with suppress(ValueError):  # a run was cut off there
            question, answer = json.loads(line)
            known[Question(*question)] = Answer(*answer)
    return known
