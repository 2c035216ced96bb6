"""Source code: its comments and docstrings are prose, and so are some of its strings.

`syntax` or `lexed` finds them, this module joins the comments, and `comments` and `strings` read
them. With a grammar, a file is parsed a section at a time, as every format is. So a keystroke
costs one function, and its result cannot depend on the edits before it, as that of tree-sitter's
own reparse can.
"""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import takewhile

from spelllsp.text.blocks import Document, Role
from spelllsp.text.directives import merged, muting, refusal
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.formats.source import strings
from spelllsp.text.formats.source.comments import read_comment
from spelllsp.text.formats.source.for_tools import expectations_in
from spelllsp.text.formats.source.languages import Language, Markup, language_of
from spelllsp.text.formats.source.markers import Span, opener_of, rows_of
from spelllsp.text.formats.source.syntax import Syntax, analyse
from spelllsp.text.formats.source.trees import TooTangled
from spelllsp.text.identifiers import blanked
from spelllsp.text.scanning import Excerpt, nested
from spelllsp.text.sections import BREAK, Section, SectionMemo, read_sections, shared_ends
from spelllsp.text.writer import Writer

_NEXT_LINE = re.compile(r"[ \t]*+(?:\r\n?|\n)([ \t]*+)")
_NO_BLANK_LINE = re.compile(r"[ \t\r]*+\n?[ \t]*+")
# Rust's attributes may stand among the lines of a doc comment, and add lines to it.
_IN_DOC = re.compile(rf"(?:\s++|#!?{nested('[', ']')})*+")
_ATTRIBUTE_FENCE = re.compile(r'doc\s*+=\s*+r?#*+"\s*+```')
_FENCE_ABOVE = re.compile(rf"{_ATTRIBUTE_FENCE.pattern}.*\]\s*+\Z")
_REACH = 200
_TOO_TANGLED = "this code is too broken or too deep to parse, so its comments are not checked"


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    language = language_of(format)
    breaks = _breaks(language) if language.grammar else None  # a lexer does not show its state
    parse = partial(read_section, format=format, parts=options.code)
    document = read_sections(text, parse, memo, 0, breaks)
    return replace(document, muted=merged([*document.muted, *expectations_in(text)]))


def read_section(source: str, format: str, parts: Collection[str]) -> Section:
    """`parts` are the kinds of text that are wanted, as in the setting `code`.

    Identifiers are looked for in all that is not prose. So with them, the rest has to be muted.
    """
    language, writer = language_of(format), Writer(source)
    try:
        syntax = _analyse(source, format, language)
    except TooTangled:
        unread = [muting(0, len(source))] * ("identifiers" in parts)
        return Section(directives=[*unread, refusal(0, len(source), _TOO_TANGLED)])
    writer.note_code(syntax.code)
    if syntax.is_doubtful:
        writer.draft.role = Role.DELICATE
    awaits_item = _write_comments(writer, syntax.comments, language, parts)
    if "strings" in parts or "identifiers" in parts:
        _write_strings(writer, syntax, language, parts)
    return writer.finish(syntax.is_open or awaits_item)


def read_comment_alone(comment: str, parts: Collection[str]) -> Section:
    """One that another reader has found, with its markers."""
    writer = Writer(comment)
    writer.draft.role = Role.DELICATE
    _write_comments(writer, [Span(0, len(comment))], language_of("xml"), parts)
    return writer.finish()


def _analyse(source: str, format: str, language: Language) -> Syntax:
    if language.grammar:
        return analyse(source, language)
    from spelllsp.text.formats.source import lexed

    return lexed.analyse(source, format)


@cache
def _breaks(language: Language) -> re.Pattern[str]:
    # A string that starts a section would look like a statement, even inside brackets.
    breaks = [BREAK.pattern + ("(?![rRuU]?[\"'])" if language.docstrings else "")]
    if language.members:
        breaks.append(rf"\n[ \t]*+\r?\n(?=[ \t]{{1,4}}+(?:{language.members}))")
    if language.definitions:
        breaks.append(rf"\n(?=[ \t]{{0,4}}+(?:{language.definitions}))")
    return re.compile("|".join(breaks))


def _write_strings(
    writer: Writer, syntax: Syntax, language: Language, parts: Collection[str]
) -> None:
    source, muted = writer.source, [*syntax.patterns]
    for literal in syntax.strings:
        content = strings.content_of(source, literal)
        if strings.is_data(source[content.start : content.end]):
            muted.append(content)
        elif "strings" not in parts:
            muted += strings.english_in(source, content)
        else:
            quote = source[literal.start : content.start]
            for stretch in strings.english_in(source, content):
                strings.write(writer, stretch, quote, language.apostrophe)
    _mute(writer, muted, parts)


def _mute(writer: Writer, spans: list[Span], parts: Collection[str]) -> None:
    if "identifiers" in parts:
        writer.directives += [muting(start, end) for start, end, _ in spans]


def _write_comments(
    writer: Writer, comments: list[Span], language: Language, parts: Collection[str]
) -> bool:
    """Returns whether the last doc comment may go on in the next section."""
    source = writer.source
    spans = [s for s in comments if s.is_docstring or not writer.comment(s.start, s.end)]
    if "comments" not in parts:
        _mute(writer, comments, parts)
        return False
    spans = [*_not_run_as_code(spans, source, language)]
    docs = [
        s for s in spans if language.split_docs and opener_of(source, s)[0] in language.markdown
    ]
    others = sorted({*spans} - {*docs})
    # Between the parts of a doc comment, other comments are as good as space.
    bare = blanked(source, (span[:2] for span in others)) if docs else source
    groups = [
        *_runs(others, lambda above, span: _follows(above, span, source)),
        *_runs(docs, lambda above, span: _continues_doc(above, span, bare)),
    ]
    for group in groups:
        opener, excerpt = opener_of(source, group[0]), _excerpt(source, group)
        quote = opener[1] or ""
        escapes = ((quote, "\\" + quote),) if len(quote) == 1 else ()
        excerpt.place(read_comment(excerpt.text, _markup(opener, language)), writer, escapes)
    return bool(docs and _IN_DOC.fullmatch(bare, docs[-1].end))


def _not_run_as_code(spans: list[Span], source: str, language: Language) -> Iterator[Span]:
    """Tools take comments of any kind together, as long as no blank line parts them."""
    if not language.run_as_code:
        yield from spans
        return
    start, after = map(re.compile, language.run_as_code)
    for run in _runs(spans, lambda a, b: bool(_NO_BLANK_LINE.fullmatch(source, a.end, b.start))):
        if not after.match(source, run[-1].end):
            yield from takewhile(lambda span: not start.match(source, span.start, span.end), run)


def _markup(opener: re.Match[str], language: Language) -> Markup:
    if opener[0] in language.markdown:
        return Markup.MARKDOWN
    return Markup.DOCSTRING if opener[1] else language.markup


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
    if not gap or span.is_docstring or opener_of(source, above)[0] != opener_of(source, span)[0]:
        return False
    line_start = above.start - len(gap[1])
    return line_start == 0 or (line_start > 0 and source[line_start - 1] in "\r\n\ufeff")


def _excerpt(source: str, group: list[Span]) -> Excerpt:
    """The comments' lines, without their markers and the indentation that they share."""
    rows = [row for span in group for row in rows_of(source, span)]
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
