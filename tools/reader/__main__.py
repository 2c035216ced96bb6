"""Train the deep reader's adapters. WORK is the model recipe's. Then run tools.fit."""

import argparse
import shutil
from pathlib import Path

from spelllsp.deep.install import source
from spelllsp.deep.roberta import shipped
from spelllsp.deep.roberta.choices import Chooser
from spelllsp.errors import SpelllspError
from spelllsp.model import store
from tools.reader import lessons
from tools.recipe.sources import mistakes


def main() -> None:
    parser = argparse.ArgumentParser("python -m tools.reader", description=__doc__)
    add = parser.add_argument
    add("work", type=Path, metavar="WORK")
    add("--labelled", type=Path, metavar="DIR", required=True, help="real mistakes and clean text")
    add("--pieces", type=int, default=6_000_000, help="how long to train, in all")
    add("--resume", type=Path, metavar="FILE", help="adapters to start from, without a checkpoint")
    add("--threads", type=int, default=1, help="for training")
    args = parser.parse_args()
    if not (args.labelled / "training").is_dir():
        parser.error(f"{args.labelled / 'training'} is not a folder")
    if not (args.work / "prose").is_dir():
        parser.error(f"{args.work / 'prose'} is missing: run the model recipe's `extract` step")
    (own := args.work / "reader").mkdir(exist_ok=True)
    try:
        _train(args, own)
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
