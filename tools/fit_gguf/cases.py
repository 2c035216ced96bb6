"""The suspects that the deep reader would read: real mistakes, and right words of clean text."""

import zlib
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spelllsp.correct.batching import batches
from spelllsp.correct.decide.tiers import Thresholds
from spelllsp.correct.engine import Engine, Judged
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.screen import with_looser_screen
from spelllsp.deep.gguf.opinion import questions_about
from spelllsp.deep.gguf.questions import Question
from spelllsp.deep.gguf.weights import evidence_of, kinds_of
from spelllsp.model import store
from spelllsp.model.arrays import Bools, Floats
from spelllsp.train.samples import label
from tools.recipe.classifier import labelled
from tools.recipe.classifier.labelled import FOLDS, TRAINING, Item
from tools.recipe.sources import mistakes

_GUESTS = 5  # passages in one clean document
_DOCUMENTS = 100


class Case(NamedTuple):
    """One suspect. `questions`, `evidence` and `correct` are by the candidates that are read.

    `others` is the sum of the other candidates' odds, not in logs. `threshold` is the probability
    from which it is an alarm.
    """

    set: str
    fold: int
    kind: int
    questions: list[Question]
    evidence: Floats
    correct: Bools
    others: float
    threshold: float


def gather(folder: Path, folds: Path | None, every: int) -> Iterator[Case]:
    """`folds` has a model for each fold that never saw it. Without, the shipped one judges all."""
    pages = [*labelled.clean_pages(folder)]
    items = [*pages, *islice(_hosted_mistakes(folder, pages), 0, None, every)]
    for fold in range(FOLDS):
        engine = Engine(
            Settings(), with_looser_screen(store.load(folds / str(fold) if folds else None))
        )
        for batch in batches(
            (item for item in items if item.fold == fold), lambda _: 1, _DOCUMENTS
        ):
            texts = [(item.example.text, item.example.format) for item in batch]
            for item, judged in zip(batch, engine.judge_all(texts), strict=True):
                yield from _cases(engine, item, judged)


def _hosted_mistakes(folder: Path, pages: Sequence[Item]) -> Iterator[Item]:
    """A passage alone would be told from clean text by its length and its counts of words."""
    hosts = [page.example.text for page in pages if page.set == "docs-clean"]
    for source, examples in mistakes.read_training(folder).items():
        for guests in batches(examples, lambda _: 1, _GUESTS):
            host = hosts[zlib.crc32(guests[0].text.encode("utf-8", "replace")) % len(hosts)]
            example = labelled.hosted(host, guests)._replace(complete=True)
            yield Item(example, TRAINING, labelled.fold_of(source))


def _cases(engine: Engine, item: Item, judged: Judged) -> Iterator[Case]:
    """From a clean page its right words, and from any other the mistakes that can be mended."""
    verdict, suspects = judged.verdict, judged.verdict.suspects
    questions, labels = questions_about(*judged), label(judged, item.example, 0)
    for suspect in np.unique(suspects.suspect[[*questions]]).tolist():
        every = suspects.rows_of(suspect)
        rows = np.array([row for row in every if row in questions])
        is_mistake = labels.mistake[suspect] >= 0
        if not (labels.correct[rows].any() if item.set == TRAINING else not is_mistake):
            continue
        yield Case(
            set=item.set,
            fold=item.fold,
            kind=kinds_of(suspects, rows).item(0),
            questions=[questions[row] for row in rows.tolist()],
            evidence=evidence_of(verdict, rows),
            correct=labels.correct[rows],
            others=float(np.exp(verdict.odds[[r for r in every if r not in questions]]).sum()),
            threshold=_threshold(engine, judged, rows.item(0)),
        )


def _threshold(engine: Engine, judged: Judged, row: int) -> float:
    limits = Thresholds.of(engine.settings, engine.model.parameters)
    anchors = judged.verdict.suspects.anchors
    if anchors.is_unknown[row]:
        return limits.list_non_word
    return limits.list_by_reason[anchors.reason.item(row)]
