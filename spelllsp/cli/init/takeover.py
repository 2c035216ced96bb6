"""Other checkers' exclusions and dialect, as our settings.

Unlike their words, these hold only once they are written down: they can add findings, or hide
whole files.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path

from spelllsp.correct.settings import DIALECTS
from spelllsp.peers.settings import PeerSettings
from spelllsp.project.config import Values
from spelllsp.project.patterns import Patterns, escaped

_BY_TAG = {dialect.lower(): dialect for dialect in DIALECTS} | {"en-gb-ise": "en-GB"}


def settings_from(peer_settings: Sequence[PeerSettings], root: Path) -> Values:
    dialects = {_dialect(theirs) for theirs in peer_settings} - {None}
    excluded = [
        *dict.fromkeys(line for theirs in peer_settings for line in _excluded(theirs, root))
    ]
    invalid = Patterns(root, excluded).invalid
    return {
        "dialect": dialects.pop() if len(dialects) == 1 else None,
        "exclude": [line for line in excluded if line not in invalid],
    }


def _dialect(theirs: PeerSettings) -> str | None:
    """With several, or plain "en" among them, the tool was meant to take each one's spellings."""
    tags = {tag.lower().replace("_", "-") for tag in theirs.languages}
    english = [tag for tag in tags if tag.partition("-")[0] == "en"]
    return _BY_TAG.get(english[0]) if len(english) == 1 else None


def _excluded(theirs: PeerSettings, root: Path) -> Iterator[str]:
    """Its patterns, made to count from the root."""
    for line in theirs.excluded:
        negation, pattern = "!" * line.startswith("!"), line.removeprefix("!")
        is_anchored = "/" in pattern.rstrip("/") and not pattern.startswith("**/")
        inner = pattern.removeprefix("./").lstrip("/") if is_anchored else f"**/{pattern}"
        if not line.isprintable() or pattern.startswith("../"):
            continue
        if root in theirs.folder.parents:
            yield f"{negation}{escaped(theirs.folder.relative_to(root).as_posix())}/{inner}"
        elif not is_anchored:
            yield line
        elif theirs.folder == root:
            yield negation + "/" * ("/" not in inner.rstrip("/")) + inner
