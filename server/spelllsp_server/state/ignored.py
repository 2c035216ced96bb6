"""Findings that the writer dismissed. They follow edits, and come back with the document.

The list on disk holds only hashes: of the document's name, the word, its neighbours, and how many
such came before.
"""

import hashlib
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from platformdirs import user_state_path

from spelllsp.correct.findings import Finding
from spelllsp.errors import SpelllspError
from spelllsp.project.baseline import Entry, entry_for
from spelllsp.project.wordlists import read_words
from spelllsp_server.wire.positions import Change


def ignored_list() -> Path:
    return user_state_path("spelllsp", appauthor=False) / "ignored.txt"


class Ignored:
    def __init__(self, uri: str) -> None:
        self._prefix = _digest(uri)
        self._places: set[tuple[int, str]] = set()
        self._stored: set[str] = set()
        with suppress(SpelllspError):
            self._stored = {
                key for key in read_words(ignored_list()) if key.startswith(self._prefix)
            }

    def add(self, finding: Finding, findings: Sequence[Finding], text: str) -> str:
        """Returns the key to store."""
        key = self._keys_of(findings, text)[findings.index(finding)]
        self._places.add((finding.start, finding.word))
        return key

    def track(self, change: Change) -> None:
        self._places = {(change.moved(start), word) for start, word in self._places}

    def without(self, findings: Sequence[Finding], text: str) -> Sequence[Finding]:
        if self._stored:  # matched once, on opening; from then on the places are followed
            keys = zip(findings, self._keys_of(findings, text), strict=True)
            self._places |= {(f.start, f.word) for f, key in keys if key in self._stored}
            self._stored = set()
        self._places = {place for place in self._places if text.startswith(place[1], place[0])}
        return [f for f in findings if (f.start, f.word) not in self._places]

    def _keys_of(self, findings: Sequence[Finding], text: str) -> list[str]:
        seen: Counter[Entry] = Counter()
        keys = []
        for finding in findings:
            entry = entry_for(finding, text)
            seen[entry] += 1
            keys.append(f"{self._prefix}-{_digest(repr((entry, seen[entry])))}")
        return keys


def _digest(text: str) -> str:
    return hashlib.blake2b(text.encode("utf-8", "surrogatepass"), digest_size=8).hexdigest()
