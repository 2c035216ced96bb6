"""AsciiDoc, line by line. A block's delimiter, or the style above it, says whether it is prose."""

import re

from spelllsp.text import scanning
from spelllsp.text.blocks import Document, Role
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.languages import language_tag
from spelllsp.text.scanning import Closers, Inline, end_of_paragraph
from spelllsp.text.sections import Section, SectionMemo, read_sections
from spelllsp.text.writer import Writer

_TARGET = r"[^\s\[\]]{0,400}+"
_INLINE: Inline = Inline(
    r"""[`+{<\[*_\#^~(&|"'\\]|\b(?=[a-z]{3,12}:)|(?<!\S)(?=[\d.]*+[*+]?[<^>.]*+[adehlms]?\|)""",
    (r"""["']`(?=\w) | (?<=[\w.,!?])`["'](?!\w)""", scanning.reads_as('"')),
    (r"(?<=\w)`'(?=\w)", scanning.reads_as("'")),
    (r"``(?:[^`]|`(?!`))++`` | `[^`]++`", scanning.code),
    (r"(\+{2,3})[^+]++\1 | (?<![\w+])\+[^\s+][^+]*+(?<!\s)\+(?!\w)", scanning.code),
    (r"(?<!\S)\+$", scanning.space),
    (r"(?<!\S)\++(?=[^\W\d])", scanning.unclosed),
    (r"\{(?:nbsp|sp|empty|zwsp)\}", scanning.space),
    (r"\{[\w:-]++\}\S{0,200}?\[([^\[\]=]*+)\]", scanning.text),  # a link, its address by name
    (r"\{[\w:-]++\}", scanning.skip),
    (r"<<[^<>,]++(?:,\s*+([^<>]*+))?>>", scanning.text),
    (r"\[\[\[?[^\[\]]++\]\]\]? | \[[\#.][^\[\]]++\] | \[[\w -]++\](?=[\#*_`])", scanning.drop),
    (r"footnote:[\w-]*+\[((?:[^\[\]]|\[[^\[\]]*+\])*+)\]", scanning.aside(lambda: _INLINE)),
    (
        rf"""(?:link|xref|mailto|https?|ftp):{_TARGET}
            \["?([^\[\]=]*?)[\^"]{{0,2}}(?:,[ ]?[\w-]++=[^\[\]]*+)?\]""",
        scanning.text,
    ),
    (rf"image:{_TARGET}\[([^\[\]=,]*+)(?:,[^\[\]]*+)?\]", scanning.aside(lambda: _INLINE)),
    (rf"[a-z]++:{_TARGET}\[(?:[^\[\]\\]|\\.|\[[^\[\]]*+\])*+\]", scanning.skip),
    (r"(?:https?|ftp)://[^\s\[\]<>]*[\w/]", scanning.skip),
    (rf"` | << | (?:link|xref|stem|latexmath|pass|kbd|image):{_TARGET}\[?", scanning.unclosed),
    (r"\(\(\([^()]++\)\)\)", scanning.drop),
    (r"\(\(([^()]++)\)\)", scanning.text),
    (r"\*\*([^*]++)\*\*", scanning.text),
    (r"(?<=\w)__[^_]++__", scanning.skip),  # a placeholder inside a name
    (r"__([^_]++)__", scanning.text),
    (r"\#\#([^\#]++)\#\#", scanning.text),
    (r"(?<![^\W_])\*(?!\s)([^*]++)(?<!\s)\*(?![^\W_])", scanning.text),
    (r"(?<!\w)_(?!\s)((?:[^_]|(?<=\w)_(?=\w))++)(?<!\s)_(?!\w)", scanning.text),
    (r"(?<!\w)\#(?!\s)([^\#]++)(?<!\s)\#(?!\w)", scanning.text),
    (r"\^[^\s^]++\^ | ~[^\s~]++~", scanning.space),
    (r"&\#?\w{1,32}+;", scanning.entity),
    (r"(?:(?<!\S)[\d.]*+[*+]?[<^>.]*+[adehlms]?)?(?<!\\)\|", scanning.gap),
)
_CODE_DELIMITER = re.compile(r"-{4,}+|\.{4,}+|\+{4,}+|/{4,}+|[,:]={3,}+|(```)\w*+")
_PROSE_DELIMITER = re.compile(r"={4,}+|\*{4,}+|_{4,}+|~{4,}+|\^{4,}+|--|[|!]={3,}+|\+|'{3,}+|<<<")
_STYLE = re.compile(r"\[.*\]")
_CODE_STYLE = re.compile(
    r"""\[(?:,|(?:source|listing|literal|pass|stem|latexmath|asciimath|comment|plantuml|mermaid
        |graphviz|ditaa)\b|.*\bformat="?[cdt]sv)""",
    re.VERBOSE,
)
_ATTRIBUTE = re.compile(r":!?([\w-]++)!?:(?:\s++|\Z)")
_BLOCK_MACRO = re.compile(r"([a-z][\w-]*+)::(?!\s)[^\[]*+\[(.*)\]")
_ALT = re.compile(r"""(?:alt=)?"?([^=,"]++)(?=[,"]|\Z)""")
_HEADING = re.compile(r"(?:={1,6}+|\#{1,6}+)\s++")
_BYLINE = re.compile(r"v?\d.*|(?:[^\W\da-z]\S*+ ?|[a-z]{2,3} |<\S++ ?)++")
_BLOCK_TITLE = re.compile(r"\.(?=[^\s.])")
_ITEM = re.compile(
    r"""(?:[*.]{1,5}+|-|\d{1,3}\.|<(?:\d++|\.)>)\s++(?:\[[ x*]\]\s++)?
        | (?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):\s++""",
    re.VERBOSE,
)
_TERM = re.compile(r"(?<=[^\s:])(?::{2,4}|;;)(?:\s++|\Z)")


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    return read_sections(text, lambda source: _Reader(source).read(), memo)


