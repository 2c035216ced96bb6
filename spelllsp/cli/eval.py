"""Measure a model on known mistakes: word pairs, Holbrook's tagged text, or JSON lines."""

import argparse
from pathlib import Path
from typing import Any

from spelllsp.checker import full_engine
from spelllsp.cli import options
from spelllsp.cli.console import Console, plural
from spelllsp.cli.escaping import printable
from spelllsp.cli.tables import table
from spelllsp.train.datasets import read_examples
from spelllsp.train.evaluation import Scores, check_examples


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    options.add_format(parser)
    options.add_model(parser)
    options.add_deep(parser)


def run(args: argparse.Namespace, console: Console) -> int:
    engine = full_engine(options.local_settings(args, console))
    sets = {str(path): read_examples(path) for path in args.files}
    total, each = Scores(), {name: Scores() for name in sets}
    for name, examples in sets.items():
        for done, (example, findings) in enumerate(check_examples(engine, examples), 1):
            total.add(example, findings)
            each[name].add(example, findings)
            console.progress(f"{printable(name)}: {done:,} of {len(examples):,}")
    files = {name: scores.figures() for name, scores in each.items()}
    if args.format == "json":
        console.json({"version": 1, **total.figures(), "files": files})
        return 0
    for name, figures in [*files.items(), *[("all files", total.figures())] * (len(files) > 1)]:
        _print(name, figures, console)
    return 0


def _print(name: str, figures: dict[str, Any], console: Console) -> None:
    sentences, accuracy = (
        plural(figures["sentences"], "sentence"),
        _cell(figures["sentence_accuracy"]),
    )
    console.line(f"{printable(name)}: {sentences}, sentence accuracy {accuracy}\n")
    kinds = figures["by_kind"] | {"all": figures}
    for title, groups in (("kind", kinds), ("tier", figures["by_tier"])):
        columns = list(next(iter(groups.values())))
        rows = [
            [group, *(_cell(values[column]) for column in columns)]
            for group, values in groups.items()
        ]
        heads = [column.removesuffix("_accuracy").replace("_", " ") for column in columns]
        console.line("\n".join(table([[title, *heads], *rows])) + "\n")


def _cell(value: float | None) -> str:
    return "-" if value is None else f"{value:.1%}" if isinstance(value, float) else f"{value:,}"
