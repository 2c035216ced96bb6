"""An open document: its text, what the writer is doing to it, and its latest check."""

import asyncio
import math
import re
import time
from collections.abc import Sequence
from dataclasses import dataclass

from lsprotocol import types

from spelllsp.correct.findings import Finding
from spelllsp.correct.memo import Memo
from spelllsp.project.loader import Project
from spelllsp.text.formats import format_of
from spelllsp_server.autocorrect import Autocorrect
from spelllsp_server.ignoring import Ignored
from spelllsp_server.positions import Change, Text
from spelllsp_server.uris import path_of

PAUSE = 1.0  # seconds after which a word counts as finished
_LANGUAGES = {
    **dict.fromkeys(["markdown", "gfm", "quarto", "rmd", "pandoc"], "markdown"),
    **dict.fromkeys(["mdx", "markdown.mdx"], "mdx"),
    **dict.fromkeys(["gitcommit", "git-commit", "scminput"], "commit"),
}
_LETTERS = re.compile(r"[\w'’]+")
_NEXT_WORD = re.compile(r" ?[\w'’]*")


@dataclass(frozen=True)
class Checked:
    """`refusal` says why there are no findings, if the text could not be checked."""

    text: Text
    version: int
    project: Project
    findings: Sequence[Finding]
    refusal: str = ""


class Document:
    def __init__(self, item: types.TextDocumentItem, encoding: str) -> None:
        self.uri, self.version, self.path = item.uri, item.version, path_of(item.uri)
        self.text = Text(item.text, encoding)
        named = format_of(self.path) if self.path else None
        language = _LANGUAGES.get(getattr(item.language_id, "value", item.language_id))
        # The name decides where it can, as it does in CI.
        self.format = named or language or "text"
        self.autocorrect, self.ignored = Autocorrect(), Ignored(item.uri)
        self.checked: Checked | None = None
        self.memo = Memo()
        self.seconds = math.inf  # that the last check took
        self.running: asyncio.Task[None] | None = None
        self.timer: asyncio.TimerHandle | None = None
        self._cursor, self._typed_at = 0, -PAUSE

    def change(self, version: int, edits: Sequence[types.TextDocumentContentChangeEvent]) -> None:
        for edit in edits:
            if isinstance(edit, types.TextDocumentContentChangePartial):
                start, end = ((p.line, p.character) for p in (edit.range.start, edit.range.end))
                self.text, change = self.text.edited(start, end, edit.text)
            else:
                self.text, change = self.text.replaced(edit.text)
            self.ignored.track(change)
            self.autocorrect.track(change, self.text)
            self._cursor = change.start + len(change.text)
            self._typed_at = time.monotonic() if _is_typing(change) else -PAUSE
        self.version = version

    def close(self) -> None:
        """Stop working on it."""
        self.memo.abandoned = True
        if self.timer:
            self.timer.cancel()

    def findings(self, checked: Checked) -> Sequence[Finding]:
        return self.ignored.without(checked.findings, checked.text.string)

    def pause_left(self) -> float:
        return self._typed_at + PAUSE - time.monotonic()

    def settled(self, findings: Sequence[Finding]) -> Sequence[Finding]:
        """Without the word being typed, or a real word whose context it is."""
        if self.pause_left() <= 0:
            return findings
        cursor, text = self._cursor, self.text.string
        return [
            f
            for f in findings
            if not f.start <= cursor <= f.end
            and not (
                f.kind == "real-word"
                and f.end < cursor
                and _NEXT_WORD.fullmatch(text, f.end, cursor)
            )
        ]


def _is_typing(change: Change) -> bool:
    if change.text:
        return change.start == change.end and bool(_LETTERS.fullmatch(change.text))
    return change.end - change.start == 1
