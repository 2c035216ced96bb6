"""Finish the tables: the network, lambda, and the word channel with and without each fold."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.model import store
from spelllsp.model.heads import is_shared
from spelllsp.model.model import Model
from spelllsp.train import units
from spelllsp.train.examples import Example
from spelllsp.train.samples import collect
from spelllsp.train.tuning import fit_language_weight
from tools.fit import data
from tools.fit.stage import Models
from tools.recipe.sources.mistakes import count_mistakes
from tools.recipe.tables.build import trained_network, variants
from tools.recipe.tables.word_channel import WordChannel

# What the tiers need of a first fix. docs/accuracy.md says how often each is then right.
_TIERS = {"autocorrect": 0.98, "suggest": 0.8}


def in_folds(
    work: Path, model: Model, sources: Mapping[str, Sequence[Example]], kept: Model | None
) -> Models:
    """The network is that of `kept`, or else the one that was trained in `work`."""
    if kept and kept.network:
        network = units.rebind(kept.network, kept.lexicon, model.lexicon)
    else:
        network = trained_network(work, model.lexicon)
    parameters = replace(model.parameters, language_weight=_language_weight(work, model), **_TIERS)
    shared = {name: head for name, head in store.load().heads.items() if is_shared(name)}
    model = replace(model, network=network, parameters=parameters).with_heads(shared)
    channel = WordChannel(model, variants(work))

    def without(fold: int | None) -> Model:
        rest = {name: each for name, each in sources.items() if data.fold_of(name) != fold}
        return channel.learned(count_mistakes(rest)) if rest else model

    return Models(without(None), [*map(without, range(data.FOLDS))])


def _language_weight(work: Path, model: Model) -> float:
    spoiled = [item.example for item in data.injected(work, model) if item.example.mistakes]
    return fit_language_weight(collect(Engine(Settings(real_words=False), model), spoiled))
