"""The context network: log P(word | both sides), for a few gaps at a time.

The embeddings of eight tokens a side, their letter case and the mean embedding of the nearby
content words go through a residual MLP. A word's score is its embedding times the result.
Rare words share one embedding for each ending. Start reading at `Network.score`.

Weights and activations are whole numbers held in float32, so every matrix product is exact and
a score cannot depend on what else is in the batch.
"""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spelllsp.model.arrays import Array, Floats, Ints, nearest
from spelllsp.model.ngrams import pack

# How much of its embedding the token at each distance contributes.
WIDTHS = (192, 192, 96, 96, 48, 48, 48, 48)
CASED = 4  # tokens a side whose case is an input
TOPIC = 8  # content words a side in the mean
FUNCTION_WORDS = 150  # the commonest units, which say nothing of the topic
LOWER, TITLE, UPPER, MIXED = range(4)
_ONE_HOT = np.eye(4, dtype=np.float32)
_ACTIVATION_STEPS = 1023
_BATCH, _RECALLED, _FEW, _SLICE = 640, 64, 8, 64


def shape(token: str) -> int:
    """LOWER, TITLE, UPPER or MIXED."""
    if token.islower():
        return LOWER
    rest = token[1:]
    if rest == rest.lower():
        return TITLE if token[0].isupper() else LOWER
    return UPPER if token.isupper() else MIXED


def ending_unit(key: str, endings: Mapping[str, int]) -> int:
    """The unit for a word that has none of its own: that of its longest listed ending."""
    return next(endings[end] for end in (key[-3:], key[-2:], key[-1:], "") if end in endings)


class Gaps(NamedTuple):
    """The network's input. Unit 0, the sentence boundary, also stands for "nothing".

    window  (gaps, 2, len(WIDTHS)) units on the left and right, nearest first
    shapes  (gaps, 2, CASED)
    topic   (gaps, 2 * TOPIC) units
    """

    window: Ints
    shapes: Ints
    topic: Ints

    def and_continued(self, rows: Ints, unit: int) -> Gaps:
        """These gaps, then copies of some in which `unit` comes next."""
        every = np.append(np.arange(len(self.window)), rows)
        window = self.window[every]
        window[len(self.window) :, 1, 0] = unit
        return Gaps(window, self.shapes[every], self.topic[every])


class Context:
    """A token stream that opens and closes with a boundary, ready to have gaps cut in it."""

    def __init__(self, units: Ints, shapes: Ints, block_starts: Ints) -> None:
        self.units, self.shapes, self.block_starts = units, shapes, block_starts
        self.content = np.flatnonzero(units >= FUNCTION_WORDS)

    def gaps(self, starts: Ints, stops: Ints) -> Gaps:
        """The input for predicting what stands in each range of tokens."""
        steps = np.arange(len(WIDTHS))
        at = np.stack([starts[:, None] - 1 - steps, stops[:, None] + steps], axis=1)
        window = self.units.take(at, mode="clip")
        in_sentence = np.logical_and.accumulate(window != 0, axis=2)
        shapes = self.shapes.take(at, mode="clip") * in_sentence
        return Gaps(window * in_sentence, shapes[:, :, :CASED], self._topic(starts, stops))

    def _topic(self, starts: Ints, stops: Ints) -> Ints:
        if not len(self.content):
            return np.zeros((len(starts), 2 * TOPIC), np.int64)
        steps = np.arange(TOPIC)
        left = self.content.searchsorted(starts)[:, None] - 1 - steps
        index = np.hstack([left, self.content.searchsorted(stops)[:, None] + steps])
        at = self.content.take(index, mode="clip")
        block = self.block_starts.searchsorted(starts)[:, None]
        inside = (at > self.block_starts[block - 1]) & (at < self.block_starts[block])
        return np.asarray(self.units[at] * (inside & (index >= 0) & (index < len(self.content))))


