"""The library's entry point. `correct.engine` has the pipeline behind it."""

from spelllsp.correct.engine import Engine
from spelllsp.correct.findings import Finding
from spelllsp.correct.settings import Settings


class Checker:
    """Opens the model once; `check` then does no I/O and keeps no state that could change it."""

    def __init__(self, settings: Settings | None = None) -> None:
        self._engine = full_engine(settings or Settings())

    def check(self, text: str, format: str = "markdown") -> list[Finding]:
        """Findings of every tier, in order. `format` is markdown, text, python and so on."""
        return self._engine.check_all([(text, format)])[0]


def full_engine(settings: Settings) -> Engine:
    """With the deep reader, if the settings ask for it."""
    if not settings.deep:
        return Engine(settings)
    from spelllsp.deep.readers import deep_engine

    return deep_engine(settings)
