"""Vale. Of its rules, only those for what spelllsp also reports matter here."""

import re
from pathlib import Path

from spelllsp.peers.comments import EVERYTHING, Line, Marks, Scope, reason_scope
from spelllsp.peers.peer import Peer
from spelllsp.peers.settings import PeerSettings, Target, comma_separated, resolved, strings
from spelllsp.peers.syntaxes import TOP

_DIRECTIVE = (
    r"(?<=[^\w\s])\s{0,9}+vale\s++"
    r"(?:(?P<all>on|off)|(?P<rule>[\w.-]++)(?P<words>\[[^\[\]]*+\])?\s*+=\s*+(?P<state>yes|no))"
    r"(?=\s*+(?:$|[^\w\s]))"
)
_RULES = {
    "vale": EVERYTHING,
    "vale.repetition": reason_scope("doubled"),
    "vale.terms": reason_scope("capitals"),
}


def _read_line(line: Line, marks: Marks) -> None:
    for match in line.find_in_comment(_DIRECTIVE):
        is_on = (match["all"] or match["state"]).lower() in ("on", "yes")
        rule = (match["rule"] or "").lower()
        for scope in _scopes(rule, match["words"] or ""):
            marks.switch(f"Vale {rule}", line.start + match.start(), is_on, scope)
        marks.mute((line.start + match.start(), line.start + match.end()))


def _scopes(rule: str, words: str) -> list[Scope]:
    if rule and "spell" not in rule and rule not in _RULES:
        return []
    listed = [word.lower() for each in re.findall(r'"([^"]*+)"', words) for word in each.split()]
    return listed if words else [_RULES.get(rule, EVERYTHING)]


def _read_file(path: Path, theirs: PeerSettings) -> None:
    settings = theirs.read_table(path, TOP)
    named = strings(settings.get("stylespath")) or ["styles"]
    styles = resolved(path.parent, named[0].strip("\"'"))
    for name in (each.strip("\"'") for each in comma_separated(settings.get("vocab"))):
        for folder in ("config/vocabularies", "Vocab"):  # before version 3, the latter
            _read_vocabulary(resolved(styles / folder, f"{name}/accept.txt"), theirs)
    for ignored in (styles / "vocab.txt", *sorted(styles.glob("config/ignore/**/*.txt"))):
        theirs.accept(theirs.lines(ignored, must_exist=False))


def _read_vocabulary(path: Path, theirs: PeerSettings) -> None:
    """Each line is a regular expression, though most are just words."""
    for line in theirs.lines(path, must_exist=False):
        if line.startswith("#"):
            continue
        if plain := _plain_forms(line):
            theirs.accept(plain)
        elif re.search(r"\\s| |-(?![^\[\]]*+\])", line):
            theirs.accept_matching(rf"(?m)\b(?:{line})\b", Target.TEXT, path)
        else:
            theirs.accept_matching(f"^(?:{line})$", Target.TERM, path)


def _plain_forms(pattern: str) -> list[str]:
    """Those of a pattern that varies only in case and in an ending. Patterns are slow to load."""

    def letter(pair: re.Match[str]) -> str:
        return pair[1].lower() if pair[1].lower() == pair[2].lower() else pair[0]

    bare = re.sub(r"\[(\w)(\w)\]", letter, pattern.removeprefix("(?i)"))
    found = re.fullmatch(r"([\w' .-]+)(?:(\w)\?|\((?:\?:)?(\w++)\)\?)?", bare)
    if not found:
        return []
    forms = [found[1], found[1] + (found[2] or found[3] or "")]
    return [form.lower() for form in forms] if pattern.startswith("(?i)") else forms


PEER = Peer(
    "Vale",
    cues=("vale ",),
    read_line=_read_line,
    files=(".vale.ini", "_vale.ini", "vale.ini"),
    read_file=_read_file,
)
