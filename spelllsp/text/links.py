"""Where a document's links name what they point at, and where it defines such names."""

import re
import unicodedata
from collections.abc import Iterator

from spelllsp.text.formats import parse

# In each of these, the group that matches is the name. FILE stands for the document's own name,
# which a link may leave out.
BY_ANCHOR = {
    "markdown": r"""(?:\]\(\s*+<?|\[[^\[\]\n]++\]:[ \t]*+<?"""
    r"""|(?:\{\{[<%]|<\w)[^<>]{0,400}?href=["']"""
    r"""|\{ref\}`(?=\#))FILE\#((?:[^\s()<>"'`]|'(?=\w)|\([^\s()]*+\))++)""",
    "asciidoc": r"(?:<<|xref:)(?:FILE\#)?(_[^\s,<>\[]++)",
}
_RST_REFERENCE = (
    r"<([^<>`]+?)_>`_|`([^<>`]++)`_(?!_)|(?<![\w`.-])(\w[\w.-]*?)_(?!\w)"
    r"|\.\. _[^:\n]++: `?([^`\n]+?)`?_\r?$"
)
BY_TITLE = {
    "markdown": r"\[\[FILE\#([^\[\]|\n]+?)\\?(?=[\]|])"
    r"|(?:\]|(?<![\[!\w]))\[([^\[\]\n]++)\](?![(:]|\[[^\]])",
    "rst": rf"{_RST_REFERENCE}|:ref:`(?:[^<>`]*+<)?[\w/-]++:([^<>`]++)",
    "asciidoc": r"<<([^,<>\n]++)|xref:([^\[\n]{1,200}+)\[",
    "org": r"\[\[(?:(?:file:)?FILE::)?\*([^\[\]\n]++)\]",
}
# These lead to a title only if it is written just so, and no label has the same name.
BY_TITLE_OR_LABEL = {
    "rst": r":ref:`(?:[^<>`]*+<)?([^<>`:]++)[>`]",
    "org": r"\[\[(?:(?:file:)?FILE::)?(?!\*)([^\[\]\n]++)\]",
}
BY_LABEL = {"markdown": r"\]?\[([^\[\]]++)\](?![(:]|\[[^\]])", "rst": _RST_REFERENCE}
LABELS = {
    "markdown": r"\[([^\[\]\n]++)\]:",
    "rst": r"\.\. _`?([^:`\n]++)`?:|(?<!\w)_`([^`]++)`|`([^`<]*[^`<\s])\s++<[^`<>]++>`_(?!_)",
    "asciidoc": r"\[(?:\[|\w*+\#|id=\"?)([\w:-]++)|anchor:([\w:-]++)",
    "org": r"<<<?([^<>\n]++)>>|(?i:\#\+name:)[ \t]++([^\r\n]++)",
}
IDS = {
    "markdown": r"""\b(?:id|name)=["']([^"']++)|^\(([^()\n]++)\)=""",
    "asciidoc": LABELS["asciidoc"],
}
_PROBE = re.compile("\ue000(\\d+)\ue001")


def matches(
    patterns: dict[str, str], text: str, format: str, file: str = ""
) -> Iterator[re.Match[str]]:
    """Look-alikes in code too."""
    if format in patterns:
        stem = re.escape(file.rpartition(".")[0] or file)
        own_file = rf"(?:(?:\./)?{stem}(?:\.\w++)?)?" if file else ""
        yield from re.finditer(patterns[format].replace("FILE", own_file), text, re.MULTILINE)


def span_of(link: re.Match[str]) -> tuple[int, int]:
    """Where the name stands."""
    return link.span(link.lastindex or 0)


def name_of(link: re.Match[str]) -> str:
    """As names are compared."""
    return key(link[link.lastindex or 0])


def key(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).lower().split())


def outside_code(starts: set[int], text: str, format: str) -> set[int]:
    """Those offsets at which a word, if one were put there, would be read as prose."""
    if not starts:
        return starts
    cuts = sorted(starts)
    pieces = (
        f"\ue000{at}\ue001 {text[at:end]}" for at, end in zip(cuts, [*cuts[1:], None], strict=True)
    )
    blocks = parse(text[: cuts[0]] + "".join(pieces), format).blocks
    return {int(at) for block in blocks for at in _PROBE.findall(block.prose)}
