"""An English spell checker that reads the sentence. Start at `Checker`."""

from typing import TYPE_CHECKING

from spelllsp.correct.findings import Finding, Suggestion, Tier
from spelllsp.correct.settings import Settings

if TYPE_CHECKING:
    from spelllsp.checker import Checker

__all__ = ["Checker", "Finding", "Settings", "Suggestion", "Tier"]


def __getattr__(name: str) -> object:
    # Checker brings numpy, which the commands must configure before it loads.
    if name == "Checker":
        from spelllsp.checker import Checker

        return Checker
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
