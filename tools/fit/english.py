"""The three stages for English prose: the screens, the plain check, and the deep reader's mix."""

from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path

import numpy as np

from spelllsp.correct.batching import batches
from spelllsp.correct.engine import Engine, Judged
from spelllsp.correct.findings import Finding
from spelllsp.correct.reasons import head_for
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.screen import with_looser_screen
from spelllsp.deep.process.reader import Ask
from spelllsp.deep.roberta import opinion
from spelllsp.deep.roberta.answers import Answers
from spelllsp.deep.roberta.mix import inputs_of
from spelllsp.model.heads import NON_WORD, READER, REAL_WORD, SCREEN, Head
from spelllsp.model.model import Model
from spelllsp.train.examples import Example
from spelllsp.train.samples import Samples, collect, join, label
from tools.fit import data, weighting
from tools.fit.answers import shipped_reader
from tools.fit.audit import audited
from tools.fit.data import CLEAN_SETS, TRAINING, WORD_LIST, Item
from tools.fit.heads import STAGES
from tools.fit.stage import Cases, EngineStage, Models, present
from tools.recipe.sources.mistakes import read_training

_WIDE_OPEN = 6e-6  # a screen's threshold that lets through all that a fitted one could want
_WIDER = {"bigram_odds": -9.6, "real_word_rivals": 6}
# Below the shipped screen's threshold, since a deep reader's candidates come from there too.
_LEARNED_BEHIND = 0.0105
_DOCUMENTS = 100


class English:
    """The text that the three stages share. `folder` has the real mistakes, if there are any."""

    def __init__(self, work: Path, folder: Path | None, model: Model) -> None:
        self._work, self.folder, self._model = work, folder, model

    @cached_property
    def ask(self) -> Ask:
        return shipped_reader(self._work)

    @cached_property
    def real(self) -> list[Item]:
        """A clean set's own typos would use up every budget, so the reader finds them, if the
        set comes with no list of them.
        """
        if not self.folder:
            return []
        unlisted = [name for name in CLEAN_SETS if not (self.folder / name / data.LIST).exists()]
        return self._audited([*data.real(self.folder)], unlisted)

    @cached_property
    def items(self) -> list[Item]:
        injected = [*data.injected(self._work, self._model), *data.injected_capitals(self._work)]
        if not self.folder:
            return injected
        return [*self._audited(injected, ["corpus-clean"]), *self.training, *self.real]

    @cached_property
    def training(self) -> list[Item]:
        return self._audited([*data.training(read_training(self.folder))], [TRAINING])

    def _audited(self, items: Sequence[Item], sets: Container[str]) -> list[Item]:
        return [*audited(items, sets, Engine(Settings()), self.ask)]

    def starts(self) -> dict[str, Head]:
        """With these, a model proposes every kind of candidate that the data can teach."""
        rows = STAGES["plain"]
        return {r.name: r.start for r in rows if self.folder or r.name in (NON_WORD, REAL_WORD)}


class Plain(EngineStage):
    def __init__(self, english: English) -> None:
        self.english = english

    def cases(self, models: Models) -> Cases:
        def sample(model: Model, examples: list[Example]) -> Samples:
            return collect(Engine(Settings(), with_looser_screen(model, _LEARNED_BEHIND)), examples)

        items = self.english.items
        samples = by_fold(items, models.with_heads(self.english.starts()), sample)
        return weighting.cases_of(items, samples)

    def clean_pages(self) -> Iterable[Item]:
        pages = [each for each in self.english.real if each.set in CLEAN_SETS and not each.alone]
        return pages or [each for each in self.english.items if each.set == "corpus-clean"]

    def engine(self, model: Model, list_threshold: float) -> Engine:
        return Engine(Settings(list_threshold=list_threshold), model)

    def head_of(self, finding: Finding) -> str:
        return head_for(finding.reason, finding.kind)


class Screens(Plain):
    def cases(self, models: Models) -> Cases:
        def sample(model: Model, examples: list[Example]) -> Samples:
            model = replace(model, network=None, parameters=replace(model.parameters, **_WIDER))
            return collect(Engine(Settings(), model), examples)

        heads = self.english.starts()
        heads |= {row.name: row.start.with_threshold(_WIDE_OPEN) for row in STAGES["screens"]}
        items = [item for item in self.english.items if not item.alone]
        cases = weighting.cases_of(items, by_fold(items, models.with_heads(heads), sample))
        return cases._replace(heads=np.char.add(SCREEN, cases.heads))


class Reader(Plain):
    """It leaves out the training set, which the reader's adapters have learned from."""

    def cases(self, models: Models) -> Cases:
        present(self.english.folder, "docs-clean")
        items = [item for item in self.english.real if item.set != WORD_LIST]
        samples = by_fold(items, models, partial(_with_readers_features, self.english.ask))
        cases = weighting.for_the_reader(items, samples)
        is_read = np.bincount(samples.owners, samples.features.column("read")) == samples.sizes
        return cases._replace(heads=np.char.add(READER, cases.heads)).where(is_read)

    def engine(self, model: Model, list_threshold: float) -> Engine:
        return opinion.engine(Settings(list_threshold=list_threshold), model, self.english.ask)

    def head_of(self, finding: Finding) -> str:
        return READER + super().head_of(finding)


def by_fold(
    items: Sequence[Item], models: Models, sample: Callable[[Model, list[Example]], Samples]
) -> Samples:
    """So no item meets a channel or a head that has learned from it."""
    parts = []
    for fold, model in enumerate(models.folds):
        if len(own := np.flatnonzero([item.fold == fold for item in items])):
            samples = sample(model, [items[at].example for at in own])
            parts.append(samples._replace(example=own[samples.example]))
    return join(parts)


def _with_readers_features(ask: Ask, model: Model, examples: list[Example]) -> Samples:
    engine, parts = Engine(Settings(), model, second_reader=partial(Answers, model, ask)), []
    for batch in batches(examples, lambda _: 1, _DOCUMENTS):
        judged = engine.judge_all([(each.text, each.format) for each in batch])
        for example, (page, _) in zip(batch, judged, strict=True):
            verdict = engine.first_opinion(page)
            suspects = replace(verdict.suspects, features=inputs_of(page, verdict))
            own = Judged(page, replace(verdict, suspects=suspects))
            parts.append(label(own, example, len(parts)))
    return join(parts)
