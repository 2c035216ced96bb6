"""Build the shipped model. Each step leaves its result in WORK; docs/model.md has the details."""

import argparse
import shutil
import subprocess
from pathlib import Path

from spelllsp.errors import SpelllspError
from spelllsp.model import store
from tools.fit.run import fit
from tools.recipe.mine import REPOSITORIES, mine
from tools.recipe.sources import mistakes, pronunciations
from tools.recipe.tables.build import build_tables
from tools.recipe.tables.folds import in_folds

STEPS = ("fetch", "extract", "network", "tables", "fit")
_TEST_DATA = Path(__file__).parents[2] / "tests/data"
_ON_REQUEST = ("mine",)  # it clones many gigabytes


def main() -> None:
    parser = argparse.ArgumentParser("python -m tools.recipe", description=__doc__)
    parser.add_argument("work", type=Path, metavar="WORK")
    parser.add_argument("--steps", nargs="+", choices=(*_ON_REQUEST, *STEPS), default=STEPS)
    parser.add_argument("--labelled", type=Path, metavar="DIR", help="real mistakes and clean text")
    parser.add_argument("--repositories", type=Path, default=REPOSITORIES, metavar="FILE")
    parser.add_argument("--minutes", type=float, default=95, help="for the network")
    parser.add_argument("--resume", type=Path, metavar="DIR", help="go on from its network")
    parser.add_argument("--output", type=Path, default=store.SHIPPED, metavar="DIR")
    args = parser.parse_args()
    work = args.work
    try:
        store.check_destination(args.output)
        start = store.load(args.resume) if args.resume else None
        if "mine" in args.steps:
            args.labelled = args.labelled or work / "labelled"
            mine(args.repositories, work / "clones", args.labelled)
    except SpelllspError as error:
        parser.error(str(error))
    sources = mistakes.read_training(args.labelled)
    counts = mistakes.count_mistakes(sources)
    if "fetch" in args.steps:
        subprocess.run([Path(__file__).with_name("fetch.sh"), work], check=True)
    if "extract" in args.steps:
        from tools.recipe.extract import extract

        extract(work / "raw", work / "prose")
        (work / "tokens.json").unlink(missing_ok=True)
    if "network" in args.steps:
        from tools.recipe.network.training import train

        train(work, pronunciations.homophones(work / "raw"), counts, args.minutes, start)
        start = None
        if args.output == store.SHIPPED:
            shutil.copy(work / "network-reference.json", _TEST_DATA)
    if "tables" in args.steps:
        if not (start or (work / "network.npz").exists()):
            parser.error("there is no network: run the `network` step, or give --resume")
        in_folds(work, build_tables(work, counts), sources, start).save(work)
    if "fit" in args.steps:
        fit(work, args.labelled, args.output)


if __name__ == "__main__":
    main()
