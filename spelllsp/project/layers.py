"""Where settings come from: the user's own file, a project's, and the files that it extends."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from spelllsp.correct.settings import NOT_FOR_PROJECTS
from spelllsp.project.config import CONFIG_FILE, PYPROJECT, Fault, Values, read_config
from spelllsp.project.wordlists import user_folder

_USER_KEYS = ("deep", "deep-model")  # any other would set a user apart from their team's CI
_LONGEST_CHAIN = 100


class Layer(NamedTuple):
    """Settings whose paths count from `base`. The editor's have no `file`."""

    values: Values
    base: Path
    file: Path | None = None

    def fault(self, key: str, problem: str) -> Fault:
        return Fault(self.file or "editor settings", f'"{key}" {problem}', key)

    def path(self, name: str) -> Path:
        return Path(os.path.abspath(self.base / os.path.expanduser(name)))


@dataclass
class Stack:
    """Layers, the weakest first. `inputs` are the files that they need, even missing ones."""

    layers: list[Layer] = field(default_factory=list)
    problems: list[Fault] = field(default_factory=list)
    inputs: list[Path] = field(default_factory=list)


def user_settings() -> Path:
    return user_folder() / "settings.toml"


def user_stack() -> Stack:
    path = user_settings()
    stack = Stack(inputs=[path])
    if os.path.lexists(path) and _put_under(stack, path):
        layer = stack.layers[0]
        for key in [key for key in layer.values if key not in _USER_KEYS]:
            del layer.values[key]
            stack.problems.append(layer.fault(key, f"belongs in a project's {CONFIG_FILE}"))
    return stack


def project_stack(folders: Iterable[Path]) -> Stack:
    """The settings of the first of these folders that has any."""
    stack = Stack()
    for path in (folder / name for folder in folders for name in (CONFIG_FILE, PYPROJECT)):
        if os.path.lexists(path) and _put_under(stack, path):
            break
    while stack.layers and "extend" in stack.layers[0].values:
        layer = stack.layers[0]
        if problem := _extend(stack, layer.path(layer.values["extend"])):
            stack.problems.append(layer.fault("extend", problem))
            break
    for layer in stack.layers:
        for key in NOT_FOR_PROJECTS:
            if layer.values.pop(key, None):
                places = f"--{key}, the editor's settings or {user_settings()}"
                stack.problems.append(layer.fault(key, f"cannot be set by a project: use {places}"))
    return stack


def _extend(stack: Stack, path: Path) -> str | None:
    """Add a file that the weakest layer extends, or say why not."""
    stack.inputs.append(path)
    chain = [str(layer.file) for layer in reversed(stack.layers)]
    if os.path.realpath(path) in map(os.path.realpath, chain):
        return f"makes a cycle: {' -> '.join([*chain, str(path)])}"
    if len(chain) > _LONGEST_CHAIN:
        return f"is not followed: the chain from {chain[0]} has over {_LONGEST_CHAIN} files"
    if not os.path.isfile(path):
        return f"names {path}, which {'is not a file' if path.exists() else 'does not exist'}"
    if not _put_under(stack, path):
        return f"names {path}, which has no [tool.spelllsp] table"
    return None


def _put_under(stack: Stack, path: Path) -> bool:
    found = read_config(path)
    if found:
        values, problems = found
        stack.layers.insert(0, Layer(values, path.parent, path))
        stack.problems += problems
    return bool(found)
