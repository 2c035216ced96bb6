"""How a slower reader joins in the gathering of evidence, as the one in `deep/` does."""

from collections.abc import Callable
from typing import Protocol

from spelllsp.correct.propose.candidates import Candidates
from spelllsp.correct.propose.stream import Stream
from spelllsp.model.arrays import Bools, Floats


class SecondReading(Protocol):
    """What it makes of one stream."""

    unread: Bools  # by block: whether it has yet to read some of it

    def proposals(self, rows: Candidates) -> Candidates:
        """The candidates that it wants weighed, besides those that passed the screen."""

    def features(self, rows: Candidates) -> Floats:
        """A row of its own numbers for each candidate. A `Rescorer` finds them in `Evidence`."""


SecondReader = Callable[[Stream], SecondReading]
