"""Each kind of slip's rate: how often it was made, over how often it could have been."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from spelllsp.languages.slips import Slips
from spelllsp.model.channel import EDGE
from spelllsp.model.distance import Step, align

_MOST_EDITS = 3
# The typos include no splits or joins, so these cannot be counted.
_GAPS = {"lost ' '": 0.004, "lost '-'": 0.004, 'lost "\'"': 0.05}


class Typos(NamedTuple):
    """One language's, as (typed, meant) in lower case."""

    slips: Slips
    letters: list[str]
    pairs: list[tuple[str, str]]


def fit_rates(languages: Iterable[Typos]) -> dict[str, float]:
    made: Counter[str] = Counter()
    possible: Counter[str] = Counter()
    for slips, letters, pairs in languages:
        for typed, meant in pairs:
            steps = align(EDGE + meant, EDGE + typed)[1]
            if len(edits := [step for step in steps if step.kind != "match"]) <= _MOST_EDITS:
                made.update(_kind(slips, step) for step in edits)
                possible.update(_opportunities(slips, letters, meant))
    rates = {kind: (made[kind] + 0.5) / (count + 1) for kind, count in possible.items()} | _GAPS
    return {kind: round(math.log(rate), 2) for kind, rate in sorted(rates.items())}


def _kind(slips: Slips, step: Step) -> str:
    match step.kind:
        case "deletion":
            return slips.deletion(step.previous, step.source)
        case "insertion":
            return slips.insertion(step.previous, step.target)
        case "substitution":
            return slips.substitution(*step)
    return slips.transposition(*step.source)


def _opportunities(slips: Slips, letters: list[str], word: str) -> Iterator[str]:
    yield from (slips.transposition(*pair) for pair in pairwise(word))
    for previous, meant in pairwise(EDGE + word):
        yield slips.deletion(previous, meant)
        yield from (slips.substitution(previous, meant, each) for each in letters if each != meant)
    for previous in EDGE + word:
        yield from (slips.insertion(previous, each) for each in letters)
