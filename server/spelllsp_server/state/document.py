"""An open document: its text, what the writer is doing to it, and its latest check."""

import asyncio
import math
import re
import time
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from lsprotocol import types

from spelllsp.correct.findings import Finding
from spelllsp.correct.memo import Memo, moved
from spelllsp.project.loader import Project
from spelllsp.project.wordlists import PROJECT_LIST
from spelllsp.text import blocks
from spelllsp.text.formats import choose_format, is_source
from spelllsp_server.features.autocorrect.history import Correction
from spelllsp_server.features.autocorrect.triggers import Autocorrect
from spelllsp_server.state.ignored import Ignored
from spelllsp_server.wire.positions import Change, Text
from spelllsp_server.wire.uris import is_embedded, path_of

PAUSE = 1.0  # seconds after which a word counts as finished
_LETTERS = re.compile(r"[\w'’]+")
_NEXT_WORD = re.compile(r" ?[\w'’]*")
# Where git and its companions, Mercurial, Subversion and Jujutsu have a message written.
_MESSAGE_FILE = re.compile(
    r"[A-Z_]*(?:_EDITMSG|_MSG)|(?:hg-editor-|svn-commit\.).*|.*\.jjdescription"
)


@dataclass(frozen=True)
class Checked:
    """`refusal` says why there are no findings, if the text could not be checked."""

    text: Text
    version: int
    project: Project
    findings: Sequence[Finding] = ()
    problems: Sequence[blocks.Problem] = ()
    refusal: str = ""
    is_source: bool = False

    def carried_over(self, change: Change, text: Text) -> Checked:
        """For the text after an insertion: what that does not touch, in its new place."""
        at, by = change.start, change.growth
        findings = [f for f in self.findings if f.end < at]
        findings += [moved(f, by) for f in self.findings if f.start > at]
        problems = [
            p._replace(start=change.moved(p.start), end=change.moved(p.end)) for p in self.problems
        ]
        return replace(self, text=text, findings=findings, problems=problems)


class Document:
    def __init__(
        self,
        item: types.TextDocumentItem,
        encoding: str,
        is_open: Callable[[Path], bool],
        notebook: str | None = None,
    ) -> None:
        """`is_open` is as `Ignored` takes it. A cell comes with the URI of its `notebook`."""
        self.uri, self.version, self.path = item.uri, item.version, path_of(notebook or item.uri)
        self.text = Text(item.text, encoding)
        self.is_embedded, self.is_paused = bool(notebook) or is_embedded(item.uri), False
        language = self.language = getattr(item.language_id, "value", item.language_id)
        # The name decides where it can, as it does in CI; but a cell is not its notebook.
        self.format = choose_format(None if self.is_embedded else self.path, language)
        self.is_source = is_source(self.format)
        self.is_commit = _is_commit_message(self.path, language)
        self.autocorrect = Autocorrect(self.is_source)
        self.ignored = Ignored(item.uri, self.path, is_open)
        self.checked: Checked | None = None
        self._carried: Checked | None = None
        self.has_news = False  # the deep reader has spoken since that check
        self.memo = Memo()
        self.seconds = math.inf  # that the last check took
        self.running: asyncio.Task[None] | None = None
        self.timer: asyncio.TimerHandle | None = None
        self.cursor, self._typed_at = 0, -PAUSE
        self._left_out: tuple[Project | None, bool] = None, False

    def change(
        self, version: int, edits: Sequence[types.TextDocumentContentChangeEvent]
    ) -> list[Correction]:
        """Returns the autocorrections that the edits applied."""
        applied = []
        for edit in edits:
            before, known = self.text.string, self.known
            if isinstance(edit, types.TextDocumentContentChangePartial):
                start, end = ((p.line, p.character) for p in (edit.range.start, edit.range.end))
                self.text, change = self.text.edited(start, end, edit.text)
            else:
                self.text, change = self.text.replaced(edit.text)
            change = change.slid_to(self.cursor, before)
            self.ignored.track(change)
            is_carried = _adds_a_last_letter(change, before)
            self._carried = known.carried_over(change, self.text) if known and is_carried else None
            if made := self.autocorrect.track(change, self.cursor, before, self.text.string):
                applied += made
                self.cursor = change.moved(self.cursor)
            else:
                self.cursor = change.start + len(change.text)
                self._typed_at = time.monotonic() if _is_typing(change) else -PAUSE
        self.version = version
        self.edited()
        return applied

    @property
    def whole(self) -> Document:
        """What is checked, and what the offsets of `memo` are in: for a cell, its notebook."""
        return self

    def in_whole(self, offset: int) -> int:
        return offset

    def edited(self) -> None:
        """Bring `whole` up to date."""

    def share(self) -> list[Document]:
        """Give its parts their share of a check. Returns those that another's edit has affected."""
        return []

    @property
    def known(self) -> Checked | None:
        """The present text's check, or the last one if only the word being typed has grown."""
        return self.checked if self.checked and self.checked.text is self.text else self._carried

    def close(self) -> None:
        """Stop working on it."""
        self.memo.abandoned = True
        self.stop_timer()

    def stop_timer(self) -> None:
        if self.timer:
            self.timer.cancel()
            self.timer = None

    def is_left_out(self, project: Project) -> bool:
        """Whether the settings exclude it, or it is one of their word lists."""
        if self._left_out[0] is not project:
            self._left_out = project, bool(self.path and _is_left_out(self.path, project))
        return self._left_out[1]

    def is_in_heading(self, offset: int) -> bool:
        """By the last check, which must be of the present text."""
        if self.is_source or not (parsed := self.memo.document):
            return False
        at = bisect_right(parsed.offsets, self.in_whole(offset)) - 1
        return at >= 0 and parsed.blocks[at].role is blocks.Role.HEADING

    def findings(self, checked: Checked) -> Sequence[Finding]:
        return self.ignored.without(checked.findings, checked.text.string)

    def pause_left(self) -> float:
        return self._typed_at + PAUSE - time.monotonic()

    def settled(self, findings: Sequence[Finding]) -> Sequence[Finding]:
        """Without the word being typed, or a real word whose context it is."""
        if self.pause_left() <= 0:
            return findings
        cursor, text = self.cursor, self.text.string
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


def _is_commit_message(path: Path | None, language: str) -> bool:
    """Either the name or the editor may say so, whatever the other says."""
    is_named = bool(path and _MESSAGE_FILE.fullmatch(path.name))
    return is_named or choose_format(None, language) == "commit"


def _is_left_out(path: Path, project: Project) -> bool:
    # `inputs` also has a list that is named and has not been saved yet.
    is_read = path in project.word_lists or path in project.inputs or path.name == PROJECT_LIST
    return project.excludes(path) or (is_read and path.suffix != ".toml")


def _adds_a_last_letter(change: Change, before: str) -> bool:
    left, right = before[change.start - 1 : change.start], before[change.end : change.end + 1]
    is_letter = change.start == change.end and len(change.text) == 1 and change.text.isalpha()
    return is_letter and (left.isalpha() or left == " ") and not right.strip()


def _is_typing(change: Change) -> bool:
    if change.text:
        return change.start == change.end and bool(_LETTERS.fullmatch(change.text))
    return change.end - change.start == 1
