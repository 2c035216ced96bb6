"""Train the deep reader and fit its mix. WORK is the model recipe's."""

import argparse
import shutil
from pathlib import Path

from spelllsp.deep.install import source
from spelllsp.deep.roberta import shipped
from spelllsp.deep.roberta.choices import Chooser
from spelllsp.errors import SpelllspError
from spelllsp.model import store
from tools.answers import shipped_reader
from tools.reader import lessons, mixing
from tools.recipe.sources import mistakes

STEPS = ("adapters", "mix")
# For each step, a folder of WORK and the step of the model recipe that makes it.
_NEEDS = {"adapters": ("prose", "extract"), "mix": ("folds", "classifier")}


def main() -> None:
    parser = argparse.ArgumentParser("python -m tools.reader", description=__doc__)
    add = parser.add_argument
    add("work", type=Path, metavar="WORK")
    add("--labelled", type=Path, metavar="DIR", required=True, help="real mistakes and clean text")
    add("--steps", nargs="+", choices=STEPS, default=STEPS)
    add("--pieces", type=int, default=6_000_000, help="how long to train, in all")
    add("--resume", type=Path, metavar="FILE", help="adapters to start from, without a checkpoint")
    add("--threads", type=int, default=1, help="for training")
    args = parser.parse_args()
    if not (args.labelled / "training").is_dir():
        parser.error(f"{args.labelled / 'training'} is not a folder")
    for folder, step in map(_NEEDS.get, args.steps):
        if not (args.work / folder).is_dir():
            parser.error(f"{args.work / folder} is missing: run the model recipe's `{step}` step")
    (own := args.work / "reader").mkdir(exist_ok=True)
    try:
        if "adapters" in args.steps:
            _train(args, own)
        if "mix" in args.steps:
            data = mixing.sample(args.labelled, args.work / "folds", shipped_reader(args.work))
            mixing.fit_and_report(data, shipped.MIX)
    except (SpelllspError, OSError) as error:
        parser.error(str(error))


def _train(args: argparse.Namespace, own: Path) -> None:
    import torch
    from huggingface_hub import hf_hub_download

    from tools.reader import training

    torch.set_num_threads(args.threads)
    weights, vocabulary = (
        Path(hf_hub_download(source.ROBERTA.name, name, revision=source.ROBERTA.revision))
        for name in (source.WEIGHTS, source.VOCABULARY)
    )
    model, real = store.load(), mistakes.read_training(args.labelled)
    material = lessons.gather(real, args.work / "prose", Chooser(model))
    course = training.Course(material, model, vocabulary)
    training.train(course, weights, args.pieces, own, args.resume)
    shutil.copy(own / training.ADAPTERS, shipped.ADAPTERS)


if __name__ == "__main__":
    main()
