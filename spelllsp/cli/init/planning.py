"""What `init` would write. Nothing is written here."""

import argparse
import os
import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from spelllsp.cli import options
from spelllsp.cli.batches import run_jobs
from spelllsp.cli.console import Console
from spelllsp.cli.init import takeover
from spelllsp.cli.init.additions import Addition
from spelllsp.cli.words.candidates import Candidate, by_list, candidates
from spelllsp.cli.words.usage import Usage
from spelllsp.correct.validation import QUICK
from spelllsp.peers.settings import PeerSettings
from spelllsp.project.baseline import Baseline
from spelllsp.project.config import CONFIG_FILE, Values
from spelllsp.project.discovery import Finder, Source
from spelllsp.project.layers import project_stack
from spelllsp.project.loader import Loader
from spelllsp.project.patterns import escaped
from spelllsp.text.formats import choose_format
from spelllsp.text.names import is_made_by_machine

BASELINE_FILE = "spelllsp-baseline.json"
_INHERITED = ("dialect", "deep")
_RECURRING = 2  # uses
_LICENCE = re.compile(r"(?i)(?:un)?licen[cs]e|copying|copyright")  # not the project's to correct


@dataclass
class Plan:
    """`kept` has what was found for the keys that the user has set already.

    `accepted` are the terms, the commonest first, and `terms` has them by their word list.
    `with_quick` gives the additions with quick mode too, unless `deep` is settled already.
    """

    formats: Counter[str]
    peer_settings: Sequence[PeerSettings]
    unreadable: list[str]
    additions: list[Addition]
    kept: Values
    accepted: list[Candidate]
    terms: dict[Path, set[str]]
    baseline: Path
    with_quick: Callable[[], list[Addition]] | None


class _Quiet(Console):
    """Keeps the errors of the trial run, which the plan has an answer to."""

    def __init__(self) -> None:
        super().__init__()
        self.errors: list[str] = []

    def fail(self, message: str) -> None:
        self.errors.append(message)


def make_plan(root: Path, args: argparse.Namespace, console: Console) -> Plan:
    quiet = _Quiet()
    today = Finder(lambda _: None, console.note)
    folders = {root, *(source.path.parent for source in today.find(["."]))}
    folders |= {path.parent for path in today.passed_over}
    projects = [*dict.fromkeys(map(today.loader.project, sorted(folders)))]
    options.require_sound(projects, console)
    peer_settings = [*{id(each): each for p in projects for each in p.peer_settings}.values()]
    baseline = projects[0].baseline or root / BASELINE_FILE
    Baseline(baseline, must_exist=False)  # refuses a file of that name that is something else

    found = takeover.settings_from(peer_settings, root)
    own = _own_keys(root)
    excluding = _trial(found, own, root, quiet)
    excluding.find(["."])
    others = {path for path in excluding.passed_over if path.name != CONFIG_FILE}
    generated = {*filter(is_made_by_machine, others)}
    found["include"] = _patterns_for(others - generated)
    found["exclude"] += sorted({escaped(path.name) for path in generated})
    sources = _trial(found, own, root, quiet).find(["."])
    results = [*run_jobs(options.jobs_for(sources, args, console), quiet)]
    found["exclude"] += [
        "/" + escaped(job.path.relative_to(root).as_posix())
        for job, outcome in results
        if outcome.error
    ]
    usage = Usage.of(job for job, outcome in results if outcome.checked)
    accepted = [each for each in candidates(results, usage) if _is_term(each)]
    found["deep"] = args.quick and QUICK

    def with_quick() -> list[Addition]:
        return _additions(found | {"deep": QUICK}, own, sources, root, baseline)

    return Plan(
        formats=Counter(job.format for job, outcome in results if outcome.checked),
        peer_settings=peer_settings,
        unreadable=quiet.errors,
        additions=_additions(found, own, sources, root, baseline),
        kept={key: value for key, value in found.items() if key in own and _lacks(own[key], value)},
        accepted=accepted,
        terms=by_list(accepted, sources),
        baseline=baseline,
        with_quick=None if args.quick or "deep" in own else with_quick,
    )


def _own_keys(root: Path) -> Values:
    """What the folder's own file sets, and the dialect and `deep` of any that it builds on."""
    layers = project_stack([root, *root.parents]).layers
    inherited = {k: v for each in layers for k, v in each.values.items() if k in _INHERITED}
    return inherited | (layers[-1].values if layers and layers[-1].base == root else {})


def _trial(found: Values, own: Values, root: Path, console: Console) -> Finder:
    """Finds files as if the settings had been added."""
    added = {key: value for key, value in found.items() if value and key not in own}
    return Finder(console.fail, lambda _: None, loader=Loader(added, root))


def _patterns_for(paths: Collection[Path]) -> list[str]:
    ours = (path for path in paths if _has_type(path) or not _LICENCE.match(path.name))
    return sorted({f"*{escaped(p.suffix)}" if _has_type(p) else escaped(p.name) for p in ours})


def _has_type(path: Path) -> bool:
    """README.en and LICENSE-2.0 have no type of their own, and CMakeLists.txt is no text."""
    return bool(path.suffix) and choose_format(Path(f"a{path.suffix}")) == choose_format(path)


def _is_term(candidate: Candidate) -> bool:
    return candidate.kind != "phrase" and not candidate.fix and len(candidate.uses) >= _RECURRING


def _lacks(own: object, found: object) -> bool:
    if isinstance(own, list) and isinstance(found, list):
        return not set(found) <= set(own)
    return bool(found) and own != found


def _additions(
    found: Values, own: Values, sources: Sequence[Source], root: Path, baseline: Path
) -> list[Addition]:
    """Also for a folder with settings of its own, whose old findings would fail the check."""

    def relative(path: Path, folder: Path) -> str:
        return Path(os.path.relpath(path, folder)).as_posix()

    project = Loader().project(root)
    values = {key: value for key, value in found.items() if value and key not in own}
    if not project.baseline:
        values["baseline"] = relative(baseline, root)
    config = project.config
    if not config or config.parent != root:
        if config and values:  # the new file would hide it
            values = {"extend": relative(config, root)} | values
        config = root / CONFIG_FILE
    additions = [Addition.of(config, values)] if values else []
    inner = {s.project.config for s in sources if not s.project.baseline} - {project.config}
    for path in sorted(filter(None, inner)):
        additions.append(Addition.of(path, {"baseline": relative(baseline, path.parent)}))
    return additions
