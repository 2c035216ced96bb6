"""Accuracy in source code, on the packages that the head for identifiers was fitted on."""

from collections.abc import Sequence
from pathlib import Path

from spelllsp.correct.engine import Engine
from spelllsp.correct.findings import Finding
from spelllsp.correct.settings import CODE_PARTS, Settings
from spelllsp.model.model import Model
from spelllsp.train.datasets import read_examples
from spelllsp.train.evaluation import check_examples
from spelllsp.train.examples import Example
from tools.evaluate import counting, rivals
from tools.evaluate.counting import Checked
from tools.evaluate.tables import Figures
from tools.fit.data import words_in
from tools.fit.source_code import SourceFile, misspellings_in, misspelt, source_files
from tools.fit.stage import present


def measure(work: Path, labelled: Path, models: Sequence[Model]) -> Figures:
    """Each file as it is, and with misspellings from a set that the head has not learned from."""
    misspellings = misspellings_in(read_examples(present(labelled, "docs-typos.jsonl")))
    items = source_files(work)
    clean = [item.example for item in items]
    examples = [
        *clean,
        *(misspelt(SourceFile.of(each), misspellings, CODE_PARTS) for each in clean),
    ]
    folds, names = [item.fold for item in items] * 2, [item.source for item in items] * 2
    programs = rivals.install(work / "rivals")
    found = {"spelllsp": _cross_validated(examples, folds, models)}
    found |= {rival: rivals.check(rival, programs, examples, names) for rival in rivals.IN_CODE}
    checkers = {
        name: _counts([*map(Checked, examples, each, strict=True)]) for name, each in found.items()
    }
    return {"words": sum(map(words_in, clean)), "checkers": checkers}


def _cross_validated(
    examples: Sequence[Example], folds: Sequence[int], models: Sequence[Model]
) -> list[list[Finding]]:
    by_fold = [
        check_examples(
            Engine(Settings(code=CODE_PARTS), model),
            [each for each, own in zip(examples, folds, strict=True) if own == fold],
        )
        for fold, model in enumerate(models)
    ]
    return [next(by_fold[fold])[1] for fold in folds]


def _counts(checked: Sequence[Checked]) -> Figures:
    """The first half is clean. A word is one alarm in a file, however often it is reported."""
    clean, spoilt = checked[: len(checked) // 2], checked[len(checked) // 2 :]
    alarms = sum(len({alarm.word.lower() for alarm in each.alarms}) for each in clean)
    figures = counting.of_mistakes(spoilt)
    return {"mistakes": figures["mistakes"], "fixed": figures["fixed"], "alarms": alarms}
