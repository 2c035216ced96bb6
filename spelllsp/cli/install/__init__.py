"""Install the deep reader or a language, in your data folder. With no name, list what there is."""

import argparse
from pathlib import Path

from spelllsp.cli.console import Console
from spelllsp.cli.install import deep, languages, needs
from spelllsp.errors import SpelllspError
from spelllsp.languages.catalogue import ENGLISH, LANGUAGES, code_of

_DEEP = "deep"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help="deep, or a language's code, such as de"
    )
    add = parser.add_mutually_exclusive_group().add_argument
    add(
        "--from",
        dest="source",
        type=Path,
        metavar="PATH",
        help="a folder with the deep reader's base model, or a Hunspell dictionary of your own",
    )
    add("--remove", action="store_true", help="delete it")
    add("--needed", action="store_true", help="what this folder's settings need, with its extras")
    add("--list", action="store_true", help="say what is installed, and where")


def run(args: argparse.Namespace, console: Console) -> int:
    names = [*dict.fromkeys(map(_known, args.names))]
    if not names and (args.remove or args.source):
        raise SpelllspError("name what to install or remove: deep, or a language such as de")
    if args.needed:
        if names:
            raise SpelllspError("--needed takes no names: the settings give them")
        return _needed(console)
    if args.list or not names:
        deep.show(console)
        languages.show(console)
        return 0
    for name in names:
        if name == ENGLISH:
            console.line("English is built in.")
        elif args.remove:
            deep.remove(console) if name == _DEEP else languages.remove(name, console)
        elif name == _DEEP:
            deep.install(args.source, console)
        else:
            languages.install(name, args.source, console)
    return 0


def _needed(console: Console) -> int:
    from spelllsp.cli.options import require_sound
    from spelllsp.project.discovery import Finder

    finder = Finder(console.fail, console.note)
    projects = [finder.loader.project(Path.cwd()), *(each.project for each in finder.find(["."]))]
    require_sound(projects, console)
    needs.provide({project.settings for project in projects}, console)
    console.line("All that the settings need is installed.")
    return 2 if console.failed else 0


def _known(name: str) -> str:
    """A region, as in de-CH, is refused: it would promise a dictionary that is not the one used."""
    code = code_of(name)
    if name in (_DEEP, ENGLISH) or name in LANGUAGES:
        return name
    if code in LANGUAGES and name.isalpha():
        return code
    if code in LANGUAGES:
        raise SpelllspError(
            f"a language is installed by its code alone: {code}, not {name}. "
            "For a region's own dictionary, add --from"
        )
    raise SpelllspError(f"cannot install {name!r}: choose from {_DEEP}, {', '.join(LANGUAGES)}")
