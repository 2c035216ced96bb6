"""Source code: its comments and docstrings are prose.

`syntax` finds them, this module joins them and strips their markers, and `comments` reads them.
A file is parsed a section at a time, as every format is. So a keystroke costs one function, and
its result cannot depend on the edits before it, as that of tree-sitter's own reparse can.
"""

import re
from collections.abc import Iterator
from functools import cache

from spelllsp.text.blocks import Document, Role
from spelllsp.text.directives import refusal
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.formats.source import code_lines
from spelllsp.text.formats.source.comments import read_comment
from spelllsp.text.formats.source.languages import LANGUAGES, Language, Markup
from spelllsp.text.formats.source.syntax import Span, analyse
from spelllsp.text.formats.source.trees import TooTangled
from spelllsp.text.scanning import Excerpt
from spelllsp.text.sections import BREAK, Section, SectionMemo, read_sections, shared_ends
from spelllsp.text.writer import Writer

_OPENER = re.compile(r"/\*[*!]*+<?|//[/!]*+<?|--\[=*+\[|--++|\#++[:!']?|[rRuU]?(\"{3}|'{3}|[\"'])|")
_CLOSER = re.compile(r"(?:(?<!\*)\*++/|\]=*+\])\Z")
_ROW = re.compile(r"(?:\A|\r\n?|\n)([^\r\n]*+)")
_GUTTER = re.compile(r"[ \t]*+\*++(?!\S)")
# Rust's attributes may stand among the lines of a doc comment, and add lines to it.
_NEXT_LINE = re.compile(r"[ \t]*+(?:\r\n?|\n)(?:[ \t]*+#!?\[[^\r\n]*+\r?\n)*+([ \t]*+)")
_TOO_TANGLED = "this code is too broken or too deep to parse, so its comments are not checked"


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    language = LANGUAGES[format]
    return read_sections(
        text, lambda source: _section(source, language), memo, 0, _breaks(language)
    )


@cache
def _breaks(language: Language) -> re.Pattern[str]:
    breaks = [BREAK.pattern]
    if language.members:
        breaks.append(rf"\n[ \t]*+\r?\n(?=[ \t]{{1,4}}+(?:{language.members}))")
    if language.definitions:
        breaks.append(rf"\n(?=[ \t]{{0,4}}+(?:{language.definitions}))")
    return re.compile("|".join(breaks))


def _section(source: str, language: Language) -> Section:
    try:
        syntax, writer = analyse(source, language), Writer(source)
    except TooTangled:
        return Section(directives=[refusal(0, len(source), _TOO_TANGLED)])
    writer.note_code(syntax.code)
    if syntax.is_doubtful:
        writer.draft.role = Role.DELICATE
    spans = [s for s in syntax.comments if s.is_docstring or not writer.comment(s.start, s.end)]
    for group in _neighbours(spans, source):
        if not _is_run_as_code(source, group, language):
            opener, excerpt = _opener(source, group[0]), _excerpt(source, group)
            quote = opener[1] or ""
            escapes = ((quote, "\\" + quote),) if len(quote) == 1 else ()
            excerpt.place(read_comment(excerpt.text, _markup(opener, language)), writer, escapes)
    return writer.finish(syntax.is_open)


def _is_run_as_code(source: str, group: list[Span], language: Language) -> bool:
    if not language.run_as_code:
        return False
    start, after = map(re.compile, language.run_as_code)
    return bool(start.match(source, group[0].start) or after.match(source, group[-1].end))


def _opener(source: str, span: Span) -> re.Match[str]:
    opener = _OPENER.match(source, span.start, span.end)
    assert opener
    return opener


def _markup(opener: re.Match[str], language: Language) -> Markup:
    if opener[1]:
        return Markup.DOCSTRING
    return Markup.MARKDOWN if opener[0] in language.markdown else language.markup


def _neighbours(spans: list[Span], source: str) -> Iterator[list[Span]]:
    """Runs of comments of one kind, each right below the one before."""
    group: list[Span] = []
    for span in spans:
        if group and not _follows(group[-1], span, source):
            yield group
            group = []
        group.append(span)
    if group:
        yield group


def _follows(above: Span, span: Span, source: str) -> bool:
    gap = _NEXT_LINE.fullmatch(source, above.end, span.start)
    if not gap or span.is_docstring or _opener(source, above)[0] != _opener(source, span)[0]:
        return False
    line_start = above.start - len(gap[1])
    return line_start == 0 or (line_start > 0 and source[line_start - 1] in "\r\n\ufeff")


def _excerpt(source: str, group: list[Span]) -> Excerpt:
    """The comments' lines, without their markers and the indentation that they share."""
    rows = [row for span in group for row in _rows(source, span)]
    texts = [source[start:end] for start, end in rows]
    # What follows the opener of a block says nothing of the margin.
    aligned = texts[1:] if len(group) == 1 else texts
    indents = [text[: -len(text.lstrip())] for text in aligned if text.strip()] or [""]
    margin = shared_ends(min(indents), max(indents))[0]
    excerpt = Excerpt()
    for number, ((start, end), text) in enumerate(zip(rows, texts, strict=True)):
        indent = len(text) - len(text.lstrip())
        start += indent if number == 0 and len(group) == 1 else min(indent, margin)
        if number and "```" in source[rows[number - 1][1] : start]:  # in an attribute
            excerpt.add("```\n", start, start)
        excerpt.add(source[start:end], start, end)
        excerpt.add("\n", end, end)
    return excerpt


def _rows(source: str, span: Span) -> list[tuple[int, int]]:
    """The ranges of one comment's lines, inside its markers."""
    opener = _opener(source, span)
    start, end = opener.end(), span.end
    if opener[1] and source.endswith(opener[1], start, end):
        end -= len(opener[1])
    elif opener[0].startswith(("/*", "--[")) and (closer := _CLOSER.search(source, start, end)):
        end = closer.start()
    elif opener[0].startswith("#") and (order := code_lines.order_at_end(source[start:end])):
        end = start + order
    rows = [(start + row.start(1), start + row.end(1)) for row in _ROW.finditer(source[start:end])]
    if opener[0].startswith("/*"):
        gutters = [_GUTTER.match(source, *row) for row in rows]
        rows = [(g.end() if g else low, high) for g, (low, high) in zip(gutters, rows, strict=True)]
    return rows
