"""The stage for the gate. Each sentence is one case, and its doubts are that case's candidates."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from spelllsp.correct.batching import batches
from spelllsp.deep.roberta.gate import Gate
from spelllsp.deep.roberta.sentences import Sentence, sentences
from spelllsp.model.arrays import Floats
from spelllsp.model.heads import GATE
from spelllsp.model.model import Model
from spelllsp.text.formats import parse
from spelllsp.text.tokens import token_spans
from spelllsp.train.examples import Example, Mistake
from spelllsp.train.fitting import OVERLOOKED
from spelllsp.train.samples import Samples, join
from tools.fit.data import WORD_LIST, Item
from tools.fit.english import English, Plain
from tools.fit.stage import Cases, FalseAlarms, Models, Stage, present

# How much each kind that the reader mends counts. A plain check finds the fewest missing words.
_WORTH = {"realword": 1, "grammar": 1, "extra": 1, "missing": 2}
_SETS = {"essay-typos": 3, "wiki-typos": 3}  # the rest are all from software
_MISTAKES = 0.05  # together they weigh this much, against 1 for the other sentences
_BESIDE = (-1, 0, 1)  # tokens
_SENTENCES = 1_000


class Marked(NamedTuple):
    """`mistakes` has, by token, the one that it is part of."""

    sentence: Sentence
    mistakes: dict[int, Mistake]

    @property
    def worth(self) -> float:
        """One with only other mistakes counts neither way."""
        return max((_WORTH.get(each.kind, 0) for each in self.mistakes.values()), default=1)

    def is_wrong_near(self, token: int) -> bool:
        near = (self.mistakes.get(token + step) for step in _BESIDE)
        return any(each and each.kind in _WORTH for each in near)


class Gating(Stage):
    def __init__(self, english: English) -> None:
        self._english = english

    def cases(self, models: Models) -> Cases:
        present(self._english.folder, "docs-clean")
        every = [*self._english.training, *self._english.real]
        items = [item for item in every if not item.alone and item.set != WORD_LIST]
        parts, worths = [], []
        for fold, model in enumerate(models.folds):
            gate, own = Gate(model), (each for each in enumerate(items) if each[1].fold == fold)
            marked = ((n, each) for n, item in own for each in marked_sentences(item.example))
            for batch in batches(marked, lambda _: 1, _SENTENCES):
                samples, worth = _sample(gate, *zip(*batch, strict=True))
                parts.append(samples)
                worths.append(worth)
        samples, weights = join(parts), np.concatenate(worths)
        weights *= np.array([_SETS.get(item.set, 1) for item in items])[samples.example]
        is_wrong = samples.mistake >= 0
        weights[is_wrong] *= _MISTAKES * weights[~is_wrong].sum() / weights[is_wrong].sum()
        return Cases.of_one_head(GATE, items, samples, weights, OVERLOOKED)

    def clean_pages(self) -> Iterable[Item]:
        return Plain(self._english).clean_pages()

    def false_alarms(self, model: Model, pages: Sequence[Example], least: float) -> FalseAlarms:
        """Every sentence that is read costs time, whether or not it has a mistake."""
        every = [each.sentence for page in pages for each in marked_sentences(page)]
        return ((GATE, chance) for chance in Gate(model).chances(every) if chance >= least)


def _sample(gate: Gate, items: Sequence[int], marked: Sequence[Marked]) -> tuple[Samples, Floats]:
    """The sentences that have any doubt, and the worth of each."""
    features, sentence, token = gate.doubts([each.sentence for each in marked])
    numbers, sizes = np.unique(sentence, return_counts=True)
    places = zip(sentence.tolist(), token.tolist(), strict=True)
    samples = Samples(
        features=features,
        correct=np.array([marked[number].is_wrong_near(at) for number, at in places], bool),
        sizes=sizes,
        unknown=np.zeros(len(sizes), bool),
        reason=np.zeros(len(sizes), int),
        example=np.array(items)[numbers],
        mistake=np.array([0 if marked[number].mistakes else -1 for number in numbers], int),
    )
    return samples, np.array([marked[number].worth for number in numbers], float)


def marked_sentences(example: Example) -> Iterator[Marked]:
    """Unless the example is known to be right elsewhere, only those with a mistake."""
    document = parse(example.text, example.format)
    is_whole = example.complete or not example.mistakes
    for block, offset in zip(document.blocks, document.offsets, strict=True):
        low, high = (offset + at for at in block.source_span(0, len(block.prose)))
        near = [m for m in example.mistakes if m.start < high and low < m.end]
        wrong: dict[int, Mistake] = {}
        for token, span in enumerate(token_spans(block.prose) if near else ()):
            if span[0] < span[1]:
                start, end = (offset + at for at in block.source_span(*span))
                wrong.update((token, m) for m in near if m.start < end and start < m.end)
        for first, sentence in sentences(block.prose) if near or is_whole else ():
            own = {at - first: m for at, m in wrong.items() if 0 <= at - first < len(sentence)}
            if own or is_whole:
                yield Marked(sentence, own)
