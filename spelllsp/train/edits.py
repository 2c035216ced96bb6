"""Learn the channel from misspellings: count the edits, then divide by their opportunities.

    P(deletion of y after x) = count(xy typed as x) / count(xy), and likewise for the others.

Each rate is smoothed towards the same edit's rate after any letter, and that towards the mean.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from spelllsp.model.arrays import Array, Floats, Ints
from spelllsp.model.channel import EDGE, IMPOSSIBLE, LONGEST_RULE, Channel, encode, is_exchange
from spelllsp.model.distance import Cost, Step, align, unit_cost

LETTERS = 80  # rarer ones share a row
_PRIOR = 60  # opportunities that the smoother rate is worth
_RULE_PRIOR = 30
_LEAST_RULE_COUNT = 3
_SEGMENTS = 600
_MOST_EDITS = 4
_LOST_GAP = {" ": 0.01, "-": 0.05}
_USUAL_EXCHANGE = 2e-4  # about what the shipped channel learned

Pair = tuple[str, str, float]  # typed, meant, weight


def _tally() -> dict[tuple[str, ...], float]:
    return defaultdict(float)


@dataclass
class EditCounts:
    """`edits` by Step, `rules` by (meant, typed), and `chances` by (letters,) in meant words."""

    edits: dict[tuple[str, ...], float] = field(default_factory=_tally)
    rules: dict[tuple[str, ...], float] = field(default_factory=_tally)
    chances: dict[tuple[str, ...], float] = field(default_factory=_tally)
    exchanges: float = 0
    exchange_chances: float = 0

    def add_chances(self, words: Mapping[str, float]) -> None:
        for word, weight in words.items():
            framed = EDGE + word + EDGE
            self.exchange_chances += weight * math.comb(max(len(word) - 1, 0), 2)
            for size in range(1, LONGEST_RULE + 1):
                for at in range(len(framed) - size + 1 - (size == 1)):
                    self.chances[framed[at : at + size],] += weight


def learn_channel(pairs: Iterable[Pair], rules: bool = True) -> Channel:
    """Align the pairs by plain distance, then again by the weights that this gives."""
    pairs = [(typed.lower(), meant.lower(), weight) for typed, meant, weight in pairs]
    first = estimate_channel(count_edits(pairs, unit_cost), rules=False)
    return estimate_channel(count_edits(pairs, cache(first.cost)), rules)


def count_edits(pairs: Iterable[Pair], cost: Cost) -> EditCounts:
    counts = EditCounts()
    words: dict[str, float] = defaultdict(float)
    for typed, meant, weight in pairs:
        steps = _steps(EDGE + meant + EDGE, EDGE + typed + EDGE, cost)
        edits = [step for step in steps if step.source != step.target]
        if not 0 < len(edits) <= _MOST_EDITS:
            continue
        words[meant] += weight
        if is_exchange(typed, meant):
            counts.exchanges += weight
            continue
        for step in edits:
            counts.edits[step] += weight
        for rule in _rules(steps):
            counts.rules[rule] += weight
    counts.add_chances(words)
    return counts


def from_edit_counts(edits: Mapping[Step, float], words: Mapping[str, float]) -> Channel:
    """A channel from bare counts, whose opportunities are taken from the user's own words."""
    counts = EditCounts()
    counts.edits.update(edits.items())
    scale = sum(edits.values()) / sum(words.values())
    counts.add_chances({word: weight * scale for word, weight in words.items()})
    counts.exchange_chances = 0  # such lists have no place for exchanges
    return estimate_channel(counts, rules=False)


def alphabet_of(letters: Mapping[str, float]) -> Ints:
    common = sorted(letters, key=lambda letter: (-letters[letter], letter))[:LETTERS]
    return np.array(sorted({0, *map(ord, {EDGE, *common})}), np.uint32)


