"""Training text, from files and folders or from an installed NLTK corpus."""

import os
from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from spelllsp.errors import SpelllspError
from spelllsp.model.store import MANIFEST
from spelllsp.project.decoding import NotText, read_text
from spelllsp.text.formats import format_of, parse


def from_paths(paths: Sequence[Path], note: Callable[[str], None]) -> Iterator[str]:
    """The prose of every file that is text, whatever its name."""
    binaries = 0
    for path, named in _files(paths):
        try:
            yield from _prose(read_text(path).text, format_of(path) or "text")
        except NotText:
            if named:
                raise SpelllspError(f"cannot train on {path}: it is binary, not text") from None
            binaries += 1
    if binaries:
        note(f"binary files left out: {binaries:,}")


def from_nltk(name: str) -> Iterator[str]:
    from nltk.corpus.reader import CorpusReader, PlaintextCorpusReader
    from nltk.corpus.util import LazyCorpusLoader
    from nltk.tokenize.treebank import TreebankWordDetokenizer

    reader: Any = vars(import_module("nltk.corpus")).get(name)
    if not issubclass(type(reader), LazyCorpusLoader | CorpusReader):
        raise SpelllspError(f'NLTK has no corpus called "{name}"')
    try:
        reader.ensure_loaded()
        if isinstance(reader, PlaintextCorpusReader):  # its own sentences would need a download
            for file in reader.fileids():
                yield from _prose(reader.raw(file), "text")
        elif hasattr(reader, "sents"):
            yield from map(TreebankWordDetokenizer().detokenize, reader.sents())
        else:
            raise SpelllspError(f'the NLTK corpus "{name}" has no sentences to train on')
    except LookupError:
        raise SpelllspError(
            f'the NLTK corpus "{name}", or something that it needs, is not installed: '
            f"run `python -m nltk.downloader {name}`"
        ) from None


def _prose(text: str, format: str) -> Iterator[str]:
    return (block.prose for block in parse(text, format).blocks)


def _files(paths: Sequence[Path]) -> Iterator[tuple[Path, bool]]:
    def refuse(error: OSError) -> None:
        raise SpelllspError(f"cannot read {error.filename}: {error.strerror}")

    for path in paths:
        if not path.is_dir():
            yield path, True
            continue
        for folder, folders, names in os.walk(path, onerror=refuse):
            folders[:] = sorted(name for name in folders if name not in (".git", ".hg", ".svn"))
            if not (MANIFEST in names and "lexicon.words.npy" in names):  # an earlier output
                files = (Path(folder, name) for name in sorted(names))
                yield from ((file, False) for file in files if file.is_file())
