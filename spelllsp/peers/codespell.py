"""codespell, with the arguments that pre-commit gives it."""

import re
from pathlib import Path
from typing import Any

from spelllsp.peers.comments import Line, Marks
from spelllsp.peers.peer import Peer
from spelllsp.peers.settings import PeerSettings, Target, comma_separated, resolved, strings, tables

_IGNORE = r"\bcodespell:ignore(-next-line)?(?!-?\w)(?:[ \t]++(\w[\w',]*+))?"
_REGION = r"\bcodespell:ignore-(begin|end)\b"  # what its manual gives for ignore-multiline-regex
_PRE_COMMIT = ".pre-commit-config.yaml"
_SHORT_FLAGS = {"L": "ignore-words-list", "I": "ignore-words", "S": "skip", "x": "exclude-file"}


def _read_line(line: Line, marks: Marks) -> None:
    for match in line.find(_IGNORE):
        marks.mute(line.following if match[1] else line.span, (match[2] or "").split(","))
        marks.mute((line.start + match.start(), line.start + match.end()))
    for match in line.find_in_comment(_REGION):
        is_on = match[1].lower() == "end"
        marks.switch("codespell", line.start + match.end() * is_on, is_on)


def _read_file(path: Path, theirs: PeerSettings) -> None:
    if path.name == _PRE_COMMIT:
        options = _hook_options(theirs.read_table(path, cue="codespell"))
    elif path.suffix == ".toml":
        options = theirs.read_table(path, "tool", "codespell", cue="codespell")
    else:
        options = theirs.read_table(path, "codespell", cue="codespell")
    theirs.accept(comma_separated(options.get("ignore-words-list")))
    for key in ("ignore-words", "exclude-file"):  # the latter has whole lines
        for name in comma_separated(options.get(key)):
            lines = theirs.lines(resolved(path.parent, name))
            theirs.accept([line for line in lines if key != "ignore-words" or line[0] != "#"])
    for pattern in strings(options.get("ignore-regex")):
        theirs.accept_matching(pattern, Target.LINE, path)
    for pattern in strings(options.get("ignore-multiline-regex")):
        theirs.accept_matching("(?s)" + pattern, Target.TEXT, path)
    # In its patterns, a star matches slashes too.
    theirs.excluded += [re.sub(r"^\*/", "**/", g) for g in comma_separated(options.get("skip"))]
    if "en-GB_to_en-US" in comma_separated(options.get("builtin")):
        theirs.languages.append("en-US")


def _hook_options(settings: dict[str, Any]) -> dict[str, Any]:
    hooks = [hook for repo in tables(settings.get("repos")) for hook in tables(repo.get("hooks"))]
    arguments = [a for h in hooks if h.get("id") == "codespell" for a in strings(h.get("args"))]
    options: dict[str, list[str]] = {}
    values: list[str] = []
    for argument in arguments:
        if flag := re.fullmatch(r"(?s)(?:--([\w-]++)|-(\w))[= ]?(.*)", argument):
            values = options.setdefault(flag[1] or _SHORT_FLAGS.get(flag[2], ""), [])
        values.append((flag[3] if flag else argument).strip("\"'"))
    return options


PEER = Peer(
    "codespell",
    cues=("codespell:",),
    read_line=_read_line,
    files=(".codespellrc", "setup.cfg", "pyproject.toml", _PRE_COMMIT),
    read_file=_read_file,
)
