"""What a reader writes to: it takes prose piece by piece, and notes code and directives."""

import re
from operator import itemgetter
from typing import Any

from spelllsp.text.blocks import Block, Escapes, Role
from spelllsp.text.directives import Directive, read_directive, refusal
from spelllsp.text.sections import Section
from spelllsp.text.tokens import SKIPPED

# A longer paragraph is cut, which bounds the memory of a check and the cost of an edit.
LONGEST_BLOCK = 8_000
_PARAGRAPH_BREAK = re.compile(r"(?:\r\n|\r(?!\n)|\n)[ \t]*+[\r\n]")
_NEVER_CLOSED = "this is never closed, so the text after it is "
_SPACE = re.compile(r"\s")
_HYPHENS = ("-", "\xad", "\u2010")
_BROKEN_LINE = re.compile(r"[-\xad\u2010][ \t]?[\r\n]")
_BROKEN_WORD = re.compile(r"(?<!\w)\w++(?:[-\xad\u2010][ \t]?[\r\n]\s*+\w++)++")
_IDENTIFIER = re.compile(r"\b[^\W\d]\w++")
_PART = re.compile(r"[A-Z]?[a-z]{2,}+|[A-Z]{2,}+(?![a-z])|(?<![A-Z])[A-Z]{2,}(?=[A-Z][a-z])")


class _Draft:
    """The paragraph being written. `marked` is a role that lasts only until it is closed."""

    def __init__(self, role: Role, language: str, escapes: Escapes) -> None:
        self.role, self.language, self.escapes = role, language, escapes
        self.clear()

    def clear(self) -> None:
        self.marked: Role | None = None
        self.offset = 0
        self.texts: list[str] = []
        self.cuts = [0]
        self.sources: list[tuple[int, int]] = []


