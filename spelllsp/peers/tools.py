"""The other checkers, and the two questions to ask of them all."""

import os
import re
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from fnmatch import fnmatchcase, translate
from functools import cache, lru_cache
from pathlib import Path

from spelllsp.peers import (
    browsers,
    codebook,
    codespell,
    cspell,
    editors,
    harper,
    ltex,
    sphinx,
    typos,
    vale,
)
from spelllsp.peers.comments import Marks
from spelllsp.peers.cues import CueFinder
from spelllsp.peers.settings import PeerSettings

PEERS = [
    module.PEER
    for module in (
        cspell,
        codespell,
        typos,
        vale,
        ltex,
        harper,
        codebook,
        sphinx,
        browsers,
        editors,
    )
]
FILES = sorted({pattern for peer in PEERS for pattern in peer.files})
_CUES = {cue for peer in PEERS for cue in peer.cues}
_FOLDERS = {pattern.rpartition("/")[0] for pattern in FILES} - {""}
_CLOCK_SLACK = 3e9  # nanoseconds within which a folder may change again and keep its date


def read_comments(text: str, format: str, finder: CueFinder | None = None) -> Marks:
    marks = Marks(text, format)
    cues = (finder or CueFinder()).find(marks.text, _CUES)
    for peer in PEERS:
        for line in marks.lines_at(cue.start for cue in cues if cue.word in peer.cues):
            peer.read_line(line, marks)
    marks.close()
    return marks


def read_folder(folder: Path, read: Callable[[Path], str]) -> Iterator[PeerSettings]:
    """What each tool that has settings in this very folder was told."""
    names = files_in(folder)
    for peer in PEERS if names else ():
        theirs = PeerSettings(peer.name, folder, read)
        for name in names:
            if any(fnmatchcase(name, pattern) for pattern in peer.files):
                with theirs.noting_faults():
                    peer.read_file(folder / name, theirs)
        if theirs.sources or theirs.notes:
            yield theirs


def files_in(folder: Path) -> list[str]:
    """The names, from a folder, of the files that may have some tool's settings."""
    names = _listed(folder, "")
    inner = [name for each in names if each in _FOLDERS for name in _listed(folder, f"{each}/")]
    return [name for name in (*names, *inner) if name not in _FOLDERS]


def _listed(folder: Path, prefix: str) -> list[str]:
    """An editor asks at every keystroke, so a folder is listed again only if it has changed."""
    with suppress(OSError, ValueError):
        path = os.path.join(folder, prefix)
        changed = os.stat(path).st_mtime_ns
        is_settled = time.time_ns() - changed > _CLOCK_SLACK
        return (_listing if is_settled else _listing.__wrapped__)(path, prefix, changed)
    return []


@lru_cache(maxsize=256)
def _listing(path: str, prefix: str, changed: int) -> list[str]:
    return sorted(filter(_wanted().match, [prefix + name for name in os.listdir(path)]))


@cache
def _wanted() -> re.Pattern[str]:
    return re.compile("|".join(map(translate, [*FILES, *_FOLDERS])))
