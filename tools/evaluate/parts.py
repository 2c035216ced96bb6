"""What is measured. Each part can be run alone, and gives the figures under its name."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.correct.validation import QUICK
from spelllsp.deep.roberta import opinion
from spelllsp.deep.roberta.gate import Gate
from spelllsp.deep.roberta.quick import ask_if_in_doubt
from spelllsp.languages.catalogue import ENGLISH, LANGUAGES
from spelllsp.model import store
from spelllsp.model.model import Model
from spelllsp.train.datasets import read_examples
from spelllsp.train.evaluation import Scores, check_examples
from spelllsp.train.examples import Example
from tools.evaluate import counting, rivals, source_code
from tools.evaluate.counting import Checked
from tools.evaluate.tables import Figures
from tools.fit import data
from tools.fit.answers import shipped_reader
from tools.fit.heads import STAGES
from tools.fit.languages import CLEAN, TYPOS, Languages
from tools.fit.stage import NoData, present

_DOCS_MISTAKES = ("docs-typos", "docs-slips")
_CLASSIC = {
    "Wikipedia": "wikipedia.dat",
    "Aspell": "aspell.dat",
    "Birkbeck": "missp.dat",
    "Holbrook": "holbrook-tagged.dat",
}


class Folders(NamedTuple):
    work: Path
    labelled: Path


def fold_models(work: Path) -> list[Model]:
    """Each was fitted without the fold of its number, and shares the shipped model's thresholds."""
    models = [store.load(present(work, f"folds/{fold}")) for fold in range(data.FOLDS)]
    if any(_thresholds_of(each) != _thresholds_of(store.load()) for each in models):
        raise NoData(f"{work / 'folds'} is not from the shipped model's fit: run tools.fit")
    return models


def _thresholds_of(model: Model) -> dict[str, float]:
    return {name: head.threshold for name, head in model.heads.items()}


def _test(folders: Folders, settings: Settings) -> Figures:
    items = _scored(folders.labelled / "test")
    engines = _english(settings, [store.load()], folders.work)
    return _of_sets(_checked(items, engines * data.FOLDS))


def _cross_validated(folders: Folders, settings: Settings) -> Figures:
    items, models = _scored(folders.labelled), fold_models(folders.work)
    sets = _checked(items, _english(settings, models, folders.work))
    typos, clean = (_pooled(sets, names) for names in (data.TYPO_SETS, data.CLEAN_SETS))
    return _of_sets(sets) | {"calibration": counting.calibration(typos, clean)}


def _languages(folders: Folders) -> Figures:
    """Each beside English, as its users would list it."""
    languages, models = Languages(folders.labelled), fold_models(folders.work)
    figures, typos, clean = {}, [], []
    for code in languages.codes:
        names = f"{code}-{TYPOS}", f"{code}-{CLEAN}"
        engines = [Engine(Settings(languages={ENGLISH, code}), model) for model in models]
        sets = _checked([item for item in languages.items if item.set in names], engines)
        own_typos, own_clean = (sets[name] for name in names)
        counts = counting.of_mistakes(own_typos) | counting.of_clean_pages(own_clean)
        figures[LANGUAGES[code].name] = counts
        typos += own_typos
        clean += own_clean
    return {"each": figures, "calibration": counting.calibration(typos, clean)}


def _code(folders: Folders) -> Figures:
    return source_code.measure(*folders, fold_models(folders.work))


def _rivals(folders: Folders) -> Figures:
    """They judge a paragraph alone, so a page around it would only slow them."""
    test = present(folders.labelled / "test")
    examples = {name: read_examples(test / f"{name}.jsonl") for name in _DOCS_MISTAKES}
    examples["docs-clean"] = [item.example for item in data.clean_pages(test)]
    programs = rivals.install(folders.work / "rivals")
    return {
        rival: _of_sets(
            {
                name: [*map(Checked, each, rivals.check(rival, programs, each), strict=True)]
                for name, each in examples.items()
            }
        )
        for rival in rivals.IN_PROSE
    }


def _classic(folders: Folders) -> Figures:
    """As `spelllsp eval` scores them."""
    engine, figures = Engine(Settings()), {}
    paths = {name: present(folders.labelled / "classic" / file) for name, file in _CLASSIC.items()}
    for name, path in paths.items():
        scores = Scores()
        for example, findings in check_examples(engine, read_examples(path)):
            scores.add(example, findings)
        own = scores.figures()
        figures[name] = {key: own[key] for key in ("errors", "first_accuracy", "top5_accuracy")}
        figures[name]["non-word first_accuracy"] = own["by_kind"]["non-word"]["first_accuracy"]
    return figures


def _thresholds(_: Folders) -> Figures:
    model = store.load()
    rows = (row for stage in STAGES.values() for row in stage if row.name in model.heads)
    return {
        "autocorrect": model.parameters.autocorrect,
        "suggest": model.parameters.suggest,
        "heads": {
            row.name: {"threshold": model.heads[row.name].threshold, "budget": row.false_alarms}
            for row in rows
        },
    }


def _english(settings: Settings, models: Sequence[Model], work: Path) -> list[Engine]:
    if not settings.deep:
        return [Engine(settings, model) for model in models]
    ask = shipped_reader(work)
    if settings.deep != QUICK:
        return [opinion.engine(settings, model, ask) for model in models]
    return [opinion.engine(settings, m, partial(ask_if_in_doubt, Gate(m), ask)) for m in models]


def _scored(folder: Path) -> list[data.Item]:
    present(folder / "docs-clean")
    return [item for item in data.real(folder) if not item.alone and item.set != data.WORD_LIST]


def _checked(items: Sequence[data.Item], engines: Sequence[Engine]) -> dict[str, list[Checked]]:
    """By set. Each item goes to the engine of its fold."""
    groups: dict[tuple[str, int], list[Example]] = defaultdict(list)
    for item in items:
        groups[item.set, item.fold].append(item.example)
    sets: dict[str, list[Checked]] = defaultdict(list)
    for (name, fold), examples in groups.items():
        sets[name] += (Checked(*each) for each in check_examples(engines[fold], examples))
    return dict(sets)


def _pooled(sets: Mapping[str, Sequence[Checked]], names: Iterable[str]) -> list[Checked]:
    return [each for name in names for each in sets.get(name, ())]


def _of_sets(sets: Mapping[str, Sequence[Checked]]) -> Figures:
    figures = {"docs-mistakes": counting.of_mistakes(_pooled(sets, _DOCS_MISTAKES))}
    for name in sorted(sets.keys() - _DOCS_MISTAKES):
        count = counting.of_clean_pages if name in data.CLEAN_SETS else counting.of_mistakes
        figures[name] = count(sets[name])
    return figures


PARTS: dict[str, Callable[[Folders], Figures]] = {
    "thresholds": _thresholds,
    "test": partial(_test, settings=Settings()),
    "test-quick": partial(_test, settings=Settings(deep=QUICK)),
    "test-reader": partial(_test, settings=Settings(deep=True)),
    "rivals": _rivals,
    "folds": partial(_cross_validated, settings=Settings()),
    "folds-quick": partial(_cross_validated, settings=Settings(deep=QUICK)),
    "folds-reader": partial(_cross_validated, settings=Settings(deep=True)),
    "languages": _languages,
    "code": _code,
    "classic": _classic,
}
