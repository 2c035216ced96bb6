"""How far a run has come, by the size of its files."""

from collections.abc import Sequence

from spelllsp.cli.console import Console


class Progress:
    """The files are done in the order of their `sizes`."""

    def __init__(self, sizes: Sequence[int], console: Console) -> None:
        self._sizes, self._total, self._console = sizes, sum(sizes), console
        self._files = self._bytes = self._furthest = 0

    def file_done(self) -> None:
        self._bytes += self._sizes[self._files]
        self._files += 1
        self._draw(self._bytes)

    def within(self, files: int, share: float) -> None:
        """A share of the next so many files is done."""
        self._draw(self._bytes + int(share * sum(self._sizes[self._files : self._files + files])))

    def _draw(self, done: int) -> None:
        self._furthest = max(self._furthest, done)  # --fix reads a file more than once
        message = f"{self._files:,} of {len(self._sizes):,} files"
        self._console.progress(message, self._furthest / self._total)
