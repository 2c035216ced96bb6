"""What real mistakes say of the channel: which words people confuse, leave out and put in."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from spelllsp.text.tokens import normalize
from spelllsp.train.datasets import read_examples
from spelllsp.train.examples import Example

# One writer's habit, mended in one sweep, is not so many independent mistakes.
_MOST_FROM_A_SOURCE = 3
_LEAST_SMALL_WORD = 12  # times that it was missing or extra


@dataclass
class MistakeCounts:
    """Words are in lower case, and pairs are (typed, meant)."""

    misspelled: Counter[tuple[str, str]] = field(default_factory=Counter)
    confused: Counter[tuple[str, str]] = field(default_factory=Counter)
    missing: Counter[str] = field(default_factory=Counter)
    extra: Counter[str] = field(default_factory=Counter)
    total: int = 0  # of every kind

    @property
    def small_words(self) -> list[str]:
        """The words that are worth looking for as missing or extra."""
        return sorted(w for w, n in (self.missing + self.extra).items() if n >= _LEAST_SMALL_WORD)


def read_training(folder: Path | None) -> dict[str, list[Example]]:
    """By source, the examples that the channel may learn from."""
    paths = sorted((folder / "training").glob("*.jsonl")) if folder else []
    return {path.stem: list(read_examples(path)) for path in paths}


def count_mistakes(sources: Mapping[str, Sequence[Example]]) -> MistakeCounts:
    total = MistakeCounts(total=sum(len(e.mistakes) for each in sources.values() for e in each))
    for examples in sources.values():
        own = _count(examples)
        total.misspelled.update(own.misspelled.keys())
        total.confused.update({p: min(n, _MOST_FROM_A_SOURCE) for p, n in own.confused.items()})
        total.missing.update(own.missing)
        total.extra.update(own.extra)
    return total


def _count(examples: Iterable[Example]) -> MistakeCounts:
    counts = MistakeCounts()
    for example in examples:
        for start, end, right, kind in example.mistakes:
            typed, meant = normalize(example.text[start:end]).lower(), normalize(right).lower()
            if kind == "nonword":
                counts.misspelled[typed, meant] += 1
            elif kind in ("realword", "grammar"):
                counts.confused[typed, meant] += 1
            elif kind in ("missing", "extra"):
                before, after = Counter(typed.split()), Counter(meant.split())
                counts.missing.update(after - before)
                counts.extra.update(before - after)
    return counts