class _Reader:
    """Each method that reads takes a line's number, and returns that of the next line to read."""

    def __init__(self, source: str) -> None:
        self.writer, self.lines = Writer(source), scanning.lines_of(source)
        self.closers = Closers(self.lines)
        self.is_open = False
        self.styled_as_code = False

    def read(self) -> Section:
        number = 0
        while number < len(self.lines):
            if self.lines[number].text:
                number = self._above_block(number) or self._block(number)
            else:
                number += 1
        return self.writer.finish(self.is_open)

    def _above_block(self, number: int) -> int | None:
        """Read a line that may stand between a style and its block."""
        line = self.lines[number]
        if line.text.startswith("//") and not _CODE_DELIMITER.fullmatch(line.text):
            self.writer.comment(line.start, line.end)
        elif _STYLE.fullmatch(line.text) and "]" not in line.text.strip("[]"):
            self.styled_as_code |= bool(_CODE_STYLE.match(line.text))
        elif _BLOCK_TITLE.match(line.text):
            _INLINE.read_apart(self.writer, line.start + 1, line.end)
        elif attribute := _ATTRIBUTE.match(line.text):
            return self._attribute(number, attribute)
        else:
            return None
        return number + 1

    def _block(self, number: int) -> int:
        line, is_code = self.lines[number], self.styled_as_code
        self.styled_as_code = False
        if delimiter := _CODE_DELIMITER.fullmatch(line.text):
            return self._delimited_code(number, delimiter[1] or line.text)
        if _PROSE_DELIMITER.fullmatch(line.text):
            return self._delimited_code(number, line.text) if is_code else number + 1
        if macro := _BLOCK_MACRO.fullmatch(line.text):
            if macro[1] == "image" and (alt := _ALT.match(line.text, *macro.span(2))):
                start, end = (line.start + at for at in alt.span(1))
                _INLINE.read_apart(self.writer, start, end, Role.DELICATE)
            return number + 1
        heading = _HEADING.match(line.text)
        if heading or self._is_underlined(number):
            start = line.start + (heading.end() if heading else 0)
            _INLINE.read_apart(self.writer, start, line.end, Role.HEADING)
            number += 1 if heading else 2
            return self._byline(number) if line.text.startswith("= ") else number
        if is_code or (line.indent and not self._may_be_indented(number)):
            return self._code(number, self._paragraph_end(number, is_code))
        return self._paragraph(number)

    def _attribute(self, number: int, attribute: re.Match[str]) -> int:
        line = self.lines[number]
        while self.lines[number].text.endswith("\\") and number + 1 < len(self.lines):
            number += 1
        if attribute[1] == "lang":
            self.writer.language = language_tag(line.text[attribute.end() :])
        elif attribute[1] == "description":
            _INLINE.read_apart(self.writer, line.start + attribute.end(), self.lines[number].end)
        return number + 1

    def _byline(self, number: int) -> int:
        """The authors and the revision, if they stand right under the document's title."""
        stop = min(number + 2, len(self.lines))
        while number < stop and _BYLINE.fullmatch(self.lines[number].text):
            number += 1
        return number

    def _is_underlined(self, number: int) -> bool:
        """An older kind of heading, which its length tells from the start of a block."""
        title = self.lines[number].text
        below = self.lines[number + 1].text if number + 1 < len(self.lines) else ""
        is_rule = len(below) > 4 and len(set(below)) == 1 and below[0] in "=-~^+"
        return is_rule and abs(len(below) - len(title)) <= 1 and title[0].isalnum()

    def _may_be_indented(self, number: int) -> bool:
        """A list may, and a table's cell, and what a term means. Anything else is literal."""
        text, above = self.lines[number].text, self.lines[number - 1].text if number else ""
        return bool(
            _ITEM.match(text) or _TERM.search(text) or _TERM.search(above) or "|" in text[:5]
        )

    def _delimited_code(self, number: int, delimiter: str) -> int:
        closer = self.closers.after(number, delimiter)
        self.is_open |= closer is None
        return self._code(
            number, end_of_paragraph(self.lines, number) if closer is None else closer + 1
        )

    def _code(self, number: int, stop: int) -> int:
        if not self.lines[number].text.startswith("////"):
            code = self.writer.source[self.lines[number].start : self.lines[stop - 1].end]
            self.writer.note_code(code)
        return stop

    def _paragraph(self, number: int) -> int:
        line, stop = self.lines[number], self._paragraph_end(number)
        item = _ITEM.match(line.text)
        start = line.start + (item.end() if item else 0)
        term = _TERM.search(line.text, start - line.start)
        if term and line.text.count("`", 0, term.start()) % 2 == 0:
            _INLINE.read_apart(self.writer, start, line.start + term.start())
            start = line.start + term.end()
        _INLINE.read_apart(self.writer, start, self.lines[stop - 1].end)
        return stop

    def _paragraph_end(self, number: int, is_code: bool = False) -> int:
        for stop in range(number + 1, len(self.lines)):
            text = self.lines[stop].text
            if not text or _PROSE_DELIMITER.fullmatch(text) or (not is_code and _interrupts(text)):
                return stop
        return len(self.lines)


def _interrupts(text: str) -> bool:
    wholes = (_CODE_DELIMITER, _STYLE, _BLOCK_MACRO)
    starts = text.startswith("//") or _ITEM.match(text) or _ATTRIBUTE.match(text)
    return bool(starts or _TERM.search(text) or any(each.fullmatch(text) for each in wholes))
