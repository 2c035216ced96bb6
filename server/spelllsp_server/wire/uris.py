"""Which file a document's URI stands for."""

import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

from pygls.uris import to_fs_path

_CELL, _COMMIT_BOX = "vscode-notebook-cell:", "vscode-scm:"
_THIS_MACHINE = re.compile(r"\Afile://localhost(?=/)", re.IGNORECASE)


def is_embedded(uri: str) -> bool:
    """Whether it is a notebook's cell or the commit message box: a text with no tab of its own."""
    return uri.startswith((_CELL, _COMMIT_BOX))


def path_of(uri: str) -> Path | None:
    """The file that decides a document's project. None for an unsaved buffer."""
    try:
        if uri.startswith(_CELL):
            return _local(uri)
        if uri.startswith(_COMMIT_BOX):
            root = _local(unquote(unquote(urlsplit(uri).query).partition("rootUri=")[2]))
            return root and root / "COMMIT_EDITMSG"
        return _path(_THIS_MACHINE.sub("file://", uri))
    except ValueError:
        return None


def _local(uri: str) -> Path | None:
    """In a remote window such a URI names the host on which the server already runs."""
    path = urlsplit(uri).path
    return _path(f"file://{path}") if path.startswith("/") else None


def _path(uri: str) -> Path | None:
    name = to_fs_path(uri)
    return Path(name) if name and "\0" not in name and Path(name).name else None
