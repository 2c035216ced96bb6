"""A deep reader's answers, kept in a file, so that a refit reads only its new sentences."""

import sys
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path

from spelllsp.correct.batching import batches
from spelllsp.correct.settings import Settings
from spelllsp.deep.install import installer
from spelllsp.deep.process.reader import Reader
from spelllsp.deep.readers import deep_reader
from spelllsp.deep.roberta import shipped

_BETWEEN_SAVES = 400


class StoredAnswers:
    """An `Ask`. The file has a question and its answer on each line, so never commit it."""

    def __init__(self, reader: Reader, path: Path) -> None:
        self._reader, self._path = reader, path
        path.parent.mkdir(parents=True, exist_ok=True)
        lines = path.read_text("ascii").split("\n") if path.exists() else []
        whole = (line.split("\t") for line in lines if line.endswith("\t"))  # a run may be cut off
        self._known = {fields[0]: fields[1] for fields in whole if len(fields) == 3}

    def __call__(self, questions: Iterable[str]) -> dict[str, str]:
        wanted = [*questions]
        new = [question for question in dict.fromkeys(wanted) if question not in self._known]
        with self._path.open("a", encoding="ascii") as file:
            for batch in batches(new, lambda _: 1, _BETWEEN_SAVES):
                self._known |= (fresh := self._reader.read(batch))
                file.writelines(f"\n{question}\t{answer}\t" for question, answer in fresh.items())
                print(f"{len(self._known):,} answers", end="\r", file=sys.stderr)
        return {question: self._known[question] for question in wanted}


def shipped_reader(work: Path) -> StoredAnswers:
    """As users run it. It is installed if need be, and each set of adapters has its own file."""
    installer.install(lambda *_: None)
    version = sha256(shipped.ADAPTERS.read_bytes()).hexdigest()[:12]
    return StoredAnswers(deep_reader(Settings(deep=True)).reader, work / f"answers-{version}.txt")
