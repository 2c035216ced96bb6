"""What several commands share: the model flag, and settings that must be sound before a run."""

import argparse
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from spelllsp.cli.console import Console
from spelllsp.correct.settings import Settings
from spelllsp.errors import SpelllspError
from spelllsp.project.loader import Loader, Project


def add_model(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--model", type=Path, metavar="DIR", help="a model made by `spelllsp train`"
    )


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=("text", "json"), default="text")


def settings_of(project: Project, model: Path | None) -> Settings:
    return replace(project.settings, model=model) if model else project.settings


def require_sound(projects: Iterable[Project], console: Console) -> None:
    """Stop before any file is touched if a setting or a word list is broken."""
    problems = list(dict.fromkeys(p for project in projects for p in project.problems))
    for problem in problems[:-1]:
        console.fail(problem)
    if problems:
        raise SpelllspError(problems[-1])


def local_settings(model: Path | None, console: Console) -> Settings:
    """The settings of the working folder."""
    project = Loader().project(Path.cwd())
    require_sound([project], console)
    return settings_of(project, model)
