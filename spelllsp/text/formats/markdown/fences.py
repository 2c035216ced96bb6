"""Fences that are more than code: MyST directives, Pandoc divs, and admonitions of every make.

The name after a fence says whether it holds prose. If so, its own lines are taken away, and the
parser reads the body as it reads any other.
"""

import re
from typing import NamedTuple

from spelllsp.text.blocks import Role
from spelllsp.text.formats import sphinx
from spelllsp.text.formats.markdown import attributes
from spelllsp.text.formats.markdown.rewriting import Aside, Marked, Rewriting
from spelllsp.text.formats.sphinx import Parts

_FENCE = re.compile(
    r"""^[ \t>]*+ (?:(?:[-*+]|\d{1,9}[.)])[ \t]++)?
        (?P<fence> `{3,}+(?![^\n`]*+`) | ~{3,}+ | :{3,}+ | /{3,}+ ) [ \t]*+
        (?: \{(?P<directive>[\w:-]++)\} | (?P<attributes>\{[^{}\n]*+\}) | (?P<name>[\w.:-]++) )?
        (?P<rest>[^\r\n]*+)""",
    re.VERBOSE | re.MULTILINE,
)
_TITLE = re.compile(r"[ \t|]*+(?:\[(?P<bracketed>[^\n]*)\]|(?P<bare>[^{\r\n]*+))")
_OPTION = re.compile(r"\r?\n[ \t>]*+:?([\w-]++):(?!\S)([^\r\n]*+)")
_OPTIONS = re.compile(
    r"""\r?\n[ \t>]*+---[ \t\r]*+ (?:\n(?![ \t>]*+(?:---|```|:::|~~~))[^\n]*+)*+ \n[ \t>]*+---
        | (?:\r?\n[ \t>]*+(?::[\w-]++:(?!\S)|\#\|)[^\r\n]*+)*+""",
    re.VERBOSE,
)
_OBSIDIAN_OPTIONS = re.compile(r"(?:\r?\n[ \t>]*+(?:title|collapse|icon|color):[^\r\n]*+)*+")
# The engines of R Markdown and bookdown that write out their text, and do not run it.
_PROSE_CHUNK = re.compile(
    r"""[ \t]*+\{\s*+ (?: (?:asis|block2?)[\s,}] | r\b[^{}]*?engine\s*+=\s*+["']asis
        | (?:theorem|lemma|corollary|proposition|conjecture|definition|example|exercise|hypothesis
            |proof|remark|solution)[\s,] )""",
    re.VERBOSE,
)
_PROSE, _CODE = Parts(Role.BODY, Role.BODY), Parts(None, None)
_CODE_CLASS = re.compile(r"\.(?:mermaid|math|graphviz|plantuml|tikz)(?![\w-])")
_LAYOUT = re.compile(r"\s*+(?:[\w-]++\s*+:++\s*+$|[\w-]++=)")  # "::: name :::", and settings


class _Open(NamedTuple):
    """`body` is where its content starts."""

    fence: str
    start: int
    body: int
    role: Role | None
    language: str


def rewrite_fences(page: Rewriting) -> None:
    stack: list[_Open] = []
    at = 0
    while line := _FENCE.search(page.syntax, at):
        at = line.end()
        is_bare = not page.syntax[line.end("fence") : at].strip()
        if is_bare and stack and _closes(line["fence"], stack[-1].fence):
            _close(page, stack.pop(), *line.span("fence"))
        elif is_bare and line["fence"][0] in ":/":
            page.blank(line.start("fence"), at)  # what it closes was in an earlier section
        elif (parts := _parts(line)).body is None:
            at = _pass_code(page, line)
        else:
            stack.append(_open(page, line, parts))
            at = stack[-1].body
    for each in stack:
        _mark(page, each, len(page.syntax))
        # Read alone, a closing fence of backticks would open a code block.
        page.is_open |= each.fence[0] in "`~"
        if each.language or each.role is not Role.BODY:
            page.openers.append(each.start)
    page.apply()


def _closes(fence: str, opener: str) -> bool:
    """Pandoc lets any row of colons close a div."""
    return fence[0] == opener[0] and (fence[0] == ":" or len(fence) >= len(opener))


def _parts(line: re.Match[str]) -> Parts:
    name, is_code_fence = line["name"] or "", line["fence"][0] in "`~"
    if is_code_fence and _PROSE_CHUNK.match(line.string, line.end("fence"), line.end()):
        return Parts(None, Role.BODY)
    if line["directive"]:
        return sphinx.parts_of(line["directive"]) or (_CODE if is_code_fence else sphinx.UNKNOWN)
    if is_code_fence:
        return _PROSE if name.startswith("ad-") else _CODE
    if _CODE_CLASS.search(line["attributes"] or f".{name}"):
        return _CODE
    if "." in name or _LAYOUT.match(line["rest"]) or name in ("html", "figure"):
        return Parts(None, Role.BODY)
    return Parts(Role.DELICATE, Role.BODY) if "tab" in name else _PROSE


def _pass_code(page: Rewriting, line: re.Match[str]) -> int:
    """Where a fence of code ends. The parser knows those of backticks and tildes itself."""
    fence, start = line["fence"], line.start("fence")
    later = _FENCE.finditer(page.syntax, line.end())
    closers = (each for each in later if each[0].rstrip().endswith(fence))
    closer = next((each for each in closers if each["fence"] == each[0].strip(" \t\r>")), None)
    end = closer.end() if closer else len(page.syntax)
    if fence[0] in ":/":
        page.blank(start, end)
        page.code.append((line.end(), end))
        if closer is None:
            page.is_open, page.unclosed = True, start
    return end


def _open(page: Rewriting, line: re.Match[str], parts: Parts) -> _Open:
    start, title = line.start("fence"), _TITLE.match(page.syntax, line.start("rest"))
    assert title
    low, high = title.span(title.lastgroup or 0) if parts.argument else (line.end(), line.end())
    attributes.note_shown(page, start, line.end())
    body = line.end()
    if line["directive"] or line["fence"][0] in "`~":
        body = _read_options(page, _OBSIDIAN_OPTIONS if line["name"] else _OPTIONS, body)
    page.replace(start, low, "#")  # a heading, so that the body starts afresh
    page.blank(high, body)
    if parts.argument is Role.DELICATE:
        page.marked.append(Marked(low, high, Role.DELICATE))
    return _Open(line["fence"], start, body, parts.body, attributes.language_in(line[0]))


def _read_options(page: Rewriting, pattern: re.Pattern[str], start: int) -> int:
    """Note those that are prose, and return where the options end."""
    options = pattern.match(page.syntax, start)
    end = options.end() if options else start
    for option in _OPTION.finditer(page.syntax, start, end):
        if option[1] in sphinx.PROSE_OPTIONS:
            page.asides.append(Aside(*option.span(2), Role.DELICATE))
    return end


def _close(page: Rewriting, opened: _Open, start: int, end: int) -> None:
    page.replace(start, end, "#")
    _mark(page, opened, start)


def _mark(page: Rewriting, opened: _Open, end: int) -> None:
    if opened.language or opened.role is not Role.BODY:
        role = None if opened.role is Role.BODY else opened.role
        page.marked.append(Marked(opened.body, end, role, opened.language))
