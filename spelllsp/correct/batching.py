"""Work in batches: large enough for arrays to pay, and small enough to bound the memory."""

from collections.abc import Callable, Iterable, Iterator


def batches[T](items: Iterable[T], size_of: Callable[[T], int], enough: int) -> Iterator[list[T]]:
    """Runs of items, each closed once their sizes add up to `enough`."""
    batch, size = [], 0
    for item in items:
        batch.append(item)
        size += size_of(item)
        if size >= enough:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
