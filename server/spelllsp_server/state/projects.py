"""Each folder's project, with the editor's settings under it, reloaded when a file changes."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from spelllsp.correct.settings import KEYS, Key
from spelllsp.correct.validation import SWITCH
from spelllsp.deep import availability
from spelllsp.project.config import CONFIG_FILE, PYPROJECT, Fault, Values, validate
from spelllsp.project.layers import Layer, project_stack, user_settings, user_stack
from spelllsp.project.loader import Loader, Project, possible_inputs
from spelllsp_server.state import deep_choice

SECTION = "spelllsp"
_CLIENT_KEYS = {"server", "trace"}  # the VS Code extension's own
# Each writer's own choice, so no project's file has them.
AUTOCORRECT_COMMENTS, AUTOCORRECT_COMMITS = "autocorrect-comments", "autocorrect-commits"
_EDITOR_KEYS = KEYS | {
    AUTOCORRECT_COMMENTS: Key(SWITCH, "Correct comments while typing.", False),
    AUTOCORRECT_COMMITS: Key(SWITCH, "Correct commit messages while typing.", False),
}
_Stamp = list[tuple[int, int, int] | None]


class Projects:
    """`warn` hears once of each broken setting that has no line in a settings file to show it on.

    `log` hears of each note, `changed` of each reload, and `on_load` of a first load too.
    """

    def __init__(
        self, warn: Callable[[str], None], log: Callable[[str], None], changed: Callable[[], None]
    ) -> None:
        self.workspaces: list[Path] = []
        self._warn, self._log, self._changed = warn, log, changed
        self.on_load: Callable[[], None] = lambda: None
        self._settings_files = {user_settings()}  # all that have been in use
        self._editor: dict[Path | None, Values] = {}
        self._editor_problems: list[str] = []
        self._known: dict[Path | None, tuple[Project, list[Path], _Stamp]] = {}

    def configure(self, tables: dict[Path | None, list[Any]]) -> None:
        """The editor's settings for each workspace folder, and for None, the weakest first."""
        editor, problems = {}, []
        for folder, layers in tables.items():
            values: Values = {}
            for layer in filter(None, layers):
                found = _validate(layer)
                values |= found[0]
                problems += found[1]
            editor[folder] = values
        for problem in dict.fromkeys(problems):
            if problem not in self._editor_problems:
                self._warn(problem)
        self._editor_problems = problems
        if editor != self._editor:
            self._editor = editor
            self.forget()

    def forget(self) -> None:
        """Make every project load again when it is next asked for."""
        self._known = {folder: (p, inputs, []) for folder, (p, inputs, _) in self._known.items()}
        self._changed()

    def keep_only(self, paths: Iterable[Path | None]) -> None:
        folders = {self.folder(path) for path in paths}
        self._known = {folder: known for folder, known in self._known.items() if folder in folders}

    def folder(self, path: Path | None) -> Path | None:
        """An unsaved buffer belongs to the first workspace folder."""
        return path.parent if path else next(iter(self.workspaces), None)

    def workspace(self, folder: Path | None) -> Path | None:
        above = (folder, *folder.parents) if folder else ()
        return next((each for each in above if each in self.workspaces), None)

    def loader(self, workspace: Path | None) -> Loader:
        switched = {} if (deep := deep_choice.remembered()) is None else {"deep": deep}
        return Loader(switched | self._values(workspace), workspace)

    def set_by_file(self, path: Path | None) -> set[str]:
        """The keys on which the project's file overrules the editor."""
        return {key for layer in _layers(self.folder(path)) for key in layer.values}

    def leaves_deep_open(self, folder: Path | None) -> bool:
        """Whether nobody has said how much the deep reader is to read there."""
        files = (layer.values for layer in (*user_stack().layers, *_layers(folder)))
        is_set = any("deep" in each for each in (self._values(self.workspace(folder)), *files))
        return not is_set and deep_choice.remembered() is None

    def is_on(self, switch: str, path: Path | None) -> bool:
        """Of a setting that only the editor has."""
        return bool(self._values(self.workspace(self.folder(path))).get(switch))

    def project(self, path: Path | None, look_at_files: bool = True) -> Project:
        """Without `look_at_files`, only `forget` makes a project load again."""
        return self._of_folder(self.folder(path), look_at_files).for_file(path)

    def _of_folder(self, folder: Path | None, look_at_files: bool) -> Project:
        known = self._known.get(folder)
        if known and known[2] and not look_at_files:
            return known[0]
        # Stamped before the files are read, so that a write in between is not missed.
        inputs = [*possible_inputs(folder), deep_choice.file(), availability.encoder_file()]
        stamp = _stamp(inputs)
        if known and known[1] == inputs and known[2] == stamp + _stamp(known[0].inputs):
            return known[0]
        project = self._load(folder)
        self._settings_files.update(layer.file for layer in _layers(folder) if layer.file)
        told = {problem for old, _, _ in self._known.values() for problem in old.problems}
        for problem in project.problems:
            if problem not in told and problem.source not in self._settings_files:
                self._warn(str(problem))
        for note in project.notes:
            self._log(note)
        self._known[folder] = project, inputs, stamp + _stamp(project.inputs)
        if known and known[2]:
            self._changed()
        self.on_load()
        return project

    def _load(self, folder: Path | None) -> Project:
        project = self.loader(self.workspace(folder)).project(folder)
        settings = project.settings
        deep = deep_choice.default(settings) if self.leaves_deep_open(folder) else settings.deep
        if not deep or any("deep" in layer.values for layer in _layers(folder)):
            return project
        # CI checks without the reader, so what it would fail on has to show.
        return replace(project, settings=replace(settings, deep=deep, _keeps_plain_alarms=True))

    def faults(self) -> dict[Path, list[Fault]]:
        """Those of the settings files that are in use."""
        by_file: dict[Path, list[Fault]] = {}
        for fault in dict.fromkeys(f for p, _, _ in self._known.values() for f in p.problems):
            if isinstance(fault.source, Path) and fault.source in self._settings_files:
                by_file.setdefault(fault.source, []).append(fault)
        return by_file

    def is_settings_file(self, path: Path) -> bool:
        """By its name, or since one that is in use extends it."""
        return path.name in (CONFIG_FILE, PYPROJECT) or path in self._settings_files

    def _values(self, workspace: Path | None) -> Values:
        return self._editor.get(workspace, self._editor.get(None, {}))


def _layers(folder: Path | None) -> list[Layer]:
    return project_stack([folder, *folder.parents] if folder else []).layers


def _validate(table: Any) -> tuple[Values, list[str]]:
    """Editors write keys as realWords or real_words, and may wrap them in our section."""
    if not isinstance(table, dict):
        return {}, [f'editor settings: "{SECTION}" must be a table']
    if SECTION in table:
        return _validate(table[SECTION] or {})
    renamed = {
        re.sub(r"_|(?<=[a-z])(?=[A-Z])", "-", key).lower(): value
        for key, value in table.items()
        if key not in _CLIENT_KEYS and value not in ("", [], {})
    }
    values, faults = validate(renamed, "editor settings", _EDITOR_KEYS)
    return values, [*map(str, faults)]


def _stamp(paths: Iterable[Path]) -> _Stamp:
    stamp: _Stamp = []
    for path in paths:
        try:
            status = path.stat()
            stamp.append((status.st_ino, status.st_size, status.st_ctime_ns + status.st_mtime_ns))
        except OSError, ValueError:
            stamp.append(None)
    return stamp
