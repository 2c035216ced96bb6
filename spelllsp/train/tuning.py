"""Fit a user's model on text that it has not seen: lambda, then the classifiers."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle, islice

import numpy as np

from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.channel import log_odds
from spelllsp.correct.weigh.classifier import LEARNED
from spelllsp.model.arrays import Bools, softmax_with_zero
from spelllsp.model.heads import NON_WORD, REAL_WORD, SCREEN, Head
from spelllsp.model.model import Model, Parameters
from spelllsp.model.neighbours import CHANNEL_WEIGHT
from spelllsp.train.examples import Example
from spelllsp.train.fitting import Schedule, fit_head
from spelllsp.train.noise import Noise
from spelllsp.train.samples import Samples, collect

REAL_WORD_SHARE = 0.25  # of all mistakes
_WANTED_MISTAKES, _RATE, _MOST_COPIES = 8_000, 0.04, 6
_LEAST_FOR_LAMBDA, _LEAST_FOR_CLASSIFIER, _LEAST_RIGHT = 20, 100, 20
_LAMBDAS = np.arange(0.2, 1.55, 0.05)
_SENTENCES = (1, 1, 4, 1, 1, 12, 1, 1, 2, 50)  # in one example: documents come in every size
# These are sums that depend on lambda, or repeat the n-grams where there is no network.
_UNUSED = {"total", "behind_best", "best_total", "network", "meant_network", "typed_network"}
_SCHEDULE = Schedule(
    [name for name in LEARNED if name not in _UNUSED], 3, 8, 1_000, 384, decay=0.5, shrink=1e-3
)


def unfitted_heads(language_weight: float = 1) -> dict[str, Head]:
    """No classifier at all: the noisy channel screens, and the lattice's own log odds decide."""
    prior = log_odds(Parameters.error_rate)
    weights = {"channel": 1, "ngrams": language_weight, "lattice": 1, "unlisted_fix": -5}
    lattice = Head.of_weights(weights, prior)
    screen = Head.of_weights({"channel": CHANNEL_WEIGHT, "ngrams": 1}, prior)
    return {
        NON_WORD: lattice.with_threshold(0.5),
        REAL_WORD: lattice.with_threshold(0.6),
        SCREEN + REAL_WORD: screen.with_threshold(0.0105),
    }


def held_out_samples(model: Model, paragraphs: Sequence[str]) -> tuple[Samples, Bools, int]:
    """Suspects from the text as it is and from mistyped copies; which are which; its words."""
    noise = Noise(model, np.random.default_rng(0))
    rest, texts = iter(paragraphs), []
    for size in cycle(_SENTENCES):
        if not (text := "\n\n".join(islice(rest, size))):
            break
        texts.append(text)
    words = sum(len(text.split()) for text in texts)
    copies = min(_MOST_COPIES, 1 + int(_WANTED_MISTAKES / (2 * _RATE * max(words, 1))))
    spoiled = [noise.spoil(text, _RATE, _RATE) for text in texts * copies]
    examples = [*map(Example, texts), *(example for example in spoiled if example.mistakes)]
    samples = collect(Engine(Settings(), model), examples)
    return samples, samples.example >= len(texts), words


def fit_language_weight(samples: Samples) -> float:
    """The lambda at which P(typed | meant) P(meant) ** lambda best picks out the right fixes."""
    samples = samples.where(samples.unknown & (samples.mistake >= 0))
    listed = samples.features.column("unlisted_fix") == 0
    owners, correct = samples.owners[listed], samples.correct[listed]
    channel, ngrams = samples.features.where(listed).matrix(["channel", "ngrams"]).T
    if correct.sum() < _LEAST_FOR_LAMBDA:
        return 1.0

    def likelihood(weight: float) -> float:
        # So large a bias leaves nothing for "right as typed".
        chances = softmax_with_zero(owners, channel + weight * ngrams + 200, len(samples.sizes))
        return float(np.log(chances[correct] + 1e-12).sum())

    return round(float(max(_LAMBDAS.tolist(), key=likelihood)), 2)


def tuned(model: Model, samples: Samples, spoiled: Bools, words: int) -> Model:
    """With too few mistakes or right words to learn from, the lattice's own posteriors stand."""
    weight, rate = fit_language_weight(samples), model.parameters.error_rate
    heads = unfitted_heads(weight)

    def fitted(name: str, share: float) -> Head:
        start, rows = heads[name], samples.unknown == (name == NON_WORD)
        part = samples.where(rows)
        if part.correct.sum() < _LEAST_FOR_CLASSIFIER or (~spoiled[rows]).sum() < _LEAST_RIGHT:
            return start
        weights = np.where(spoiled[rows], words * rate * share / (part.mistake >= 0).sum(), 1)
        return fit_head(part, weights, start, _SCHEDULE)

    shares = {NON_WORD: 1 - REAL_WORD_SHARE, REAL_WORD: REAL_WORD_SHARE}
    heads |= {name: fitted(name, share) for name, share in shares.items()}
    return replace(model, heads=heads, parameters=replace(model.parameters, language_weight=weight))
