"""Measure accuracy into docs/figures.json, and rewrite the docs' tables from that file."""

import argparse
from pathlib import Path

from spelllsp.errors import SpelllspError
from tools.evaluate import pages
from tools.evaluate.parts import PARTS, Folders
from tools.fit.stage import NoData


def main() -> None:
    parser = argparse.ArgumentParser("python -m tools.evaluate", description=__doc__)
    add = parser.add_argument
    add("work", type=Path, metavar="WORK", help="as tools.fit left it")
    add("--labelled", type=Path, metavar="DIR", required=True, help="real mistakes and clean text")
    add("--parts", nargs="*", choices=PARTS, default=[*PARTS], help="the rest keep their figures")
    args = parser.parse_args()
    if not args.labelled.is_dir():
        parser.error(f"{args.labelled} is not a folder")
    try:
        for name in args.parts:
            _measure(name, Folders(args.work, args.labelled))
        pages.rewrite()
    except (SpelllspError, OSError) as error:
        parser.error(str(error))


def _measure(name: str, folders: Folders) -> None:
    try:
        pages.save_figures(name, PARTS[name](folders))
        print(f"{name}: measured", flush=True)
    except NoData as error:
        print(f"{name}: keeps its figures, since {error}", flush=True)


if __name__ == "__main__":
    main()
