"""Fit the weights for a GGUF model. Run it again whenever the shipped classifier has changed."""

import argparse
import json
from pathlib import Path

import numpy as np

from spelllsp.deep.gguf import files
from spelllsp.deep.gguf.questions import answers_to
from spelllsp.deep.gguf.weights import FILE, INPUTS, KINDS
from spelllsp.deep.process.reader import Reader
from spelllsp.errors import SpelllspError
from spelllsp.model.arrays import Floats
from tools.answers import StoredAnswers
from tools.fit_gguf import cases, fitting
from tools.fit_gguf.fitting import Table

_BANDS = (0.05, 0.2, 0.4, 0.6, 0.8, 0.95)


def main() -> None:
    parser = argparse.ArgumentParser("python -m tools.fit_gguf", description=__doc__)
    add = parser.add_argument
    add("labelled", type=Path, metavar="DIR", help="real mistakes and clean text")
    add("--folds", type=Path, metavar="DIR", help="the recipe's models that each lack one fold")
    add("--answers", type=Path, default=Path("build/gguf-answers.txt"), metavar="FILE")
    add("--every", type=int, default=3, metavar="N", help="use one in N of the mistakes")
    add("--output", type=Path, default=FILE, metavar="FILE")
    args = parser.parse_args()
    try:
        kept = [*cases.gather(args.labelled, args.folds, max(1, args.every))]
        ask = StoredAnswers(Reader(lambda: files.launch(None, background=False)), args.answers)
        table = Table(kept, answers_to((q for case in kept for q in case.questions), ask))
    except (SpelllspError, OSError) as error:
        parser.error(str(error))
    unseen = fitting.cross_validated(table)
    weights, shift = fitting.fit(table), fitting.quiet_shift(table, unseen)
    weights[:, INPUTS.index("bias")] += shift
    rows = (dict(zip(INPUTS, row, strict=True)) for row in weights.round(4).tolist())
    args.output.write_text(json.dumps(dict(zip(KINDS, rows, strict=True)), indent=1) + "\n")
    print(f"\nCross-validated, with {shift:+.2f} added to the log odds. Without, and with:")
    _print_accuracy(table, unseen + shift)
    _print_calibration(table, unseen + shift)


def _print_accuracy(table: Table, odds: Floats) -> None:
    for number, kind in enumerate(KINDS):
        own = table.kinds == number
        mistakes = own & table.is_mistake
        mended = [int(table.mended(each)[mistakes].sum()) for each in (table.first_odds, odds)]
        false = [int(table.false_alarms(each)[own].sum()) for each in (table.first_odds, odds)]
        print(f"{kind}: of {mistakes.sum()} mistakes in doubt, mended {mended}; false {false}")
    for name in np.unique(table.sets[~table.is_mistake]):
        own = table.sets == name
        false = [int(table.false_alarms(each)[own].sum()) for each in (table.first_odds, odds)]
        print(f"{name}: false {false}")


def _print_calibration(table: Table, odds: Floats) -> None:
    wrong, importance = table.wrong(odds), table.importance()
    bands = np.digitize(wrong, _BANDS)
    for band in np.unique(bands):
        stated, seen = (
            np.average(each[bands == band], weights=importance[bands == band])
            for each in (wrong, table.is_mistake)
        )
        print(f"stated {stated:.2f}, and {seen:.2f} were mistakes")


if __name__ == "__main__":
    main()
