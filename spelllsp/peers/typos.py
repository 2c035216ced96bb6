"""typos. It has no comments of its own, but its manual's are common, and are patterns to it."""

from pathlib import Path
from typing import Any

from spelllsp.peers.comments import Line, Marks
from spelllsp.peers.peer import Peer
from spelllsp.peers.regexes import from_rust
from spelllsp.peers.settings import FileSet, PeerSettings, Target, globs, strings, table

_SHARED_FILES: dict[str, list[tuple[str, ...]]] = {
    "pyproject.toml": [("tool", "typos")],
    "Cargo.toml": [("workspace", "metadata", "typos"), ("package", "metadata", "typos")],
}
_PATTERNS = {
    "extend-ignore-words-re": Target.WORD,
    "extend-ignore-identifiers-re": Target.IDENTIFIER,
    "extend-ignore-re": Target.WORD_ENDS,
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
        default, types = table(settings, "default"), table(settings, "type")
        _take(default, path, theirs)
        for name in types:
            part = table(types, name)
            _take(part, path, theirs.only_in(FileSet(theirs.folder, types=(name,))))
            if more := globs(part.get("extend-glob")):
                _take(part, path, theirs.only_in(FileSet(theirs.folder, more)))
        theirs.excluded += strings(table(settings, "files").get("extend-exclude"))
        theirs.languages += strings(default.get("locale"))


def _take(part: dict[str, Any], source: Path, theirs: PeerSettings) -> None:
    for key in ("extend-words", "extend-identifiers"):
        # Any other value is the word's correction.
        pairs = table(part, key).items()
        theirs.accept([word for word, fix in pairs if word.lower() == str(fix).lower()])
    for key, target in _PATTERNS.items():
        for pattern in strings(part.get(key)):
            theirs.accept_matching(from_rust(pattern), target, source)


PEER = Peer(
    "typos",
    cues=("spellchecker:",),
    read_line=_read_line,
    files=("typos.toml", "_typos.toml", ".typos.toml", *_SHARED_FILES),
    read_file=_read_file,
)
