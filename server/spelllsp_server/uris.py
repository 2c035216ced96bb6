"""Which file a document's URI stands for."""

import re
from pathlib import Path

from pygls.uris import to_fs_path

_THIS_MACHINE = re.compile(r"\Afile://localhost(?=/)", re.IGNORECASE)


def path_of(uri: str) -> Path | None:
    """None for an unsaved buffer."""
    try:
        name = to_fs_path(_THIS_MACHINE.sub("file://", uri))
    except ValueError:
        return None
    return Path(name) if name and "\0" not in name and Path(name).name else None
