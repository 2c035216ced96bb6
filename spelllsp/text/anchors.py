"""What else must change with a fix: the links to a heading or a label, and a table's rules."""

import json
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain

from spelllsp.text import links
from spelllsp.text.blocks import Edit, Role, span_from
from spelllsp.text.columns import column_edits
from spelllsp.text.formats import parse
from spelllsp.text.lines import Lines
from spelllsp.text.slugs import MovedAnchors

__all__ = ["CELLS", "Edit", "with_links"]

CELLS = "cells"  # as a format: a notebook's Markdown cells, joined
# What stands on a heading's line and is no part of its title.
_AROUND_TITLE = {
    "markdown": r"^[\s>]*+\#*+|\s\#++\s*+$",
    "rst": r"^\s++",
    "asciidoc": r"^[=\#]++",
    "org": r"^\*++\s++(?:(?:TODO|DONE)\s++)?(?:\[\#\w\])?|\s:[\w@:]++\s*+$",
}
_RULE = re.compile(r"([^\w\s])\1++")
_TITLE_KEY = re.compile(r"""\s*+["']?(?:sub)?title["']?\s*+[:=]""")
_REACH = 400  # of a label, from a fix inside it

_Span = tuple[int, int]
# A link, and the name that it is to give instead.
_Renamed = Iterator[tuple[re.Match[str], str]]


def with_links(
    text: str, format: str, fixes: Iterable[Edit], name: str = "", in_heading: bool = True
) -> list[Edit]:
    """The fixes and the edits that go with them, in order. `name` is the file's own name.

    A caller who knows that no fix is `in_heading` spares a parse of the text.
    """
    if format == "notebook":
        return _in_notebook(text, fixes, name)
    page = _Page(text, format, sorted(fixes), name)
    if page.syntax not in _AROUND_TITLE:
        return page.fixes
    changed = page.changed_headings() if in_heading else {}
    edits = page.merged([*page.to_labels(), *page.to_headings(changed)])
    if format == "rst":
        lines = Lines(text)
        edits += column_edits(lines, edits)
        for (start, _), line in changed.items():
            edits += _longer_rules(lines, lines.position(start)[0], len(line))
    return sorted(edits)


def _in_notebook(text: str, fixes: Iterable[Edit], name: str) -> list[Edit]:
    from spelllsp.text.formats import notebook

    cells, edits, in_cells = notebook.markdown_cells(text), [], {}
    markdown = cells.text
    for fix in fixes:
        if span := span_from(cells.source_span, len(markdown), fix.start, fix.end):
            in_cells[Edit(*span, notebook.unescaped(fix.text))] = fix
        else:
            edits.append(fix)
    for edit in with_links(markdown, CELLS, in_cells, name):
        start, end = cells.source_span(edit.start, edit.end)
        written = json.dumps(edit.text, ensure_ascii=text[start:end].isascii())[1:-1]
        edits.append(in_cells.get(edit) or Edit(start, end, written))
    return sorted(edits)


