"""Codebook."""

from pathlib import Path

from spelllsp.peers.peer import Peer
from spelllsp.peers.settings import PeerSettings, strings, tables, without_braces
from spelllsp.peers.typos import from_rust


def _read_file(path: Path, theirs: PeerSettings) -> None:
    settings = theirs.read_table(path)
    for part in (settings, *tables(settings.get("overrides"))):
        theirs.accept([*strings(part.get("words")), *strings(part.get("extra_words"))])
    for pattern in strings(settings.get("ignore_patterns")):
        theirs.accept_matching(from_rust(pattern), path)
    for glob in strings(settings.get("ignore_paths")):
        theirs.excluded += without_braces(glob)
    theirs.languages += strings(settings.get("dictionaries"))


PEER = Peer("Codebook", files=("codebook.toml", ".codebook.toml"), read_file=_read_file)
