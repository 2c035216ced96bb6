"""Codebook."""

from pathlib import Path
from typing import Any

from spelllsp.peers.peer import Peer
from spelllsp.peers.regexes import from_rust
from spelllsp.peers.settings import FileSet, PeerSettings, Target, globs, strings, tables


def _read_file(path: Path, theirs: PeerSettings) -> None:
    settings = theirs.read_table(path)
    _take(settings, path, theirs)
    for part in tables(settings.get("overrides")):
        _take(part, path, theirs.only_in(FileSet(theirs.folder, globs(part.get("paths")))))
    theirs.excluded += globs(settings.get("ignore_paths"))
    theirs.languages += strings(settings.get("dictionaries"))


def _take(part: dict[str, Any], source: Path, theirs: PeerSettings) -> None:
    theirs.accept([*strings(part.get("words")), *strings(part.get("extra_words"))])
    for pattern in strings(part.get("ignore_patterns")):
        theirs.accept_matching("(?m)" + from_rust(pattern), Target.TEXT, source)


PEER = Peer("Codebook", files=("codebook.toml", ".codebook.toml"), read_file=_read_file)
