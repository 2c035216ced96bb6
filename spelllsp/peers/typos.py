"""typos. It has no comments of its own, but its manual's are common, and are patterns to it."""

import re
from pathlib import Path

from spelllsp.peers.comments import Line, Marks
from spelllsp.peers.peer import Peer
from spelllsp.peers.settings import PeerSettings, strings, table, tables

_SHARED_FILES: dict[str, list[tuple[str, ...]]] = {
    "pyproject.toml": [("tool", "typos")],
    "Cargo.toml": [("workspace", "metadata", "typos"), ("package", "metadata", "typos")],
}


def _read_line(line: Line, marks: Marks) -> None:
    for match in line.find_in_comment(r"\bspellchecker:(off|on|ignore-next-line)(?!-?\w)"):
        if match[1].lower() == "ignore-next-line":
            marks.mute((line.start + match.start(), line.following[1]))
        else:
            marks.switch("typos", line.start + match.start(), is_on=match[1].lower() == "on")


def _read_file(path: Path, theirs: PeerSettings) -> None:
    for keys in _SHARED_FILES.get(path.name, [()]):
        settings = theirs.read_table(path, *keys, cue="typos" if keys else "")
        default = table(settings, "default")
        for part in (default, *tables([*table(settings, "type").values()])):
            for key in ("extend-words", "extend-identifiers"):
                # Any other value is the word's correction.
                pairs = table(part, key).items()
                theirs.accept([word for word, fix in pairs if word.lower() == str(fix).lower()])
            for key in ("extend-ignore-words-re", "extend-ignore-identifiers-re"):
                for pattern in strings(part.get(key)):
                    theirs.accept_matching(from_rust(pattern), path, in_words=True)
        for pattern in strings(default.get("extend-ignore-re")):
            theirs.accept_matching(from_rust(pattern), path)
        theirs.excluded += strings(table(settings, "files").get("extend-exclude"))
        theirs.languages += strings(default.get("locale"))


def from_rust(pattern: str) -> str:
    """Without the flag R, for CRLF, which would mean recursion."""
    pattern = re.sub(r"\(\?([a-z]*+)R([a-z]*+[:)])", r"(?\1\2", pattern)
    return pattern.replace("(?)", "")


PEER = Peer(
    "typos",
    cues=("spellchecker:",),
    read_line=_read_line,
    files=("typos.toml", "_typos.toml", ".typos.toml", *_SHARED_FILES),
    read_file=_read_file,
)
