"""From the tables and the network to the finished model, and its figures."""

import json
import shutil
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.model import store
from spelllsp.model.model import Model, Parameters
from spelllsp.train import units
from spelllsp.train.examples import Example
from spelllsp.train.tuning import fit_language_weight
from tools.answers import shipped_reader
from tools.recipe.classifier import fitting, labelled, thresholds
from tools.recipe.classifier.audit import audited
from tools.recipe.classifier.calibration import calibrated
from tools.recipe.classifier.labelled import Item
from tools.recipe.classifier.sampling import Sampler
from tools.recipe.classifier.word_channel import WordChannel
from tools.recipe.sources import mistakes
from tools.recipe.tables.build import trained_network, variants

_ROOT = Path(__file__).parents[3]
# These let through all that the fitted screens could want.
_LOOSE = Parameters(bigram_odds=-9.6, screen_odds=-12, slip_screen_odds=-12, real_word_rivals=6)
# Tighter than the screen that the classifiers learn behind: quicker, and about as many are fixed.
_SHIPPED_SCREEN = -4.0


def finish(work: Path, folder: Path | None, output: Path, kept: Model | None = None) -> None:
    """Fit lambda and the screens on nearly every candidate, then the classifiers on the rest.

    The network is that of `kept`, or else the one that was trained in `work`.
    """
    model, sources = store.load(work / "tables"), mistakes.read_training(folder)
    if kept and kept.network:
        network = units.rebind(kept.network, kept.lexicon, model.lexicon)
    else:
        network = trained_network(work, model.lexicon)
    items = _items(work, folder, model, sources)
    channel = WordChannel(model, variants(work))
    sampler = Sampler(channel.learned, sources)
    model = channel.learned(mistakes.count_mistakes(sources)) if sources else model
    model = _with_screens(fitting.unfitted(model, slips=bool(sources)), sampler, items)
    model = replace(model, network=network)

    data = sampler.sample(model, items)
    model = replace(model, parameters=replace(model.parameters, screen_odds=_SHIPPED_SCREEN))
    unseen = fitting.screened(fitting.cross_validate(data), data, model)
    unseen, fitted = calibrated(data, unseen, fitting.fit(data))
    found = thresholds.outcomes(data, unseen.odds)
    model = replace(model, parameters=thresholds.fit(data, found, model.parameters))
    model = fitting.with_classifiers(model, fitted)
    store.save(model, output)
    print(model.parameters)
    if output == store.SHIPPED and not kept:
        shutil.copy(work / "network-reference.json", _ROOT / "tests/data")
    for fold, each in enumerate(sampler.without_each_fold(model)):  # for fitting the deep reader
        store.save(fitting.with_classifiers(each, unseen.by_fold[fold]), work / f"folds/{fold}")
    if folder:
        from tools.recipe.classifier import measures

        report = measures.report(model, data, unseen)
        (work / "report.json").write_text(json.dumps(report, indent=1))
        measures.plot_reliability(data, found, work / "reliability.png")


def _items(
    work: Path, folder: Path | None, model: Model, sources: Mapping[str, Sequence[Example]]
) -> list[Item]:
    items = [*labelled.injected(work, model), *labelled.injected_capitals(work)]
    if not folder:
        print(
            "No --labelled data: the classifiers learn from injected mistakes alone, and the "
            "thresholds from corpus text. Expect other figures than the documented ones."
        )
        return items
    items += [*labelled.training(sources), *labelled.real(folder)]
    return [*audited(items, Engine(Settings()), shipped_reader(work))]


def _with_screens(model: Model, sampler: Sampler, items: Sequence[Item]) -> Model:
    data = sampler.sample(replace(model, parameters=_LOOSE), [i for i in items if not i.alone])
    weight = fit_language_weight(data.samples.where(data.injected))
    parameters = replace(model.parameters, language_weight=weight)
    return replace(fitting.with_screens(model, data), parameters=parameters)