class Network:
    """Arrays: `embedding` and `layer<i>` are int8, each with a float32 `_scale` for every row.

    By lexicon id, `units` gives a word's unit and `shares` the log of its part of that unit.
    `phrases` has sorted rows of two units and the unit of both; `endings` are the last units.
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.arrays = arrays
        self._last: dict[bytes, Floats] = {}

    @cached_property
    def endings(self) -> dict[str, int]:
        names = self.arrays["endings"].tolist()
        return {
            name: unit for unit, name in enumerate(names, len(self.arrays["bias"]) - len(names))
        }

    @cached_property
    def nothing(self) -> int:
        """The unit of a gap that is rightly empty, or -1 if the network never learned one."""
        return int(self.arrays["nothing"][0]) if "nothing" in self.arrays else -1

    def phrase(self, first: Ints, second: Ints) -> Ints:
        """The unit of each pair of units, such as "set up", or -1."""
        keys, wanted = self._phrase_keys, pack(first, second)
        rows = nearest(keys, wanted)
        units: Ints = self.arrays["phrases"][rows, 2]
        return np.where(keys[rows] == wanted, units, -1)

    @cached_property
    def _phrase_keys(self) -> Ints:
        return pack(*self.arrays["phrases"].T[:2])

    @cached_property
    def _layers(self) -> list[str]:
        return [f"layer{i}" for i in range(len(self.arrays)) if f"layer{i}" in self.arrays]

    def score(self, gaps: Gaps, owners: Ints, units: Ints) -> Floats:
        """Log P(units[i] | gap owners[i]). The network is trained to need no normalising."""
        if len(gaps.window) <= _RECALLED:
            states = self._recall(gaps)
        else:
            starts = range(0, len(gaps.window), _BATCH)
            states = np.concatenate([self._states(gaps, slice(at, at + _BATCH)) for at in starts])
        scores = (states[owners] * self._embed(units)).sum(axis=1)
        return np.asarray(scores + self.arrays["bias"][units])

    def _recall(self, gaps: Gaps) -> Floats:
        """Most of a paragraph's gaps are as they were at the last keystroke."""
        keys = [b"".join(map(np.ndarray.tobytes, gap)) for gap in zip(*gaps, strict=True)]
        last = self._last  # another thread may replace it
        states = {key: last[key] for key in keys if key in last}
        if new := [row for row, key in enumerate(keys) if key not in states]:
            for row, state in zip(new, self._states(gaps, np.array(new)), strict=True):
                states[keys[row]] = state
        self._last = states
        return np.array([states[key] for key in keys], np.float32).reshape(-1, WIDTHS[0])

    def _embed(self, units: Ints, width: int = WIDTHS[0]) -> Floats:
        scales = self.arrays["embedding_scale"][units]
        vectors = self.arrays["embedding"][units, :width].astype(np.float32)
        vectors *= scales[..., None]
        return np.asarray(vectors)

    def _states(self, gaps: Gaps, rows: Ints | slice) -> Floats:
        window, shapes, topic = (part[rows] for part in gaps)
        size = len(window)
        parts = [self._embed(window[:, :, i], width) for i, width in enumerate(WIDTHS)]
        parts.append(_ONE_HOT[shapes])
        words = np.maximum((topic > 0).sum(axis=1, dtype=np.float32, keepdims=True), 1)
        weights = self.arrays["embedding_scale"][topic] * (topic > 0) / np.sqrt(words)
        vectors = self.arrays["embedding"][topic].astype(np.float32)
        parts.append(np.einsum("gt,gtw->gw", weights, vectors))
        state = self._linear(0, np.hstack([part.reshape(size, -1) for part in parts]))
        for layer in range(1, len(self._layers) - 1, 2):
            hidden = np.maximum(self._linear(layer, _rms_norm(state)), 0)
            state += self._linear(layer + 1, hidden * hidden)
        return self._linear(-1, _rms_norm(state))

    def _linear(self, layer: int, inputs: Floats) -> Floats:
        name = self._layers[layer]
        weights, scale, bias = (self.arrays[name + part] for part in ("", "_scale", "_bias"))
        step = np.abs(inputs).max(axis=1, keepdims=True) / _ACTIVATION_STEPS + np.float32(1e-9)
        whole = np.rint(inputs / step)
        if len(whole) > _FEW:
            outputs = whole @ weights.astype(np.float32).T
        else:
            # A thin slice stays in the cache, and BLAS multiplies it without a copy.
            slices = weights.reshape(-1, _SLICE, weights.shape[1])
            outputs = np.concatenate(
                [each.astype(np.float32) @ whole.T for each in slices]
            ).T.copy()
        outputs *= step
        outputs *= scale
        outputs += bias
        return np.asarray(outputs)


def _rms_norm(state: Floats) -> Floats:
    mean_square = (state * state).sum(axis=1, keepdims=True) / state.shape[1]
    return np.asarray(state / np.sqrt(mean_square + np.float32(1e-6)))
