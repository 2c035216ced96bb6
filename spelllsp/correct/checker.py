"""The library's entry point. `engine` has the pipeline behind it."""

from spelllsp.correct.engine import Engine
from spelllsp.correct.findings import Finding
from spelllsp.correct.settings import Settings


class Checker:
    """Opens the model once; `check` then does no I/O and keeps no state that could change it."""

    def __init__(self, settings: Settings | None = None) -> None:
        self._engine = Engine(settings or Settings())

    def check(self, text: str, format: str = "markdown") -> list[Finding]:
        """Findings of every tier, in order. `format` is markdown, mdx, text or commit."""
        return self._engine.check_all([(text, format)])[0]
