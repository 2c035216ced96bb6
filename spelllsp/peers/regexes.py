"""Regular expressions of JavaScript and Rust -> ones that mean the same to the `regex` module."""

import re
from collections.abc import Mapping

_PIECE = r"(?s)\\.|\[(?:\\.?|[^\]\\])*+\]?|\$"  # an escape, a class or an end
# Python's `$` also holds before a text's last line end. The `^` holds only under the flag m.
_END = r"(?=\Z|\n^)"

# There, a word is made of ASCII.
_JAVASCRIPT = {rf"\{letter}": rf"(?a:\{letter})" for letter in "bBwW"} | {
    "$": _END,
    "[^]": r"(?s:.)",
    "[]": "(?!)",
    r"\k": r"\g",
}
_RUST = {"$": _END, r"\<": r"\m", r"\>": r"\M", r"\z": r"\Z"}


def from_javascript(pattern: str, flags: str) -> str:
    wanted = "".join(flag for flag in "imsx" if flag in flags)
    return f"(?{wanted})" * bool(wanted) + _replaced(pattern, _JAVASCRIPT)


def from_rust(pattern: str) -> str:
    """Its flag R, for CRLF, would mean recursion. V1 lets classes nest and intersect."""
    pattern = re.sub(r"\(\?([a-z]*+)R([a-z]*+[:)])", r"(?\1\2", pattern).replace("(?)", "")
    return "(?V1)" + _replaced(pattern, _RUST)


def _replaced(pattern: str, pieces: Mapping[str, str]) -> str:
    return re.sub(_PIECE, lambda piece: pieces.get(piece[0], piece[0]), pattern)
