"""Train the deep reader and fit its mix. WORK is the model recipe's, after `extract`."""

import argparse
import shutil
from hashlib import sha256
from pathlib import Path

from spelllsp.correct.settings import Settings
from spelllsp.deep.install import installer, source
from spelllsp.deep.readers import deep_reader
from spelllsp.deep.roberta import shipped
from spelllsp.deep.roberta.choices import Chooser
from spelllsp.errors import SpelllspError
from spelllsp.model import store
from tools.answers import StoredAnswers
from tools.reader import folds, lessons, mixing
from tools.recipe.sources import mistakes

STEPS = ("adapters", "folds", "mix")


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
    for needed in (args.work / "prose", args.labelled / "training"):
        if not needed.is_dir():
            parser.error(f"{needed} is not a folder")
    (own := args.work / "reader").mkdir(exist_ok=True)
    try:
        if "adapters" in args.steps:
            _train(args, own)
        if "folds" in args.steps:
            folds.save_folds(args.work, args.labelled, own / "folds")
        if "mix" in args.steps:
            _fit_mix(args.labelled, own)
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


def _fit_mix(labelled: Path, own: Path) -> None:
    """On the answers of the reader as users run it, in eight bits."""
    installer.install(lambda *_: None)
    version = sha256(shipped.ADAPTERS.read_bytes()).hexdigest()[:12]
    ask = StoredAnswers(deep_reader(Settings(deep=True)).reader, own / f"answers-{version}.txt")
    mixing.fit_and_report(mixing.sample(labelled, own / "folds", ask), shipped.MIX)


if __name__ == "__main__":
    main()
