"""Plain word lists: one word a line, and `#` starts a comment."""

import re
from collections.abc import Iterable
from pathlib import Path

from platformdirs import user_config_path

from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import Decoded, read_text
from spelllsp.project.writing import locked, write_atomically
from spelllsp.text.tokens import normalize

PROJECT_LIST = ".spelllsp-words.txt"
_COMMENT = re.compile(r"(?<!\S)#[^\r\n]*")
_LINE_END = re.compile(r"\r\n?|\n")


def user_list() -> Path:
    return user_config_path("spelllsp", appauthor=False, roaming=True) / "words.txt"


def headword(word: str) -> str:
    """The entry that covers a word as it stands in a document."""
    return normalize(word).removesuffix("'s")


def read_words(path: Path) -> list[str]:
    return _words(read_text(path).text)


def add_words(path: Path, words: Iterable[str]) -> list[str]:
    """Append those that the list lacks, and return them. The rest of the file stays as it is."""
    words = [normalize(word) for word in words]
    for word in words:
        if _words(word) != [word] or not word.isprintable():
            raise SpelllspError(f"cannot add {word!r} to {path}: it is not one word")
    with locked(path):
        old = read_text(path) if path.exists() else Decoded("")
        present = {normalize(word).lower() for word in _words(old.text)}
        new = list({w.lower(): w for w in words if w.lower() not in present}.values())
        if new:
            end = found[0] if (found := _LINE_END.search(old.text)) else "\n"
            text = old.text + (end if old.text[-1:] not in "\r\n" else "") + end.join(new) + end
            try:
                data = old.encode(text)
            except UnicodeEncodeError:
                data = text.encode()
            write_atomically(path, data)
    return new


def _words(text: str) -> list[str]:
    return _COMMENT.sub("", text).replace("\ufeff", " ").replace("\x1a", " ").split()
