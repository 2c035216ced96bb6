"""Files that may decode as text, and are none: they are told by how they start."""

import re

# Each is strict enough that a page about the format does not match.
_SIGNATURES = {
    "a PDF": r"\s*+%[PF]DF-\d\.\d[ \t]*+(?:[\r\n%]|\d++ \d++ obj)",
    "PostScript": r"\x04?%!(?:PS(?:-Adobe|[ \t]*+[\r\n])|FontType)",
    "RTF": r"\{\\rtf\d",
    "an image": r"GIF8[79]a.{0,12}\x00|.PNG\r?\n\x1a|P[1-7]\r?\n(?:#[^\n]*+\n)*+\d++\s++\d++\s"
    r"|/\* XPM \*/|RIFF.{4}WEBP",
    "an archive": r"PK\x03\x04|!<arch>\n|.{257}ustar[\x00 ][0 ]",
    "a database": r"SQLite format 3\x00",
    "a program": r"\x7fELF|\x00asm",
}
_SIGNATURE = re.compile("|".join(f"({each})" for each in _SIGNATURES.values()), re.DOTALL)


def binary_kind(text: str) -> str | None:
    """What the file is, if it is not text."""
    match = _SIGNATURE.match(text, text.startswith("\ufeff"))
    return [*_SIGNATURES][match.lastindex - 1] if match and match.lastindex else None
