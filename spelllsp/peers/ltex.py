"""LTeX and LTeX+."""

import re
from pathlib import Path

from spelllsp.peers import vscode
from spelllsp.peers.comments import Line, Marks
from spelllsp.peers.peer import Peer
from spelllsp.peers.settings import PeerSettings, resolved, strings, table


def _read_line(line: Line, marks: Marks) -> None:
    match = next(line.find_in_comment(r"\bltex\s*+:"), None)
    if not match:
        return
    marks.mute_comment(line, match)
    for key, value in re.findall(r'(?<!\w)(\w++[+#-]?)=([^\s"]++)', line.rest(match)):
        if key.lower() == "enabled":
            marks.switch("LTeX", line.start, is_on=value.lower() != "false")
        elif key.lower() == "language":
            is_english = re.match(r"(?i)(?:en|auto)\b", value) is not None
            marks.switch("LTeX's language", line.start, is_on=is_english)
        elif key.lower() == "dictionary+":
            marks.words.add(value)


def _read_file(path: Path, theirs: PeerSettings) -> None:
    if not vscode.is_settings(path):
        _accept(theirs.lines(path), theirs)
        return
    settings = vscode.section(path, "ltex", theirs)
    theirs.languages += strings(settings.get("language"))
    for entries in map(strings, table(settings, "dictionary").values()):
        files = [resolved(path.parent, entry[1:]) for entry in entries if entry[0] == ":"]
        _accept([*entries, *(line for file in files for line in theirs.lines(file))], theirs)


def _accept(entries: list[str], theirs: PeerSettings) -> None:
    """A dash takes a word back, and a colon names a file."""
    taken_back = {entry[1:] for entry in entries if entry[0] == "-"}
    theirs.accept([each for each in entries if each[0] not in "-:" and each not in taken_back])


PEER = Peer(
    "LTeX",
    cues=("ltex",),
    read_line=_read_line,
    files=(*vscode.FILES, *(f"{at}ltex.dictionary.*.txt" for at in ("", ".vscode/", ".ltex/"))),
    read_file=_read_file,
)
