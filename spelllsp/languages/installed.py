"""An installed language: a folder with a model, the Hunspell dictionary, and a manifest.

It is quick to import, since a cached run asks too.
"""

import json
import zlib
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from spelllsp.data_folder import data_folder
from spelllsp.errors import SpelllspError
from spelllsp.languages.catalogue import ENGLISH, LANGUAGES

if TYPE_CHECKING:
    from spelllsp.model.model import Model

FORMAT, VERSION = "spelllsp-language", 1
MANIFEST, MODEL, HUNSPELL, TABLES = "language.json", "model", "hunspell", "dictionary.npz"
LICENCE = "LICENSE"
INSTALL_EXTRA = "pip install 'spelllsp[languages]'"


def folder_of(code: str) -> Path:
    return data_folder() / "languages" / code


def manifest_of(code: str) -> bytes:
    """It has the checksums of all else, so it stands for the whole. Empty if there is none."""
    with suppress(OSError):
        return (folder_of(code) / MANIFEST).read_bytes()
    return b""


def codes() -> list[str]:
    """Of those that are there."""
    with suppress(OSError):
        folders = {path.name for path in (data_folder() / "languages").iterdir()}
        return [code for code in LANGUAGES if code in folders and manifest_of(code)]
    return []


def require(listed: Collection[str]) -> None:
    """Raises SpelllspError, with the command to run, unless they can all be loaded."""
    others = sorted({*listed} - {ENGLISH})
    if missing := [code for code in others if not manifest_of(code)]:
        names = " and ".join(LANGUAGES[code].name for code in missing)
        verb = "are" if missing[1:] else "is"
        raise SpelllspError(f"{names} {verb} not installed: run {command_for(missing)}")
    if others and not find_spec("hunspell"):
        raise SpelllspError(f"languages other than English need their extra: run {INSTALL_EXTRA}")


def command_for(missing: Sequence[str]) -> str:
    first = "" if find_spec("wordfreq") else f"{INSTALL_EXTRA} and "
    return f"{first}spelllsp install {' '.join(missing)}"


def load(code: str) -> Model:
    """One that has not changed is shared."""
    require([code])
    return _load(code, folder_of(code), manifest_of(code))


@lru_cache(maxsize=len(LANGUAGES))
def _load(code: str, folder: Path, manifest: bytes) -> Model:
    import numpy as np

    from spelllsp.languages.channel import channel_for
    from spelllsp.model import store
    from spelllsp.model.dictionary import Dictionary, Speller
    from spelllsp.model.model import Parameters

    language, mend = LANGUAGES[code], f"run spelllsp install {code}"
    name = language.name
    try:
        _verify(folder, manifest)
        model = store.load(folder / MODEL)
    except _TooNew:
        message = f"{name} in {folder} was installed by a later release: upgrade spelllsp"
        raise SpelllspError(f"{message}, or {mend}") from None
    except SpelllspError, OSError, ValueError, LookupError, TypeError, AttributeError:
        raise SpelllspError(f"{name} in {folder} is damaged: {mend}") from None
    speller = Speller(folder / HUNSPELL, language.optional)
    with np.load(folder / TABLES) as tables:
        dictionary = Dictionary(speller, dict(tables), language.elisions.split())
    # Both come with the package, so findings do not depend on when a language was installed.
    channel, parameters = channel_for(dictionary.letters, language.keyboard), Parameters()
    return replace(model, dictionary=dictionary, channel=channel, parameters=parameters)


class _TooNew(Exception):
    pass


def _verify(folder: Path, manifest: bytes) -> None:
    """Before native code reads any of it."""
    stored = json.loads(manifest)
    if stored["format"] == FORMAT and stored["version"] > VERSION:
        raise _TooNew
    if stored["files"] != checksums(folder):
        raise ValueError


def checksums(folder: Path) -> dict[str, int]:
    """The model's own manifest has those of its arrays."""
    names = (f"{HUNSPELL}.aff", f"{HUNSPELL}.dic", TABLES, f"{MODEL}/model.json")
    return {name: zlib.crc32((folder / name).read_bytes()) for name in names}
