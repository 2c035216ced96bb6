"""The formats by name, one module each. A reader is imported only when its format is met."""

from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from spelllsp.text.blocks import Document, Problem
from spelllsp.text.names import (
    COMPONENT_FORMATS,
    GRAMMAR_FORMATS,
    LEXED_FORMATS,
    choose_format,
    format_of,
    in_default_walk,
    is_source,
)
from spelllsp.text.signatures import binary_kind

if TYPE_CHECKING:
    from spelllsp.text.sections import SectionMemo

__all__ = [
    "FORMATS",
    "ReaderOptions",
    "choose_format",
    "format_of",
    "in_default_walk",
    "is_prose",
    "is_source",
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
    **dict.fromkeys(GRAMMAR_FORMATS, "source"),
    **dict.fromkeys(COMPONENT_FORMATS, "component"),
    **dict.fromkeys(LEXED_FORMATS, "source"),
}
FORMATS = tuple(_READERS)


class ReaderOptions(NamedTuple):
    """The names of further LaTeX commands and environments that hold no prose, and the parts of
    source code that are wanted.
    """

    latex_commands: tuple[str, ...] | frozenset[str] = ()
    latex_environments: tuple[str, ...] | frozenset[str] = ()
    code: frozenset[str] = frozenset({"comments"})


_NO_OPTIONS = ReaderOptions()


def parse(
    text: str, format: str, memo: SectionMemo | None = None, options: ReaderOptions = _NO_OPTIONS
) -> Document:
    """A text's prose.

    With the `memo` of its last parse, in the same format and with the same options, only what
    changed is parsed again.
    """
    # A run that parses nothing is spared these.
    from spelllsp.text.generated import is_generated
    from spelllsp.text.sections import SectionMemo

    reader = import_module(f"{__name__}.{_reader_of(format)}")
    if kind := binary_kind(text):
        problem = Problem(0, 1, f"this is {kind}, not text, so it is not checked")
        return Document([], [], muted=[(0, len(text))], problems=[problem], is_prose=False)
    document: Document = reader.read(text, memo or SectionMemo(), format, options)
    document = replace(document, is_source=is_source(format), is_prose=is_prose(format))
    may_be_generated = format != "commit"  # a message speaks of other files
    return replace(document, is_generated=may_be_generated and is_generated(text, document))


def _reader_of(format: str) -> str:
    if format in _READERS:
        return _READERS[format]
    from spelllsp.text.lexers import lexer_called

    if lexer_called(format) != format:
        known = ", ".join(_READERS)
        raise ValueError(f"format must be one of {known} or a Pygments lexer, not {format!r}")
    return "source"


def is_prose(format: str) -> bool:
    """Whether what the format's reader finds is known to be prose, and may be fixed unasked."""
    return format != "data"
