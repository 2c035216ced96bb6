"""Codebook."""

from pathlib import Path

from spelllsp.peers.legacy import Legacy, strings, tables, without_braces
from spelllsp.peers.peer import Peer
from spelllsp.peers.typos import from_rust


def _read_file(path: Path, legacy: Legacy) -> None:
    settings = legacy.settings(path)
    for part in (settings, *tables(settings.get("overrides"))):
        legacy.accept([*strings(part.get("words")), *strings(part.get("extra_words"))])
    for pattern in strings(settings.get("ignore_patterns")):
        legacy.accept_matching(from_rust(pattern), path)
    for glob in strings(settings.get("ignore_paths")):
        legacy.excluded += without_braces(glob)
    legacy.languages += strings(settings.get("dictionaries"))


PEER = Peer("Codebook", files=("codebook.toml", ".codebook.toml"), read_file=_read_file)
