"""The formats by name, one module each. A reader is imported only when its format is met."""

from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from spelllsp.text.blocks import Document
from spelllsp.text.names import SOURCE_FORMATS, choose_format, format_of, in_default_walk

if TYPE_CHECKING:
    from spelllsp.text.sections import SectionMemo

__all__ = [
    "FORMATS",
    "SOURCE_FORMATS",
    "ReaderOptions",
    "choose_format",
    "format_of",
    "in_default_walk",
    "is_prose",
    "parse",
]

# Each of these modules has `read(text, memo, format, options) -> Document`.
_READERS = {
    "markdown": "markdown",
    "mdx": "markdown",
    "text": "plain",
    "data": "plain",
    "commit": "commit",
    **{name: name for name in ("rst", "latex", "html", "asciidoc", "typst", "org", "notebook")},
    **dict.fromkeys(SOURCE_FORMATS, "source"),
}
FORMATS = tuple(_READERS)


class ReaderOptions(NamedTuple):
    """The names of further LaTeX commands and environments that hold no prose."""

    latex_commands: tuple[str, ...] | frozenset[str] = ()
    latex_environments: tuple[str, ...] | frozenset[str] = ()


_NO_OPTIONS = ReaderOptions()


def parse(
    text: str, format: str, memo: "SectionMemo | None" = None, options: ReaderOptions = _NO_OPTIONS
) -> Document:
    """A text's prose.

    With the `memo` of its last parse, in the same format and with the same options, only what
    changed is parsed again.
    """
    from spelllsp.text.sections import SectionMemo  # a run that parses nothing is spared it

    if format not in _READERS:
        raise ValueError(f"format must be one of {', '.join(_READERS)}, not {format!r}")
    reader = import_module(f"{__name__}.{_READERS[format]}")
    document: Document = reader.read(text, memo or SectionMemo(), format, options)
    if format in SOURCE_FORMATS:
        return replace(document, is_source=True)
    return document if is_prose(format) else replace(document, is_prose=False)


def is_prose(format: str) -> bool:
    """Whether what the format's reader finds is known to be prose, and may be fixed unasked."""
    return format != "data"
