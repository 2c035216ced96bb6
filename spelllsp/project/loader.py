"""The one loader: a document's folder -> its settings and words, for the command and the editor."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from spelllsp.correct.findings import Tier
from spelllsp.correct.settings import Settings
from spelllsp.errors import SpelllspError
from spelllsp.project.config import CONFIG_FILE, PYPROJECT, Values, read_config
from spelllsp.project.patterns import Patterns
from spelllsp.project.wordlists import PROJECT_LIST, read_words, user_list

_NAMES = (CONFIG_FILE, PYPROJECT, PROJECT_LIST)


@dataclass(frozen=True, eq=False)
class Project:
    """`entries` has the project's own words by the file that lists them. What `problems` name
    has been left out of the rest. `inputs` are the files whose change, or birth, outdates this.
    """

    settings: Settings
    severities: Mapping[Tier, str]
    autocorrect: bool
    exclude: Sequence[Patterns]
    config: Path | None
    entries: Mapping[Path, Sequence[str]]
    problems: Sequence[str]
    inputs: Sequence[Path]

    def excludes(self, path: Path, is_folder: bool = False) -> bool:
        return any(patterns.match(path, is_folder) for patterns in self.exclude)

    def word_list(self, folder: Path, workspace: Path | None) -> Path:
        """Where a word from a document in `folder` is added: the list at the project's root.

        That is the repository's nearest folder with a list, or else with settings, or else the
        workspace, or else the repository itself.
        """
        above = (folder, *folder.parents)
        top = next((i for i, each in enumerate(above) if os.path.lexists(each / ".git")), None)
        reach = above[: top + 1] if top is not None else above
        roots = [each for each in reach if each / PROJECT_LIST in self.entries]
        roots += [each for each in reach if self.config and each == self.config.parent]
        roots += [each for each in reach if each == workspace]
        return (*roots, folder if top is None else above[top])[0] / PROJECT_LIST


class Loader:
    """Reads each file once, so it serves one run, or an editor until an input changes.

    `defaults` are the editor's settings, with paths relative to `base`. A project's own win, so
    that the editor agrees with CI; lists add up, and either may turn autocorrect off.
    """

    def __init__(self, defaults: Values | None = None, base: Path | None = None) -> None:
        self._defaults, self._base = defaults or {}, base or Path.home()
        self._projects: dict[Path | None, Project] = {}

    def project(self, folder: Path | None) -> Project:
        """The project of an absolute folder; None is for a document that has no place."""
        missing = []
        for each in (folder, *folder.parents) if folder else ():
            if each in self._projects:
                break
            missing.append(each)
        else:
            each = None
            if None not in self._projects:
                self._projects[None] = self._build(None)
        project = self._projects[each]
        for each in reversed(missing):
            if any(os.path.lexists(each / name) for name in _NAMES):
                project = self._build(each)
            self._projects[each] = project
        return project

    def _build(self, folder: Path | None) -> Project:
        folders = (folder, *folder.parents) if folder else ()
        layers: list[tuple[Path, Values]] = [(self._base, self._defaults)]
        config, problems, entries = None, [], {}
        for path in (each / name for each in folders for name in (CONFIG_FILE, PYPROJECT)):
            if os.path.lexists(path) and (found := read_config(path)):
                config, problems = path, found[1]
                layers.append((path.parent, found[0]))
                entries[path] = found[0].get("words", [])
                break
        values = {key: value for _, layer in layers for key, value in layer.items()}
        named = [
            _path(base, name) for base, layer in layers for name in layer.get("dictionaries", ())
        ]
        usual = [*(each / PROJECT_LIST for each in folders), user_list()]
        for path in (*filter(os.path.lexists, usual), *named):
            try:
                entries[path] = read_words(path)
            except SpelllspError as error:
                problems.append(
                    f'{config or "settings"}: "dictionaries": {error}'
                    if path in named
                    else str(error)
                )
        words = {*self._defaults.get("words", ()), *(w for each in entries.values() for w in each)}
        entries.pop(user_list(), None)
        exclude = [
            Patterns(base, layer["exclude"]) for base, layer in layers if layer.get("exclude")
        ]
        problems += [
            f'{config or "settings"}: "exclude" has an invalid pattern, {line!r}'
            for patterns in exclude
            for line in patterns.invalid
        ]
        models = [_path(base, layer["model"]) for base, layer in layers if "model" in layer]
        dialect = values.get("dialect")
        settings = Settings(
            dialect=None if dialect == "any" else dialect,
            words=words,
            real_words=values.get("real-words", True),
            error_rate=values.get("error-rate"),
            search=values.get("search", Settings.search),
            autocorrect_threshold=values.get("thresholds.autocorrect"),
            suggest_threshold=values.get("thresholds.suggest"),
            list_threshold=values.get("thresholds.list"),
            model=models[-1] if models else None,
        )
        severities = {
            tier: values.get(
                f"severities.{tier}", "information" if tier == Tier.FLAG else "warning"
            )
            for tier in Tier
        }
        autocorrect = all(layer.get("autocorrect", True) for _, layer in layers)
        inputs = [user_list(), *named, *(model / "model.json" for model in models)]
        return Project(
            settings, severities, autocorrect, exclude, config, entries, problems, inputs
        )


def possible_inputs(folder: Path | None) -> list[Path]:
    """Every file above a folder that would change its project by existing."""
    return [
        each / name for each in ((folder, *folder.parents) if folder else ()) for name in _NAMES
    ]


def _path(base: Path, name: str) -> Path:
    return base / os.path.expanduser(name)
