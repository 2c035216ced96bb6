"""The engine for a project's settings, shared by its documents."""

from functools import lru_cache
from typing import NamedTuple

from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.deep.readers import DeepReader, deep_reader
from spelllsp.errors import SpelllspError
from spelllsp.model import store
from spelllsp.model.model import Model


class Chosen(NamedTuple):
    """`problem` is what is wrong with the model that the settings name."""

    engine: Engine
    deep: DeepReader | None
    problem: str = ""


def engine_for(settings: Settings) -> Chosen:
    deep = deep_reader(settings, background=True) if settings.deep else None
    try:
        model, problem = store.load(settings.model) if settings.model else _shipped(), ""
    except SpelllspError as error:
        model, problem = _shipped(), str(error)
    return Chosen(_engine(settings, model, deep), deep, problem)


@lru_cache(maxsize=1)
def _shipped() -> Model:
    return store.load()


@lru_cache(maxsize=4)
def _engine(settings: Settings, model: Model, deep: DeepReader | None) -> Engine:
    """It heeds only what the deep reader has said already: no keystroke waits for that."""
    return deep.engine(settings, model, deep.reader.recall) if deep else Engine(settings, model)
