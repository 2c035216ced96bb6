"""The base model as it is published: where it comes from, and how we know it."""

import logging
import os
import warnings
from collections.abc import Callable, Mapping
from errno import EDQUOT, EFBIG, ENOSPC
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from spelllsp.errors import SpelllspError

Report = Callable[[str, float], None]  # a step, and the share of it that is done; it may raise

WEIGHTS, VOCABULARY = "model.safetensors", "tokenizer.json"
_CHUNK = 4 << 20


class File(NamedTuple):
    size: int
    sha256: str


class Source(NamedTuple):
    name: str
    revision: str
    files: Mapping[str, File]

    @property
    def size(self) -> int:
        return sum(file.size for file in self.files.values())


ROBERTA = Source(
    name="FacebookAI/roberta-base",
    revision="e2da8e2f811d1448a5b465c236feacd80ffbac7b",
    files={
        VOCABULARY: File(
            1_355_863, "847bbeab6174d66a88898f729d52fa8d355fafe1bea101cf960dd404581df70e"
        ),
        WEIGHTS: File(
            498_818_054, "5bde1d28afb363d0103324efeb5afc8b2b397fe5e04beabb9b1ef355255ade81"
        ),
    },
)


def cached(source: Source) -> Path | None:
    """The folder in which Hugging Face's own cache has it whole, if it does."""
    from huggingface_hub import try_to_load_from_cache

    found = (try_to_load_from_cache(source.name, n, revision=source.revision) for n in source.files)
    paths = [Path(each) for each in found if isinstance(each, str)]
    if len(paths) < len(source.files) or fault_in(paths[0].parent, source, lambda *_: None):
        return None
    return paths[0].parent


def download(source: Source, folder: Path, report: Report) -> None:
    from huggingface_hub import hf_hub_download

    logging.getLogger("huggingface_hub").setLevel(logging.CRITICAL)  # we say what went wrong
    behind, furthest, stopped = 0, 0.0, list[BaseException]()

    def progress(done: float) -> None:
        nonlocal furthest
        furthest = max(furthest, behind + done)  # it may have two bars, or start a file again
        try:
            report("downloading", min(1, furthest / source.size))
        except BaseException as error:
            stopped.append(error)
            raise

    for name, file in source.files.items():
        try:
            with warnings.catch_warnings(action="ignore"):
                # The model is public, and the endpoint may be a mirror: no token is sent.
                options = {"local_dir": folder, "tqdm_class": _bar(progress), "token": False}
                hf_hub_download(source.name, name, revision=source.revision, **options)
        except Exception as error:  # its errors, and those of its clients, have no common class
            if stopped or _is_the_disks(error):
                raise (stopped[0] if stopped else error) from None
            raise SpelllspError(_failure(source, error)) from None
        behind += file.size


def fault_in(folder: Path, source: Source, report: Report) -> str | None:
    """What keeps a folder from being the published model."""
    done = 0
    for name, expected in source.files.items():
        path, digest = folder / name, sha256()
        if not os.path.isfile(path):
            return f"it has no file {name}"
        if (size := path.stat().st_size) != expected.size:
            return f"{name} has {size:,} bytes, and should have {expected.size:,}"
        with path.open("rb") as file:
            while chunk := file.read(_CHUNK):
                digest.update(chunk)
                report("checking", (done := done + len(chunk)) / source.size)
        if digest.hexdigest() != expected.sha256:
            return f"{name} does not match its checksum"
    return None


def _is_the_disks(error: Exception) -> bool:
    """A write that fails names no file."""
    if not isinstance(error, OSError):
        return False
    return bool(error.errno and error.filename) or error.errno in (ENOSPC, EDQUOT, EFBIG)


def _failure(source: Source, error: BaseException) -> str:
    while error.__cause__:
        error = error.__cause__
    cause = getattr(error, "strerror", None) or str(error).strip().partition("\n")[0]
    cause = cause.rstrip(".") or type(error).__name__
    return (
        f"cannot download {source.name} from Hugging Face: {cause}. "
        "Try again, or use `spelllsp install deep --from DIR`"
    )


def _bar(progress: Callable[[float], None]) -> Any:
    """A class of progress bar that draws nothing, and passes on the bytes done."""
    from tqdm import tqdm

    class Bar(tqdm):  # type: ignore[misc]
        def __init__(self, *_: object, initial: float = 0, **__: object) -> None:
            super().__init__(disable=True, initial=initial)

        def update(self, n: float | None = 1) -> None:
            self.n += n or 0
            progress(self.n)

    return Bar
