"""Bytes -> text, and back to the same bytes. Every file of the user's is read through here."""

import codecs
import os
import stat
from pathlib import Path
from typing import NamedTuple

from spelllsp.errors import SpelllspError
from spelllsp.text.signatures import binary_kind

LARGEST_DOCUMENT = 10_000_000  # bytes
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Windows passes its five unassigned bytes through, which Python's codec refuses to.
_WINDOWS = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_SAMPLE = 8_192
_CONTROLS = bytes({*range(32)} - {*b"\t\n\v\f\r\x1a\x1b"})


class TooLarge(SpelllspError):
    """The file is over the limit."""


class NotText(SpelllspError):
    """The file is binary."""


class OnlyLooksLikeText(NotText):
    """The file decodes, but starts as a PDF or the like does."""


class Decoded(NamedTuple):
    """The text without its byte order mark, and with its line ends as they are."""

    text: str
    encoding: str = "utf-8"
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        """Raises UnicodeEncodeError if the encoding lacks a letter."""
        if self.encoding == "windows-1252":
            table = {ord(letter): byte for byte, letter in enumerate(_WINDOWS)}
            return codecs.charmap_encode(text, "strict", table)[0]
        return self.mark + text.encode(self.encoding, _errors(self.encoding))


def decode(data: bytes, name: object) -> Decoded:
    mark, encoding = next((pair for pair in _MARKS if data.startswith(pair[0])), (b"", ""))
    encoding = encoding or _unmarked(data, name)
    if encoding == "windows-1252":
        return Decoded(data.decode("latin-1").translate(_WINDOWS), encoding)
    try:
        return Decoded(data[len(mark) :].decode(encoding, _errors(encoding)), encoding, mark)
    except UnicodeDecodeError as error:
        at = error.start + len(mark)
        raise SpelllspError(f"{name} is damaged: it is not {encoding} at byte {at}") from None


def read_text(path: Path | str, limit: int | None = None) -> Decoded:
    try:
        status = os.stat(path)
        if stat.S_ISDIR(status.st_mode):
            raise SpelllspError(f"cannot read {path}: it is a folder")
        with open(path, "rb") as file:
            data = file.read(-1 if limit is None else limit + 1)
    except OSError as error:
        raise SpelllspError(f"cannot read {path}: {error.strerror}") from None
    if limit is not None and len(data) > limit:
        raise too_large(path)
    decoded = decode(data, path)
    if kind := binary_kind(decoded.text):
        raise OnlyLooksLikeText(f"{path} was not checked: it is {kind}, not text")
    return decoded


def too_large(name: object) -> SpelllspError:
    limit = LARGEST_DOCUMENT // 1_000_000
    return TooLarge(f"{name} was not checked: it is larger than the limit of {limit} MB")


def _errors(encoding: str) -> str:
    """Stray bytes in UTF-8 and lone surrogates elsewhere come back out as they went in."""
    return "surrogateescape" if encoding == "utf-8" else "surrogatepass"


def _unmarked(data: bytes, name: object) -> str:
    sample = data[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if (
        max(even, odd) > len(sample) / 5
        and min(even, odd) <= len(sample) / 50
        and not len(data) % 2
    ):
        letters = sample[::2] if odd > even else sample[1::2]
        if len(letters.translate(None, _CONTROLS)) > 0.9 * len(letters):
            return "utf-16-le" if odd > even else "utf-16-be"
    controls = len(sample) - len(sample.translate(None, _CONTROLS))
    text = data.decode("utf-8", "replace")
    if controls <= 8 and "\ufffd" not in text:  # nearly every file
        return "utf-8"
    stray = text.count("\ufffd") - data.count("\ufffd".encode())
    # A NUL or two do not make a page of UTF-8 binary.
    if controls > max(8, len(sample) / 4) or (
        stray and (0 in sample or controls > len(sample) / 25)
    ):
        raise NotText(f"{name} was not checked: it is binary, not text")
    sound = len(text) - len(text.encode("ascii", "ignore")) - stray
    return "utf-8" if sound >= stray else "windows-1252"