class _Page:
    """A text, with its fixes in order. Each kind of link is searched for once, for all of them."""

    def __init__(self, text: str, format: str, fixes: list[Edit], name: str) -> None:
        self.text, self.format, self.fixes, self._name = text, format, fixes, name
        self.syntax = "markdown" if format in ("mdx", CELLS) else format

    def changed_headings(self) -> dict[_Span, str]:
        """The line of each heading that has a fix, and how it is to read."""
        return {line: self._fixed(*line) for line in self._headings if self._touching(*line)}

    def to_headings(self, changed: dict[_Span, str]) -> _Renamed:
        if not changed:
            return
        old = [_title(self.text[slice(*line)], self.syntax) for line in self._headings]
        lines = (changed.get(line) or self.text[slice(*line)] for line in self._headings)
        new = [_title(line, self.syntax) for line in lines]
        moved = MovedAnchors(old, new, self.syntax, in_notebook=self.format == CELLS)
        ids = set(map(links.name_of, self._find(links.IDS)))
        for link in self._find(links.BY_ANCHOR):
            if (anchor := moved.of(link[link.lastindex or 0])) and links.name_of(link) not in ids:
                yield link, anchor
        yield from self._to_titles(old, new)

    def _to_titles(self, old: list[str], new: list[str]) -> _Renamed:
        """A title that another heading has too, or that is a label, still leads somewhere."""
        kept, labels = set(map(links.key, new)), set(map(links.name_of, self._find(links.LABELS)))
        pairs = zip(reversed(old), reversed(new), strict=True)  # so that the first one stands
        gone = {before: after for before, after in pairs if links.key(before) not in kept}
        by_key = {links.key(before): after for before, after in gone.items()}
        for link in self._find(links.BY_TITLE):
            name = links.name_of(link)
            if name in by_key and (name not in labels or self.syntax == "org"):  # its links say so
                yield link, by_key[name]
        for link in self._find(links.BY_TITLE_OR_LABEL):
            if link[1] in gone and links.name_of(link) not in labels:
                yield link, gone[link[1]]

    def to_labels(self) -> _Renamed:
        """Where a fix is in a label that the document defines, every use and the definition."""
        if self.syntax not in links.BY_LABEL:
            return
        spans = dict.fromkeys(filter(None, map(self._label_around, reversed(self.fixes))))
        new = {links.key(self.text[a:b]): " ".join(self._fixed(a, b).split()) for a, b in spans}
        labels = [*self._find(links.LABELS)] if new else []
        if defined := new.keys() & map(links.name_of, labels):
            for link in chain(labels, self._find(links.BY_LABEL)):
                if (name := links.name_of(link)) in defined:
                    yield link, new[name]

    def _label_around(self, fix: Edit) -> _Span | None:
        low = max(0, fix.start - _REACH)
        near = self.text[low : fix.end + _REACH]
        found = (links.matches(each, near, self.syntax) for each in (links.LABELS, links.BY_LABEL))
        spans = ((low + start, low + end) for start, end in map(links.span_of, chain(*found)))
        return next((span for span in spans if span[0] <= fix.start and fix.end <= span[1]), None)

    def merged(self, renamed: list[tuple[re.Match[str], str]]) -> list[Edit]:
        """The fixes and the renamed links. A link that its own fixes do not mend is rewritten."""
        format = "markdown" if self.format == CELLS else self.format
        live = links.outside_code({link.start() for link, _ in renamed}, self.text, format)
        names = {links.span_of(link): new for link, new in renamed if link.start() in live}
        edits, reached = set(self.fixes), 0
        for (start, end), new in sorted(names.items()):
            own = self._touching(start, end)
            is_mended = self._fixed(start, end).split() == new.split()
            is_apart = reached <= start and all(start <= f.start and f.end <= end for f in own)
            if is_apart and not is_mended:
                edits.difference_update(own)
                edits.add(Edit(start, end, new))
                reached = end
        return sorted(edits)

    @cached_property
    def _headings(self) -> list[_Span]:
        """The lines that they are on. Front matter's title has no anchor."""
        document, lines = parse(self.text, self.syntax), Lines(self.text)
        placed = zip(document.blocks, document.offsets, strict=True)
        spans = (lines.span(lines.position(at)[0]) for b, at in placed if b.role is Role.HEADING)
        return [span for span in dict.fromkeys(spans) if not _TITLE_KEY.match(self.text, *span)]

    def _find(self, patterns: dict[str, str]) -> Iterator[re.Match[str]]:
        return links.matches(patterns, self.text, self.syntax, self._name)

    def _touching(self, start: int, end: int) -> list[Edit]:
        low = bisect_right(self.fixes, start, key=lambda fix: fix.end)
        return self.fixes[low : bisect_left(self.fixes, end, key=lambda fix: fix.start)]

    def _fixed(self, start: int, end: int) -> str:
        """A range as it is to read."""
        parts = []
        for fix in self._touching(start, end):
            parts += [self.text[start : fix.start], fix.text]
            start = fix.end
        return "".join([*parts, self.text[start:end]])


def _longer_rules(lines: Lines, title: int, width: int) -> Iterator[Edit]:
    """A title is one only if the rule under it, and any rule over it, is as long."""
    spans = [lines.span(n) for n in (title + 1, title - 1) if 0 <= n < len(lines.starts)]
    rules = [lines.text[start:end] for start, end in spans]
    for (_, end), rule in zip(spans, rules, strict=True):
        if rule == rules[0] and _RULE.fullmatch(rule) and len(rule) < width:
            yield Edit(end, end, rule[0] * (width - len(rule)))


def _title(line: str, format: str) -> str:
    return re.sub(_AROUND_TITLE[format], "", line).strip()
