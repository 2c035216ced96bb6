"""Markdown (CommonMark, GFM, MDX): walk pyromark's events and keep the prose."""

import re
from functools import partial
from typing import Any

import pyromark

from spelllsp.text.blocks import BlockWriter, Document
from spelllsp.text.extensions import rewrite
from spelllsp.text.html import HtmlReader
from spelllsp.text.sections import Section, SectionMemo, read_sections

_OPTIONS = (
    pyromark.Options.ENABLE_TABLES
    | pyromark.Options.ENABLE_FOOTNOTES
    | pyromark.Options.ENABLE_STRIKETHROUGH
    | pyromark.Options.ENABLE_TASKLISTS
    | pyromark.Options.ENABLE_MATH
)
# A rule at the top is front matter only if a key, a comment or the closing rule comes next.
_FRONT_MATTER = re.compile(
    r"""\ufeff? (?: (---|\+\+\+)[ \t]*+(?=[\r\n])
            (?=\s*+(?:\1|[\#\[{]|["']?[\w.$ -]{1,80}+["']?[:=]))
            .*? [\r\n](?:\1|\.\.\.)[ \t]*+(?:[\r\n]++|\Z) )?""",
    re.VERBOSE | re.DOTALL,
)
_LONGEST_TEMPLATE = 20_000  # past this, an opener is taken to be a stray one
_TRANSPARENT = {"Emphasis", "Strong", "Strikethrough"}
_ADDRESSES = {"Autolink", "Email"}
_SELF_LABELLED = {"Shortcut", "Collapsed"}


def parse_markdown(text: str, memo: SectionMemo, mdx: bool = False) -> Document:
    front_matter = _FRONT_MATTER.match(text)
    start = front_matter.end() if front_matter else 0
    return read_sections(text, start, partial(_section, mdx=mdx), memo)


def _section(source: str, mdx: bool) -> Section:
    rewritten = rewrite(source, mdx)
    walk = _Walk(source, rewritten.syntax, rewritten.visible)
    # A paragraph added at the end stands alone unless a fence or an HTML block is still open.
    closed = walk.run(rewritten.syntax + "\n\nx")
    pending = (
        max(rewritten.openers, default=-1) >= walk.code_end and len(source) < _LONGEST_TEMPLATE
    )
    blocks = walk.writer.blocks + walk.html.descriptions.blocks
    return Section(blocks, walk.html.directives, pending or not closed)


class _Walk:
    def __init__(self, source: str, syntax: str, visible: str) -> None:
        self.syntax, self.visible = syntax, visible
        self.writer = BlockWriter()
        self.html = HtmlReader(source, syntax, visible, self.writer)
        self.skip_until = self.code_end = 0

    def run(self, probed: str) -> bool:
        """Write the section's blocks, and return whether the probe began a paragraph."""
        size, writer, closed = len(self.syntax), self.writer, False
        event: Any
        for event, span in pyromark.events_with_range(probed, options=_OPTIONS):
            start, end = span["start"], span["end"]
            if start >= size:
                closed = closed or event == {"Start": "Paragraph"}
                continue
            if start < self.skip_until:
                continue
            if isinstance(event, str):  # a line break or a rule
                writer.add(" ", start, end)
                continue
            ((kind, value),) = event.items()
            if kind == "Start" or kind == "End":
                self._tag(kind == "Start", value, start, min(end, size))
            elif kind == "InlineHtml":
                self.html.read(start, end, inline=True)
            elif self.html.hidden or kind == "TaskListMarker":
                continue
            elif kind == "Text":
                literal = len(value) == end - start
                writer.add(self.visible[start:end] if literal else value, start, end)
            else:
                writer.skip(start, end)
        writer.close()
        return closed

    def _tag(self, opens: bool, tag: Any, start: int, end: int) -> None:
        name = tag if isinstance(tag, str) else next(iter(tag))
        if name in _TRANSPARENT:
            return
        if name == "Link" or name == "Image":
            link_type = str(tag[name]["link_type"]) if opens else ""
            if link_type in _ADDRESSES:
                self.writer.skip(start, end)
                self.skip_until = end
            elif link_type in _SELF_LABELLED:
                self.writer.add("[", start, start + 1)  # a fix in brackets is never automatic
            elif name == "Image" or (not opens and self.syntax.startswith("[", end)):
                self.writer.add(" ", start, start)
            return
        self.writer.close()
        self.html.hidden = ""
        if opens and name in ("CodeBlock", "HtmlBlock"):
            self.skip_until = self.code_end = end
            if name == "HtmlBlock":
                self.html.read(start, end, inline=False)
                self.writer.close()
                self.html.hidden = ""
