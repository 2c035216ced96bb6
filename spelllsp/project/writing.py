"""Change a user's file so that a crash, a full disk or a second writer loses nothing."""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from spelllsp.errors import SpelllspError


def write_atomically(path: Path, data: bytes, expected: bytes | None = None) -> None:
    """Replace a file, through any symlink and keeping its mode, if it still holds `expected`."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.tmp")
    try:
        old = target.stat() if target.exists() else None
        if old and not stat.S_ISREG(old.st_mode):
            raise SpelllspError(f"cannot write {path}: it is not a regular file")
        if old and not (old.st_mode & 0o222 and os.access(target, os.W_OK)):
            raise SpelllspError(f"cannot write {path}: it is read-only")
        with temporary.open("xb") as file:
            if old:
                if sys.platform != "win32":
                    with suppress(OSError):  # only root may give a file away
                        os.chown(temporary, old.st_uid, old.st_gid)
                temporary.chmod(stat.S_IMODE(old.st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if expected is not None and target.read_bytes() != expected:
            raise SpelllspError(f"cannot write {path}: it changed while it was being checked")
        temporary.replace(target)
    except OSError as error:
        raise SpelllspError(f"cannot write {path}: {error.strerror}") from None
    finally:
        with suppress(OSError):
            temporary.unlink()


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other spelllsp processes from changing a file meanwhile. Makes its folder."""
    target = Path(os.path.realpath(path))
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        if sys.platform == "win32":
            from filelock import FileLock

            with FileLock(f"{target}.lock"):
                yield
        else:
            import fcntl

            # Locking the folder leaves no file behind, and outlives the file's replacement.
            folder = os.open(target.parent, os.O_RDONLY)
            try:
                fcntl.flock(folder, fcntl.LOCK_EX)
                yield
            finally:
                os.close(folder)
    except OSError as error:
        raise SpelllspError(f"cannot write {path}: {error.strerror}") from None
