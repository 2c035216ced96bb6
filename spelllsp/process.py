"""How both commands set up their process. Call `prepare` before numpy is imported."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import BufferedReader

_M_ARENA_MAX = -8  # from malloc.h


def prepare(spare_megabytes: int) -> None:
    """`spare_megabytes` is the size of array that should be reused without a page fault."""
    # Our matrices are small: BLAS threads would only cost start-up time and address space.
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ[name] = "1"
    # A check makes many objects and almost no cycles.
    gc.set_threshold(50_000, 20, 20)
    # Once glibc has seen a block this large freed, it keeps smaller ones for reuse.
    bytes(spare_megabytes << 20)


def share_one_heap() -> None:
    """Otherwise glibc gives each thread its own, and each keeps the most that it ever needed."""
    if sys.platform == "linux":
        import ctypes

        with suppress(AttributeError, OSError):  # another C library
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def own_input() -> BufferedReader:
    """Standard input, moved to where nothing else looks. On Windows a native library, such as
    numpy, looks at it as it loads, and hangs for as long as another thread is reading it."""
    moved = os.fdopen(os.dup(0), "rb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    return moved


@contextmanager
def starting() -> Iterator[None]:
    """What is made meanwhile lasts as long as the process, so the collector need not visit it."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
