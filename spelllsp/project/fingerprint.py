"""One digest of everything that a text's findings depend on: the key to the cache."""

import os
import sys
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import fields
from functools import lru_cache
from hashlib import file_digest, sha256
from pathlib import Path

from spelllsp.correct.settings import Settings
from spelllsp.languages.catalogue import ENGLISH

_PACKAGE = Path(__file__).parent.parent
_SHIPPED_MODEL = str(_PACKAGE / "data")


def key_of(text: str, format: str, settings: Settings) -> str:
    digest = sha256(_checker(settings) + f"{format}\0".encode())
    digest.update(text.encode("utf-8", "surrogatepass"))
    return digest.hexdigest()


def reader_key(settings: Settings) -> bytes:
    """All that the deep reader's answer to a question depends on."""
    return sha256(_program() + ascii(_reader(settings.deep_model)).encode()).digest()


@lru_cache(maxsize=64)
def _checker(settings: Settings) -> bytes:
    """A model counts by its content, so that a checkout in another place has the same key."""
    values = {field.name: getattr(settings, field.name) for field in fields(settings)}
    values["model"] = settings.model and _model(settings.model)
    values["deep_model"] = settings.deep and _reader(settings.deep_model)
    values["languages"] = [*map(_language, sorted(settings.languages))]
    plain = {name: _ordered(value) for name, value in values.items()}
    return sha256(_program() + ascii(plain).encode()).digest()


def _reader(gguf: Path | None) -> object:
    """Its weights. The adapters, and the model that gives it its choices, are our own files."""
    from spelllsp.deep import availability

    if gguf:
        return _stamp(gguf)
    return "packaged GGUF" if availability.falls_back() else _archive(availability.encoder_file())


def _archive(path: Path) -> object:
    """By the checksums that it lists, which a new install of the same has too."""
    from zipfile import ZipFile

    try:
        with ZipFile(path) as archive:
            return [(entry.filename, entry.CRC) for entry in archive.infolist()]
    except Exception:  # a damaged archive fails in a dozen ways, and the reader will say so
        return _stamp(path)


def _language(code: str) -> tuple[str, bytes]:
    if code == ENGLISH:
        return code, b""
    from spelllsp.languages import installed

    return code, installed.manifest_of(code)


def _ordered(value: object) -> object:
    return sorted(value) if isinstance(value, set | frozenset) else value


@lru_cache(maxsize=1)
def _program() -> bytes:
    """Our own files by content, as a new install has new dates, and the rest by version."""
    digest = sha256(ascii((sys.version, sys.platform, _libraries())).encode())
    for path in _own_files():
        with suppress(OSError), open(path, "rb", buffering=0) as file:
            digest.update(os.fsencode(path.removeprefix(str(_PACKAGE))) + b"\0")
            digest.update(file.read())
    return digest.digest()


def _own_files() -> Iterator[str]:
    for folder, folders, names in os.walk(_PACKAGE):
        folders[:] = sorted(name for name in folders if name != "__pycache__")
        if folder == _SHIPPED_MODEL:  # its manifest has the arrays' checksums
            names = [name for name in names if not name.endswith(".npy")]
        yield from (os.path.join(folder, name) for name in sorted(names))


def _libraries() -> Collection[str]:
    """Every installed package and its version. `importlib.metadata` would be far slower."""
    found = []
    for folder in sys.path:
        with suppress(OSError):
            found += sorted(
                n for n in os.listdir(folder) if n.endswith((".dist-info", ".egg-info"))
            )
    return found


@lru_cache(maxsize=8)
def _model(folder: Path) -> list[tuple[str, str]]:
    digests = []
    with suppress(OSError):  # the engine will say what is wrong
        for path in sorted(folder.iterdir()):
            if path.suffix in (".npy", ".json"):
                with path.open("rb") as file:
                    digests.append((path.name, file_digest(file, "sha256").hexdigest()))
    return digests


def _stamp(path: Path) -> tuple[str, int, int]:
    """A file that may be too large to read on every run."""
    with suppress(OSError):
        status = path.stat()
        return os.path.realpath(path), status.st_size, status.st_mtime_ns
    return str(path), 0, 0
