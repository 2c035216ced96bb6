"""Parse the command line and run one command. Each is imported only when it is asked for."""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from spelllsp.cli.console import Console
from spelllsp.cli.escaping import printable
from spelllsp.errors import SpelllspError
from spelllsp.process import prepare, starting

_COMMANDS = {
    "init": "set up a project: its settings, its terms and a baseline",
    "check": "check files and folders",
    "words": "list unknown words, add them, or find unused entries",
    "suggest": "rank the corrections for a word",
    "explain": "show the evidence behind each decision in a sentence",
    "install": "install the deep reader or a language, or list or remove them",
    "train": "build a model from your own text",
    "eval": "measure a model on known mistakes",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))  # it may quote a file's name


def main(argv: Sequence[str] | None = None) -> int:
    prepare(spare_megabytes=30)
    arguments = list(sys.argv[1:] if argv is None else argv)
    console = Console()
    try:
        status = _run(arguments, console)
        console.flush()
        return status
    except SpelllspError as error:
        console.fail(str(error))
    except OSError as error:
        console.fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except MemoryError:
        console.fail("out of memory")
    except KeyboardInterrupt:
        return 130
    return 2


def _run(arguments: list[str], console: Console) -> int:
    if arguments and arguments[0] in _COMMANDS:
        name = arguments[0]
        with starting():
            command = import_module(f"spelllsp.cli.{name}")
        parser = _Parser(f"spelllsp {name}", description=command.__doc__)
        command.add_arguments(parser)
        parse = parser.parse_args if "--" in arguments else parser.parse_intermixed_args
        return int(command.run(parse(arguments[1:]), console))
    from importlib.metadata import version

    parser = _Parser("spelllsp", description="A spell checker that reads the sentence.")
    parser.add_argument("--version", action="version", version=f"spelllsp {version('spelllsp')}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in _COMMANDS.items():
        commands.add_parser(name, help=summary)
    parser.parse_args(arguments)
    parser.error("the command comes first")
