"""RoBERTa's published weights -> the encoder that we keep: a quarter of the size, in eight bits."""

import json
from collections.abc import Iterator, Mapping
from itertools import count, takewhile
from pathlib import Path
from typing import BinaryIO

import numpy as np

from spelllsp.model.arrays import Array

Named = Iterator[tuple[str, Array]]

# Our name for each part of a layer, with RoBERTa's for its matrices and for the norm after it.
PARTS = {
    "attention": [f"attention.self.{name}" for name in ("query", "key", "value")],
    "mixing": ["attention.output.dense"],
    "widening": ["intermediate.dense"],
    "narrowing": ["output.dense"],
}
NORMS = {"mixing": "attention.output.LayerNorm", "narrowing": "output.LayerNorm"}
FIRST_POSITION = 2
# An x86 processor without VNNI adds two products in sixteen bits, which a larger one can overflow.
LARGEST_WEIGHT = 63
_ROWS = 4_096  # of the vocabulary at a time, to bound the memory


class _Published:
    """A safetensors file of 32-bit floats: a length, a table in JSON, and the numbers."""

    def __init__(self, file: BinaryIO) -> None:
        self._file, self._table = (
            file,
            json.loads(file.read(int.from_bytes(file.read(8), "little"))),
        )
        self._start = file.tell()

    def __contains__(self, name: str) -> bool:
        return f"roberta.{name}" in self._table

    def __getitem__(self, name: str) -> Array:
        entry = self._table.get(name) or self._table[f"roberta.{name}"]
        start, end = entry["data_offsets"]
        self._file.seek(self._start + start)
        return np.frombuffer(self._file.read(end - start), "<f4").reshape(entry["shape"])


def converted(weights: Path, adapters: Mapping[str, Array]) -> Named:
    """`adapters` say how large each layer's inputs tend to be."""
    with weights.open("rb") as file:
        base = _Published(file)
        yield from _embeddings(base)
        layers = (f"layer.{number}" for number in count())
        for layer in takewhile(lambda name: f"encoder.{name}.output.dense.bias" in base, layers):
            for part in PARTS:
                yield from _linear(base, layer, part, adapters)
            for part, norm in NORMS.items():
                yield from _norm(base, f"encoder.{layer}.{norm}", f"{layer}.{part}")
        yield "guess.weight", base["lm_head.dense.weight"]
        yield "guess.bias", base["lm_head.dense.bias"]
        yield from _norm(base, "lm_head.layer_norm", "guess")


def _embeddings(base: _Published) -> Named:
    words = base["embeddings.word_embeddings.weight"]
    wholes, scales = zip(
        *map(_in_eight_bits, np.array_split(words, 1 + len(words) // _ROWS)), strict=True
    )
    yield "words", np.concatenate(wholes)
    yield "words.scale", np.concatenate(scales)
    yield "words.bias", base["lm_head.bias"]
    positions = base["embeddings.position_embeddings.weight"][FIRST_POSITION:]
    yield "positions", positions + base["embeddings.token_type_embeddings.weight"][0]
    yield from _norm(base, "embeddings.LayerNorm", "embeddings")


def _linear(base: _Published, layer: str, part: str, adapters: Mapping[str, Array]) -> Named:
    """A few of its inputs are huge. Moved into the weights, they leave bits for the rest."""
    names, own = [f"encoder.{layer}.{name}" for name in PARTS[part]], f"{layer}.{part}"
    weight, bias = (
        np.concatenate([base[f"{n}.{end}"] for n in names]) for end in ("weight", "bias")
    )
    centre, spread = (adapters[f"{own}.{end}"].astype(np.float32) for end in ("centre", "spread"))
    whole, scale = _in_eight_bits(weight * spread, LARGEST_WEIGHT)
    bias = (bias + (weight * centre).sum(axis=1, dtype=np.float64)).astype(np.float32)
    arrays = {"weight": whole.T, "scale": scale, "bias": bias, "centre": centre, "spread": spread}
    return ((f"{own}.{name}", array) for name, array in arrays.items())


def _norm(base: _Published, theirs: str, ours: str) -> Named:
    yield f"{ours}.gain", base[f"{theirs}.weight"]
    yield f"{ours}.shift", base[f"{theirs}.bias"]


def _in_eight_bits(rows: Array, largest: int = 127) -> tuple[Array, Array]:
    scale = np.abs(rows).max(axis=1).clip(min=1e-12) / np.float32(largest)
    return np.rint(rows / scale[:, None]).astype(np.int8), scale
