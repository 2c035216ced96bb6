"""The formats by name, and which one a file has."""

from collections.abc import Callable
from functools import partial
from pathlib import PurePath

from spelllsp.text.blocks import Document
from spelllsp.text.commit import parse_commit
from spelllsp.text.markdown import parse_markdown
from spelllsp.text.plain import parse_plain
from spelllsp.text.sections import SectionMemo

_PARSERS: dict[str, Callable[[str, SectionMemo], Document]] = {
    "markdown": parse_markdown,
    "mdx": partial(parse_markdown, mdx=True),
    "text": parse_plain,
    "commit": parse_commit,
}
FORMATS = tuple(_PARSERS)
_SUFFIXES = {
    **dict.fromkeys([".md", ".markdown", ".mdown", ".mkd"], "markdown"),
    **dict.fromkeys([".txt", ".text"], "text"),
    ".mdx": "mdx",
}
_COMMIT_FILES = {"COMMIT_EDITMSG", "MERGE_MSG", "SQUASH_MSG", "TAG_EDITMSG"}


def parse(text: str, format: str, memo: SectionMemo | None = None) -> Document:
    """A text's prose. With the `memo` of its last parse, only what changed is parsed again."""
    if format not in _PARSERS:
        raise ValueError(f"format must be one of {', '.join(_PARSERS)}, not {format!r}")
    return _PARSERS[format](text, memo or SectionMemo())


def format_of(path: PurePath) -> str | None:
    """The format that a file's name announces, if any."""
    return "commit" if path.name in _COMMIT_FILES else _SUFFIXES.get(path.suffix.lower())
