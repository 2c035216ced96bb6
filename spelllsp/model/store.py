"""A model on disk: a folder of memory-mapped .npy arrays its heads, and the list of them."""

import json
import os
import re
import sys
import zlib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict
from functools import lru_cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any, BinaryIO

import numpy as np

from spelllsp.errors import SpelllspError
from spelllsp.model import upgrading
from spelllsp.model.arrays import Array
from spelllsp.model.attested import Attested
from spelllsp.model.channel import Channel
from spelllsp.model.deletes import DeleteIndex
from spelllsp.model.hashed import HashedTable
from spelllsp.model.heads import Head
from spelllsp.model.lexicon import Lexicon
from spelllsp.model.model import Model, Parameters
from spelllsp.model.neighbours import Neighbours
from spelllsp.model.network import Network
from spelllsp.model.ngrams import LanguageModel, NgramTable
from spelllsp.model.onsets import Onsets
from spelllsp.model.small_words import SmallWords
from spelllsp.model.spelling import Spelling

FORMAT, VERSION = "spelllsp-model", 3
MANIFEST, HEADS = "model.json", "heads.json"
SHIPPED = Path(__file__).parent.parent / "data"

_ARRAY_FILE = re.compile(r"[a-z_]+\d*\.\w+\.npy")
_PARTS: dict[str, Any] = {
    "lexicon": Lexicon,
    "attested": Attested,
    "spelling": Spelling,
    "channel": Channel,
    "spellings": DeleteIndex,
    "sounds": DeleteIndex,
    "neighbours": Neighbours,
    "small_words": SmallWords,
    "onsets": Onsets,
}
_SINCE_VERSION_2 = ("attested", "small_words", "onsets")


def load(folder: Path | None = None) -> Model:
    """The model in a folder, by default the shipped one. One that has not changed is shared."""
    folder = Path(folder or SHIPPED)
    try:
        return _load(folder.absolute(), (folder / MANIFEST).read_bytes())
    except OSError as error:
        reason = f"cannot read {Path(error.filename or folder).name} ({error.strerror})"
        raise SpelllspError(f"{folder} is not a usable model: {reason}") from error
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        reason = str(error) if type(error) is ValueError else f"{MANIFEST} is not as it was written"
        raise SpelllspError(f"the model in {folder} is damaged: {reason}") from error


def shared_head(model: Model, name: str) -> Head:
    """The shipped one, unless the model has its own, as one for cross-validation does."""
    return model.heads.get(name) or load().heads[name]


def check_destination(folder: Path) -> None:
    """Refuse a place where saving would fail, or would replace anything but a model."""
    if folder.is_dir():
        names = {path.name for path in folder.iterdir()}
        arrays = {name for name in names if _ARRAY_FILE.fullmatch(name)}
        if names and (not arrays or names - arrays - {MANIFEST, HEADS}):
            raise SpelllspError(
                f"{folder} holds files that are not a model's; choose another folder"
            )
    elif os.path.lexists(folder):
        raise SpelllspError(f"{folder} is not a folder")
    parent = next(each for each in folder.resolve().parents if each.exists())
    if not (parent.is_dir() and os.access(parent, os.W_OK)):
        raise SpelllspError(f"cannot write {folder}: {parent} is not a writable folder")


def save(model: Model, folder: Path) -> None:
    """Write a model beside the folder, then move it in: the folder is never half-written."""
    import shutil

    check_destination(folder)
    target = folder.resolve()
    new, old = (
        target.with_name(f".{target.name}.{os.urandom(4).hex()}.{end}") for end in ("new", "old")
    )
    try:
        new.mkdir(parents=True)
        _write(model, new)
        if target.exists():
            target.rename(old)
        new.rename(target)
    except OSError as error:
        raise SpelllspError(
            f"cannot write the model to {folder}: {error.strerror or error}"
        ) from None
    finally:
        if old.exists() and not target.exists():
            old.rename(target)
        for leftover in (new, old):
            shutil.rmtree(leftover, ignore_errors=True)


