"""AsciiDoc's markup within a paragraph, and the attributes that are shown to a reader."""

import re

from spelllsp.text import scanning
from spelllsp.text.blocks import Role
from spelllsp.text.scanning import Inline
from spelllsp.text.writer import Writer

_TARGET = r"[^\s\[\]]{0,400}+"
_SHOWN = re.compile(
    r"""(?:(?<=\[)|,)\s*+(?:title|alt|caption|reftext)\s*+=\s*+
        (?: "((?:[^"\\]|\\.)*+)" | '((?:[^'\\]|\\.)*+)' | ([^,\]]*+) )""",
    re.VERBOSE,
)
_ALT = re.compile(r"""\s*+(?:"([^"]*+)"|([^=,"]++)(?=,|\Z))""")


def read_shown(writer: Writer, start: int, end: int) -> None:
    """Read those values in a list of attributes that a reader gets to see."""
    for shown in _SHOWN.finditer(writer.source, start, end):
        escapes = (("'", "\\'"),) if shown.lastindex == 2 else ()
        INLINE.read_apart(writer, *shown.span(shown.lastindex or 0), escapes=escapes)


def read_alt(writer: Writer, start: int, end: int, role: Role | None = None) -> None:
    """The first of an image's attributes, unless it has a name."""
    if alt := _ALT.match(writer.source, start, end):
        INLINE.read_apart(writer, *alt.span(alt.lastindex or 0), role)


def _image(writer: Writer, match: re.Match[str]) -> None:
    if match[0].startswith("image"):
        read_alt(writer, *match.span(1))
    else:
        writer.skip(*match.span())
    read_shown(writer, *match.span(1))


def _link(writer: Writer, match: re.Match[str]) -> tuple[int, int] | None:
    read_shown(writer, match.end(1), match.end() - 1)
    writer.open_link(match.start())
    return scanning.text(writer, match)


INLINE: Inline = Inline(
    r"""[`+${<\[*_\#^~(&|"']|\b(?=[a-z]{3,12}:)""",
    (r"""["']`(?=\w) | (?<=[\w.,!?])`["'](?!\w)""", scanning.reads_as('"')),
    (r"(?<=\w)`'(?=\w)", scanning.reads_as("'")),
    (r"(?<!\S)``(?=\w[^`]*?'')", scanning.reads_as('"')),  # the older way to quote
    (r"``(?:[^`]|`(?!`))++`` | `[^`]++`", scanning.code),
    (r"(\+{3}|\+{2}|\$\$).*?\1", scanning.code),
    (r"(?<![\w+])\+[^\s+].{0,500}?(?<!\s)\+(?!\w)", scanning.code),
    (r"pass:[a-z,-]*+\[(?:(?!pass:).)*?(?<!\\)\]", scanning.code),
    (r"(?<!\S)\+$", scanning.space),
    (r"(?<!\S)\++(?=[^\W\d])", scanning.unclosed),
    (r"\{(?:nbsp|sp|empty|zwsp)\}", scanning.space),
    (r"\{[\w:-]++\}\S{0,200}?\[([^\[\]=]*+)\]", scanning.text),  # a link, its address by name
    (r"\{[\w:-]++\}", scanning.skip),
    (r"<<[^<>,]++(?:,\s*+([^<>]*+))?>>", scanning.text),
    (r"\[\[\[?[^\[\]]++\]\]\]? | \[[\#.][^\[\]]++\] | \[[\w -]++\](?=[\#*_`])", scanning.drop),
    (r"footnote:[\w-]*+\[((?:[^\[\]]|\[[^\[\]]*+\])*+)\]", scanning.aside(lambda: INLINE)),
    (
        rf"""(?:link|xref|mailto|https?|ftp):{_TARGET}
            \["?([^\[\]=]*?)[\^"]{{0,2}}(?:,[ ]?[\w-]++=[^\[\]]*+)?\]""",
        _link,
    ),
    (rf"(?:image|icon):{_TARGET}\[([^\[\]]*+)\]", _image),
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
    (r"(?<!\\)\|", scanning.gap),  # in rows that another file's table includes
)
