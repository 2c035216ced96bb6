"""The cross-validated figures of docs/accuracy.md. No classifier is scored on its own sources."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from spelllsp.correct.engine import Engine
from spelllsp.correct.findings import Tier
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.suspects import FEATURES
from spelllsp.model.arrays import Floats
from spelllsp.model.classifier import Classifier
from spelllsp.model.model import Model, Parameters
from spelllsp.train.evaluation import Scores, check_examples
from spelllsp.train.examples import Example, Mistake
from spelllsp.train.samples import collect
from tools.recipe.calibration import Calibration
from tools.recipe.labelled import CLEAN_SETS, TYPO_SETS, WORD_LIST

# Each row of the table adds these features to the row before.
_LADDER = {
    "channel and word frequency": ("channel", "typed_frequency", "meant_frequency", "unlisted_fix"),
    "trigrams": ("ngrams", "typed_ngrams", "meant_ngrams", "second_table", "second_table_words"),
    "word features": (),
    "lattice": ("lattice",),
    "context network": (
        "network",
        "meant_network",
        "typed_network",
        "total",
        "best_total",
        "behind_best",
    ),
    "document features": FEATURES[FEATURES.index("document_words") :],
}
_LADDER_ALARMS = {"nonword": 3.0, "realword": 2.0}


def report(
    model: Model,
    calibration: Calibration,
    probabilities: Floats,
    by_fold: Sequence[Sequence[Classifier]],
) -> dict[str, Any]:
    engines = [Engine(Settings(), replace(model, non_word=a, real_word=b)) for a, b in by_fold]
    figures = {
        name: _accuracy(name, calibration, engines) for name in (*TYPO_SETS, WORD_LIST, *CLEAN_SETS)
    }
    return figures | {
        "ceiling": _ceiling(model, calibration),
        "evidence": _ladder(calibration, probabilities),
    }


def _accuracy(name: str, calibration: Calibration, engines: Sequence[Engine]) -> dict[str, Any]:
    """The whole checker: once with the alarms alone, and once with the flags too."""
    alarms, everything = Scores(), Scores()
    for fold, engine in enumerate(engines):
        items = (i for i in calibration.items if (i.set, i.fold, i.alone) == (name, fold, False))
        for example, findings in check_examples(engine, [item.example for item in items]):
            everything.add(example, findings)
            alarms.add(example, [f for f in findings if f.tier != Tier.FLAG])
    if name in CLEAN_SETS:
        groups = {"alarms": (alarms, "all"), "real-word alarms": (alarms, "real-word")}
        groups |= {tier.value: (everything, tier) for tier in Tier}
        words = calibration.words[name]
        rates = {k: round(1e4 * s.counts["findings", g] / words, 2) for k, (s, g) in groups.items()}
        return {"words": words, **rates}
    counts, kinds = everything.counts, alarms.figures()["by_kind"]
    return {
        **{
            kind: {
                "errors": kinds[kind]["errors"],
                "alarm with the right fix first": kinds[kind]["first_accuracy"],
                "underlined, right fix in five": everything.figures()["by_kind"][kind][
                    "top5_accuracy"
                ],
            }
            for kind in kinds
        },
        "right fix first, and mistakes, by tier": {
            t: [counts["mended", t], counts["true", t]] for t in Tier
        },
    }


def _ceiling(model: Model, calibration: Calibration) -> dict[str, float]:
    """How often a wrong real word has its fix among the candidates, before and after pruning."""
    items = (item for item in calibration.items if item.set == "docs-typos" and not item.alone)
    examples = [
        Example(e.text, [m], e.format)
        for e, *_ in items
        for m in e.mistakes
        if m.kind == "realword"
    ]
    typed = [(e.text[m.start : m.end], m.right) for e in examples for m in e.mistakes]
    alone = [Example(word, [Mistake(0, len(word), right)]) for word, right in typed]
    unpruned = replace(
        model.parameters, bigram_odds=-np.inf, screen_odds=-np.inf, real_word_rivals=99
    )
    shares = {}
    stages = ("listed", unpruned, alone), ("reach the classifier", model.parameters, examples)
    for name, parameters, cases in stages:
        samples = collect(Engine(Settings(), replace(model, parameters=parameters)), cases)
        listed = samples.correct & (samples.features.column("unlisted_fix") == 0)
        shares[name] = round(len({*samples.example[samples.owners[listed]]}) / len(examples), 3)
    return shares


def _ladder(calibration: Calibration, probabilities: Floats) -> dict[str, dict[str, float]]:
    """The share of docs-typos fixed at a set rate of alarms, as evidence is added."""
    named = {name for features in _LADDER.values() for name in features}
    without, rows = set(FEATURES), {}
    for step, features in _LADDER.items():
        without -= set(features) or set(FEATURES) - named
        chances = calibration.cross_validate(without)[0] if without else probabilities
        wrong, _, right = calibration.outcomes(chances)
        limits = [
            calibration.threshold(wrong, k == "nonword", n) for k, n in _LADDER_ALARMS.items()
        ]
        samples = calibration.samples
        fixed = right & (wrong > np.where(samples.unknown, *limits))
        fixed &= (calibration.sets == "docs-typos") & ~calibration.alone
        distinct = {
            *zip(
                samples.example[fixed],
                samples.mistake[fixed],
                calibration.kinds[fixed],
                strict=True,
            )
        }
        kinds = Counter(kind for _, _, kind in distinct)
        rows[step] = {
            k: round(kinds[k] / calibration.mistakes["docs-typos", k], 3) for k in _LADDER_ALARMS
        }
    return rows


def plot_reliability(calibration: Calibration, probabilities: Floats, path: Path) -> None:
    import matplotlib.pyplot as plt

    wrong, best, right = calibration.outcomes(probabilities)
    samples, weights = calibration.samples, calibration.weights
    real = np.isin(calibration.sets, (*TYPO_SETS, *CLEAN_SETS))
    figure, panels = plt.subplots(1, 2, figsize=(9, 4.4), layout="constrained")
    questions = [
        ("it is a mistake", wrong, samples.mistake >= 0),
        ("the first fix is right", best, right),
    ]
    for panel, (question, stated, true) in zip(panels, questions, strict=True):
        panel.plot([0, 1], [0, 1], color="0.75", linewidth=1)
        bins = np.digitize(stated, [0.05, 0.2, 0.4, 0.6, 0.8, 0.9, 0.97])
        for label, unknown in (("non-words", True), ("real words", False)):
            rows = real & (samples.unknown == unknown)
            total, x, y = (np.bincount(bins[rows], (weights * v)[rows]) for v in (1, stated, true))
            panel.plot(x / total, y / total, "o-", label=label)
        panel.set(xlabel=f"stated probability that {question}", ylabel="observed share", aspect=1)
    panels[0].legend()
    figure.suptitle(
        f"Cross-validated reliability at 1 mistake in {1 / Parameters.error_rate:.0f} words"
    )
    figure.savefig(path, dpi=100)
