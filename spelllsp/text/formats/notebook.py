"""Jupyter notebooks: the Markdown cells are prose. `json` keeps no offsets, so this scans."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from spelllsp.text.blocks import Document
from spelllsp.text.directives import muting, resolve
from spelllsp.text.formats import ReaderOptions, markdown
from spelllsp.text.scanning import Excerpt
from spelllsp.text.sections import Section, SectionMemo, read_sections
from spelllsp.text.writer import Writer

# A string that is not closed ends with its line, so a broken file is still read.
_TOKEN = re.compile(r'"(?P<string>(?:[^"\\\r\n]++|\\.)*+)"?(?P<is_key>\s*+:)?|[{}]')
_ESCAPE = re.compile(r"\\u([dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|\w{4})|\\(.)")
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t", "b": " ", "f": " "}
_ESCAPES = (("\\", "\\\\"), ('"', '\\"'))


@dataclass
class _Object:
    """A JSON object as far as it has been read. `source` has the ranges of its strings."""

    key: str = ""
    cell_type: str = ""
    source: list[tuple[int, int]] = field(default_factory=list)


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    return read_sections(text, _notebook, memo, breaks=None)


def _notebook(text: str) -> Section:
    writer = Writer(text)
    for cell in _cells(text):
        if cell.cell_type == "markdown":
            _read_cell(_decoded(text, cell.source), writer)
        elif cell.cell_type == "code":
            writer.note_code(_decoded(text, cell.source).text)
    return writer.finish()


def _cells(text: str) -> Iterator[_Object]:
    stack = [_Object()]
    for token in _TOKEN.finditer(text):
        if token[0] == "{":
            stack.append(_Object())
        elif token[0] == "}":
            if len(stack) > 1:
                yield stack.pop()
        elif token["is_key"]:
            stack[-1].key = token["string"]
        elif stack[-1].key == "cell_type":
            stack[-1].cell_type = token["string"]
        elif stack[-1].key == "source":
            stack[-1].source.append(token.span("string"))
    yield from stack


def _decoded(text: str, strings: list[tuple[int, int]]) -> Excerpt:
    excerpt = Excerpt()
    for at, end in strings:
        for escape in _ESCAPE.finditer(text, at, end):
            excerpt.add(text[at : escape.start()], at, escape.start())
            excerpt.add(_character(escape), *escape.span())
            at = escape.end()
        excerpt.add(text[at:end], at, end)
    return excerpt


def _character(escape: re.Match[str]) -> str:
    if escape[2]:
        return _CONTROLS.get(escape[2], escape[2])
    try:
        return bytes.fromhex(escape[1].replace("\\u", "")).decode("utf-16-be")
    except ValueError:
        return "\ufffd"


def _read_cell(cell: Excerpt, writer: Writer) -> None:
    source = cell.text
    section = markdown.read_section(source, jupyter=True)
    cell.place(section, writer, _ESCAPES)
    # A line of the cell is not a line of the file, so those to ignore are worked out here.
    by_line = [each for each in section.directives if each.name == "ignore-next-line"]
    for start, end in resolve(by_line, source).muted:
        writer.directives.append(muting(*cell.source_span(start, end)))
    for each in section.directives:
        if each.name != "ignore-next-line":
            start, end = cell.source_span(each.end - each.length, each.end)
            writer.directives.append(each._replace(end=end, length=end - start))
