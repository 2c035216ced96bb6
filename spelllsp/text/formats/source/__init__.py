"""Source code: its comments and docstrings are prose.

`syntax` finds them, this module joins them and strips their markers, and `comments` reads them.
A file is parsed a section at a time, as every format is. So a keystroke costs one function, and
its result cannot depend on the edits before it, as that of tree-sitter's own reparse can.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache
from itertools import takewhile

from spelllsp.text.blocks import Document, Role
from spelllsp.text.directives import refusal
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.formats.source import code_lines
from spelllsp.text.formats.source.comments import read_comment
from spelllsp.text.formats.source.languages import LANGUAGES, Language, Markup
from spelllsp.text.formats.source.syntax import Span, analyse
from spelllsp.text.formats.source.trees import TooTangled
from spelllsp.text.scanning import Excerpt, nested
from spelllsp.text.sections import BREAK, Section, SectionMemo, read_sections, shared_ends
from spelllsp.text.writer import Writer

_OPENER = re.compile(r"/\*[*!]*+<?|//[/!]*+<?|--\[=*+\[|--++|\#++[:!']?|[rRuU]?(\"{3}|'{3}|[\"'])|")
_CLOSER = re.compile(r"(?:(?<!\*)\*++/|\]=*+\])\Z")
_ROW = re.compile(r"(?:\A|\r\n?|\n)([^\r\n]*+)")
_GUTTER = re.compile(r"[ \t]*+\*++(?!\S)")
_NEXT_LINE = re.compile(r"[ \t]*+(?:\r\n?|\n)([ \t]*+)")
_NO_BLANK_LINE = re.compile(r"[ \t\r]*+\n?[ \t]*+")
# Rust's attributes may stand among the lines of a doc comment, and add lines to it.
_IN_DOC = re.compile(rf"(?:\s++|#!?{nested('[', ']')})*+")
_ATTRIBUTE_FENCE = re.compile(r'doc\s*+=\s*+r?#*+"\s*+```')
_FENCE_ABOVE = re.compile(rf"{_ATTRIBUTE_FENCE.pattern}.*\]\s*+\Z")
_REACH = 200
_TOO_TANGLED = "this code is too broken or too deep to parse, so its comments are not checked"


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    language = LANGUAGES[format]
    return read_sections(
        text, lambda source: _section(source, language), memo, 0, _breaks(language)
    )


@cache
def _breaks(language: Language) -> re.Pattern[str]:
    # A string that starts a section would look like a statement, even inside brackets.
    breaks = [BREAK.pattern + ("(?![rRuU]?[\"'])" if language.docstrings else "")]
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
    spans = [*_not_run_as_code(spans, source, language)]
    docs = [s for s in spans if language.split_docs and _opener(source, s)[0] in language.markdown]
    others = sorted({*spans} - {*docs})
    # Between the parts of a doc comment, other comments are as good as space.
    bare = _blanked(source, others) if docs else source
    groups = [
        *_runs(others, lambda above, span: _follows(above, span, source)),
        *_runs(docs, lambda above, span: _continues_doc(above, span, bare)),
    ]
    for group in groups:
        opener, excerpt = _opener(source, group[0]), _excerpt(source, group)
        quote = opener[1] or ""
        escapes = ((quote, "\\" + quote),) if len(quote) == 1 else ()
        excerpt.place(read_comment(excerpt.text, _markup(opener, language)), writer, escapes)
    awaits_item = bool(docs and _IN_DOC.fullmatch(bare, docs[-1].end))
    return writer.finish(syntax.is_open or awaits_item)


def _not_run_as_code(spans: list[Span], source: str, language: Language) -> Iterator[Span]:
    """Tools take comments of any kind together, as long as no blank line parts them."""
    if not language.run_as_code:
        yield from spans
        return
    start, after = map(re.compile, language.run_as_code)
    for run in _runs(spans, lambda a, b: bool(_NO_BLANK_LINE.fullmatch(source, a.end, b.start))):
        if not after.match(source, run[-1].end):
            yield from takewhile(lambda span: not start.match(source, span.start, span.end), run)


def _blanked(source: str, spans: list[Span]) -> str:
    pieces, at = [], 0
    for start, end, _ in spans:
        pieces += [source[at:start], " " * (end - start)]
        at = end
    return "".join([*pieces, source[at:]])


def _opener(source: str, span: Span) -> re.Match[str]:
    opener = _OPENER.match(source, span.start, span.end)
    assert opener
    return opener


def _markup(opener: re.Match[str], language: Language) -> Markup:
    if opener[1]:
        return Markup.DOCSTRING
    return Markup.MARKDOWN if opener[0] in language.markdown else language.markup


def _runs(spans: list[Span], are_joined: Callable[[Span, Span], bool]) -> Iterator[list[Span]]:
    group: list[Span] = []
    for span in spans:
        if group and not are_joined(group[-1], span):
            yield group
            group = []
        group.append(span)
    if group:
        yield group


def _continues_doc(above: Span, span: Span, source: str) -> bool:
    is_alike = (source[above.start + 2] == "!") == (source[span.start + 2] == "!")
    return is_alike and bool(_IN_DOC.fullmatch(source, above.end, span.start))


def _follows(above: Span, span: Span, source: str) -> bool:
    """Whether a comment is right below another of its kind."""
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
    excerpt, first = Excerpt(), group[0].start
    if _FENCE_ABOVE.search(source, max(0, first - _REACH), first):
        excerpt.add("```\n", first, first)
    for number, ((start, end), text) in enumerate(zip(rows, texts, strict=True)):
        indent = len(text) - len(text.lstrip())
        start += indent if number == 0 and len(group) == 1 else min(indent, margin)
        if number and _ATTRIBUTE_FENCE.search(source, rows[number - 1][1], start):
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
