"""The gate: which sentences are worth the deep reader's time.

It weighs each sentence alone, with far more candidates than a plain check keeps, and one head says
how likely the sentence is to have a mistake near any of them.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from spelllsp.correct.batching import batches
from spelllsp.correct.gathering import Gatherer
from spelllsp.correct.propose.own_words import OwnWords
from spelllsp.correct.propose.stream import IGNORED, UNKNOWN
from spelllsp.correct.reasons import REASONS
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.feature_table import Features
from spelllsp.correct.weigh.features import BLOCK_FEATURES
from spelllsp.deep.roberta.sentences import Sentence, written
from spelllsp.model.arrays import Ints
from spelllsp.model.heads import GATE, REAL_WORD, SCREEN
from spelllsp.model.model import Model

_SMALL_WORDS = ("missing", "extra")
FEATURES = (*BLOCK_FEATURES, *_SMALL_WORDS, "sentence_length")
_SURE_WITHOUT_READER = ("doubled", "article", "capitals")
# A wrong word that suits its neighbours, but not the topic, shows only to the network.
_SCREENS = {REAL_WORD: 0.0005, "missing": 0.002, "extra": 0.002}
_FURTHER_BIGRAM_ODDS = 2.0
_USUAL_LENGTH, _BATCH = 20, 10_000  # tokens


class Doubts(NamedTuple):
    """A row for each candidate: the number of its sentence, and of its token in that."""

    features: Features
    sentence: Ints
    token: Ints


class Gate:
    def __init__(self, model: Model) -> None:
        self._model = model
        settings = Settings(disable=_SURE_WITHOUT_READER)
        self._gatherer = Gatherer(_widened(model), settings, OwnWords(()))

    def passes(self, sentences: Sequence[Sentence]) -> list[bool]:
        threshold = self._model.heads[GATE].threshold
        return [chance >= threshold for chance in self.chances(sentences)]

    def chances(self, sentences: Sequence[Sentence]) -> Iterator[float]:
        """That each has a mistake, for a sentence of the usual length: a long one costs more."""
        for batch in batches(sentences, len, _BATCH):
            features, sentence, _ = self.doubts(batch)
            logits = features.logits(self._model.heads[GATE], np.arange(len(sentence)))
            odds = np.bincount(sentence, np.exp(logits), len(batch))
            odds = odds * _USUAL_LENGTH / [*map(len, batch)]
            yield from (odds / (1 + odds)).tolist()

    def doubts(self, sentences: Sequence[Sentence]) -> Doubts:
        stream = self._gatherer.read([*map(written, sentences)]).stream
        stream.status[stream.status == UNKNOWN] = IGNORED  # a plain check mends those as well
        rows, features = self._gatherer.describe(stream)
        number = stream.blocks_at(rows.position)
        kinds = (rows.reason == REASONS.index(reason) for reason in _SMALL_WORDS)
        length = np.log(stream.stops - stream.starts)[number]
        values = np.column_stack([features.values, *kinds, length]).astype(np.float32)
        return Doubts(Features(FEATURES, values), number, rows.position - stream.starts[number])


def _widened(model: Model) -> Model:
    own = model.parameters
    parameters = replace(
        own,
        bigram_odds=own.bigram_odds - _FURTHER_BIGRAM_ODDS,
        small_word_odds=own.small_word_odds - _FURTHER_BIGRAM_ODDS,
    )
    wide = {SCREEN + k: model.heads[SCREEN + k].with_threshold(p) for k, p in _SCREENS.items()}
    return replace(model, parameters=parameters).with_heads(wide)
