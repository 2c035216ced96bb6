"""The one loader: a document's folder -> its settings and words, for the command and the editor."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import chain
from pathlib import Path

from spelllsp.correct.findings import Tier
from spelllsp.correct.settings import FIELDS, KEYS, Settings
from spelllsp.correct.validation import PATTERNS, TEXTS
from spelllsp.errors import SpelllspError
from spelllsp.peers.settings import PeerSettings
from spelllsp.project.config import CONFIG_FILE, PYPROJECT, Fault, Values
from spelllsp.project.inheriting import PeerSettingsReader, ScopedRules, their_files, with_parents
from spelllsp.project.layers import Layer, project_stack, user_stack
from spelllsp.project.patterns import Patterns, matches
from spelllsp.project.wordlists import PROJECT_LIST, read_entries, user_list

_NAMES = (CONFIG_FILE, PYPROJECT, PROJECT_LIST)
_DEFAULTS = {name: key.default for name, key in KEYS.items()}


@dataclass(frozen=True, eq=False)
class Project:
    """`entries` has the project's own words by the file that lists them. What `problems` name
    has been left out of the rest. `inputs` are the files whose change, or birth, outdates this.
    `peer_settings` are the other checkers' settings.
    """

    settings: Settings
    severities: Mapping[Tier, str]
    autocorrect: bool
    completion: bool
    exclude: Sequence[Patterns]
    include: Sequence[Patterns]
    sets_code: bool
    config: Path | None
    entries: Mapping[Path, Sequence[str]]
    problems: Sequence[Fault]
    inputs: Sequence[Path]
    peer_settings: Sequence[PeerSettings]
    baseline: Path | None
    _narrowed: dict[tuple[ScopedRules, ...], Project] = field(default_factory=dict, init=False)

    @property
    def notes(self) -> list[str]:
        """What could not be read, and is no reason to stop."""
        return [*dict.fromkeys(note for theirs in self.peer_settings for note in theirs.notes)]

    @cached_property
    def word_lists(self) -> frozenset[Path]:
        own = (path for path in (*self.entries, user_list()) if path.suffix != ".toml")
        return frozenset(own).union(*(theirs.word_files for theirs in self.peer_settings))

    def for_file(self, path: Path | None) -> Project:
        """With what the other checkers accept only in files like this one.

        Files that are alike in that get the very same project, and so share an engine.
        """
        covering = tuple([each for each in self._scoped if path and each.cover(path)])
        if covering and covering not in self._narrowed:
            rules = self.settings._ignore_rules.union(*(each.rules for each in covering))
            settings = replace(self.settings, _ignore_rules=rules)
            self._narrowed[covering] = replace(self, settings=settings)
        return self._narrowed.get(covering, self)

    @cached_property
    def _scoped(self) -> list[ScopedRules]:
        pairs = (pair for theirs in self.peer_settings for pair in theirs.scoped.items())
        return [ScopedRules(files, rules) for files, rules in pairs if rules]

    def excludes(self, path: Path, is_folder: bool = False) -> bool:
        return matches(self.exclude, path, is_folder)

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
        self._editor = Layer(defaults or {}, base or Path.home())
        self._user = user_stack()
        self._peers = PeerSettingsReader()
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
            if self._differs(each, project):
                project = self._build(each)
            self._projects[each] = project
        return project

    def _differs(self, folder: Path, outer: Project) -> bool:
        if any(os.path.lexists(folder / name) for name in _NAMES):
            return True
        if outer.peer_settings and os.path.lexists(folder / ".git"):  # theirs stop at a repository
            return True
        return outer.settings.other_checkers and bool(self._peers.inside(folder))

    def _build(self, folder: Path | None) -> Project:
        folders = (folder, *folder.parents) if folder else ()
        stack = project_stack(folders)
        config = stack.layers[-1].file if stack.layers else None
        layers, problems = [self._editor, *stack.layers], [*self._user.problems, *stack.problems]
        if "extend" in self._editor.values:
            problems.append(self._editor.fault("extend", "belongs in a settings file"))
        entries = _read_entries(layers, folders, problems)
        words = {*self._editor.values.get("words", ()), *chain(*entries.values())}
        entries.pop(user_list(), None)
        given = _merged([*self._user.layers, *layers])
        values = _DEFAULTS | given
        peer_settings = self._peers.above(folder) if values["other-checkers"] else []
        settings = _settings(given, words, peer_settings)
        inputs = [user_list(), *self._user.inputs, *stack.inputs]
        inputs += [path for layer in layers for path in _dictionaries(layer)]
        inputs += [settings.model / "model.json"] if settings.model else []
        inputs += [path for theirs in peer_settings for path in theirs.inputs]
        return Project(
            settings=settings,
            severities={tier: values[f"severities.{tier}"] for tier in Tier},
            autocorrect=values["autocorrect"] and self._editor.values.get("autocorrect", True),
            completion=values["completion"],
            exclude=_patterns("exclude", layers, problems),
            include=_patterns("include", layers, problems),
            sets_code="code" in given,
            config=config,
            entries=entries,
            problems=problems,
            inputs=inputs,
            peer_settings=peer_settings,
            baseline=values["baseline"],
        )


def possible_inputs(folder: Path | None) -> list[Path]:
    """Every file above a folder that would change its project by existing.

    The other checkers have too many names, so of theirs it has only those that do exist.
    """
    return [*_own_files(folder), *their_files(folder)]


@lru_cache(maxsize=256)
def _own_files(folder: Path | None) -> list[Path]:
    return [each / name for each in with_parents(folder) for name in _NAMES]


def _merged(layers: Sequence[Layer]) -> Values:
    """Each key's strongest value, with its path made absolute.

    Lists add up, unless they choose among a few values.
    """
    merged: Values = {}
    for layer in layers:
        for key, value in layer.values.items():
            kind = KEYS[key].kind if key in KEYS else None  # the editor has some of its own
            if kind in (TEXTS, PATTERNS):
                value = (*merged.get(key, ()), *value)
            merged[key] = layer.path(value) if kind and kind.is_path else value
    return merged


def _settings(values: Values, words: set[str], peers: Sequence[PeerSettings]) -> Settings:
    given = {name: values[key] for name, key in FIELDS.items() if key in values}
    given["words"] = words
    rules = frozenset().union(*(theirs.ignore_rules for theirs in peers))
    languages = frozenset(tag for theirs in peers for tag in theirs.languages)
    return Settings(**given, _ignore_rules=rules, _languages=languages)


def _dictionaries(layer: Layer) -> list[Path]:
    return [layer.path(name) for name in layer.values.get("dictionaries", ())]


def _read_entries(
    layers: Sequence[Layer], folders: Sequence[Path], problems: list[Fault]
) -> dict[Path, Sequence[str]]:
    """The accepted and forbidden words, by the file that lists them."""
    entries: dict[Path, Sequence[str]] = {
        layer.file: layer.values.get("words", []) for layer in layers if layer.file
    }
    usual = [*(folder / PROJECT_LIST for folder in folders), user_list()]
    lists: list[tuple[Path, Layer | None]] = [(p, None) for p in usual if os.path.lexists(p)]
    lists += [(path, layer) for layer in layers for path in _dictionaries(layer)]
    for path, named_by in lists:
        try:
            entries[path] = read_entries(path)
        except SpelllspError as error:
            problems.append(
                named_by.fault("dictionaries", f"has a bad entry: {error}")
                if named_by
                else Fault(None, str(error))
            )
    return entries


def _patterns(key: str, layers: Sequence[Layer], problems: list[Fault]) -> list[Patterns]:
    """A setting's patterns, the strongest first."""
    found, home = [], layers[-1].base
    for layer in reversed(layers):
        if lines := layer.values.get(key):
            found.append(Patterns(layer.base, lines))
            problems += [
                layer.fault(key, f"has an invalid pattern, {line!r}") for line in found[-1].invalid
            ]
            # A bare name in an extended file holds for the project, wherever that file is kept.
            if layer.file and not home.is_relative_to(layer.base):
                found.append(Patterns(home, [x for x in lines if "/" not in x.rstrip("/")]))
    return found
