"""Jupyter notebooks: cells of Markdown and of code. `json` keeps no offsets, so this scans."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from spelllsp.text.blocks import Document, Role
from spelllsp.text.directives import Directive, muting, resolve
from spelllsp.text.formats import ReaderOptions, choose_format, is_source, markdown
from spelllsp.text.scanning import Excerpt
from spelllsp.text.sections import Section, SectionMemo, read_sections
from spelllsp.text.writer import Writer

# A string that is not closed ends with its line, so a broken file is still read.
_TOKEN = re.compile(r'"(?P<string>(?:[^"\\\r\n]++|\\.)*+)"?(?P<is_key>\s*+:)?|[{}]')
_ESCAPE = re.compile(r"\\u([dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|\w{4})|\\(.)")
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t", "b": " ", "f": " "}
_ESCAPES = (("\\", "\\\\"), ('"', '\\"'))
_LANGUAGE_KEYS = (["metadata", "language_info", "name"], ["metadata", "kernelspec", "language"])
_KERNELS = {"python3": "python", "ipython": "python", "c++": "cpp", "c#": "csharp", "f#": "fsharp"}
_TIMING = re.compile(r"%%(?:time|timeit|capture|prun)\b")
_Span = tuple[int, int]


@dataclass
class _Object:
    """A JSON object as far as it has been read. `source` has the ranges of its strings."""

    key: str = ""
    cell_type: str = ""
    language: str = ""
    source: list[_Span] = field(default_factory=list)


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    return read_sections(text, lambda whole: _notebook(whole, memo, options), memo, breaks=None)


def _notebook(text: str, memo: SectionMemo, options: ReaderOptions) -> Section:
    """A cell that the last parse had is not read again."""
    objects = [*_objects(text)]
    cells = [each for each in objects if each.cell_type in ("markdown", "code") and each.source]
    declared = next((each.language for each in objects if each.language), "python")
    language = choose_format(None, _KERNELS.get(declared, declared))
    known, memo.parts, by_start = memo.parts, {}, {}
    for cell in cells:
        start, end = cell.source[0][0], cell.source[-1][1]
        strings = tuple((low - start, high - start) for low, high in cell.source)
        given = text[start:end], strings, cell.cell_type, language
        by_start[start] = memo.parts[given] = known.get(given) or _read_cell(*given, options)
    muted = _not_in_cells(text, cells) if "identifiers" in options.code else ()
    return _joined(sorted(by_start.items()), muted)


def _read_cell(
    text: str, strings: Sequence[_Span], cell_type: str, language: str, options: ReaderOptions
) -> Section:
    writer, excerpt = Writer(text), _decode(text, strings, Excerpt())
    if cell_type == "markdown":
        section = markdown.read_section(excerpt.text, jupyter=True)
    else:
        section = _read_code(excerpt, language if is_source(language) else None, options)
    if excerpt.text:
        _place(excerpt, section, writer)
    return writer.finish()


def _joined(cells: list[tuple[int, Section]], muted: Iterable[Directive]) -> Section:
    """Each cell comes with its offset."""
    directives = [d._replace(end=at + d.end) for at, cell in cells for d in cell.directives]
    return Section(
        blocks=[block for _, cell in cells for block in cell.blocks],
        offsets=[at + offset for at, cell in cells for offset in cell.offsets],
        directives=sorted([*directives, *muted], key=lambda directive: directive.end),
        code_words=frozenset().union(*(cell.code_words for _, cell in cells)),
    )


def markdown_cells(text: str) -> Excerpt:
    """As one text, in which a link may point from one cell to another."""
    whole = Excerpt()
    for cell in _objects(text):
        if cell.cell_type == "markdown" and cell.source:
            _decode(text, cell.source, whole)
            whole.add("\n\n", cell.source[-1][1], cell.source[-1][1])
    return whole


def unescaped(string: str) -> str:
    """A part of a JSON string, as a cell has it."""
    return _ESCAPE.sub(_character, string)


def _objects(text: str) -> Iterator[_Object]:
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
        elif [each.key for each in stack[-3:]] in _LANGUAGE_KEYS:
            stack[-1].language = token["string"].lower()
    yield from stack


def _decode(text: str, strings: Sequence[_Span], excerpt: Excerpt) -> Excerpt:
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


def _read_code(cell: Excerpt, language: str | None, options: ReaderOptions) -> Section:
    """A cell that starts with `%%` is in a language of its own."""
    code = cell.text
    if not language or (code.startswith("%%") and not _TIMING.match(code)):
        writer = Writer(code)
        writer.note_code(code)
        return writer.finish()
    from spelllsp.text.formats import source

    section = source.read_section(code, language, options.code)
    blocks = [b if b.role is Role.STRING else b._replace(role=Role.REMARK) for b in section.blocks]
    return section._replace(blocks=blocks)


def _place(cell: Excerpt, section: Section, writer: Writer) -> None:
    # A line of the cell is not a line of the file, so those to ignore are worked out here.
    by_line = [each for each in section.directives if each.name == "ignore-next-line"]
    others = [each for each in section.directives if each.name != "ignore-next-line"]
    others += [muting(*span) for span in resolve(by_line, cell.text).muted]
    cell.adopt(section._replace(directives=others), writer, _ESCAPES)


def _not_in_cells(text: str, cells: list[_Object]) -> Iterator[Directive]:
    """Outputs and metadata hold no names of the writer's."""
    sources = sorted((cell.source[0][0], cell.source[-1][1]) for cell in cells)
    edges = [0, *chain(*sources), len(text)]
    return map(muting, edges[::2], edges[1::2], strict=False)
