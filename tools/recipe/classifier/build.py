"""From the tables and the network to the finished model, and its figures."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

from spelllsp.model import store
from spelllsp.model.model import Parameters
from spelllsp.train.tuning import fit_language_weight
from tools.recipe.classifier import fitting, labelled, thresholds
from tools.recipe.classifier.calibration import calibrated
from tools.recipe.classifier.sampling import Sampler
from tools.recipe.classifier.word_channel import WordChannel
from tools.recipe.sources import mistakes
from tools.recipe.tables.build import trained_network, variants

_ROOT = Path(__file__).parents[3]
# These let through all that the fitted screens could want.
_LOOSE = Parameters(bigram_odds=-9.6, screen_odds=-12, slip_screen_odds=-12, real_word_rivals=6)


def finish(work: Path, folder: Path | None, output: Path) -> None:
    """Fit lambda and the screens on nearly every candidate, then the classifiers on the rest."""
    model, sources = store.load(work / "tables"), mistakes.read_training(folder)
    items = [*labelled.injected(work, model), *labelled.injected_capitals(work)]
    items += labelled.training(sources)
    items += labelled.real(folder) if folder else ()
    if not folder:
        print(
            "No --labelled data: the classifiers learn from injected mistakes alone, and the "
            "thresholds from corpus text. Expect other figures than the documented ones."
        )
    channel = WordChannel(model, variants(work))
    sampler = Sampler(channel.learned, sources)
    model = channel.learned(mistakes.count_mistakes(sources)) if sources else model
    model = fitting.unfitted(model, slips=bool(sources))
    first = sampler.sample(replace(model, parameters=_LOOSE), [i for i in items if not i.alone])
    weight = fit_language_weight(first.samples.where(first.injected))
    model = replace(
        fitting.with_screens(model, first),
        network=trained_network(work, model.lexicon),
        parameters=replace(model.parameters, language_weight=weight),
    )

    del first
    data = sampler.sample(model, items)
    unseen, fitted = calibrated(data, fitting.cross_validate(data), fitting.fit(data))
    found = thresholds.outcomes(data, unseen.odds)
    model = replace(model, parameters=thresholds.fit(data, found, model.parameters))
    model = fitting.with_classifiers(model, fitted)
    store.save(model, output)
    print(model.parameters)
    if output == store.SHIPPED:
        shutil.copy(work / "network-reference.json", _ROOT / "tests/data")
    for fold, each in enumerate(sampler.without_each_fold(model)):  # for fitting the deep reader
        store.save(fitting.with_classifiers(each, unseen.by_fold[fold]), work / f"folds/{fold}")
    if folder:
        from tools.recipe.classifier import measures

        report = measures.report(model, data, unseen)
        (work / "report.json").write_text(json.dumps(report, indent=1))
        measures.plot_reliability(data, found, work / "reliability.png")
