"""What several commands share: flags, and settings that must be sound before a run."""

import argparse
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from spelllsp.cli.console import Console
from spelllsp.cli.jobs import Job
from spelllsp.correct.settings import CODE_PARTS, KEYS, Settings
from spelllsp.correct.validation import QUICK
from spelllsp.errors import SpelllspError
from spelllsp.languages.catalogue import ENGLISH
from spelllsp.project.cache import Cache, default_folder
from spelllsp.project.discovery import Source
from spelllsp.project.loader import Loader, Project


def add_model(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--model", type=Path, metavar="DIR", help="a model made by `spelllsp train`"
    )
    parser.add_argument(
        "--languages",
        type=_languages,
        metavar="CODES",
        help="the languages to check, such as en,de; see `spelllsp install`",
    )


def _languages(value: str) -> frozenset[str]:
    codes = value.replace(",", " ").split() or [""]
    if problem := KEYS["languages"].kind.problem(codes):
        raise argparse.ArgumentTypeError(problem.removeprefix("has an item that "))
    return frozenset(codes)


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=("text", "json"), default="text")


def add_walk(parser: argparse.ArgumentParser) -> None:
    """The flags of the commands that check files."""
    add = parser.add_argument
    add(
        "--include",
        action="append",
        default=[],
        metavar="PATTERN",
        help='in folders, also check the files that match, such as "*.py"',
    )
    add(
        "--all",
        action="store_true",
        help="check every format and language, with the strings and identifiers of source code",
    )
    add_cache(parser)
    add_model(parser)
    add_deep(parser)


def add_cache(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--no-cache", action="store_true", help="neither use nor keep the findings of other runs"
    )


def add_deep(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--deep",
        action=argparse.BooleanOptionalAction,
        help="also read each sentence with a language model (needs spelllsp[deep] and a download)",
    )
    add(
        "--deep-quick",
        action="store_const",
        const=QUICK,
        dest="deep",
        help="as --deep, but read only where there is doubt, in a small part of the time",
    )
    add(
        "--deep-model",
        type=Path,
        metavar="FILE",
        help="--deep, with a GGUF model of your own; needs spelllsp[gguf]",
    )


def settings_of(project: Project, args: argparse.Namespace) -> Settings:
    """A project's settings under whichever of the flags above the command has."""
    names = ("model", "languages", "deep", "deep_model")
    flags = {name: getattr(args, name, None) for name in names}
    if flags["deep_model"] and flags["deep"] is None:
        flags["deep"] = True
    if hasattr(args, "include") and args.all:
        flags["code"] = CODE_PARTS
    given: dict[str, Any] = {name: value for name, value in flags.items() if value is not None}
    return replace(project.settings, **given) if given else project.settings


def jobs_for(sources: Sequence[Source], args: argparse.Namespace, console: Console) -> list[Job]:
    cache = None if args.no_cache else Cache.open(default_folder())
    settings = {project: settings_of(project, args) for project in {s.project for s in sources}}
    _require_installed(settings.values(), args, console)
    return [
        Job(s.name, s.path, s.format, settings[s.project], s.named, cache=cache) for s in sources
    ]


def require_sound(projects: Iterable[Project], console: Console) -> None:
    """Stop before any file is touched if a setting or a word list is broken."""
    projects = [*dict.fromkeys(projects)]
    for note in dict.fromkeys(note for project in projects for note in project.notes):
        console.note(note)
    problems = list(dict.fromkeys(str(p) for project in projects for p in project.problems))
    for problem in problems[:-1]:
        console.fail(problem)
    if problems:
        raise SpelllspError(problems[-1])


def local_settings(args: argparse.Namespace, console: Console) -> Settings:
    """The settings of the working folder."""
    project = Loader().project(Path.cwd())
    require_sound([project], console)
    _require_installed([settings := settings_of(project, args)], args, console)
    return settings


def _require_installed(
    settings: Collection[Settings], args: argparse.Namespace, console: Console
) -> None:
    others = {code for each in settings for code in each.languages} - {ENGLISH}
    if getattr(args, "install", False) and (others or any(each.deep for each in settings)):
        from spelllsp.cli.install.needs import provide

        provide(settings, console)
    if others:
        from spelllsp.languages import installed

        installed.require(others)
    if hasattr(args, "deep") and any(each.deep for each in settings):
        from spelllsp.cli.install.deep import on_first_use

        on_first_use(settings, console)
