"""The cross-validated figures of docs/accuracy.md. No classifier is scored on its own sources."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from spelllsp.correct.engine import Engine
from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.repeats import DOCUMENT_FEATURES
from spelllsp.correct.weigh.suspects import FEATURES
from spelllsp.model.arrays import Bools
from spelllsp.model.model import Model, Parameters
from spelllsp.train.evaluation import check_examples
from spelllsp.train.examples import Example, Mistake
from spelllsp.train.samples import collect
from tools.recipe.classifier import fitting, thresholds
from tools.recipe.classifier.labelled import (
    CLEAN_SETS,
    EITHER,
    TYPO_SETS,
    WORD_LIST,
    Item,
    words_in,
)
from tools.recipe.classifier.thresholds import Outcomes
from tools.recipe.classifier.weighting import KINDS, Weighted

_NETWORK = ("network", "meant_network", "typed_network", "total", "best_total", "behind_best")
# Each row of the table adds these features to the row before.
_LADDER = {
    "channel and word frequency": ("channel", "typed_frequency", "meant_frequency", "unlisted_fix"),
    "trigrams": ("ngrams", "typed_ngrams", "meant_ngrams", "second_table", "second_table_words"),
    "word features": (),
    "real confusions": ("confusion", "confused"),
    "lattice": ("lattice",),
    "context network": _NETWORK,
    "document features": (*DOCUMENT_FEATURES, "in_code"),
}
_BINS = (0.05, 0.2, 0.4, 0.6, 0.8, 0.9, 0.97)
_CURVES = {
    "non-words": ("non_word",),
    "real words": ("real_word",),
    "slips": ("doubled", "article", "missing", "extra"),
}

Checked = tuple[Item, list[Finding]]


def report(model: Model, data: Weighted, unseen: fitting.CrossValidated) -> dict[str, Any]:
    models = (fitting.with_classifiers(model, each) for each in unseen.by_fold)
    engines = [Engine(Settings(), each) for each in models]
    return {
        **{name: _typos(_checked(name, data, engines)) for name in (*TYPO_SETS, WORD_LIST)},
        **{name: _clean(_checked(name, data, engines)) for name in CLEAN_SETS},
        "ceiling": _ceiling(model, data),
        "evidence, fitted on training alone": _ladder(data),
        "reliability": reliability(data, thresholds.outcomes(data, unseen.odds)),
    }


def _checked(name: str, data: Weighted, engines: Sequence[Engine]) -> Iterator[Checked]:
    """The whole checker's findings, each fold by its own engine."""
    for fold, engine in enumerate(engines):
        items = [i for i in data.items if (i.set, i.fold, i.alone) == (name, fold, False)]
        checked = check_examples(engine, [item.example for item in items])
        yield from zip(items, (findings for _, findings in checked), strict=True)


def _overlap(finding: Finding, mistake: Mistake) -> bool:
    return finding.start < mistake.end and mistake.start < finding.end


def _mending(example: Example, mistake: Mistake, finding: Finding) -> list[bool]:
    return [example.mends(mistake, finding.start, finding.end, s.text) for s in finding.suggestions]


def _typos(checked: Iterator[Checked]) -> dict[str, Counter[str]]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for (example, *_), findings in checked:
        for mistake in example.mistakes:
            own = counts[mistake.kind or "all"]
            own["mistakes"] += 1
            if hit := next((f for f in findings if _overlap(f, mistake)), None):
                right = _mending(example, mistake, hit)
                own["alarm with the right fix first"] += hit.tier != Tier.FLAG and any(right[:1])
                own["underlined, right fix in five"] += any(right)
                own["automatic"] += hit.tier == Tier.AUTOCORRECT
                counts[f"tier {hit.tier}"].update(findings=1, right=int(any(right[:1])))
    return counts


