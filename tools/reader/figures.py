"""The cross-validated figures of docs/accuracy.md, without the reader and with it."""

from collections.abc import Iterator, Mapping

import numpy as np

from spelllsp.model import store
from spelllsp.model.arrays import Floats
from tools.recipe.classifier import measures, thresholds
from tools.recipe.classifier.labelled import CLEAN_SETS, TYPO_SETS
from tools.recipe.classifier.weighting import Weighted


def print_figures(data: Weighted, plain: Floats, mixed: Floats, own: Mapping[str, float]) -> None:
    """The odds are by candidate, and the reader's `own` thresholds by judge."""
    limits = store.load().parameters
    usual = {"non_word": limits.list_non_word, "real_word": limits.list_real_word}
    usual |= limits.list_slips
    without = dict(_figures(data, plain, usual))
    with_reader = dict(_figures(data, mixed, {**usual, **own}))
    print(f"thresholds: {own}")
    for name, figure in without.items():
        print(f"{name:50} {figure:5.1f} {with_reader[name]:5.1f}")
    curves = measures.reliability(data, thresholds.outcomes(data, mixed))["it is a mistake"]
    for name, (stated, observed) in curves.items():
        print(f"{name}: stated {stated}, observed {observed}")


def _figures(
    data: Weighted, odds: Floats, least: Mapping[str, float]
) -> Iterator[tuple[str, float]]:
    samples, found = data.samples, thresholds.outcomes(data, odds)
    alarms = (found.wrong >= [least[judge] for judge in data.judges]) & ~data.alone
    for (name, kind), total in sorted(data.mistakes.items()):
        if name in TYPO_SETS:
            own = alarms & found.right & (data.sets == name) & (data.kinds == kind)
            fixed = {*zip(samples.example[own], samples.mistake[own], strict=True)}
            yield f"{name}, {kind}: % of {total} fixed", 100 * len(fixed) / total
    for name in filter(data.words.get, CLEAN_SETS):
        false = alarms & (data.sets == name) & (samples.mistake < 0) & (data.judges != "capitals")
        yield f"{name}: unlisted alarms in 10,000 words", 1e4 * np.sum(false) / data.words[name]
