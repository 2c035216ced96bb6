"""A baseline: the findings that a team has seen and will mend later.

An entry is a word with its two neighbours, and no line number, so moving text changes nothing.
If the neighbours were edited, the word alone still claims the entry.
"""

import json
import os
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from spelllsp.correct.findings import Finding
from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import read_text
from spelllsp.project.writing import write_atomically

VERSION = 1
_WORD = re.compile(r"\w+")
_REACH = 60

Entry = tuple[str, str]  # the word, and its context


def entry_for(finding: Finding, text: str) -> Entry:
    before = _WORD.findall(text, max(0, finding.start - _REACH), finding.start)[-1:]
    after = _WORD.findall(text, finding.end, finding.end + _REACH)[:1]
    return finding.word, " ".join([*before, "_", *after])


def unseen(findings: Sequence[Finding], text: str, known: Sequence[Entry]) -> list[Finding]:
    """The findings that no entry accounts for. Each entry accounts for one."""
    spare, moved = Counter(known), []
    for finding in findings:
        if spare[entry := entry_for(finding, text)] > 0:
            spare[entry] -= 1
        else:
            moved.append(finding)
    words, new = Counter(word for word, _ in spare.elements()), []
    for finding in moved:
        words[finding.word] -= 1
        if words[finding.word] < 0:
            new.append(finding)
    return new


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
    except (ValueError, LookupError, TypeError, RecursionError):
        raise SpelllspError(
            f"{path} is not a baseline: it needs a version, and findings that each "
            "have a path, a word and a context"
        ) from None
    return files
