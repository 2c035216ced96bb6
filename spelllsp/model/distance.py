"""Weighted Damerau-Levenshtein distance, with the backtrace that gives the alignment.

    D(i, j) = min over steps (a, b) of D(i - a, j - b) + cost(source[i-a:i] -> target[j-b:j])

This is the textbook form, for training and explaining. `channel` has the batched one.
"""

import math
from collections.abc import Callable
from typing import NamedTuple


class Step(NamedTuple):
    """`source` became `target`, after the source letter `previous` (empty at the start)."""

    previous: str
    source: str
    target: str

    @property
    def kind(self) -> str:
        sizes = len(self.source), len(self.target)
        if self.source == self.target:
            return "match"
        if sizes == (2, 2) and self.source == self.target[::-1]:
            return "transposition"
        return {(1, 0): "deletion", (0, 1): "insertion", (1, 1): "substitution"}.get(sizes, "rule")


Cost = Callable[[Step], float]


def unit_cost(step: Step, substitution: float = 1, transposition: float = 1) -> float:
    """The plain distance's costs. Levenshtein's own variant has substitutions at 2."""
    costs = {"substitution": substitution, "transposition": transposition, "rule": math.inf}
    return costs.get(step.kind, 1)


def align(
    source: str, target: str, cost: Cost = unit_cost, longest: int = 0
) -> tuple[float, list[Step]]:
    """The least total cost and its steps. `longest` allows steps of that many letters a side.

    Among equals the edits come as late as they can, so a lost double letter is the second.
    """
    moves = [(1, 0), (0, 1), (1, 1), (2, 2)]
    moves += [(a, b) for a in range(1, longest + 1) for b in range(1, longest + 1)]
    moves = list(dict.fromkeys(moves))
    best: dict[tuple[int, int], tuple[float, Step]] = {(0, 0): (0, Step("", "", ""))}
    for i in range(len(source) + 1):
        for j in range(not i, len(target) + 1):
            options = []
            for a, b in moves:
                if a <= i and b <= j:
                    step = Step(source[: i - a][-1:], source[i - a : i], target[j - b : j])
                    price = 0 if step.source == step.target else cost(step)
                    if a == 1 or step.source != step.target:
                        options.append((best[i - a, j - b][0] + price, step))
            best[i, j] = min(options, key=lambda option: option[0])
    steps, i, j = [], len(source), len(target)
    while i or j:
        steps.append(best[i, j][1])
        i, j = i - len(steps[-1].source), j - len(steps[-1].target)
    return best[len(source), len(target)][0], steps[::-1]
