"""The lines by which Vim, Emacs and TeXstudio are told which dictionaries a file needs."""

from spelllsp.peers.comments import Line, Marks
from spelllsp.peers.peer import Peer

_DECLARATION = (
    r"""(?:\bspelllang=|\bispell-(?:local-)?dictionary:\s*+"|!TeX\s++spellcheck\s*+=\s*+)"""
    r"([\w,-]++)"
)


def _read_line(line: Line, marks: Marks) -> None:
    for match in line.find_in_comment(_DECLARATION):
        marks.declare(line, match[1])


PEER = Peer("editors", cues=("spelllang=", "ispell-", "tex spellcheck"), read_line=_read_line)
