"""The stage for identifiers: one head that tells a typo in a name from an abbreviation.

A suspect is an unknown part in one file, with one row. Those that the code really has are taken
to be meant, and the typos are real ones from the training set, put into its names.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property, partial
from itertools import compress
from pathlib import Path

import numpy as np

from spelllsp.correct.engine import Engine
from spelllsp.correct.findings import Finding
from spelllsp.correct.identifiers import weighing
from spelllsp.correct.identifiers.unknown_parts import PartLookup, UnknownPart
from spelllsp.correct.identifiers.vocabulary import Vocabulary
from spelllsp.correct.reasons import head_for
from spelllsp.correct.settings import CODE_PARTS, Settings
from spelllsp.correct.weigh.feature_table import Features
from spelllsp.model.heads import IDENTIFIERS
from spelllsp.model.model import Model
from spelllsp.text.identifiers import count_names, find_names, parts_of
from spelllsp.train.examples import Example, Mistake
from spelllsp.train.samples import Samples
from tools.fit.data import EITHER, TRAINING, Item
from tools.fit.english import by_fold
from tools.fit.source_code import (
    NAMES,
    Misspellings,
    SourceFile,
    misspellings_in,
    misspelt,
    source_files,
)
from tools.fit.stage import Cases, EngineStage, Models, NoData, present
from tools.recipe.sources.mistakes import read_training

_TYPO_SHARE = 0.08  # the typos together weigh this much, against 1 for the parts that are meant
_UNMARKED = 0.1  # typos that the code really has, for each that the weights put in
# Up to this length, most of the well-known misspellings in code are meant: `parms`, `clen`.
_LONGEST_ABBREVIATION = 5


class Identifiers(EngineStage):
    def __init__(self, work: Path, labelled: Path | None, model: Model) -> None:
        self._work, self._labelled, self._model = work, labelled, model

    @cached_property
    def _files(self) -> list[Item]:
        return [_with_doubts_marked(item, self._model) for item in source_files(self._work)]

    def cases(self, models: Models) -> Cases:
        sources = read_training(present(self._labelled, TRAINING).parent)
        misspellings = misspellings_in(each for source in sources.values() for each in source)
        samples = by_fold(self._files, models, partial(_sample, misspellings))
        if not (is_typo := samples.correct).any():
            raise NoData("no misspelling of the training set is of a word in the code's names")
        weights = np.where(is_typo, _TYPO_SHARE * np.sum(~is_typo) / np.sum(is_typo), 1.0)
        return Cases.of_one_head(IDENTIFIERS, self._files, samples, weights, _UNMARKED)

    def clean_pages(self) -> Iterable[Item]:
        return self._files

    def engine(self, model: Model, list_threshold: float) -> Engine:
        return Engine(Settings(code=CODE_PARTS, list_threshold=list_threshold), model)

    def head_of(self, finding: Finding) -> str:
        return IDENTIFIERS if finding.identifier else head_for(finding.reason, finding.kind)


def _with_doubts_marked(item: Item, model: Model) -> Item:
    """A longer well-known misspelling in the code counts neither way."""
    text = item.example.text
    holders = Vocabulary(count_names(text)).holders
    keys = [key for key in holders if len(key) > _LONGEST_ABBREVIATION]
    wrong = {*compress(keys, model.attested.look_up(keys).misspelling)}
    names = {name for key in wrong for name in holders[key]}
    marks = [
        Mistake(start + at, start + at + len(part), "", EITHER)
        for name, start in (find_names(text) if names else ())
        if name in names
        for part, at in parts_of(name)
        if part.lower() in wrong
    ]
    return item._replace(example=item.example._replace(mistakes=marks, complete=True))


def _sample(misspellings: Misspellings, model: Model, examples: list[Example]) -> Samples:
    lookup, rows = PartLookup(model), []
    for number, example in enumerate(examples):
        file, doubtful = SourceFile.of(example), _marked(example)
        meant = [key for key in file.keys_in(NAMES) if key not in doubtful]
        rows += ((own, number, False) for own in _features(file, meant, lookup))
        if (spoilt := misspelt(file, misspellings, [NAMES])).mistakes:
            typos = _features(SourceFile.of(spoilt), _marked(spoilt), lookup)
            rows += ((own, number, True) for own in typos)
    features, numbers, is_typo = zip(*rows, strict=True)
    values = np.array([[*each.values()] for each in features], np.float32)
    return Samples(
        features=Features(tuple(features[0]), values),
        correct=np.array(is_typo),
        sizes=np.ones(len(rows), int),
        unknown=np.ones(len(rows), bool),
        reason=np.zeros(len(rows), int),
        example=np.array(numbers),
        mistake=np.where(is_typo, 0, -1),
    )


def _marked(example: Example) -> list[str]:
    return [example.text[each.start : each.end].lower() for each in example.mistakes]


def _features(
    file: SourceFile, keys: Iterable[str], lookup: PartLookup
) -> Iterator[dict[str, float]]:
    """Of those that a check would weigh."""
    context = weighing.Context.of(file.vocabulary, lookup.look_up(file.vocabulary.holders))
    for key in keys:
        if isinstance(unknown := context.known.get(key), UnknownPart):
            best = weighing.choices(unknown, file.vocabulary)[0].guess
            yield weighing.features(key, unknown, best, context)
