"""Build the shipped model. Each step leaves its result in WORK; docs/model.md has the details."""

import argparse
import json
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.errors import SpelllspError
from spelllsp.model import store
from spelllsp.train.samples import collect
from spelllsp.train.tuning import fit_language_weight
from tools.recipe import labelled, mistakes, sounds, tables
from tools.recipe.calibration import Calibration

STEPS = ("fetch", "extract", "network", "tables", "classifier")
_ROOT = Path(__file__).parents[2]
_LOOSE_SCREEN = -9.0  # lets through all that the fitted screen could want


def main() -> None:
    parser = argparse.ArgumentParser("python -m tools.recipe", description=__doc__)
    parser.add_argument("work", type=Path, metavar="WORK")
    parser.add_argument("--steps", nargs="+", choices=STEPS, default=STEPS)
    parser.add_argument("--labelled", type=Path, metavar="DIR", help="real mistakes and clean text")
    parser.add_argument("--minutes", type=float, default=95, help="for the network")
    parser.add_argument("--resume", type=Path, metavar="DIR", help="go on from its network")
    parser.add_argument("--output", type=Path, default=store.SHIPPED, metavar="DIR")
    args = parser.parse_args()
    work = args.work
    try:
        store.check_destination(args.output)
    except SpelllspError as error:
        parser.error(str(error))
    if "fetch" in args.steps:
        subprocess.run([Path(__file__).with_name("fetch.sh"), work], check=True)
    if "extract" in args.steps:
        from tools.recipe.extraction import extract

        extract(work / "raw", work / "prose")
        (work / "tokens.json").unlink(missing_ok=True)
    if "network" in args.steps:
        from tools.recipe.network_training import train

        counts = mistakes.count_mistakes(mistakes.read_training(args.labelled))
        start = store.load(args.resume) if args.resume else None
        train(work, sounds.homophones(work / "raw"), counts, args.minutes, start)
    if "tables" in args.steps:
        store.save(tables.build_tables(work), work / "tables")
    if "classifier" in args.steps:
        finish(work, args.labelled, args.output)


def finish(work: Path, folder: Path | None, output: Path) -> None:
    """Fit lambda and the screen on nearly every candidate, then the classifiers on the rest."""
    model = store.load(work / "tables")
    items = [*labelled.injected(work, model), *(labelled.real(folder) if folder else ())]
    if not folder:
        print(
            "No --labelled data: the classifiers learn from injected mistakes alone, and the "
            "thresholds from corpus text. Expect other figures than the documented ones."
        )
    examples = [item.example for item in items]
    loose = replace(model, parameters=replace(model.parameters, screen_odds=_LOOSE_SCREEN))
    first = Calibration(items, collect(Engine(Settings(), loose), examples))
    weight = fit_language_weight(first.samples.where(first.injected))
    model = replace(
        model,
        screen=first.fit_screen(),
        network=tables.trained_network(work, model.lexicon),
        parameters=replace(model.parameters, language_weight=weight),
    )

    calibration = Calibration(items, collect(Engine(Settings(), model), examples))
    probabilities, by_fold = calibration.cross_validate()
    non_word, real_word = calibration.fit()
    parameters = calibration.parameters(probabilities, model.parameters)
    model = replace(model, non_word=non_word, real_word=real_word, parameters=parameters)
    store.save(model, output)
    print(parameters)
    if output == store.SHIPPED:
        shutil.copy(work / "network-reference.json", _ROOT / "tests/data")
    if folder:
        from tools.recipe import measures

        report = measures.report(model, calibration, probabilities, by_fold)
        (work / "report.json").write_text(json.dumps(report, indent=1))
        measures.plot_reliability(calibration, probabilities, work / "reliability.png")


if __name__ == "__main__":
    main()
