"""Walk pyromark's events over a rewritten section, and keep the prose."""

import re
from bisect import bisect_right
from typing import TYPE_CHECKING, Any

import pyromark

from spelllsp.text.blocks import Role
from spelllsp.text.formats.markdown.extensions import title_at
from spelllsp.text.formats.markdown.marks import Marks
from spelllsp.text.formats.markdown.rewriting import Aside, Rewriting
from spelllsp.text.sections import LONGEST_OPEN, Section
from spelllsp.text.writer import Writer

if TYPE_CHECKING:
    from spelllsp.text.formats.html import HtmlReader

_OPTIONS = (
    pyromark.Options.ENABLE_TABLES
    | pyromark.Options.ENABLE_FOOTNOTES
    | pyromark.Options.ENABLE_STRIKETHROUGH
    | pyromark.Options.ENABLE_TASKLISTS
    | pyromark.Options.ENABLE_MATH
)
_TRANSPARENT = {"Emphasis", "Strong", "Strikethrough"}
_ADDRESSES = {"Autolink", "Email"}
_SELF_LABELLED = {"Shortcut", "Collapsed"}
_IN_ASIDE = r"`[^`]*+`|\$[^$]*+\$|&#?\w++;|\{[^{}]*+\}|<[^<>]*+>"


def walk(page: Rewriting) -> Section:
    state = _Walk(page)
    # A paragraph added at the end stands alone unless a fence or an HTML block is still open.
    needs_probe = "<" in page.syntax or "```" in page.syntax or "~~~" in page.syntax
    closed = state.run(page.syntax + "\n\nx" * needs_probe) or not needs_probe
    if page.code or page.comments or page.asides:
        state.add_what_the_parser_missed()
    state.report_unclosed(closed)
    may_close = not all(map(state.in_code, page.openers)) or state.has_open_element()
    pending = may_close and len(page.source) < LONGEST_OPEN
    return state.writer.finish(page.is_open or pending or not closed)


class _Walk:
    def __init__(self, page: Rewriting) -> None:
        self.page, self.writer = page, Writer(page.source)
        self.html: HtmlReader | None = None
        self.skip_until = 0
        self.code: list[tuple[int, int]] = []
        self.marks = Marks(page.marked, self.writer) if page.marked else None

    def run(self, probed: str) -> bool:
        """Write the section's blocks, and return whether the probe began a paragraph."""
        size, writer = len(self.page.syntax), self.writer
        add = (self.marks or writer).add
        event: Any
        for event, span in pyromark.events_with_range(probed, options=_OPTIONS):
            start, end = span["start"], span["end"]
            if start >= size:
                if event == {"Start": "Paragraph"}:
                    return True
                continue
            if start < self.skip_until:
                continue
            if isinstance(event, str):  # a line break or a rule
                writer.line_break(start, min(end, size))
                continue
            ((kind, value),) = event.items()
            if kind == "Start" or kind == "End":
                self._tag(kind == "Start", value, start, min(end, size))
            elif kind == "InlineHtml":
                self._html().read(start, end, inline=True)
            elif self.html and self.html.hidden:
                writer.note_code(writer.source[start:end])
            elif kind == "Text":
                literal = len(value) == end - start
                add(self.page.visible[start:end] if literal else value, start, end)
            elif kind == "Code":
                writer.code(start, end)
                self.code.append((start, end))
            elif kind != "TaskListMarker":
                writer.skip(start, end)
        return False

    def add_what_the_parser_missed(self) -> None:
        page, writer = self.page, self.writer
        for start, end in page.code:
            writer.note_code(page.source[start:end])
        for start, end in page.comments:
            if not self.in_code(start):
                writer.comment(start, end)
        for aside in page.asides:
            if not self.in_code(aside.start):
                _write_aside(writer, aside)

    def report_unclosed(self, closed: bool) -> None:
        if self.page.unclosed is not None:
            self.writer.hidden_by_unclosed(self.page.unclosed)
        elif self.html and self.html.hidden:
            self.html.finish()
        elif not closed and self.code and self.code[-1][1] == len(self.page.syntax):
            self.writer.hidden_by_unclosed(self.code[-1][0])

    def in_code(self, offset: int) -> bool:
        at = bisect_right(self.code, offset, key=lambda span: span[0])
        return at > 0 and offset < self.code[at - 1][1]

    def has_open_element(self) -> bool:
        return bool(self.html and self.html.has_open_element())

    def _html(self) -> HtmlReader:
        if self.html is None:
            from spelllsp.text.formats.html import HtmlReader

            self.html = HtmlReader(self.writer, self.page.syntax, self.page.visible)
        return self.html

    def _tag(self, opens: bool, tag: Any, start: int, end: int) -> None:
        name = tag if isinstance(tag, str) else next(iter(tag))
        if name in _TRANSPARENT:
            return
        if name == "Link" or name == "Image":
            self._link(tag[name] if opens else None, name == "Image", start, end)
            return
        if self.marks:
            self.marks.end_paragraph()
        if self.html:
            self.html.end_paragraph()
        self.writer.close()
        if not opens:
            return
        if name == "Heading" and self.page.visible[start] != " ":  # not an admonition's title
            self.writer.mark(Role.HEADING)
        elif name == "CodeBlock":
            self.skip_until = end
            self.code.append((start, end))
            self.writer.note_code(self.page.source[start:end])
        elif name == "HtmlBlock":
            self.skip_until = end
            self._html().read_block(start, end)

    def _link(self, opened: Any, is_image: bool, start: int, end: int) -> None:
        link_type = str(opened["link_type"]) if opened else ""
        if link_type in _ADDRESSES:
            self.writer.skip(start, end)
            self.skip_until = end
        elif link_type in _SELF_LABELLED:
            self.writer.add("[", start, start + 1)  # a fix in brackets is never automatic
        elif is_image or (not opened and self.page.syntax.startswith("[", end)):
            at = start if opened else end - 1
            self.writer.add(" ", at, at)
        elif opened:
            self.writer.open_link(start)
        if link_type == "Inline" and opened["title"]:
            self._title(start, end)

    def _title(self, start: int, end: int) -> None:
        syntax = self.page.syntax
        closer = start + len(syntax[start : end - 1].rstrip()) - 1
        quote = syntax[closer].replace(")", "(")
        opener = syntax.rfind(quote, start, closer)
        while opener > start and syntax[opener - 1] == "\\":
            opener = syntax.rfind(quote, start, opener)
        if opener > start:
            self.page.asides.append(title_at(self.page, opener + 1, closer))


def _write_aside(writer: Writer, aside: Aside) -> None:
    writer.begin(aside.role, escapes=aside.escapes)
    at = aside.start
    for markup in re.compile(_IN_ASIDE).finditer(writer.source, at, aside.end):
        writer.copy(at, markup.start())
        writer.skip(*markup.span())
        at = markup.end()
    writer.copy(at, aside.end)
    writer.end()
