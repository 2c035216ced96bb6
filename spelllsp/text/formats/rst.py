"""reStructuredText with Sphinx, line by line. Indentation is code only after `::`."""

import re
from string import punctuation

from spelllsp.text import scanning
from spelllsp.text.blocks import Document, Role
from spelllsp.text.formats import ReaderOptions, sphinx
from spelllsp.text.scanning import Action, Excerpt, Inline, end_of_indented, end_of_paragraph
from spelllsp.text.sections import Section, SectionMemo, read_sections
from spelllsp.text.writer import Writer

_ROLE = r":[\w+.-]{1,40}+(?::[\w+.-]{1,40}+){0,3}:"
# Where a reference starts whose name has several parts. Any other is one token, and not a word.
JOINED_REFERENCE = r"\b(?<!\w[-.+:])(?=\w++(?:[-.+:]\w++)++(?<=_))"
ROLES: tuple[tuple[str, Action], ...] = (
    (r"``(?:[^`]|`(?!`))++``++", scanning.code),
    (rf":{sphinx.TITLED_ROLE}:`([^`<]*[^`<\s])\s*+<[^`<>]++>`", scanning.text),
    (rf":(?:{'|'.join(sphinx.TEXT_ROLES)}):`([^`]++)`", scanning.text),
    (rf"{_ROLE}`[^`]++` | `[^`]++`{_ROLE}", scanning.code),
    (r"`(?:([^`<]*[^`<\s])\s*+)?<[^`<>]++>`__", scanning.text),
    (r"`(?:([^`<]*[^`<\s])\s*+)?<[^`<>]++>`_", scanning.label),
    (rf"{JOINED_REFERENCE}\w++(?:[-.+:]\w++)++", scanning.skip),
    (r"`([^`]++)`__", scanning.text),
    (r"`([^`]++)`_ ", scanning.label),
    (r"(?<!\w)_`([^`]++)`", scanning.label),
    (r"\[(?:\d++|[\#*]?[\w.-]*+)\]_", scanning.space),
)
_INLINE = Inline(
    rf"[`:_\[|*\\]|{JOINED_REFERENCE}",
    *ROLES,
    (r"`[^`]++`", scanning.code),
    (rf"(?:{_ROLE})?`++", scanning.unclosed),
    (r"(?<!\w)\|[^\s|][^|]*+\|_{0,2}", scanning.skip),
    (r"(?<!\S)\|(?=\w)", scanning.unclosed),
    (r"(?<![\w*])(\*\*?)(?![\s*])([^*]++)(?<!\s)\1", scanning.text),
    (r"\\\s", scanning.drop),
    (r"\\[`*|\\]", scanning.skip),
    (r"::\Z", scanning.reads_as(":")),
)
_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1{2,}+")
_MARKER = re.compile(
    r"""(?: [-*+•|] | \(?(?:\d{1,3}|\#|[a-zA-Z]|[ivx]{1,5})\) | (?:\d{1,3}|\#|[a-z])\.
          | (?:[A-Z]|[IVXivx]{1,5})\.(?=\s++\W)            # or else it may be an initial
          | \.\.\ \[[^\s\]]++\]                            # a footnote
          | :(?P<field>[^\s:`][^:`]*+):
          | --?\w[\w-]*+(?:[ =][\w<>-]++)?(?:,\ --?\w[\w-]*+(?:[ =][\w<>-]++)?)*+(?=\ \ )
        )(?:[ \t]++|\Z)""",
    re.VERBOSE,
)
_CODE_FIELD = re.compile(
    r"(?:[rvk]?type|vartype|meta|authors?|contact|copyright|version|date|tocdepth|orphan)\b",
    re.IGNORECASE,
)
_DIRECTIVE = re.compile(r"\.\.\s++(?:\|[^|]++\|\s++)?(\w[\w.+-]*+(?::[\w.+-]++)*+)\ ?::(?:\s++|\Z)")
_OPTION = re.compile(r":([\w -]++):(?:\s++|\Z)")
_GRID_RULER = re.compile(r"\+[-=]++\+[-=+]*+")
_SIMPLE_RULER = re.compile(r"=++(?: ++=++)++")
_GRID_CELL = re.compile(r"(?<=\|)(?:[^|]|(?<! )\|(?!\Z))++")
_SIMPLE_CELL = re.compile(r"\S++(?: \S++)*+")


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    return read_sections(text, lambda source: RstReader(source).read(), memo)