class Writer:
    """Builds the Section of `source`. All ranges are in `source`."""

    def __init__(self, source: str, escapes: Escapes = ()) -> None:
        self.source, self.language = source, ""
        self.directives: list[Directive] = []
        self.draft = _Draft(Role.BODY, "", escapes)
        self._suspended: list[_Draft] = []
        self._blocks: list[tuple[int, Block]] = []
        self._code: list[str] = []
        self._doubted_from = len(source)

    def add(self, text: str, start: int, end: int) -> None:
        """Prose, and the range that stands for it."""
        if text:
            draft = self.draft
            if not draft.texts:
                draft.offset = start
            draft.texts.append(text)
            draft.cuts.append(draft.cuts[-1] + len(text))
            draft.sources.append((start - draft.offset, end - draft.offset))

    def copy(self, start: int, end: int) -> None:
        """Prose that reads as it is written."""
        self.add(self.source[start:end], start, end)

    def skip(self, start: int, end: int) -> None:
        """Something that has a place in the sentence, and is not prose."""
        self.add(SKIPPED, start, end)

    def code(self, start: int, end: int) -> None:
        """Code inside a sentence."""
        self.skip(start, end)
        self.note_code(self.source[start:end])

    def note_code(self, code: str) -> None:
        self._code.append(code)

    def line_break(self, start: int, end: int) -> None:
        """A line end inside a paragraph. It differs from a space only after a hyphen."""
        texts = self.draft.texts
        self.add("\n" if texts and texts[-1].endswith(_HYPHENS) else " ", start, end)

    def open_link(self, at: int) -> None:
        """A link's text is prose, although "word(text)" would read as a call."""
        if self.draft.texts and self.draft.texts[-1].endswith("("):
            self.add(" ", at, at)

    def comment(self, start: int, end: int) -> bool:
        """Take the directive out of a comment with its markers, and return whether it had one."""
        if directive := read_directive(self.source[start:end], end):
            self.directives.append(directive)
        return directive is not None

    def mark(self, role: Role) -> None:
        """Give the current paragraph a role. A heading stays one."""
        if self.draft.marked is not Role.HEADING:
            self.draft.marked = role

    def hidden_by_unclosed(self, start: int, breaks: re.Pattern[str] | None = None) -> None:
        """Tell the user of an opener that hides all the rest, if that is more than a paragraph."""
        if self._has_later_paragraph(start) or (breaks and breaks.search(self.source, start)):
            self._warn(start, "not checked")

    def doubt_the_rest(self, start: int) -> None:
        """An opener has no closer: what follows is checked, but may turn out to be code."""
        if start < self._doubted_from:
            self._doubted_from = start
            if self._has_later_paragraph(start):
                self._warn(start, "never fixed unasked")

    def _has_later_paragraph(self, start: int) -> bool:
        return bool(_PARAGRAPH_BREAK.search(self.source, start, len(self.source.rstrip())))

    def _warn(self, start: int, consequence: str) -> None:
        self.directives.append(refusal(start, start + 1, _NEVER_CLOSED + consequence))

    def switch_language(self, language: str) -> None:
        """From here on. No sentence runs from one language into another."""
        if language != self.draft.language:
            self.close()
            self.draft.language = language

    def has_prose(self) -> bool:
        return bool(self._blocks) or any(map(str.strip, self.draft.texts))

    def begin(self, role: Role | None = None, language: str = "", escapes: Escapes = ()) -> None:
        """Put the paragraph aside until `end`, for a footnote, say. The rest is inherited."""
        outer = self.draft
        self._suspended.append(outer)
        role = role or outer.marked or outer.role
        self.draft = _Draft(role, language or outer.language, escapes or outer.escapes)

    def end(self) -> None:
        self.close()
        if self._suspended:
            self.draft = self._suspended.pop()

    def close(self) -> None:
        """End the current paragraph."""
        draft = self.draft
        if not draft.texts:
            draft.marked = None
            return
        prose, first = _without_broken_words("".join(draft.texts)), 0
        role = draft.marked or draft.role
        if role is Role.BODY and draft.offset + draft.sources[-1][1] > self._doubted_from:
            role = Role.DELICATE
        manner = role, draft.language, draft.escapes
        while first < len(prose):
            stop = _cut(prose, first)
            if not prose[first:stop].isspace():
                block = Block(prose[first:stop], draft.cuts, draft.sources, first, *manner)
                self._blocks.append((draft.offset, block))
            first = stop
        draft.clear()

    def finish(self, is_open: bool = False, carried: Any = None) -> Section:
        while self._suspended:
            self.end()
        self.close()
        self._blocks.sort(key=itemgetter(0))
        return Section(
            blocks=[block for _, block in self._blocks],
            offsets=[offset for offset, _ in self._blocks],
            directives=sorted(self.directives, key=lambda directive: directive.end),
            code_words=_words_of("\n".join(self._code)) if self._code else frozenset(),
            language=self.language,
            is_open=is_open,
            carried=carried,
        )


def _without_broken_words(prose: str) -> str:
    """A hyphen at a line end may be the word's own or the typesetter's, so the word is left out."""
    if ("\n" not in prose and "\r" not in prose) or not _BROKEN_LINE.search(prose):
        return prose
    return _BROKEN_WORD.sub(lambda word: SKIPPED * len(word[0]), prose)


def _words_of(code: str) -> frozenset[str]:
    identifiers = " ".join(set(_IDENTIFIER.findall(code)))
    forms = [identifiers, identifiers.replace("_", ""), *_PART.findall(identifiers)]
    return frozenset(" ".join(forms).lower().split())


def _cut(prose: str, first: int) -> int:
    """Where the block that starts at `first` ends: after a sentence, or at least after a word."""
    limit = first + LONGEST_BLOCK
    if limit >= len(prose):
        return len(prose)
    for gap in (". ", ".\n", " ", "\n"):
        if (at := prose.rfind(gap, first + LONGEST_BLOCK // 2, limit)) >= 0:
            return at + len(gap)
    space = _SPACE.search(prose, limit)
    return space.end() if space else len(prose)
