"""Rows of cells -> aligned lines."""

from collections.abc import Iterator, Sequence

from spelllsp.cli.escaping import printable


def table(rows: Sequence[Sequence[str]], left: int = 1) -> Iterator[str]:
    """The first `left` columns are text, and the rest are numbers."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = [
            c.ljust(w) if i < left else c.rjust(w)
            for i, (c, w) in enumerate(zip(row, widths, strict=True))
        ]
        yield printable("  " + "  ".join(cells).rstrip())
