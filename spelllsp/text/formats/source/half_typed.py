"""Openers that have no closer yet. Each becomes a line comment, and hides nothing after it."""

import re
from typing import NamedTuple

from spelllsp.text.formats.source.languages import Language

_PYTHON = re.compile(
    r"""(?P<long>"{3}|'{3}) | \#.*+ | "(?:[^"\\\n]|\\.)*+" | '(?:[^'\\\n]|\\.)*+'""", re.VERBOSE
)
_AFTER_HEADER = re.compile(r"(?:\A|(?:\)|->.*|class .*):\r?\n)\s*+\Z")
_CLOSERS = {
    mark * 3: re.compile(rf"(?:[^{mark}\\]++|\\.|{mark}(?!{mark}{{2}}))*+{mark}{{3}}", re.DOTALL)
    for mark in "\"'"
}
_REACH = 200


class Mended(NamedTuple):
    """`starts` are the offsets of the openers that start prose.

    `is_certain` says that no later text could close them.
    """

    text: str
    starts: set[int]
    is_certain: bool = False


def without_unclosed_comments(text: str, language: Language) -> Mended:
    """The grammars would read them as code, after a search for the end of each."""
    if not language.block:
        return Mended(text, set())
    opener, closer = map(re.compile, language.block)
    closed = max((match.start() for match in closer.finditer(text)), default=0)
    starts = {match.start() for match in opener.finditer(text, closed)}
    rest = opener.sub(lambda match: language.line.ljust(len(match[0])), text[closed:])
    return Mended(text[:closed] + rest, starts)


def without_unclosed_docstring(text: str) -> Mended | None:
    """Mend the first of Python's long strings that has no end, or ends where a docstring starts."""
    at = 0
    while token := _PYTHON.search(text, at):
        start, at = token.span()
        if token["long"]:
            closer = _CLOSERS[token[0]].match(text, at)
            if not closer or _is_an_opener(text, closer.end() - len(token[0])):
                starts = {start} if _starts_docstring(text, start) else set()
                return Mended(f"{text[:start]}#  {text[at:]}", starts, bool(starts and closer))
            at = closer.end()
    return None


def _is_an_opener(text: str, quote: int) -> bool:
    """In valid code, no capital letter comes right after the end of a string."""
    return text[quote + 3 : quote + 4].isupper() or _starts_docstring(text, quote)


def _starts_docstring(text: str, quote: int) -> bool:
    return bool(_AFTER_HEADER.search(text, max(0, quote - _REACH), quote))
