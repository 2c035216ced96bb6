"""Whether the writer has switched the deep reader on or off, for all their editors.

It is not in their own settings file, which would also slow down their `spelllsp check`.
"""

import os
from pathlib import Path

from platformdirs import user_state_path

from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import read_text
from spelllsp.project.writing import locked, write_atomically
from spelllsp_server.state.once import is_first_time

_WORDS = {True: "on", False: "off", None: ""}


def file() -> Path:
    return user_state_path("spelllsp", appauthor=False) / "deep-reader.txt"


def remembered() -> bool | None:
    try:
        word = read_text(file(), limit=100).text.strip()
    except SpelllspError:
        return None
    return next((choice for choice, each in _WORDS.items() if each == word), None)


def remember(choice: bool | None) -> None:
    with locked(file()):
        write_atomically(file(), f"{_WORDS[choice]}\n".encode())


def claim_first_mention() -> bool:
    """True once, and only for a writer who has made no choice."""
    return is_first_time("deep-reader-mentioned") and not os.path.lexists(file())