def estimate_channel(counts: EditCounts, rules: bool) -> Channel:
    letters = Counter({text: n for (text,), n in counts.chances.items() if len(text) == 1})
    letters.update(dict.fromkeys(" -'", math.inf))
    alphabet = alphabet_of({c: n for c, n in letters.items() if n > 1e-4 * letters[EDGE]})
    size = len(alphabet)

    @cache
    def places(text: str) -> tuple[int, ...]:
        return tuple(encode(alphabet, np.array([*map(ord, text)], np.int64)).tolist())

    pairs = np.zeros((size, size))
    for (text,), n in counts.chances.items():
        if len(text) == 2:
            pairs[places(text)] += n
    seen = {kind: np.zeros((size, size)) for kind in ("deletion", "insertion", "transposition")}
    seen["substitution"], unplaced = np.zeros((size, size, size)), np.zeros((size, size))
    for edit, n in counts.edits.items():
        step = Step(*edit)
        if step.kind == "transposition":
            seen[step.kind][places(step.source)] += n
        elif step.previous:
            seen[step.kind][places("".join(step))] += n
        elif step.kind == "substitution":  # from a list that omits the previous letter
            unplaced[places(step.source + step.target)] += n
    singles, total = pairs.sum(axis=0), pairs.sum()
    seen["substitution"] += unplaced * (pairs / singles.clip(min=1e-9))[:, :, None]
    mean = {kind: (table.sum() + 0.5) / (total + 1) for kind, table in seen.items()}
    lost = _rate(seen["deletion"].sum(axis=0), singles, mean["deletion"])
    extra = _rate(seen["insertion"].sum(axis=0), np.array(total), mean["insertion"] / size)
    extra = np.maximum(extra, mean["insertion"] / size / 10)
    swap = _rate(seen["substitution"].sum(axis=0), singles[:, None], mean["substitution"] / size)
    rates = {
        "deletion": _rate(seen["deletion"], pairs, lost),
        "insertion": _rate(seen["insertion"], singles[:, None], extra),
        "substitution": _rate(seen["substitution"], pairs[:, :, None], swap),
        "transposition": _rate(seen["transposition"], pairs, mean["transposition"]),
    }
    # A list shows a space or hyphen only where it was lost, so its own rates are near 1.
    for gap, rate in _LOST_GAP.items():
        rates["deletion"][:, places(gap)[0]] = rate
    arrays: dict[str, Array] = {
        k: np.log(r.clip(max=0.5), dtype=np.float32) for k, r in rates.items()
    }
    exchange = (counts.exchanges + 1) / (counts.exchange_chances + 1 / _USUAL_EXCHANGE)
    arrays["exchange"] = np.log([exchange], dtype=np.float32)
    return Channel({"alphabet": alphabet, **arrays, **_rule_arrays(counts, alphabet, rules)})


def _rate(seen: Floats, chances: Floats, prior: Floats | float) -> Floats:
    return np.asarray((seen + _PRIOR * prior) / (chances + _PRIOR))


def _steps(meant: str, typed: str, cost: Cost) -> list[Step]:
    """Align only the stretch that differs, with a letter to spare on each side."""
    shortest = min(len(meant), len(typed))
    lead = next((i for i in range(shortest) if meant[i] != typed[i]), shortest) - 1
    tail = next((i for i in range(shortest - lead - 1) if meant[~i] != typed[~i]), -1)
    tail = max(0, tail - 1) if tail >= 0 else max(0, shortest - lead - 2)
    _, steps = align(meant[lead : len(meant) - tail], typed[lead : len(typed) - tail], cost)
    before, after = (
        [Step("", c, c) for c in s] for s in (meant[:lead], meant[len(meant) - tail :])
    )
    return before + steps + after


def _rules(steps: list[Step]) -> set[tuple[str, str]]:
    """Every short run of steps that holds an edit."""
    found = set()
    for start in range(len(steps)):
        source = target = ""
        for step in steps[start : start + 2 * LONGEST_RULE]:
            source, target = source + step.source, target + step.target
            if max(len(source), len(target)) > LONGEST_RULE:
                break
            if source != target and source and target and len(source) + len(target) > 2:
                found.add((source, target))
    return found


def _rule_arrays(counts: EditCounts, alphabet: Ints, wanted: bool) -> dict[str, Array]:
    """Keep the segments that the most evidence needs; number 0 is every other one."""
    letters = set(map(chr, alphabet.tolist())) - set(_LOST_GAP)
    rules = {
        rule: n
        for rule, n in counts.rules.items()
        if wanted and n >= _LEAST_RULE_COUNT and letters.issuperset("".join(rule))
    }
    use: dict[str, float] = defaultdict(float)
    for rule, n in rules.items():
        for segment in rule:
            use[segment] += n
    kept = sorted(use, key=lambda segment: (len(segment) > 1, -use[segment], segment))[:_SEGMENTS]
    numbers = {segment: number for number, segment in enumerate(kept, 1)}
    arrays: dict[str, Array] = {
        f"segments{size}": np.zeros((len(alphabet),) * size, np.uint16)
        for size in range(1, LONGEST_RULE + 1)
    }
    for segment, number in numbers.items():
        places = encode(alphabet, np.array([*map(ord, segment)]))
        arrays[f"segments{len(segment)}"][tuple(places)] = number
    table = arrays["rules"] = np.full((len(kept) + 1,) * 2, IMPOSSIBLE, np.float32)
    for (source, target), n in rules.items():
        if source in numbers and target in numbers:
            rate = (n - 1) / (counts.chances[source,] + _RULE_PRIOR)
            table[numbers[source], numbers[target]] = math.log(min(rate, 0.5))
    return arrays
