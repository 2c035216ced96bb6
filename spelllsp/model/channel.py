"""The channel: log P(typed | meant), given that the word was mistyped.

It is the best product of edit probabilities over all alignments. Single edits are conditioned on
the previous letter; rules rewrite up to three letters at once (ph -> f, ant$ -> ent$). Words are
framed by EDGE, so that both can see where a word starts and ends. Two letters that change places
across others (`revelant`) are one edit of their own. `explain` is the plain form of `score`.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from rapidfuzz.distance import Prefix

from spelllsp.model.arrays import Array, Floats, Ints, code_points, nearest
from spelllsp.model.distance import Step, align

EDGE = "\x01"
LONGEST_RULE = 3
IMPOSSIBLE = -99.0
_BATCH = 256  # pairs, which are padded to the longest


def encode(alphabet: Ints, points: Ints) -> Ints:
    """Code points -> places in the sorted alphabet, whose first (0) stands for any other."""
    places = nearest(alphabet, points)
    return np.asarray(places * (alphabet[places] == points))


class Channel:
    """Arrays of log probabilities, indexed by letters' places in `alphabet`:

    deletion[previous, meant]           insertion[previous, typed]
    substitution[previous, meant, typed]    transposition[first meant, second meant]
    rules[meant segment, typed segment], where segments<n>[n letters] numbers the segments
    exchange[0], for any two letters that are not side by side
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.arrays = arrays
        self.alphabet = arrays["alphabet"]

    def score(self, typed: Sequence[str], meant: Sequence[str]) -> Floats:
        """Log P(typed[i] | meant[i]) for every i."""
        pairs = [_core(EDGE + t + EDGE, EDGE + m + EDGE) for t, m in zip(typed, meant, strict=True)]
        order = np.argsort([len(t) + len(m) for t, m in pairs], kind="stable")
        scores = np.empty(len(pairs), np.float32)
        for at in range(0, len(pairs), _BATCH):
            rows = order[at : at + _BATCH]
            scores[rows] = self._score(*zip(*(pairs[row] for row in rows.tolist()), strict=True))
        exchanged = np.array([*map(is_exchange, typed, meant, strict=True)], bool)
        scores[exchanged] = np.maximum(scores[exchanged], self.arrays["exchange"][0])
        return scores

    def explain(self, typed: str, meant: str) -> tuple[float, list[tuple[Step, float]]]:
        """One pair's score, and its steps from `meant` to `typed` with theirs."""
        whole = EDGE + typed + EDGE
        typed_core, meant_core = _core(whole, EDGE + meant + EDGE)
        cost, steps = align(meant_core, typed_core, self.cost, LONGEST_RULE)
        if is_exchange(typed, meant) and (exchange := float(self.arrays["exchange"][0])) > -cost:
            return exchange, [(Step("", EDGE + meant + EDGE, whole), exchange)]
        lead = _lead(whole, EDGE + meant + EDGE)
        head, tail = whole[:lead], whole[lead + len(typed_core) :]
        steps = [*(Step("", c, c) for c in head), *steps, *(Step("", c, c) for c in tail)]
        return -cost, [(s, 0 if s.kind == "match" else -self.cost(s)) for s in steps]

    def cost(self, step: Step) -> float:
        """Minus the log probability of one edit."""
        previous, source, target = (
            tuple(encode(self.alphabet, np.array([*map(ord, text)], np.int64))) for text in step
        )
        options = [IMPOSSIBLE]
        if step.kind == "transposition":
            options.append(self.arrays[step.kind][source])
        elif step.kind != "rule" and previous:
            options.append(self.arrays[step.kind][previous + source + target])
        if source and target and len(source) + len(target) > 2:
            segments = (self.arrays[f"segments{len(side)}"][side] for side in (source, target))
            options.append(self.arrays["rules"][tuple(segments)])
        return -float(max(options)) if max(options) > IMPOSSIBLE else math.inf

    def _score(self, typed: Sequence[str], meant: Sequence[str]) -> Floats:
        """The tables below are (meant letter, typed letter, pair). First letters always match."""
        typed_points, meant_points = code_points(typed).T, code_points(meant).T
        t, m = encode(self.alphabet, typed_points), encode(self.alphabet, meant_points)
        same = meant_points[:, None] == typed_points[None]
        size, get = len(self.alphabet), self.arrays.__getitem__
        bigrams = m[np.arange(-1, len(m) - 1)] * size + m
        deletion, transposition = get("deletion").take(bigrams), get("transposition").take(bigrams)
        substitution = get("substitution").take(bigrams[:, None] * size + t[None])
        substitution[same] = 0
        # Insertions chain along a row, which a running maximum resolves once they are summed.
        inserted = np.cumsum(get("insertion").take(m[:, None] * size + t[None]), axis=1)
        swapped = same[1:, :-1] & same[:-1, 1:]
        rules = self._rules(t, m)
        best = np.full((len(m) + 1, len(t) + 1, len(typed)), 9 * IMPOSSIBLE, np.float32)
        best[0, 0] = best[1, 1] = 0
        for i in range(1, len(m) + 1):
            row = best[i]
            if i > 1:
                np.maximum(best[i - 1, 1:] + deletion[i - 1], row[1:], out=row[1:])
                np.maximum(best[i - 1, :-1] + substitution[i - 1], row[1:], out=row[1:])
                swaps = np.where(swapped[i - 2], transposition[i - 1], np.float32(IMPOSSIBLE))
                np.maximum(best[i - 2, :-2] + swaps, row[2:], out=row[2:])
            for a, b, table in rules:
                if a <= i:
                    np.maximum(best[i - a, :-b] + table[i - a], row[b:], out=row[b:])
            row[1:] = np.maximum.accumulate(row[1:] - inserted[i - 1]) + inserted[i - 1]
        return best[[*map(len, meant)], [*map(len, typed)], np.arange(len(typed))]

    def _rules(self, typed: Ints, meant: Ints) -> list[tuple[int, int, Floats]]:
        """For each pair of segment sizes, the rule's score by where the two segments start."""
        rules = self.arrays["rules"]
        if len(rules) == 1:
            return []
        targets = self._segments(typed)
        return [
            (a, b, rules.take(source[:, None] * len(rules) + target[None]))
            for a, source in enumerate(self._segments(meant), 1)
            for b, target in enumerate(targets, 1)
            if a + b > 2
        ]

    def _segments(self, letters: Ints) -> list[Ints]:
        segments: list[Ints] = []
        index = letters
        for size in range(1, min(LONGEST_RULE, len(letters)) + 1):
            segments.append(self.arrays[f"segments{size}"].take(index).astype(np.int32))
            index = index[:-1] * len(self.alphabet) + letters[size:]
        return segments


def is_exchange(typed: str, meant: str) -> bool:
    if len(typed) != len(meant) or sorted(typed) != sorted(meant):
        return False
    places = [at for at, (a, b) in enumerate(zip(typed, meant, strict=True)) if a != b]
    return len(places) == 2 and places[1] - places[0] > 1


def _lead(typed: str, meant: str) -> int:
    """How many letters at the start are the same, and too far from an edit to be in its rule."""
    return max(0, Prefix.similarity(typed, meant) - LONGEST_RULE + 1)


def _core(typed: str, meant: str) -> tuple[str, str]:
    """The pair without the ends that no edit can touch."""
    lead = _lead(typed, meant)
    typed, meant = typed[lead:], meant[lead:]
    tail = _lead(typed[: LONGEST_RULE - 2 : -1], meant[: LONGEST_RULE - 2 : -1])
    return (typed[:-tail], meant[:-tail]) if tail else (typed, meant)
