"""Each kind of edit's rate: how often it was made, over how often it could have been."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

from spelllsp.languages.catalogue import LANGUAGES
from spelllsp.languages.channel import EditKinds
from spelllsp.model.channel import EDGE
from spelllsp.model.distance import Step, align
from spelllsp.text.tokens import normalize
from spelllsp.train.examples import Example

_MOST_EDITS = 3
# The typos include no splits or joins, so these cannot be counted.
_GAPS = {"lost ' '": 0.004, "lost '-'": 0.004, 'lost "\'"': 0.05}


def count_rates(examples: Mapping[str, Iterable[Example]]) -> dict[str, float]:
    """The log of each, from the mistakes in each language's examples."""
    made: Counter[str] = Counter()
    possible: Counter[str] = Counter()
    for code, own in examples.items():
        kinds, pairs = EditKinds(LANGUAGES[code].keyboard), [*_typed_and_meant(own)]
        letters = sorted({letter for _, meant in pairs for letter in meant if letter.isalpha()})
        for typed, meant in pairs:
            steps = align(EDGE + meant, EDGE + typed)[1]
            if len(edits := [step for step in steps if step.kind != "match"]) <= _MOST_EDITS:
                made.update(_kind(kinds, step) for step in edits)
                possible.update(_opportunities(kinds, letters, meant))
    rates = {kind: (made[kind] + 0.5) / (count + 1) for kind, count in possible.items()} | _GAPS
    return {kind: round(math.log(rate), 2) for kind, rate in sorted(rates.items())}


def _typed_and_meant(examples: Iterable[Example]) -> Iterator[tuple[str, str]]:
    for example in examples:
        for start, end, right, _ in example.mistakes:
            yield normalize(example.text[start:end]).lower(), normalize(right).lower()


def _kind(kinds: EditKinds, step: Step) -> str:
    match step.kind:
        case "deletion":
            return kinds.deletion(step.previous, step.source)
        case "insertion":
            return kinds.insertion(step.previous, step.target)
        case "substitution":
            return kinds.substitution(*step)
    return kinds.transposition(*step.source)


def _opportunities(kinds: EditKinds, letters: list[str], word: str) -> Iterator[str]:
    yield from (kinds.transposition(*pair) for pair in pairwise(word))
    for previous, meant in pairwise(EDGE + word):
        yield kinds.deletion(previous, meant)
        yield from (kinds.substitution(previous, meant, each) for each in letters if each != meant)
    for previous in EDGE + word:
        yield from (kinds.insertion(previous, each) for each in letters)
