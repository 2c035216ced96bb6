"""VS Code's settings for a workspace, where the extensions of several checkers keep theirs."""

from pathlib import Path
from typing import Any

from spelllsp.peers.settings import PeerSettings, table

FILES = (".vscode/settings.json", "*.code-workspace")


def is_settings(path: Path) -> bool:
    return any(map(path.match, FILES))


def section(path: Path, name: str, theirs: PeerSettings) -> dict[str, Any]:
    """An extension's settings, without its name in their keys."""
    keys = ("settings",) if path.suffix == ".code-workspace" else ()
    settings, prefix = theirs.read_table(path, *keys, cue=f'"{name}'), f"{name}."
    dotted = {key.removeprefix(prefix): v for key, v in settings.items() if key.startswith(prefix)}
    return table(settings, name) | dotted
