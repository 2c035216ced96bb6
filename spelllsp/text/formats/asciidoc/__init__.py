"""AsciiDoc, line by line. A block's delimiter, or the style above it, says whether it is prose."""

import re

from spelllsp.text import scanning
from spelllsp.text.blocks import Document, Role
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.formats.asciidoc.inline import INLINE, read_alt, read_shown
from spelllsp.text.formats.asciidoc.tables import cells_of
from spelllsp.text.languages import language_tag
from spelllsp.text.scanning import Closers, Line, end_of_paragraph
from spelllsp.text.sections import Section, SectionMemo, read_sections
from spelllsp.text.writer import Writer

_CODE_DELIMITER = re.compile(r"-{4,}+|\.{4,}+|\+{4,}+|/{4,}+|[,:]={3,}+|(`{3,}+)[^`]*+")
_PROSE_DELIMITER = re.compile(r"={4,}+|\*{4,}+|_{4,}+|--|[|!]={3,}+")
_RULE = re.compile(r"~{4,}+|\^{4,}+|\+|'{3,}+|<<<")
_ATTRIBUTES = re.compile(r"""\[(?:[\w.\#%{,"'].*|\[[^\[\]]*+\]|)\]""")
_STYLE = re.compile(r"""(?:.*\bstyle=|\[)["']?(,|[\w-]++(?!\s*+=))""")
_DATA_TABLE = re.compile(r"""\bformat=["']?[cdt]sv""")
# fmt: off
_CODE_STYLES = {",", "source", "listing", "literal", "pass", "stem", "latexmath", "asciimath",
                "comment", "plantuml", "mermaid", "graphviz", "ditaa"}
_PROSE_STYLES = {"normal", "note", "tip", "important", "warning", "caution", "quote",
                 "example", "sidebar", "abstract", "partintro", "open", "horizontal", "qanda",
                 "glossary", "arabic", "loweralpha", "upperalpha", "lowerroman", "upperroman"}
# fmt: on
_ATTRIBUTE = re.compile(r":!?([\w-]++)!?:(?:\s++|\Z)")
_BLOCK_MACRO = re.compile(r"([a-z][\w-]*+)::(?!\s)[^\[]*+\[(.*)\]")
_CONDITIONALS = ("ifdef", "ifndef", "ifeval", "endif")
_HEADING = re.compile(r"(?:={1,6}+|\#{1,6}+)\s++")
_UNDERLINE = re.compile(r"([=~^+-])\1++")
_BYLINE = re.compile(r"v?\d.*|(?:[^\W\da-z]\S*+ ?|[a-z]{2,3} |<\S++ ?)++")
_BLOCK_TITLE = re.compile(r"\.(?=[^\s.])")
_LIST_ITEM = re.compile(r"(?:[*.]{1,5}+|[-•]|\d{1,3}\.|[a-zA-Z]\.)\s++(?:\[[ x*]\]\s++)?")
_ITEM = re.compile(
    rf"{_LIST_ITEM.pattern}|(?:<(?:\d++|\.)>|NOTE:|TIP:|IMPORTANT:|WARNING:|CAUTION:)\s++"
)
_TERM = re.compile(r"(?<=[^\s:])(?::{2,4}|;;)(?:\s++|\Z)")
_DEEPEST = 12  # blocks inside blocks; anything deeper is left out


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    return read_sections(text, _section, memo)


def _section(source: str) -> Section:
    reader = _Reader(Writer(source), scanning.lines_of(source))
    reader.read()
    return reader.writer.finish(reader.is_open or bool(reader.attributes))