def tables_of(model: Model) -> dict[str, Array]:
    """Every array, by the name of its file."""
    parts: dict[str, Mapping[str, Array]] = {name: getattr(model, name).arrays for name in _PARTS}
    if model.network:
        parts["network"] = model.network.arrays
    for number, table in enumerate(model.language.tables):
        assert isinstance(table.bigrams, HashedTable) and isinstance(table.trigrams, HashedTable)
        parts[f"unigrams{number}"] = {"ids": table.ids, "values": table.unigrams}
        parts[f"bigrams{number}"] = table.bigrams.arrays
        parts[f"trigrams{number}"] = table.trigrams.arrays
    return {
        f"{part}.{name}.npy": np.ascontiguousarray(array)
        for part, arrays in parts.items()
        for name, array in arrays.items()
    }


def _write(model: Model, folder: Path) -> None:
    for name, array in tables_of(model).items():
        with _durable(folder / name) as file:
            # Given the file itself, numpy would not say why a write fell short.
            np.save(SimpleNamespace(write=file.write), array, allow_pickle=False)
    lines = (f'"{name}": {json.dumps(head.to_json())}' for name, head in model.heads.items())
    with _durable(folder / HEADS) as file:
        file.write(("{\n" + ",\n".join(lines) + "\n}\n").encode())
    files = {path.name: [path.stat().st_size, _checksum(path)] for path in sorted(folder.iterdir())}
    content = {
        "parameters": asdict(model.parameters),
        "weights": list(model.language.weights),
        "files": files,
    }
    manifest = {"format": FORMAT, "version": VERSION, "checksum": _digest(content), **content}
    (folder / MANIFEST).write_text(json.dumps(manifest, indent=1) + "\n", "utf-8")


@contextmanager
def _durable(path: Path) -> Iterator[BinaryIO]:
    with path.open("wb") as file:
        yield file
        file.flush()
        os.fsync(file.fileno())


@lru_cache(maxsize=4)
def _load(folder: Path, manifest_bytes: bytes) -> Model:
    manifest = json.loads(manifest_bytes)
    if manifest.pop("format", None) != FORMAT:
        raise SpelllspError(f"{folder} is not a usable model: {MANIFEST} is another program's")
    if (version := manifest.pop("version")) > VERSION:
        raise SpelllspError(
            f"the model in {folder} has format version {version}, and this spelllsp reads up to "
            f"{VERSION}: upgrade spelllsp to use it"
        )
    if manifest.pop("checksum") != _digest(manifest):
        raise ValueError(f"{MANIFEST} does not match its checksum")
    parts: dict[str, dict[str, Array]] = defaultdict(dict)
    for name, (size, checksum) in manifest["files"].items():
        path = folder / name
        # The installer has verified the shipped files, and reading them all would slow every start.
        if path.stat().st_size != size or (folder != SHIPPED and _checksum(path) != checksum):
            raise ValueError(f"{name} does not match its checksum")
        if name != HEADS:
            part, array, _ = name.split(".")
            # Windows cannot replace a file that is mapped, and `train` replaces a user's model.
            parts[part][array] = _open(path, mapped=folder == SHIPPED or sys.platform != "win32")
    heads = _heads(folder) if version > 2 else upgrading.take_heads(parts, manifest["parameters"])
    if version == 1:
        parts |= {name: dict(_PARTS[name].empty().arrays) for name in _SINCE_VERSION_2}
    tables = [
        NgramTable(
            parts[f"unigrams{number}"]["ids"],
            parts[f"unigrams{number}"]["values"],
            HashedTable(parts[f"bigrams{number}"]),
            HashedTable(parts[f"trigrams{number}"]),
        )
        for number in range(len(manifest["weights"]))
    ]
    return Model(
        language=LanguageModel(tables, manifest["weights"]),
        network=Network(parts["network"]) if "network" in parts else None,
        heads=heads,
        parameters=Parameters(**manifest["parameters"]),
        **{name: kind(parts[name]) for name, kind in _PARTS.items()},
    )


def _heads(folder: Path) -> dict[str, Head]:
    stored = json.loads((folder / HEADS).read_bytes())
    return {name: Head.from_json(each) for name, each in stored.items()}


def _open(path: Path, mapped: bool) -> Array:
    return np.asarray(np.lib.format.open_memmap(str(path), "r") if mapped else np.load(path))


def _digest(content: object) -> int:
    return zlib.crc32(json.dumps(content, sort_keys=True).encode())


def _checksum(path: Path) -> int:
    checksum = 0
    with path.open("rb") as file:
        while chunk := file.read(1 << 20):
            checksum = zlib.crc32(chunk, checksum)
    return checksum
