"""Repeat the Reuters spelling experiment: order x smoothing x channel, as a Markdown table.

DATA holds the corpus (`training/` and `test/`), `vocab.txt`, and the sentences as `errors.jsonl`.
"""

import argparse
from itertools import product
from pathlib import Path

from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.project.wordlists import read_words
from spelllsp.train.build import Options, Text, build
from spelllsp.train.datasets import read_errors, read_examples
from spelllsp.train.evaluation import Scores, check_examples
from spelllsp.train.reading import from_paths

_SMOOTHINGS = {
    "add-one": ("add-k", 1.0),
    "add-k": ("add-k", None),
    "unigram prior": ("unigram-prior", None),
    "Good-Turing": ("good-turing", None),
    "Kneser-Ney": ("kneser-ney", None),
}


def main() -> None:
    parser = argparse.ArgumentParser("python -m tools.reuters", description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("errors", type=Path, nargs="*", help="files to learn other channels from")
    args = parser.parse_args()
    words, examples = read_words(args.data / "vocab.txt"), read_examples(args.data / "errors.jsonl")
    channels = {"shipped channel": None} | {path.name: read_errors(path) for path in args.errors}

    def accuracy(text: Text, options: Options) -> str:
        model, scores = build(text, options, lambda _: None).model, Scores()
        for example, findings in check_examples(Engine(Settings(), model), examples):
            scores.add(example, findings)
        return f"{100 * scores.figures()['sentence_accuracy']:.1f}"

    text = Text(from_paths([args.data / "training", args.data / "test"], print))
    print("| Order | Smoothing |", " | ".join(channels), "|\n|--:|---|" + "--:|" * len(channels))
    for order, (name, (smoothing, k)) in product((1, 2, 3), _SMOOTHINGS.items()):
        row = [accuracy(text, Options(order, smoothing, k, words, e)) for e in channels.values()]
        print(f"| {order} | {name} |", " | ".join(row), "|", flush=True)
    unseen = Text(from_paths([args.data / "training"], print))
    print(f"\nDefault options, from `training` alone: {accuracy(unseen, Options(words=words))}")


if __name__ == "__main__":
    main()
