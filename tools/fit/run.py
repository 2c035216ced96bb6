"""Take the models in WORK through the stages that the data allows, and write the whole one."""

from collections.abc import Collection
from pathlib import Path

from spelllsp.errors import SpelllspError
from spelllsp.model import store
from tools.fit import english
from tools.fit.fitter import fit_stage
from tools.fit.heads import STAGES
from tools.fit.stage import Models, Stage


def fit(work: Path, labelled: Path | None, output: Path, wanted: Collection[str] = STAGES) -> None:
    store.check_destination(output)
    if not (work / "model").is_dir():
        raise SpelllspError(f"{work / 'model'} is missing: run the model recipe's `tables` step")
    if labelled and not (labelled / "training").is_dir():
        raise SpelllspError(f"{labelled / 'training'} is not a folder")
    models = Models.load(work)
    stages = _stages(work, labelled, models)
    for name in (name for name in STAGES if name in wanted):
        if stage := stages.get(name):
            models = fit_stage(name, stage, models)
            models.save(work)
        else:
            print(f"{name}: there is no data for this stage, so its heads stay as they were")
    store.save(models.whole, output)


def _stages(work: Path, labelled: Path | None, models: Models) -> dict[str, Stage | None]:
    text = english.English(work, labelled, models.whole)
    if not labelled:
        print("No --labelled data: the heads learn from injected mistakes alone.")
    return {
        "screens": english.Screens(text),
        "plain": english.Plain(text),
        "reader": labelled and english.Reader(text),
    }
