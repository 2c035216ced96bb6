"""Openers that have no closer yet. Each becomes a line comment, so that it hides nothing after it.

Both functions return the mended text, and the offsets of the openers that start prose.
"""

import re

from spelllsp.text.formats.source.languages import Language

_PYTHON = re.compile(
    r"""(?P<long>"{3}|'{3}) | \#.*+ | "(?:[^"\\\n]|\\.)*+" | '(?:[^'\\\n]|\\.)*+'""", re.VERBOSE
)
_AFTER_HEADER = re.compile(r"(?:\A|(?:\)|->.*|class .*):\r?\n)\s*+\Z")
_REACH = 200


def without_unclosed_comments(text: str, language: Language) -> tuple[str, set[int]]:
    """The grammars would read them as code, after a search for the end of each."""
    if not language.block:
        return text, set()
    opener, closer = map(re.compile, language.block)
    closed = max((match.start() for match in closer.finditer(text)), default=0)
    starts = {match.start() for match in opener.finditer(text, closed)}
    rest = opener.sub(lambda match: language.line.ljust(len(match[0])), text[closed:])
    return text[:closed] + rest, starts


def without_unclosed_docstrings(text: str) -> tuple[str, set[int]]:
    """Mend the first of Python's long strings that has no end, or ends where a docstring starts."""
    at = 0
    while token := _PYTHON.search(text, at):
        start, at = token.span()
        if token["long"]:
            closer = text.find(token[0], at)
            if closer < 0 or _starts_docstring(text, closer):
                starts = {start} if _starts_docstring(text, start) else set()
                return f"{text[:start]}#  {text[at:]}", starts
            at = closer + len(token[0])
    return text, set()


def _starts_docstring(text: str, quote: int) -> bool:
    return bool(_AFTER_HEADER.search(text, max(0, quote - _REACH), quote))
