"""Keep a document's own links pointing at a heading whose spelling is being fixed."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple
from urllib.parse import unquote

from spelllsp.text.blocks import Role
from spelllsp.text.formats import parse
from spelllsp.text.lines import Lines


class Edit(NamedTuple):
    start: int
    end: int
    text: str


# In each of these, the group that matches is a heading's anchor, or else the heading as written.
# FILE stands for the document's own name, which a link may leave out.
_BY_ANCHOR = {
    "markdown": r"""(?:\]\(\s*+<?|\]:[ \t]*+<?|href=["']|\{ref\}`(?=\#))FILE\#([^\s()<>"'`]++)""",
    "asciidoc": r"(?:<<|xref:)(?:FILE\#)?(_[^\s,<>\[]++)",
}
_BY_TITLE = {
    "markdown": r"\[\[FILE\#([^\[\]|\n]+?)\\?(?=[\]|])|(?<![\[!])\[([^\[\]\n]++)\](?![(:]|\[[^\]])",
    "rst": r"<([^<>`]+?)_>`_|`([^<>`]++)`_(?!_)|(?<![\w`.-])(\w[\w.-]*?)_(?!\w)"
    r"|:ref:`(?:[^<>`]*+<)?(?:[\w/-]++:)?([^<>`]++)|^\.\. _[^:\n]++: `?([^`\n]+?)`?_$",
    "asciidoc": r"<<([^,<>\n]++)|xref:([^\[\n]{1,200}+)\[",
    "org": r"\[\[(?:(?:file:)?FILE::)?\*?([^\[\]\n]++)\]",
}
# What stands on a heading's line and is no part of its title.
_AROUND_TITLE = {
    "markdown": r"^[\s>]*+\#*+|\s\#++\s*+$",
    "rst": r"^\s++",
    "asciidoc": r"^[=\#]++",
    "org": r"^\*++\s++(?:(?:TODO|DONE)\s++)?(?:\[\#\w\])?|\s:[\w@:]++\s*+$",
}
_RULE = re.compile(r"([^\w\s])\1++")
_UNSEEN = re.compile(r"\]\([^()]*+\)|<[^<>]*+>|&\w++;|(?<!\w)_++|(?<!_)_++(?!\w)")
_CODE = re.compile(r"^[ \t]*+(```++|~~~++)(?!\{)(?s:.*?)(?:^[ \t]*+\1|\Z)|`[^`\n]++`", re.MULTILINE)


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
    text: str, format: str, start: int, end: int, fix: str, name: str = ""
) -> list[Edit]:
    """The further edits, in order, when `fix` replaces a range. `name` is the file's own name."""
    format = "markdown" if format == "mdx" else format
    if format not in _AROUND_TITLE:
        return []
    lines = Lines(text)
    headings = _headings(text, format, lines)
    own = lines.span(lines.position(start)[0])
    if own not in headings or end > own[1]:
        return []
    old = [_title(text[slice(*heading)], format) for heading in headings]
    new = old.copy()
    new[headings.index(own)] = _title(text[own[0] : start] + fix + text[end : own[1]], format)
    anchors = _moved_anchors(old, new, format)
    edits = [
        Edit(low, high, anchors[anchor])
        for low, high in _targets(_BY_ANCHOR, text, format, name)
        if (anchor := unquote(text[low:high]).lower()) in anchors
    ]
    before, after = old[headings.index(own)], new[headings.index(own)]
    # A title that another heading has too, or that is defined as a label, still leads somewhere.
    if _key(before) not in map(_key, new) and f"[{before}]:".lower() not in text.lower():
        edits += [
            Edit(low, high, after)
            for low, high in _targets(_BY_TITLE, text, format, name)
            if _key(text[low:high]) == _key(before)
        ]
    if format == "rst":
        width = own[1] - own[0] + len(fix) - (end - start)
        edits += _longer_rules(lines, lines.position(start)[0], width)
    return sorted(edit for edit in edits if edit.end <= start or end <= edit.start)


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


def _key(title: str) -> str:
    return " ".join(title.lower().split())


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


def _targets(
    patterns: dict[str, str], text: str, format: str, name: str
) -> Iterator[tuple[int, int]]:
    """The ranges that links name their targets in, leaving out Markdown's code."""
    if format not in patterns:
        return
    stem = re.escape(name.rpartition(".")[0] or name)
    own_file = rf"(?:(?:\./)?{stem}(?:\.\w++)?)?" if name else ""
    code = [each.span() for each in _CODE.finditer(text)] if format == "markdown" else []
    for link in re.finditer(patterns[format].replace("FILE", own_file), text, re.MULTILINE):
        at = bisect_right(code, (link.start(), len(text)))
        if not at or code[at - 1][1] <= link.start():
            yield link.span(link.lastindex or 0)