class _Reader:
    """Each method that reads takes a line's number, and returns that of the next line to read.

    `attributes` are the lines in brackets that wait for their block.
    """

    def __init__(self, writer: Writer, lines: list[Line], depth: int = 0) -> None:
        self.writer, self.lines, self.depth = writer, lines, depth
        self.closers = Closers(lines, _unindented)
        self.is_open = False
        self.attributes: list[str] = []
        self.indents_are_prose = False  # as in a table's cell
        self._is_after_term = False

    def read(self) -> None:
        number = 0
        while number < len(self.lines):
            if self.lines[number].text:
                number = self._above_block(number) or self._block(number)
            else:
                number += 1

    def _read_inside(self, lines: list[Line], role: Role | None = None, cell: bool = False) -> None:
        if self.depth < _DEEPEST:
            inner = _Reader(self.writer, lines, self.depth + 1)
            inner.indents_are_prose = cell
            self.writer.begin(role)
            inner.read()
            self.writer.end()
            self.attributes += inner.attributes

    def _above_block(self, number: int) -> int | None:
        """Read a line that may stand between a style and its block."""
        line, text = self.lines[number], _unindented(self.lines[number])
        if line.text.startswith("//") and not _CODE_DELIMITER.fullmatch(text):
            self.writer.comment(line.start, line.end)
            return self._code(number, self._paragraph_end(number)) if line.indent else number + 1
        if _ATTRIBUTES.fullmatch(text):
            self.attributes.append(text)
            read_shown(self.writer, line.start + 1, line.end - 1)
        elif _BLOCK_TITLE.match(text):
            INLINE.read_apart(self.writer, line.start + 1, line.end)
        elif attribute := _ATTRIBUTE.match(text):
            return self._attribute(number, attribute)
        elif (macro := _BLOCK_MACRO.fullmatch(text)) and macro[1] in _CONDITIONALS:
            if macro[1] != "ifeval":  # what is in the brackets stands for a line
                self._read_inside([Line(macro[2], line.start + macro.start(2), line.end - 1, 0)])
        else:
            return None
        return number + 1

    def _block(self, number: int) -> int:
        line, text = self.lines[number], _unindented(self.lines[number])
        styles = [found[1].lower() for found in map(_STYLE.match, self.attributes) if found]
        style, attributes = styles[-1] if styles else "", "".join(self.attributes)
        is_description, self._is_after_term, self.attributes = self._is_after_term, False, []
        if delimiter := _CODE_DELIMITER.fullmatch(text):
            return self._delimited_code(number, delimiter[1] or text)
        is_code = style in _CODE_STYLES or bool(_DATA_TABLE.search(attributes))
        # An extension may do anything with a style of its own.
        role = Role.DELICATE if style and style not in _PROSE_STYLES else None
        if _PROSE_DELIMITER.fullmatch(text):
            if is_code:
                return self._delimited_code(number, text)
            return self._delimited_prose(number, role, attributes)
        if _RULE.fullmatch(text):
            return number + 1
        if macro := _BLOCK_MACRO.fullmatch(text):
            inside = line.start + macro.start(2), line.end - 1
            if macro[1] == "image":
                read_alt(self.writer, *inside, Role.DELICATE)
            read_shown(self.writer, *inside)
            return number + 1
        heading = _HEADING.match(text)
        if not is_code and (heading or self._is_underlined(number, style)):
            start = line.start + (heading.end() if heading else 0)
            INLINE.read_apart(self.writer, start, line.end, Role.HEADING)
            number += 1 if heading else 2
            return self._byline(number) if text.startswith("= ") else number
        may_be_indented = is_description or style in _PROSE_STYLES or self.indents_are_prose
        if is_code or (line.indent and not may_be_indented and not _starts_item(line.text)):
            return self._code(number, self._verbatim_end(number, is_code))
        return self._paragraph(
            number, Role.DELICATE if line.indent and self.indents_are_prose else role
        )

    def _attribute(self, number: int, attribute: re.Match[str]) -> int:
        line = self.lines[number]
        while self.lines[number].text.endswith("\\") and number + 1 < len(self.lines):
            number += 1
        if attribute[1] == "lang":
            self.writer.language = language_tag(line.text[attribute.end() :])
        elif attribute[1] in ("description", "title", "doctitle"):
            INLINE.read_apart(self.writer, line.start + attribute.end(), self.lines[number].end)
        return number + 1

    def _byline(self, number: int) -> int:
        """The authors and the revision, if they stand right under the document's title."""
        stop = min(number + 2, len(self.lines))
        while number < stop and _BYLINE.fullmatch(self.lines[number].text):
            number += 1
        return number

    def _is_underlined(self, number: int, style: str) -> bool:
        """An older kind of heading, which its length tells from the start of a block."""
        title = _unindented(self.lines[number])
        below = _unindented(self.lines[number + 1]) if number + 1 < len(self.lines) else ""
        is_inside = self.depth or (number and self.lines[number - 1].text == "+")
        if (is_inside and style not in ("discrete", "float")) or _starts_item(title):
            return False
        return bool(title and _UNDERLINE.fullmatch(below)) and abs(len(below) - len(title)) <= 1

    def _closer(self, number: int, delimiter: str) -> int | None:
        closer = self.closers.after(number, delimiter)
        self.is_open |= closer is None
        return closer

    def _delimited_code(self, number: int, delimiter: str) -> int:
        if (closer := self._closer(number, delimiter)) is not None:
            return self._code(number, closer + 1)
        if self.depth:  # it ends with the block around it
            return self._code(number, len(self.lines))
        self.writer.doubt_the_rest(self.lines[number].start)
        return self._code(number, end_of_paragraph(self.lines, number))

    def _delimited_prose(self, number: int, role: Role | None, attributes: str) -> int:
        opener, source = self.lines[number], self.writer.source
        closer, is_table = self._closer(number, opener.text), opener.text[0] in "|!"
        if closer is None:
            if is_table:  # any of its cells may be code
                self.writer.doubt_the_rest(opener.start)
            return number + 1
        if not is_table:
            self._read_inside(self.lines[number + 1 : closer], role)
            return closer + 1
        body = opener.end, self.lines[closer].start
        for cell in cells_of(source, *body, opener.text[0], attributes):
            lines = scanning.lines_of(source, cell.start, cell.end)
            if cell.style in ("l", "m"):
                self.writer.note_code(source[cell.start : cell.end])
            elif lines:
                self._read_inside(
                    [lines[0]._replace(indent=0), *lines[1:]], None, cell.style != "a"
                )
        self.attributes = []
        return closer + 1

    def _code(self, number: int, stop: int) -> int:
        if not self.lines[number].text.startswith("////"):
            code = self.writer.source[self.lines[number].start : self.lines[stop - 1].end]
            self.writer.note_code(code)
        return stop

    def _paragraph(self, number: int, role: Role | None) -> int:
        line, stop = self.lines[number], self._paragraph_end(number)
        item = _ITEM.match(line.text)
        start, end = line.start + (item.end() if item else 0), self.lines[stop - 1].end
        term = _TERM.search(line.text, start - line.start)
        if term and line.text.count("`", 0, term.start()) % 2 == 0:
            INLINE.read_apart(self.writer, start, line.start + term.start(), role)
            start = line.start + term.end()
            self._is_after_term = start == end
        INLINE.read_apart(self.writer, start, end, role)
        return stop

    def _paragraph_end(self, number: int) -> int:
        rest = range(number + 1, len(self.lines))
        return next((n for n in rest if _interrupts(self.lines[n])), len(self.lines))

    def _verbatim_end(self, number: int, is_styled: bool) -> int:
        """Only a line that starts at the margin can end it before the next blank one."""
        for stop in range(number + 1, len(self.lines)):
            line = self.lines[stop]
            is_cut = not is_styled and _starts_block(_unindented(line))
            if is_cut or not line.text or _unindented(line) == "+":
                return stop
        return len(self.lines)


def _unindented(line: Line) -> str:
    """Delimiters, attributes and titles count only at the margin."""
    return "" if line.indent else line.text


def _starts_item(text: str) -> bool:
    return bool(_LIST_ITEM.match(text) or _TERM.search(text))


def _starts_block(text: str) -> bool:
    wholes = (_CODE_DELIMITER, _PROSE_DELIMITER, _RULE, _ATTRIBUTES, _BLOCK_MACRO)
    return any(each.fullmatch(text) for each in wholes)


def _interrupts(line: Line) -> bool:
    text = _unindented(line)
    starts = text.startswith("//") or _ITEM.match(text) or _ATTRIBUTE.match(text)
    return bool(not line.text or starts or _starts_item(line.text) or _starts_block(text))
