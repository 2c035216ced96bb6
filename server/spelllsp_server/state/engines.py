"""The engine for a project's settings, shared by its documents."""

from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from spelllsp.correct.decide.page import Page
from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.classifier import Verdict
from spelllsp.errors import SpelllspError
from spelllsp.model import store
from spelllsp.model.model import Model

if TYPE_CHECKING:
    from spelllsp.deep.opinion import SecondOpinion

# The deep readers that `deep_reading` has started, by the file that the settings name.
OPINIONS: "dict[Path | None, SecondOpinion]" = {}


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
    return Engine(settings, model, partial(_recall, settings) if settings.deep else None)


def _recall(settings: Settings, page: Page, verdict: Verdict) -> Verdict:
    """Only what the deep reader has said already: no keystroke waits for it."""
    opinion = OPINIONS.get(settings.deep_model)
    return opinion.recall(page, verdict) if opinion else verdict
