"""How much the writer has told the deep reader to read, for all their editors.

It is not in their own settings file, which would also slow down their `spelllsp check`.
"""

import os
from pathlib import Path
from typing import Literal

from platformdirs import user_state_path

from spelllsp.correct.settings import Settings
from spelllsp.deep import availability
from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import read_text
from spelllsp.project.writing import locked, write_atomically
from spelllsp_server.state.once import is_first_time

type Depth = bool | Literal["quick"]  # as the setting `deep`

_WORDS: dict[Depth | None, str] = {True: "on", "quick": "quick", False: "off", None: ""}


def file() -> Path:
    return user_state_path("spelllsp", appauthor=False) / "deep-reader.txt"


def remembered() -> Depth | None:
    try:
        word = read_text(file(), limit=100).text.strip()
    except SpelllspError:
        return None
    return next((choice for choice, each in _WORDS.items() if each == word), None)


def remember(choice: Depth | None) -> None:
    with locked(file()):
        write_atomically(file(), f"{_WORDS[choice]}\n".encode())


def default(settings: Settings) -> Depth:
    """Where nobody has chosen. A model of the user's own runs only when they ask for it."""
    is_there = not settings.deep_model and availability.is_installed()
    return "quick" if is_there and availability.has_runtime() else False


def claim_first_mention() -> bool:
    """True once, and only for a writer who has made no choice."""
    return is_first_time("deep-reader-mentioned") and not os.path.lexists(file())
