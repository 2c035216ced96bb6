"""Read the unpacked packages, none of whose code is run, and keep the list of sources."""

import gzip
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

Reader = Callable[[Path], Iterable[str]]
# By name: what yields the paragraphs, and the fewest words that one needs.
SOURCES: dict[str, tuple[Reader, int]] = {}


def source(name: str, minimum: int = 5) -> Callable[[Reader], Reader]:
    def add(reader: Reader) -> Reader:
        SOURCES[name] = reader, minimum
        return reader

    return add


def read(path: Path) -> str:
    data = path.read_bytes()
    if path.suffix in (".gz", ".dz"):
        data = gzip.decompress(data)
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def files(raw: Path, package: str, pattern: str, skip: str = "(?!)") -> Iterator[Path]:
    for folder in sorted(raw.glob(package)):
        for path in sorted(folder.rglob("*")):
            name = str(path.relative_to(folder))
            wanted = re.search(pattern, name) and not re.search(skip, name)
            if wanted and path.is_file() and not path.is_symlink():
                yield path


def one(raw: Path, package: str, pattern: str) -> Path:
    return next(files(raw, package, pattern))


def blocks(text: str) -> list[str]:
    return re.split(r"\n\s*\n", text)


def strings(value: Any) -> Iterator[str]:
    """Every string inside a JSON value."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from strings(each)
