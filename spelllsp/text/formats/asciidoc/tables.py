"""The cells of an AsciiDoc table, each with the style that it or its column has."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_SPEC = re.compile(
    r"""(?<!\S) (?:(?P<across>\d{1,3}+)?(?:\.(?P<down>\d{1,3}+))?(?P<sign>[*+]))?
        [<^>]?(?:\.[<^>])? (?P<style>[adehlmsv])? \Z""",
    re.VERBOSE,
)
_COLUMNS = re.compile(r"""\bcols\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|([^,\]]*+))""")
_COLUMN = re.compile(r"\s*+(?:(\d{1,3})\*)?[^a-z]*+([a-z]?)")
_SEPARATOR = re.compile(r"""\bseparator\s*+=\s*+["']?([^\s"'\]])""")
_HEADER = re.compile(r"""%(no)?header|\bopt(?:ion)?s\s*+=\s*+["']?[\w, ]*?\b(no)?header""")
_LINE_APART = re.compile(r"\r?\n[^\r\n]++\r?\n[ \t]*+\r?\n")
_LONGEST_SPEC = 16
_MOST_COLUMNS = 100


class Cell(NamedTuple):
    """`style` is a letter, or "". It takes up `across` columns and `down` rows."""

    start: int
    end: int
    style: str
    across: int = 1
    down: int = 1
    is_repeated: bool = False


def cells_of(source: str, start: int, end: int, mark: str, attributes: str) -> Iterator[Cell]:
    """The range runs from the end of one delimiter, which starts with `mark`, to the other."""
    named = _SEPARATOR.search(attributes)
    cells = _split(source, start, end, named[1] if named else mark)
    styles = _column_styles(attributes)
    option = _HEADER.search(attributes)
    is_header = not option.lastindex if option else bool(_LINE_APART.match(source, start, end))
    # Asciidoctor gives a cell the style of its place in the row, however wide those before it are.
    place, widths = 0, [0]  # how much is filled of this row, and of those below
    for cell in cells:
        if not styles:
            yield cell
            continue
        while widths[0] >= len(styles):
            place, widths, is_header = 0, widths[1:] or [0], False
        yield cell if cell.style or is_header else cell._replace(style=styles[place])
        place += cell.across if cell.is_repeated else 1
        widths += [0] * (cell.down - len(widths))
        widths[: cell.down] = [width + cell.across for width in widths[: cell.down]]


def _split(source: str, start: int, end: int, separator: str) -> Iterator[Cell]:
    """What is written right before a separator belongs to the cell after it."""
    cell = None
    marks = re.compile(rf"(?P<comment>[\r\n]//(?!/)[^\r\n]*+)|(?<!\\){re.escape(separator)}")
    for found in (each for each in marks.finditer(source, start, end) if not each["comment"]):
        reach = max(found.start() - _LONGEST_SPEC, cell.start if cell else start)
        spec = _SPEC.search(source, reach, found.start())
        if cell:
            yield cell._replace(end=spec.start() if spec else found.start())
        cell = Cell(found.end(), end, "")
        if spec:
            across, down = (max(1, int(each or 1)) for each in spec.group("across", "down"))
            cell = Cell(found.end(), end, spec["style"] or "", across, down, spec["sign"] == "*")
    if cell:
        yield cell


def _column_styles(attributes: str) -> list[str]:
    listed = _COLUMNS.search(attributes)
    if not listed or listed[listed.lastindex or 0].strip().isdigit():
        return []
    columns = map(_COLUMN.match, re.split("[,;]", listed[listed.lastindex or 0])[:_MOST_COLUMNS])
    styles = [each[2] for each in columns if each for _ in range(int(each[1] or 1))]
    return styles[:_MOST_COLUMNS]
