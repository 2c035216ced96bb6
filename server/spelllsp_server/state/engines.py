"""The engine for a project's settings, shared by its documents."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.deep.readers import DeepReader, deep_reader
from spelllsp.errors import SpelllspError
from spelllsp.languages.catalogue import ENGLISH
from spelllsp.model import store
from spelllsp.model.model import Model


class Chosen(NamedTuple):
    """`problem` is what is wrong with a model or language that the settings name, as a message."""

    engine: Engine
    deep: DeepReader | None
    problem: str = ""


def engine_for(settings: Settings) -> Chosen:
    deep = deep_reader(settings, background=True) if settings.deep else None
    try:
        model, problem = store.load(settings.model) if settings.model else _shipped(), ""
    except SpelllspError as error:
        model, problem = _shipped(), f"{error}. Checking with the shipped model instead."
    others, lacking = _other_languages(settings)
    if lacking:
        usable = {*others} | ({*settings.languages} & {ENGLISH})
        declared = settings._languages.union(settings.languages)
        settings = replace(settings, languages=usable or {ENGLISH}, _languages=declared)
    return Chosen(_engine(settings, model, deep, *others.values()), deep, problem or lacking)


def _other_languages(settings: Settings) -> tuple[dict[str, Model], str]:
    """Those that can be loaded, and what is wrong with one that cannot."""
    models, problem = {}, ""
    for code in sorted({*settings.languages} - {ENGLISH}):
        from spelllsp.languages import installed

        try:
            models[code] = installed.load(code)
        except SpelllspError as error:
            problem = f"{error}. Checking goes on without it."
    return models, problem


@lru_cache(maxsize=1)
def _shipped() -> Model:
    return store.load()


@lru_cache(maxsize=4)
def _engine(settings: Settings, model: Model, deep: DeepReader | None, *others: Model) -> Engine:
    """It heeds only what the deep reader has said already: no keystroke waits for that.

    The other languages' models are in the key, so that one that is installed anew is used.
    """
    return deep.engine(settings, model, deep.reader.recall) if deep else Engine(settings, model)
