"""Fit the model's heads and their thresholds. WORK is the recipe's, after its `tables` step."""

import argparse
from pathlib import Path

from spelllsp.errors import SpelllspError
from spelllsp.model import store
from tools.fit.heads import STAGES
from tools.fit.run import fit


def main() -> None:
    parser = argparse.ArgumentParser("python -m tools.fit", description=__doc__)
    add = parser.add_argument
    add("work", type=Path, metavar="WORK")
    add("--labelled", type=Path, metavar="DIR", help="real mistakes and clean text")
    add("--stages", nargs="+", choices=STAGES, default=[*STAGES])
    add("--output", type=Path, default=store.SHIPPED, metavar="DIR")
    args = parser.parse_args()
    try:
        fit(args.work, args.labelled, args.output, args.stages)
    except (SpelllspError, OSError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
