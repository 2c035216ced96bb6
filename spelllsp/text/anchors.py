"""What else must change with a fix: the links to a heading or a label, and a table's rules."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain
from urllib.parse import unquote

from spelllsp.text import links
from spelllsp.text.blocks import Edit, Role
from spelllsp.text.columns import column_edits
from spelllsp.text.formats import parse
from spelllsp.text.lines import Lines

__all__ = ["Edit", "link_edits"]

# What stands on a heading's line and is no part of its title.
_AROUND_TITLE = {
    "markdown": r"^[\s>]*+\#*+|\s\#++\s*+$",
    "rst": r"^\s++",
    "asciidoc": r"^[=\#]++",
    "org": r"^\*++\s++(?:(?:TODO|DONE)\s++)?(?:\[\#\w\])?|\s:[\w@:]++\s*+$",
}
_RULE = re.compile(r"([^\w\s])\1++")
_UNSEEN = re.compile(r"\]\([^()]*+\)|<[^<>]*+>|&\w++;|(?<!\w)_++|(?<!_)_++(?!\w)")
_REACH = 400  # of a label, from a fix inside it

# A link, and the name that it is to give instead.
_Renamed = list[tuple[re.Match[str], str]]


def _github(title: str) -> str:
    return re.sub(r"[^\w\s-]", "", title).replace(" ", "-")


def _python_markdown(title: str) -> str:
    return re.sub(r"[-\s]+", "-", re.sub(r"[^\w\s-]", "", title).strip())


def _pandoc(title: str) -> str:
    return re.sub(r"^[\W\d_]+", "", "-".join(re.sub(r"[^\w\s.-]", "", title).split()))


def _dashed(title: str) -> str:
    return re.sub(r"[\W_]+", "-", title).strip("-")


def _asciidoctor(title: str) -> str:
    return "_" + re.sub(r"[\s._-]+", "_", re.sub(r"[^\w\s.-]", "", title)).strip("_")


_Slug = Callable[[str], str]
# Renderers differ, and a link shows which one its writer had in mind.
_SLUGS: dict[str, tuple[_Slug, ...]] = {
    "markdown": (_github, _python_markdown, _pandoc, _dashed),
    "asciidoc": (_asciidoctor,),
}


def link_edits(
    text: str, format: str, start: int, end: int, fix: str, name: str = "", in_heading: bool = True
) -> list[Edit]:
    """The further edits, in order, when `fix` replaces a range. `name` is the file's own name.

    A caller who knows that the range is not `in_heading` spares a parse of the text.
    """
    dialect, format = format, "markdown" if format in ("mdx", "notebook") else format
    if format not in _AROUND_TITLE:
        return []
    own = Edit(start, end, fix)
    has_anchor = in_heading and dialect != "notebook"
    renamed, edits = _to_heading(text, format, own, name) if has_anchor else ([], [])
    renamed = renamed or _with_label(text, format, own)
    live = links.outside_code({link.start() for link, _ in renamed}, text, dialect)
    edits += [Edit(*links.span_of(link), new) for link, new in renamed if link.start() in live]
    edits = [edit for edit in set(edits) if edit.end <= start or end <= edit.start]
    if format == "rst":
        edits += [each for edit in [own, *edits] for each in column_edits(text, edit)]
    return sorted(edits)


def _to_heading(text: str, format: str, fix: Edit, file: str) -> tuple[_Renamed, list[Edit]]:
    """The links to the heading, if any, that a fix is in, and the edits to its own rules."""
    lines = Lines(text)
    headings, number = _headings(text, format, lines), lines.position(fix.start)[0]
    own = lines.span(number)
    if own not in headings or fix.end > own[1]:
        return [], []
    line = text[own[0] : fix.start] + fix.text + text[fix.end : own[1]]
    old = [_title(text[slice(*heading)], format) for heading in headings]
    new = old.copy()
    before, after = old[headings.index(own)], _title(line, format)
    new[headings.index(own)] = after

    def find(patterns: dict[str, str]) -> Iterator[re.Match[str]]:
        return links.matches(patterns, text, format, file)

    anchors, ids = _moved_anchors(old, new, format), set(map(links.name_of, find(links.IDS)))
    renamed = [
        (link, anchors[anchor])
        for link in find(links.BY_ANCHOR)
        if (anchor := unquote(links.name_of(link)).lower()) in anchors and anchor not in ids
    ]
    # A title that another heading has too, or that is defined as a label, still leads somewhere.
    title = links.key(before)
    if title not in map(links.key, new):
        is_label = bool(_named(title, find(links.LABELS)))
        if not is_label or format == "org":  # whose links to a heading say so
            renamed += [(link, after) for link in _named(title, find(links.BY_TITLE))]
        if not is_label:
            exact = find(links.BY_TITLE_OR_LABEL)
            renamed += [(link, after) for link in exact if link[1] == before]
    return renamed, [*_longer_rules(lines, number, len(line))] if format == "rst" else []


def _with_label(text: str, format: str, fix: Edit) -> _Renamed:
    """If a fix is in a label that the document defines, every use of it and the definition."""
    if format not in links.BY_LABEL:
        return []
    low = max(0, fix.start - _REACH)
    for found in chain(*_labels_and_uses(text[low : fix.end + _REACH], format)):
        start, end = (low + at for at in links.span_of(found))
        if start <= fix.start and fix.end <= end:
            old, new = (
                links.name_of(found),
                text[start : fix.start] + fix.text + text[fix.end : end],
            )
            labels, uses = (_named(old, each) for each in _labels_and_uses(text, format))
            return [(each, " ".join(new.split())) for each in labels + uses] if labels else []
    return []


def _labels_and_uses(text: str, format: str) -> list[Iterator[re.Match[str]]]:
    return [links.matches(each, text, format) for each in (links.LABELS, links.BY_LABEL)]


def _named(name: str, found: Iterator[re.Match[str]]) -> list[re.Match[str]]:
    return [each for each in found if links.name_of(each) == name]


def _longer_rules(lines: Lines, title: int, width: int) -> Iterator[Edit]:
    """A title is one only if the rule under it, and any rule over it, is as long."""
    spans = [lines.span(n) for n in (title + 1, title - 1) if 0 <= n < len(lines.starts)]
    rules = [lines.text[start:end] for start, end in spans]
    for (_, end), rule in zip(spans, rules, strict=True):
        if rule == rules[0] and _RULE.fullmatch(rule) and len(rule) < width:
            yield Edit(end, end, rule[0] * (width - len(rule)))


def _headings(text: str, format: str, lines: Lines) -> list[tuple[int, int]]:
    """The lines that they are on. Front matter's title has no anchor."""
    document = parse(text, format)
    placed = zip(document.blocks, document.offsets, strict=True)
    spans = (lines.span(lines.position(at)[0]) for b, at in placed if b.role is Role.HEADING)
    is_key = re.compile(r"""\s*+["']?(?:sub)?title["']?\s*+[:=]""").match
    return [span for span in dict.fromkeys(spans) if not is_key(text, *span)]


def _title(line: str, format: str) -> str:
    return re.sub(_AROUND_TITLE[format], "", line).strip()


def _moved_anchors(old: list[str], new: list[str], format: str) -> dict[str, str]:
    """Old anchor -> new. A heading's namesakes are numbered, so theirs may move as well."""
    moved: dict[str, str] = {}
    for slug in reversed(_SLUGS.get(format, ())):
        moved |= zip(_anchors(old, slug, format), _anchors(new, slug, format), strict=True)
    return {before: after for before, after in moved.items() if before != after}


def _anchors(titles: list[str], slug: _Slug, format: str) -> Iterator[str]:
    seen: Counter[str] = Counter()
    for title in titles:
        explicit = re.search(r"\{[^{}]*?\#([^\s{}]++)[^{}]*+\}$", title)
        anchor = explicit[1] if explicit else slug(_UNSEEN.sub("", title).lower())
        number = f"_{seen[anchor] + 1}" if format == "asciidoc" else f"-{seen[anchor]}"
        yield anchor + number if seen[anchor] else anchor
        seen[anchor] += 1
