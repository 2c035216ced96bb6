"""The reader's network as an ONNX graph: the installed encoder, and the shipped adapters.

They are put together at each start, so new adapters need no new download. `tools/reader` trains the
same network in PyTorch.
"""

from collections.abc import Mapping
from itertools import count, takewhile

import numpy as np

from spelllsp.deep.roberta.onnx_format import Graph
from spelllsp.model.arrays import Array

Arrays = Mapping[str, Array]

HEAD_WIDTH = 64
ABOVE_THE_MIDDLE = 3  # layers; the last ones forget how a word was spelled
_EPSILON = 1e-5
_ZERO, _FIRST_AXIS = np.array([128], np.uint8), np.array([0], np.int64)


def build(encoder: Arrays, adapters: Arrays) -> Graph:
    """From some sentences' `embedded` pieces, their `lengths`, and the rest of their `Pieces`:
    `guesses` and `weights`, by word."""
    return _Builder(encoder, adapters).whole()


class _Builder:
    """Only attention knows where a sentence ends. All else works on each piece alone."""

    def __init__(self, encoder: Arrays, adapters: Arrays) -> None:
        self._encoder, self._adapters, self._graph = encoder, adapters, Graph("reader")
        self._apply, self._lengths = self._graph.apply, self._graph.input("lengths", "int64")
        self._embedded = self._graph.input("embedded", "float32")
        self._zeros = self._apply("Expand", _ZERO, self._apply("Shape", self._embedded, end=1))

    def whole(self) -> Graph:
        graph, apply = self._graph, self._apply
        firsts, befores, lasts = (graph.input(n, "int64") for n in ("firsts", "befores", "lasts"))
        states = [self._normed(self._embedded, "embeddings")]
        for layer in takewhile(self._has, (f"layer.{number}" for number in count())):
            states.append(self._layer(states[-1], layer))
        own, before = apply("Gather", states[-1], firsts), apply("Gather", states[-1], befores)
        middle = apply("Gather", states[-1 - ABOVE_THE_MIDDLE], lasts)
        graph.output(self._guesses(own), "guesses")
        graph.output(self._weights(apply("Concat", own, before, middle, axis=1)), "weights")
        return graph

    def _has(self, layer: str) -> bool:
        return f"{layer}.attention.weight" in self._encoder

    def _layer(self, x: str, layer: str) -> str:
        x = self._then_normed(x, self._attention(x, layer), f"{layer}.mixing")
        wide = self._apply("com.microsoft.Gelu", self._linear(x, f"{layer}.widening"))
        return self._then_normed(x, wide, f"{layer}.narrowing")

    def _attention(self, x: str, layer: str) -> str:
        apply, one = self._apply, Graph(layer)
        thirds = one.split(one.input(f"{layer}.sentence", "float32"), parts=3, axis=2)
        heads = self._encoder["words"].shape[1] // HEAD_WIDTH
        mixed = one.apply("com.microsoft.MultiHeadAttention", *thirds, num_heads=heads)
        one.output(mixed, f"{layer}.mixed")
        whole = apply("Unsqueeze", self._linear(x, f"{layer}.attention"), _FIRST_AXIS)
        each = apply(
            "SequenceMap", apply("SplitToSequence", whole, self._lengths, axis=1), body=one
        )
        return apply("Squeeze", apply("ConcatFromSequence", each, axis=1), _FIRST_AXIS)

    def _then_normed(self, x: str, inner: str, part: str) -> str:
        return self._normed(self._apply("Add", x, self._linear(inner, part)), part)

    def _linear(self, x: str, part: str) -> str:
        y = self._apply("Add", self._in_eight_bits(x, part), self._encoder[f"{part}.bias"])
        if f"{part}.down" not in self._adapters:
            return y
        narrow = self._apply("MatMul", x, self._trained(f"{part}.down").T)
        return self._apply("Gemm", narrow, self._trained(f"{part}.up").T, y)

    def _in_eight_bits(self, x: str, part: str) -> str:
        """Each piece has its own scale: one for all cannot hold the few that are huge."""
        apply, encoder = self._apply, self._encoder
        x = apply("Mul", apply("Sub", x, encoder[f"{part}.centre"]), 1 / encoder[f"{part}.spread"])
        reach = apply("ReduceMax", apply("Abs", x), axes=[1], keepdims=0)
        scale = apply("Add", apply("Div", reach, _scalar(127)), _scalar(1e-12))
        whole = apply("QuantizeLinear", x, scale, self._zeros, axis=0)
        weights = encoder[f"{part}.weight"], _scalar(1), encoder[f"{part}.scale"], _ZERO
        y = apply("com.microsoft.MatMulIntegerToFloat", whole, *weights)
        return apply("Mul", y, apply("Unsqueeze", scale, _FIRST_AXIS + 1))

    def _guesses(self, x: str) -> str:
        """What the masked-word head would put at each word, as an embedding."""
        change = self._trained("guess.up") @ self._trained("guess.down")
        x = self._dense(x, self._encoder["guess.weight"] + change, self._encoder["guess.bias"])
        return self._normed(self._apply("com.microsoft.Gelu", x), "guess")

    def _weights(self, x: str) -> str:
        x = self._dense(x, self._trained("hidden.weight"), self._trained("hidden.bias"))
        x = self._apply("com.microsoft.Gelu", x)
        return self._dense(x, self._trained("weights.weight"), self._trained("weights.bias"))

    def _dense(self, x: str, weight: Array, bias: Array) -> str:
        return self._apply("Add", self._apply("MatMul", x, weight.T), bias)

    def _normed(self, x: str, part: str) -> str:
        gain, shift = (self._encoder[f"{part}.{name}"] for name in ("gain", "shift"))
        return self._apply("LayerNormalization", x, gain, shift, epsilon=_EPSILON)

    def _trained(self, name: str) -> Array:
        return self._adapters[name].astype(np.float32)


def _scalar(value: float) -> Array:
    return np.array([value], np.float32)
