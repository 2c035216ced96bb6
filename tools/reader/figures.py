"""The cross-validated figures of docs/accuracy.md, without the reader and with it."""

from collections.abc import Iterator

import numpy as np

from spelllsp.model import store
from spelllsp.model.arrays import Floats
from tools.recipe.classifier import measures, thresholds
from tools.recipe.classifier.labelled import CLEAN_SETS, TYPO_SETS
from tools.recipe.classifier.weighting import Weighted


def print_figures(data: Weighted, plain: Floats, mixed: Floats) -> None:
    """The odds are by candidate."""
    without, with_reader = (dict(_figures(data, odds)) for odds in (plain, mixed))
    for name, figure in without.items():
        print(f"{name:50} {figure:5.1f} {with_reader[name]:5.1f}")
    curves = measures.reliability(data, thresholds.outcomes(data, mixed))["it is a mistake"]
    for name, (stated, observed) in curves.items():
        print(f"{name}: stated {stated}, observed {observed}")


def _figures(data: Weighted, odds: Floats) -> Iterator[tuple[str, float]]:
    samples, limits, found = data.samples, store.load().parameters, thresholds.outcomes(data, odds)
    least = {"non_word": limits.list_non_word, "real_word": limits.list_real_word}
    least |= limits.list_slips
    alarms = (found.wrong >= [least[judge] for judge in data.judges]) & ~data.alone
    for (name, kind), total in sorted(data.mistakes.items()):
        if name in TYPO_SETS:
            own = alarms & found.right & (data.sets == name) & (data.kinds == kind)
            fixed = {*zip(samples.example[own], samples.mistake[own], strict=True)}
            yield f"{name}, {kind}: % of {total} fixed", 100 * len(fixed) / total
    for name in filter(data.words.get, CLEAN_SETS):
        false = alarms & (data.sets == name) & (samples.mistake < 0) & (data.judges != "capitals")
        yield f"{name}: unlisted alarms in 10,000 words", 1e4 * np.sum(false) / data.words[name]