def _clean(checked: Iterator[Checked]) -> dict[str, Counter[str]]:
    """For the whole set and for each source. Alarms about capitals are counted apart."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for item, findings in checked:
        example = item.example
        own = Counter(words=words_in(example))
        own["mistakes"] = sum(each.kind != EITHER for each in example.mistakes)
        for finding in findings:
            known = next((m for m in example.mistakes if _overlap(finding, m)), None)
            if finding.tier == Tier.FLAG or finding.reason == "capitals":
                own["flags" if finding.tier == Tier.FLAG else "capitals"] += 1
            elif not known:
                own.update(["false", f"false {finding.kind} {finding.reason}"])
            elif known.kind != EITHER:
                own.update(true=1, mended=int(any(_mending(example, known, finding)[:1])))
        counts["all"].update(own)
        counts[item.source].update(own)
    return counts


def _ceiling(model: Model, data: Weighted) -> dict[str, float]:
    """How often a wrong real word has its fix among the candidates, before and after pruning."""
    items = (item for item in data.items if item.set == "docs-typos" and not item.alone)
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


def _ladder(data: Weighted) -> dict[str, dict[str, float]]:
    """The share of each kind that is fixed at FALSE_ALARMS, as evidence is added."""
    judged = np.isin(data.sets, (*TYPO_SETS, *CLEAN_SETS))
    named = {name for features in _LADDER.values() for name in features}
    without, rows = set(FEATURES), {}
    for step, features in _LADDER.items():
        without -= set(features) or set(FEATURES) - named
        odds = fitting.odds_of(data, fitting.fit(data, ~judged, without), judged)
        rows[step] = fixed_shares(data, thresholds.outcomes(data, odds))
    return rows


def fixed_shares(data: Weighted, found: Outcomes) -> dict[str, float]:
    limits = thresholds.least_alarms(data, found.wrong)
    fixed = found.right & (found.wrong > [limits[judge] for judge in data.judges]) & ~data.alone
    shares = {}
    for name, kind in ((name, kind) for name in TYPO_SETS for kind in KINDS):
        if total := data.mistakes[name, kind]:
            own = fixed & (data.sets == name) & (data.kinds == kind)
            distinct = {*zip(data.samples.example[own], data.samples.mistake[own], strict=True)}
            shares[f"{name} {kind}"] = round(len(distinct) / total, 3)
    return shares


def reliability(data: Weighted, found: Outcomes) -> dict[str, dict[str, list[list[float]]]]:
    """By question and curve: the mean stated probability of each bin, and the share that held."""
    real = np.isin(data.sets, (*TYPO_SETS, *CLEAN_SETS))
    # A mistake that the fix does not mend is weighed as clean text is, so it tells nothing here.
    real &= data.samples.fixable | (data.samples.mistake < 0)
    weighed = data.weigh(pool_slips=False)
    questions = {
        "it is a mistake": (found.wrong, data.samples.fixable),
        "the first fix is right": (found.best, found.right),
    }

    def curve(stated: Any, true: Bools, rows: Bools) -> list[list[float]]:
        bins, weights = np.digitize(stated[rows], _BINS), weighed[rows]
        total, x, y = (np.bincount(bins, weights * v) for v in (1, stated[rows], true[rows]))
        return [(each[total > 0] / total[total > 0]).round(3).tolist() for each in (x, y)]

    return {
        question: {
            label: curve(*answers, real & np.isin(data.judges, judges))
            for label, judges in _CURVES.items()
        }
        for question, answers in questions.items()
    }


def plot_reliability(data: Weighted, found: Outcomes, path: Path) -> None:
    import matplotlib.pyplot as plt

    figure, panels = plt.subplots(1, 2, figsize=(9, 4.4), layout="constrained")
    for panel, (question, curves) in zip(panels, reliability(data, found).items(), strict=True):
        panel.plot([0, 1], [0, 1], color="0.75", linewidth=1)
        for label, (stated, observed) in curves.items():
            panel.plot(stated, observed, "o-", label=label)
        panel.set(xlabel=f"stated probability that {question}", ylabel="observed share", aspect=1)
    panels[0].legend()
    figure.suptitle(
        f"Cross-validated reliability at 1 mistake in {1 / Parameters.error_rate:.0f} words"
    )
    figure.savefig(path, dpi=100)