def is_doctest(line: str) -> bool:
    """Python's `doctest` runs an example wherever it stands, and compares what follows."""
    return line.startswith(">>>") and not line.startswith(">>>>")


class RstReader:
    """Each method that reads takes a line's number, and returns that of the next line to read."""

    inline = _INLINE

    def __init__(self, source: str, in_cell: bool = False) -> None:
        self.writer, self.lines = Writer(source), scanning.lines_of(source)
        self._in_cell = in_cell
        self._delicate_until = len(self.lines) if in_cell else 0
        self._is_open = False

    def read(self) -> Section:
        number = 0
        while number < len(self.lines):
            self.writer.draft.role = Role.DELICATE if number < self._delicate_until else Role.BODY
            number = self.block(number) if self.lines[number].text else number + 1
        return self.writer.finish(self._is_open)

    def block(self, number: int) -> int:
        line = self.lines[number]
        if _ADORNMENT.fullmatch(line.text):
            return number + 1
        if stop := self._table(number, 0):
            return stop
        if self.is_title(number) and not is_doctest(line.text):
            self.inline.read_apart(self.writer, line.start, line.end, Role.HEADING)
            return number + 2
        at = 0
        while marker := _MARKER.match(line.text, at):
            if marker["field"] and _CODE_FIELD.match(marker["field"]):
                return self.pass_indented(number, line.indent + at)
            at = marker.end()
        if directive := _DIRECTIVE.match(line.text[at:]):
            self.lines[number] = line.after(at)
            return self._directive(number, directive)
        if line.text.startswith((".. ", "__ "), at) or line.text[at:] == "..":
            return self._comment(number, at)
        if line.text.startswith((">>>", "$ "), at):
            return self.pass_code(number, end_of_paragraph(self.lines, number))
        return self._table(number, at) or self.paragraph(number, at)

    def is_title(self, number: int) -> bool:
        below = self.lines[number + 1].text if number + 1 < len(self.lines) else ""
        is_short_rule = below in ("==", "--", "~~", "^^") and len(self.lines[number].text) <= 2
        return is_short_rule or bool(_ADORNMENT.fullmatch(below))

    def paragraph(self, number: int, at: int) -> int:
        """It starts `at` characters into the line."""
        first, stop = self.lines[number], number + 1
        while stop < len(self.lines) and self.continues(number, at, stop):
            stop += 1
        self.inline.read_apart(self.writer, first.start + at, self.lines[stop - 1].end)
        return self._pass_literal(number, at, stop)

    def _pass_literal(self, first: int, at: int, stop: int) -> int:
        """Pass the literal block, if any, that the paragraph before line `stop` announces.

        It is indented, or else has the same mark at the start of each line.
        """
        if not self.lines[stop - 1].text.endswith("::"):
            return stop
        start = next((n for n in range(stop, len(self.lines)) if self.lines[n].text), None)
        if start is None:
            self._is_open = True
            return stop
        indent, line = self._margin_of(first, at, stop), self.lines[start]
        is_quoted = line.text[0] in punctuation and not line.text.startswith(".. ")
        if line.indent == indent and start > stop and is_quoted:
            return self.pass_code(start, end_of_paragraph(self.lines, start))
        return self.pass_code(start, end_of_indented(self.lines, start, indent))

    def _margin_of(self, first: int, at: int, stop: int) -> int:
        """The indentation of the body that a paragraph is part of."""
        line = self.lines[first]
        if stop - 1 > first or not at:
            return self.lines[stop - 1].indent
        if not line.text.startswith((":", ".. ", "--")):
            return line.indent + at
        # Under a field or a directive, the line that is indented least sets the margin.
        body = self.lines[stop : end_of_indented(self.lines, stop, line.indent)]
        indents = [each.indent for each in body if each.text]
        return min(indents) if indents and min(indents) < indents[0] else line.indent

    def continues(self, first: int, at: int, number: int) -> bool:
        """Whether a line belongs to the paragraph that starts `at` characters into line `first`."""
        line, above = self.lines[number], self.lines[number - 1]
        if not line.text or line.text.startswith((".. ", ">>>")) or _ADORNMENT.fullmatch(line.text):
            return False
        if above.text.endswith("::") or (at and _MARKER.match(line.text)):
            return False
        if number == first + 1 and at:
            return line.indent > above.indent
        return line.indent == above.indent and not line.text.startswith(("- ", "* ", ":param"))

    def pass_code(self, number: int, stop: int) -> int:
        if number < stop:
            code = self.writer.source[self.lines[number].start : self.lines[stop - 1].end]
            self.writer.note_code(code)
        return stop

    def pass_indented(self, number: int, indent: int) -> int:
        """Leave out a line, and what is indented under it."""
        return self.pass_code(number, end_of_indented(self.lines, number + 1, indent))

    def _comment(self, number: int, at: int) -> int:
        """A comment, or the target of a link."""
        line = self.lines[number]
        if line.text[at:] == ".." and end_of_paragraph(self.lines, number) == number + 1:
            return number + 1  # an empty comment only ends what came before it
        if self.writer.comment(line.start + at, line.end):
            return number + 1
        return end_of_indented(self.lines, number + 1, line.indent + at)

    def _directive(self, number: int, directive: re.Match[str]) -> int:
        line, indent = self.lines[number], self.lines[number].indent
        parts = sphinx.parts_of(directive[1]) or sphinx.UNKNOWN
        stop = number + 1
        while self._is_under(stop, indent) and not _OPTION.match(self.lines[stop].text):
            stop += 1
        if parts.argument is Role.BODY and stop > number + 1 and directive.end() == len(line.text):
            return number + 1  # the body, with no blank line before it
        if parts.argument and (after_table := self._table(number, directive.end())):
            return after_table
        if parts.argument:
            start, end = line.start + directive.end(), self.lines[stop - 1].end
            self.inline.read_apart(self.writer, start, end, parts.argument)
        else:
            self.pass_code(number, stop)
        if parts.argument and directive.end() < len(line.text):
            stop = self._pass_literal(number, directive.end(), stop)
        stop = self._options(stop, indent)
        if parts.body is None:
            return self.pass_code(stop, end_of_indented(self.lines, stop, indent))
        if parts.body is Role.DELICATE and stop >= self._delicate_until:
            self._delicate_until = end_of_indented(self.lines, stop, indent)
        return stop

    def _options(self, number: int, indent: int) -> int:
        while self._is_under(number, indent) and self.lines[number - 1].text:
            line = self.lines[number]
            option = _OPTION.match(line.text)
            number += 1
            while self._is_under(number, line.indent):
                number += 1
            if option and option[1] in sphinx.PROSE_OPTIONS:
                start, end = line.start + option.end(), self.lines[number - 1].end
                self.inline.read_apart(self.writer, start, end, Role.DELICATE)
        return number

    def _is_under(self, number: int, indent: int) -> bool:
        line = self.lines[number] if number < len(self.lines) else None
        return bool(line and line.text and line.indent > indent and not is_doctest(line.text))

    def _table(self, number: int, at: int) -> int | None:
        """Read the table, if any, that starts `at` characters into a line."""
        line = self.lines[number]
        if self._in_cell:  # tables in tables would have no bound
            return None
        if _GRID_RULER.fullmatch(line.text, at):
            return self._grid_table(number + 1)
        return self._simple_table(number) if _SIMPLE_RULER.fullmatch(line.text, at) else None

    def _grid_table(self, number: int) -> int:
        cells: dict[int, list[tuple[int, int]]] = {}  # of one row, by column
        while number < len(self.lines) and self.lines[number].text.startswith(("+", "|")):
            line = self.lines[number]
            if line.text[0] == "+":
                self._cells(cells)
            for cell in _GRID_CELL.finditer(line.text):
                span = line.start + cell.start(), line.start + cell.end()
                cells.setdefault(cell.start(), []).append(span)
            number += 1
        self._cells(cells)
        return number

    def _simple_table(self, number: int) -> int:
        """It ends with a ruler that no row follows."""
        for row in range(number + 1, len(self.lines)):
            line = self.lines[row]
            if not _SIMPLE_RULER.fullmatch(line.text):
                spans = (cell.span() for cell in _SIMPLE_CELL.finditer(line.text))
                self._cells({low: [(line.start + low, line.start + high)] for low, high in spans})
            elif not self._is_under(row + 1, -1):
                return row + 1
        self._is_open = True
        self.writer.doubt_the_rest(self.lines[number].start)
        return len(self.lines)

    def _cells(self, cells: dict[int, list[tuple[int, int]]]) -> None:
        """Read them and forget them. A longer word would put the table out of line."""
        for spans in cells.values():
            cell = Excerpt()
            for start, end in spans:
                cell.add(self.writer.source[start:end], start, end)
                cell.add("\n", end, end)
            inner = RstReader(cell.text, in_cell=True)
            inner.inline = self.inline
            cell.place(inner.read(), self.writer)
        cells.clear()
