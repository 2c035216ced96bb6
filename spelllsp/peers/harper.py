"""Harper, which leaves out the whole of a comment that has its mark."""

import re
from itertools import takewhile
from pathlib import Path

from spelllsp.peers.comments import Line, Marks, Span
from spelllsp.peers.peer import Peer
from spelllsp.peers.settings import PeerSettings

# Two of its marks are also cspell's, where words follow them.
_MARK = r"\b(?:(?:harper|spellcheck): ?ignore(?!-?\w)|spell-?checker: ?ignore(?=\W*+$))"
_BLOCKS = (("/*", "*/"), ("<!--", "-->"), ("--[[", "]]"))
_LINE_OPENER = r"[ \t]*+(?://|#|--|%|;)"
_FURTHEST = 5_000  # characters that a comment is followed, each way


def _read_line(line: Line, marks: Marks) -> None:
    if line.end > marks.read_until["harper"] and (match := next(line.find_in_comment(_MARK), None)):
        comment = _block_comment(line.whole, line.start + match.start()) or _line_comments(line)
        marks.mute(line.span)
        marks.mute(comment)
        marks.read_until["harper"] = comment[1]


def _block_comment(text: str, at: int) -> Span | None:
    for opener, closer in _BLOCKS:
        start = text.rfind(opener, max(0, at - _FURTHEST), at)
        end = text.find(closer, start, at + _FURTHEST) if start >= 0 else -1
        if end >= at:
            return start, end
    return None


def _line_comments(line: Line) -> Span:
    """The line, with its neighbours that are comments of the same kind."""
    opener = re.match(_LINE_OPENER, line.text)
    if not opener:
        return line.span

    def reach(lines: list[str]) -> int:
        same = takewhile(lambda each: each.lstrip().startswith(opener[0].lstrip()), lines)
        return sum(len(each) + 1 for each in same)

    above = line.whole[max(0, line.start - _FURTHEST) : line.start].split("\n")[-2::-1]
    below = line.whole[line.end : line.end + _FURTHEST].split("\n")[1:]
    return line.start - reach(above), line.end + reach(below)


def _read_file(path: Path, theirs: PeerSettings) -> None:
    theirs.accept(theirs.lines(path))


PEER = Peer(
    "Harper",
    cues=("harper:", "spellcheck:", "spell-checker:", "spellchecker:"),
    read_line=_read_line,
    files=(".harper-dictionary.txt",),
    read_file=_read_file,
)
