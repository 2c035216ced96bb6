"""Findings that the writer dismissed. They follow edits, and come back with the document.

The list on disk has none of the text. A finding's line is two hashes: of the document's name, and
of the word, its neighbours and how many such came before. A word that is accepted throughout has
the hash of itself alone. One more line gives the document's path: once no file is there, it may
have been renamed, so the first document that its lines fit inherits them. That needs no word
from the editor, which knows nothing of `git mv`.
"""

import hashlib
import os
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote, unquote_to_bytes

from platformdirs import user_state_path

from spelllsp.correct.findings import Finding
from spelllsp.errors import SpelllspError
from spelllsp.project.baseline import Entry, entry_for
from spelllsp.project.wordlists import add_words, headword, read_words
from spelllsp_server.wire.positions import Change

_PATH = "at"  # which no hash can be


def ignored_list() -> Path:
    return user_state_path("spelllsp", appauthor=False) / "ignored.txt"


class Ignored:
    """`is_open` says whether the editor has a document at a path, which may not be saved yet."""

    def __init__(
        self,
        uri: str,
        path: Path | None = None,
        is_open: Callable[[Path], bool] = lambda path: False,
    ) -> None:
        self._name, self._path, self._is_open = _digest(uri), path, is_open
        self._places: set[tuple[int, str]] = set()
        self._words: set[str] = set()
        self._is_restored = False

    def __bool__(self) -> bool:
        return bool(self._places or self._words)

    def add(self, finding: Finding, is_throughout: bool = False) -> None:
        if is_throughout:
            self._words.add(_word(finding))
        else:
            self._places.add((finding.start, finding.word))

    def track(self, change: Change) -> None:
        self._places = {(change.moved(start), word) for start, word in self._places}

    def without(self, findings: Sequence[Finding], text: str) -> Sequence[Finding]:
        if findings and not self._is_restored:  # once; from then on the places are followed
            self._restore(findings, text)
        self._places = {place for place in self._places if text.startswith(place[1], place[0])}
        return [f for f in findings if not self._has(f)] if self else findings

    def lines(self, findings: Sequence[Finding], text: str) -> list[str]:
        """What the list needs, to bring back those that are ignored now."""
        if not (self and self._path):
            return []
        hashes = zip(findings, _hashes(findings, text), strict=True)
        kept = [each for f, each in hashes if self._has(f)]
        kept += [_digest(word) for word in sorted(self._words)]
        path = f"{_PATH}-{self._name}-{quote(os.fsencode(self._path))}"
        return [path, *(f"{self._name}-{each}" for each in kept)]

    def _has(self, finding: Finding) -> bool:
        is_accepted = finding.kind == "non-word" and _word(finding) in self._words
        return is_accepted or (finding.start, finding.word) in self._places

    def _restore(self, findings: Sequence[Finding], text: str) -> None:
        self._is_restored = True
        owners, paths = _stored()
        if not owners:
            return
        hashes = _hashes(findings, text)
        names = {self._name}
        for each in hashes:
            known = [name for name in owners.get(each, ()) if name in paths]
            if all(self._is_gone(paths[name]) for name in known):  # else it has its heir
                names.update(known)
        for finding, hashed in zip(findings, hashes, strict=True):
            if names.intersection(owners.get(_digest(_word(finding)), ())):
                self.add(finding, is_throughout=True)
            elif names.intersection(owners.get(hashed, ())):
                self.add(finding)
        if len(names) > 1:
            with suppress(SpelllspError):
                add_words(ignored_list(), self.lines(findings, text))

    def _is_gone(self, path: Path) -> bool:
        return not (os.path.exists(path) or self._is_open(path))


def _stored() -> tuple[dict[str, list[str]], dict[str, Path]]:
    """The documents that have each hash, and the path of each."""
    owners, paths = defaultdict(list), {}
    with suppress(SpelllspError):
        for line in read_words(ignored_list()):
            match line.split("-", 2):
                case [name, hashed]:
                    owners[hashed].append(name)
                case [mark, name, path] if mark == _PATH:
                    paths[name] = Path(os.fsdecode(unquote_to_bytes(path)))
    return owners, paths


def _hashes(findings: Sequence[Finding], text: str) -> list[str]:
    seen: Counter[Entry] = Counter()
    hashes = []
    for finding in findings:
        entry = entry_for(finding, text)
        seen[entry] += 1
        hashes.append(_digest(repr((entry, seen[entry]))))
    return hashes


def _word(finding: Finding) -> str:
    return headword(finding.word).lower()


def _digest(text: str) -> str:
    return hashlib.blake2b(text.encode("utf-8", "surrogatepass"), digest_size=8).hexdigest()
