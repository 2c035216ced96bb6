"""The engine for a project's settings, shared by its documents."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.errors import SpelllspError
from spelllsp.model import store
from spelllsp.model.model import Model


class Chosen(NamedTuple):
    """`problem` is what is wrong with the model that the settings name."""

    engine: Engine
    problem: str = ""


def engine_for(settings: Settings) -> Chosen:
    try:
        return Chosen(
            _engine(settings, store.load(settings.model) if settings.model else _shipped())
        )
    except SpelllspError as error:
        return Chosen(_engine(settings, _shipped()), str(error))


@lru_cache(maxsize=1)
def _shipped() -> Model:
    return store.load()


@lru_cache(maxsize=4)
def _engine(settings: Settings, model: Model) -> Engine:
    # The deep reader has a pass of its own, which no keystroke waits for.
    return Engine(replace(settings, deep=False), model)
