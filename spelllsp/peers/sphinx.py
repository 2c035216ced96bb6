"""sphinxcontrib-spelling, in reStructuredText and in MyST."""

import re
from pathlib import Path

from spelllsp.peers.comments import Line, Marks
from spelllsp.peers.peer import Peer
from spelllsp.peers.settings import PeerSettings, comma_separated, resolved, strings

_DIRECTIVE = r"([ \t]*+)\.\.[ \t]++spelling(?::word-list)?::"
_MYST_DIRECTIVE = r"[ \t]*+(?:```++|:::++|~~~++)\{spelling(?::word-list)?\}"
_MYST_BODY = r"[^\n]*+(?:\n(?![ \t]*+(?:```|:::|~~~))[^\n]*+)*+"
_ROLE = r"[:{]spelling:(word|ignore)[:}]`([^`]++)`"
_USUAL_LIST = "spelling_wordlist.txt"


def _read_line(line: Line, marks: Marks) -> None:
    if line.start < marks.read_until["sphinx"]:
        return
    if found := re.match(_DIRECTIVE, line.text):
        indented = rf"[^\n]*+(?:\n(?:[ \t]{{{len(found[1]) + 1}}}[^\n]*+|[ \t]*+(?=\n)))*+"
        _word_list(indented, line, found, marks)
    elif found := re.match(_MYST_DIRECTIVE, line.text):
        _word_list(_MYST_BODY, line, found, marks)
    for role in re.finditer(_ROLE, line.text):
        marks.mute((line.start + role.start(), line.start + role.end()))
        if role[1] == "word":
            marks.words.update(role[2].split())


def _word_list(body: str, line: Line, directive: re.Match[str], marks: Marks) -> None:
    if found := re.compile(body).match(line.whole, line.start + directive.end()):
        marks.words.update(found[0].split())
        marks.mute(found.span())
        marks.read_until["sphinx"] = found.end()


def _read_file(path: Path, theirs: PeerSettings) -> None:
    if path.name == _USUAL_LIST:
        lists = [path]
    else:
        settings = theirs.read_table(path, cue="spelling_")
        names = comma_separated(settings.get("spelling_word_list_filename"))
        lists = [resolved(path.parent, name) for name in names]
        theirs.languages += strings(settings.get("spelling_lang"))
        theirs.excluded += strings(settings.get("spelling_exclude_patterns"))
    for each in lists:
        theirs.accept([line for line in theirs.lines(each) if not line.startswith("#")])


PEER = Peer(
    "sphinxcontrib-spelling",
    cues=("spelling:", "{spelling}"),
    read_line=_read_line,
    files=("conf.py", _USUAL_LIST),
    read_file=_read_file,
)
