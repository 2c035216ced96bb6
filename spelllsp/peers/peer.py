"""What we know of another checker."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from spelllsp.peers.comments import Line, Marks
from spelllsp.peers.settings import PeerSettings


class Peer(NamedTuple):
    """`read_line` is given each line of a document that has one of the `cues`, in any case.

    `read_file` is given each file that matches one of the `files`: glob patterns, which count
    from a folder above the document.
    """

    name: str
    cues: tuple[str, ...] = ()
    read_line: Callable[[Line, Marks], None] = lambda line, marks: None
    files: tuple[str, ...] = ()
    read_file: Callable[[Path, PeerSettings], None] = lambda path, theirs: None
