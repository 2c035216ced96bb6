"""Plain word lists: one entry a line, and `#` starts a comment.

An entry is a word, a phrase, `!word` or `!word -> other`. The engine gives each its meaning.
Vim's `word/!` is `!word`, and its other flags accept the word.
"""

import re
from collections.abc import Iterable
from pathlib import Path

from platformdirs import user_config_path

from spelllsp.correct.findings import Finding
from spelllsp.correct.wording import changed_word
from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import Decoded, read_text
from spelllsp.project.writing import locked, write_atomically
from spelllsp.text.tokens import LONGEST_WORD, normalize

PROJECT_LIST = ".spelllsp-words.txt"
_COMMENT = re.compile(r"(?<!\S)#[^\r\n]*")
_VIM_FLAGS = re.compile(r"([^/]++)/([1-9]*+[=?!][=?!1-9]*+)")
# Only in Vim's own files: elsewhere, HTTP/2 is an entry.
_VIM_REGIONS = re.compile(r"/[1-9]++(?!\S)")
_VIM_HEADER = re.compile(r"(?<![^\r\n])/[^\r\n]*+")
_LINE_END = re.compile(r"\r\n?|\n")
_WORD = r"[^\W\d_]++(?:['’][^\W\d_]++)*+"
_GAP = r"(?:-|[ \t]*+(?:\r\n?|\n)[ \t]*+|[ \t]++)"  # within one paragraph
_WORD_BEFORE = re.compile(rf"(?<![^\s(\[\"“‘*>-]){_WORD}{_GAP}\Z")
_WORD_AFTER = re.compile(rf"{_GAP}{_WORD}(?![.:/]?\w|[(=])")
_PHRASE = re.compile(rf"{_WORD}(?:[ -]{_WORD})++")


def user_folder() -> Path:
    return user_config_path("spelllsp", appauthor=False, roaming=True)


def user_list() -> Path:
    return user_folder() / "words.txt"


def headword(word: str) -> str:
    """The entry that covers a word as it stands in a document."""
    return normalize(word).removesuffix("'s")


def phrase_for(finding: Finding, text: str) -> str | None:
    """The entry that accepts a real-word finding, and leaves its word checked elsewhere."""
    if finding.reason == "doubled":  # its span has only one of the two, if markup parts them
        return " ".join([normalize(changed_word(finding)).lower()] * 2)
    return phrase_around(text, finding.start, finding.end)


def phrase_around(text: str, start: int, end: int) -> str | None:
    """The entry that accepts a span only between its present neighbours, if it has any."""
    span = text[start:end]  # that of a word to delete has a space too
    start, end = end - len(span.lstrip()), start + len(span.rstrip())
    before = _WORD_BEFORE.search(text, max(0, start - 2 * LONGEST_WORD), start)
    after = _WORD_AFTER.match(text, end)
    phrase = _tidy(text[before.start() if before else start : after.end() if after else end])
    return normalize(phrase) if _PHRASE.fullmatch(phrase) else None


def read_entries(path: Path) -> list[str]:
    text = read_text(path).text
    if path.suffix == ".add":
        text = _VIM_REGIONS.sub("", _VIM_HEADER.sub("", text))
    return [*map(_without_vim_flags, _entries(text))]


def read_words(path: Path) -> list[str]:
    """A vocabulary, in which a line may hold any number of words."""
    return [word for entry in read_entries(path) for word in entry.split()]


def add_words(path: Path, entries: Iterable[str]) -> list[str]:
    """Append those that the list lacks, and return them. The rest of the file stays as it is."""
    entries = [normalize(entry) for entry in entries]
    for entry in entries:
        if _entries(entry) != [entry] or not entry.isprintable():
            raise SpelllspError(f"cannot add {entry!r} to {path}: it is not one word or phrase")
    with locked(path):
        old = read_text(path) if path.exists() else Decoded("")
        present = {normalize(entry).lower() for entry in _entries(old.text)}
        new = list({e.lower(): e for e in entries if e.lower() not in present}.values())
        if new:
            end = found[0] if (found := _LINE_END.search(old.text)) else "\n"
            text = old.text + (end if old.text[-1:] not in "\r\n" else "") + end.join(new) + end
            try:
                data = old.encode(text)
            except UnicodeEncodeError:
                data = text.encode()
            write_atomically(path, data)
    return new


def _entries(text: str) -> list[str]:
    text = _COMMENT.sub("", text).replace("\ufeff", " ").replace("\x1a", " ")
    return [entry for line in text.splitlines() if (entry := _tidy(line))]


def _without_vim_flags(entry: str) -> str:
    flagged = _VIM_FLAGS.fullmatch(entry)
    return "!" * ("!" in flagged[2]) + flagged[1] if flagged else entry


def _tidy(line: str) -> str:
    return " ".join(line.split())
