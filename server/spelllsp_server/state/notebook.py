"""A notebook is checked as the file that it would be saved as, so the editor and CI agree.

Each cell is a document to the editor, and gets the findings that fall in it.
"""

import json
import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate
from pathlib import Path

from lsprotocol import types

from spelllsp.correct.findings import Finding
from spelllsp.text.blocks import Problem
from spelllsp_server.state.document import Checked, Document
from spelllsp_server.wire.positions import Text

_ESCAPED = re.compile(r'["\\\x00-\x1f]')
_NEXT_STRING = '",\n    "'
_HEAD, _CELL_HEAD, _CELL_TAIL = (
    '{\n "cells": [\n',
    '  {{\n   "cell_type": "{}",\n   "source": [\n    "',
    '"\n   ]\n  }',
)
_DECLARING = ("kernelspec", "language_info")


class _Saved:
    """A cell as Jupyter writes it, with a JSON string for each line."""

    def __init__(self, text: Text, cell_type: str) -> None:
        self.text, source = text, text.string
        head = _CELL_HEAD.format(cell_type)
        escapes = {match.end(): _escaped(match) for match in _ESCAPED.finditer(source)}
        self.json = head + _ESCAPED.sub(lambda match: escapes[match.end()], source) + _CELL_TAIL
        # Offsets from which the two run in step again.
        self._in_cell = [0, *escapes]
        growths = accumulate((len(each) - 1 for each in escapes.values()), initial=len(head))
        self._in_json = [at + growth for at, growth in zip(self._in_cell, growths, strict=True)]

    def to_json(self, offset: int) -> int:
        step = bisect_right(self._in_cell, offset) - 1
        return self._in_json[step] + offset - self._in_cell[step]

    def to_cell(self, offset: int) -> int:
        """An offset inside an escape stands for its end."""
        step = max(0, bisect_right(self._in_json, offset) - 1)
        is_last = step + 1 == len(self._in_cell)
        limit = len(self.text.string) if is_last else self._in_cell[step + 1]
        return min(self._in_cell[step] + max(0, offset - self._in_json[step]), limit)


class Notebook(Document):
    """Its text is its cells' JSON. The editor knows nothing of that, and never edits it."""

    def __init__(self, uri: str, encoding: str) -> None:
        super().__init__(types.TextDocumentItem(uri, "", 0, ""), encoding, lambda _: False)
        self.format, self.is_source = "notebook", False
        self.order: list[str] = []  # of the cells' URIs
        self.cells: dict[str, Cell] = {}
        self._declared: dict[str, object] = {}
        self._starts: dict[Cell, int] = {}
        self._shared: Checked | None = None

    def declare(self, metadata: object) -> None:
        """Take the language of the code from the editor's metadata, which may wrap the file's."""
        while isinstance(metadata, Mapping):
            self._declared = {key: metadata[key] for key in _DECLARING if key in metadata}
            metadata = not self._declared and (metadata.get("metadata") or metadata.get("custom"))

    def assemble(self) -> None:
        """After any change to the cells."""
        uris = dict.fromkeys([*self.order, *self.cells])
        cells = [self.cells[uri] for uri in uris if uri in self.cells]
        parts = [cell.saved.json for cell in cells]
        starts = accumulate((len(part) + len(",\n") for part in parts), initial=len(_HEAD))
        self._starts = dict(zip(cells, starts, strict=False))
        metadata = json.dumps(self._declared or _usual_language(cells))
        string = _HEAD + ",\n".join(parts) + f'\n ],\n "metadata": {metadata}\n}}\n'
        self.text = Text(string, self.text.encoding)

    @property
    def markdown_cells(self) -> list[Document]:
        return [cell for cell in self._starts if cell.cell_type == "markdown"]

    def start_of(self, cell: Cell) -> int:
        return self._starts.get(cell, 0)

    def share(self) -> list[Document]:
        if not (checked := self.checked) or checked is self._shared:
            return []
        self._shared, changed = checked, list[Document]()
        for cell, start in self._starts.items():
            before, after = cell.checked, cell.part_of(checked, start)
            cell.checked = after
            if before and before.text is after.text and before != after:
                changed.append(cell)
        return changed


class Cell(Document):
    def __init__(
        self, item: types.TextDocumentItem, notebook: Notebook, is_open: Callable[[Path], bool]
    ) -> None:
        super().__init__(item, notebook.text.encoding, is_open, notebook.uri)
        self._notebook, self.memo = notebook, notebook.memo
        self.cell_type = self.language if self.language in ("markdown", "raw") else "code"
        self._saved = _Saved(self.text, self.cell_type)
        notebook.cells[self.uri] = self

    @property
    def whole(self) -> Notebook:
        return self._notebook

    @property
    def saved(self) -> _Saved:
        if self._saved.text is not self.text:
            self._saved = _Saved(self.text, self.cell_type)
        return self._saved

    def in_whole(self, offset: int) -> int:
        return self._notebook.start_of(self) + self.saved.to_json(offset)

    def edited(self) -> None:
        self._notebook.assemble()

    def close(self) -> None:
        """The notebook's check goes on."""
        self.stop_timer()
        if self._notebook.cells.get(self.uri) is self:  # it may have been opened again
            del self._notebook.cells[self.uri]

    def part_of(self, checked: Checked, start: int) -> Checked:
        """What the notebook's check says of this cell, whose JSON begins at `start`."""
        end = start + len(self.saved.json)
        low, high = (bisect_left(checked.findings, at, key=_start) for at in (start, end))
        first = 0 if start == len(_HEAD) else start  # it has those that belong to no cell
        problems = [
            Problem(*self._span(each.start - start, each.end - start), each.message)
            for each in checked.problems
            if first <= each.start < end
        ]
        findings = [self._finding(each, start) for each in checked.findings[low:high]]
        return Checked(
            self.text,
            self.version,
            checked.project,
            findings,
            problems,
            checked.refusal,
            self.is_source,
        )

    def _finding(self, finding: Finding, offset: int) -> Finding:
        start, end = self._span(finding.start - offset, finding.end - offset)
        fixes = tuple(replace(each, text=_unescaped(each.text)) for each in finding.suggestions)
        word = self.text.string[start:end]
        return replace(finding, start=start, end=end, word=word, suggestions=fixes)

    def _span(self, start: int, end: int) -> tuple[int, int]:
        return self.saved.to_cell(start), self.saved.to_cell(end)


def _start(finding: Finding) -> int:
    return finding.start


def _escaped(character: re.Match[str]) -> str:
    is_followed = character[0] == "\n" and character.end() < len(character.string)
    return json.dumps(character[0])[1:-1] + (_NEXT_STRING if is_followed else "")


def _unescaped(fix: str) -> str:
    """A fix may keep a line end that it spans."""
    with suppress(ValueError):
        return "".join(json.loads(f'["{fix}"]'))
    return fix


def _usual_language(cells: list[Cell]) -> dict[str, object]:
    counts = Counter(cell.language for cell in cells if cell.cell_type == "code")
    return {"language_info": {"name": counts.most_common(1)[0][0]}} if counts else {}
