"""How both commands set up their process. Call `prepare` before numpy is imported."""

import gc
import os


def prepare() -> None:
    # Our matrices are small: BLAS threads would only cost start-up time and address space.
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ[name] = "1"
    # A check makes many objects and almost no cycles.
    gc.set_threshold(50_000, 20, 20)


def keep_freed_memory() -> None:
    """Spare a batch run the page faults of numpy's temporary arrays.

    Once glibc has seen a block this large freed, it stops handing smaller ones back to the kernel.
    """
    bytes(30 << 20)
