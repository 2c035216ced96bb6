"""A baseline: the findings that a team has seen and will mend later.

An entry is a word with its two neighbours, and no line number, so moving text changes nothing.
If the neighbours were edited, the word alone still claims the entry. So does a finding in the
same place whose span is a word longer or shorter, as another release may have drawn it.
"""

import json
import os
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from spelllsp.correct.findings import Finding
from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import read_text
from spelllsp.project.writing import write_atomically
from spelllsp.text.lines import split_lines

VERSION = 1
_WORD = re.compile(r"\w+")
_REACH = 60

Entry = tuple[str, str]  # the word, and its context


def entry_for(finding: Finding, text: str) -> Entry:
    before = _WORD.findall(text, max(0, finding.start - _REACH), finding.start)[-1:]
    after = _WORD.findall(text, finding.end, finding.end + _REACH)[:1]
    return finding.word, " ".join([*before, "_", *after])


def unseen(findings: Sequence[Finding], text: str, known: Sequence[Entry]) -> list[Finding]:
    """The findings that no entry accounts for. Each entry accounts for one, its closest."""
    spare = Counter(known)
    left = _claim(findings, spare, lambda entry: entry, lambda f: [entry_for(f, text)])
    left = _claim(left, spare, _by_words, lambda f: _entries_near(f, text))
    return _claim(left, spare, lambda entry: entry[0], lambda f: [f.word])


def contested_lines(findings: Sequence[Finding], text: str, known: Sequence[Entry]) -> set[int]:
    """Where another finding could stand that takes an entry from one of these."""
    words, near = {each.word for each in findings}, set[Entry]()
    near.update(*(_entries_near(each, text) for each in findings))
    claimed = {entry[0] for entry in known if entry[0] in words or _by_words(entry) in near}
    parts = {part for word in claimed for part in _WORD.findall(word) or word}
    return {n for n, line in enumerate(split_lines(text)) if any(part in line for part in parts)}


def _claim(
    findings: Sequence[Finding],
    spare: Counter[Entry],
    key_of: Callable[[Entry], Hashable],
    keys_for: Callable[[Finding], Iterable[Hashable]],
) -> list[Finding]:
    """Take from `spare` an entry for each finding that shares a key with it; return the others."""
    by_key: dict[Hashable, list[Entry]] = defaultdict(list)
    for entry in spare.elements():
        by_key[key_of(entry)].append(entry)
    left = []
    for finding in findings:
        if entries := next(filter(None, map(by_key.get, keys_for(finding))), None):
            spare[entries.pop()] -= 1
        else:
            left.append(finding)
    return left


def _by_words(entry: Entry) -> Entry:
    """Without the marks and line breaks inside its span."""
    word, context = entry
    return " ".join(_WORD.findall(word)), context


def _entries_near(finding: Finding, text: str) -> Iterator[Entry]:
    """The entries of the spans that overlap a finding, and reach at most a word beyond it."""
    before = _WORD.findall(text, max(0, finding.start - _REACH), finding.start)[-2:]
    inside = _WORD.findall(finding.word)
    words = [*before, *inside, *_WORD.findall(text, finding.end, finding.end + _REACH)[:2]]
    first, last = len(before), len(before) + len(inside)
    for start in range(max(0, first - 1), last):
        for stop in range(max(start, first) + 1, last + 2):
            context = [*words[:start][-1:], "_", *words[stop:][:1]]
            yield " ".join(words[start:stop]), " ".join(context)


class Baseline:
    """Entries by path, relative to the baseline's own folder."""

    def __init__(self, path: Path, must_exist: bool = True) -> None:
        self.path = path
        self.files: dict[str, list[Entry]] = {}
        if must_exist or (path.is_file() and path.stat().st_size):
            self.files = _parse(read_text(path).text, path)

    def entries(self, document: Path) -> Sequence[Entry]:
        return self.files.get(self._name(document), ())

    def write(self, checked: Mapping[Path, Sequence[Entry]]) -> None:
        """Replace the checked files' entries; other files keep theirs while they exist."""
        files = {n: each for n, each in self.files.items() if os.path.exists(self.path.parent / n)}
        files |= {self._name(path): list(entries) for path, entries in checked.items()}
        rows = [
            json.dumps({"path": name, "word": word, "context": context}, ensure_ascii=False)
            for name in sorted(files)
            for word, context in sorted(files[name])
        ]
        body = ",\n".join(f"    {row}" for row in rows)
        text = f'{{\n  "version": {VERSION},\n  "findings": [\n{body}\n  ]\n}}\n'
        write_atomically(self.path, text.encode("utf-8", "backslashreplace"))

    def _name(self, document: Path) -> str:
        try:
            name = os.path.relpath(document, self.path.parent)
        except ValueError:  # on Windows, no relative path leads to another drive
            name = str(document)
        return name.replace(os.path.sep, "/")


def _parse(text: str, path: Path) -> dict[str, list[Entry]]:
    files: dict[str, list[Entry]] = {}
    try:
        content = json.loads(text)
        if content["version"] > VERSION:
            raise SpelllspError(
                f"the baseline {path} has version {content['version']}, and this spelllsp reads "
                f"up to {VERSION}: upgrade spelllsp to use it"
            )
        for row in content["findings"]:
            # Adding "" refuses whatever is not a string.
            files.setdefault(row["path"] + "", []).append((row["word"] + "", row["context"] + ""))
    except json.JSONDecodeError as error:
        raise SpelllspError(f"{path} is not a baseline: {error}") from None
    except ValueError, LookupError, TypeError, RecursionError:
        raise SpelllspError(
            f"{path} is not a baseline: it needs a version, and findings that each "
            "have a path, a word and a context"
        ) from None
    return files
