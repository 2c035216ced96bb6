"""Take the models in WORK through the stages that the data allows, and write the whole one."""

from collections.abc import Collection
from pathlib import Path

from spelllsp.errors import SpelllspError
from spelllsp.model import store
from tools.fit import english, gate, identifiers, languages
from tools.fit.fitter import fit_stage
from tools.fit.heads import STAGES
from tools.fit.stage import Models, NoData, Stage


def fit(work: Path, labelled: Path | None, output: Path, wanted: Collection[str] = STAGES) -> None:
    store.check_destination(output)
    if not (work / "model").is_dir():
        raise SpelllspError(f"{work / 'model'} is missing: run the model recipe's `tables` step")
    if labelled and not (labelled / "training").is_dir():
        raise SpelllspError(f"{labelled / 'training'} is not a folder")
    models = Models.load(work)
    stages = _stages(work, labelled, output, models)
    for name in (name for name in STAGES if name in wanted):
        try:
            models = fit_stage(name, stages[name], models)
            models.save(work)
        except NoData as error:
            print(f"{name}: its heads stay as they were, since {error}")
    store.save(models.whole, output)


def _stages(work: Path, labelled: Path | None, output: Path, models: Models) -> dict[str, Stage]:
    text = english.English(work, labelled, models.whole)
    if not labelled:
        print("No --labelled data: the heads learn from injected mistakes alone.")
    return {
        "screens": english.Screens(text),
        "plain": english.Plain(text),
        "reader": english.Reader(text),
        "gate": gate.Gating(text),
        "languages": languages.Languages(labelled, saves_rates=output == store.SHIPPED),
        "identifiers": identifiers.Identifiers(work, labelled, models.whole),
    }
