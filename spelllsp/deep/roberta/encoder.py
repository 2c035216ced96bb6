"""The network in ONNX Runtime: some sentences' pieces -> what it makes of each word."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import onnxruntime

from spelllsp.deep.install.store import Rows
from spelllsp.deep.roberta import graph
from spelllsp.deep.roberta.graph import Arrays
from spelllsp.deep.roberta.onnx_format import Graph
from spelllsp.deep.roberta.pieces import Pieces
from spelllsp.model.arrays import Array, Floats, Ints

_WEIGHTS_FOLDER = "session.model_external_initializers_file_folder_path"
_ROWS = 512  # of embeddings at a time, to bound the memory


class Impression(NamedTuple):
    """By word: the embedding of what it expects there, and its weight for each of the TRAITS."""

    guesses: Floats
    weights: Floats


class Encoder:
    """Any number of threads may use it. No sum is shared among sentences or threads, so an answer
    depends on nothing but its own sentence, to the last bit."""

    def __init__(self, encoder: Arrays, adapters: Arrays) -> None:
        self._words = Rows(encoder["words"])
        self._scales, self._biases, self._positions = (
            encoder[name] for name in ("words.scale", "words.bias", "positions")
        )
        onnxruntime.disable_telemetry_events()
        self._session = _session(graph.build(encoder, adapters))

    def read(self, sentences: Sequence[Pieces]) -> Impression:
        """Several at once are twice as quick, since the weights are fetched once for all."""
        ids, firsts, lasts = map(np.concatenate, zip(*sentences, strict=True))
        lengths = np.array([len(each.ids) for each in sentences], np.int64)
        starts = lengths.cumsum() - lengths
        positions = np.arange(len(ids)) - starts.repeat(lengths)
        shift = starts.repeat([len(each.firsts) for each in sentences])
        inputs = {
            "embedded": self._embeddings(self._words[ids], ids) + self._positions[positions],
            "lengths": lengths,
            **{"firsts": firsts + shift, "befores": firsts + shift - 1, "lasts": lasts + shift},
        }
        return Impression(*self._session.run(Impression._fields, inputs))

    def logits(self, guesses: Floats, word: Ints, ids: Ints) -> Floats:
        """How strongly each row's word is expected to be each of the row's pieces."""
        keys, places = np.unique(word[:, None] * len(self._biases) + ids, return_inverse=True)
        word, ids = np.divmod(keys, len(self._biases))
        wholes, logits = self._words[ids], self._biases[ids]
        for rows in (slice(at, at + _ROWS) for at in range(0, len(ids), _ROWS)):
            embeddings = self._embeddings(wholes[rows], ids[rows])
            logits[rows] += np.einsum("ij,ij->i", guesses[word[rows]], embeddings)
        return np.asarray(logits[places.reshape(-1, 3)])

    def _embeddings(self, wholes: Array, ids: Ints) -> Floats:
        return np.asarray(wholes * self._scales[ids, None], np.float32)


def _session(built: Graph) -> Any:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_mem_pattern = False  # it would keep one for each length
    # It packs the weights into a layout of its own, one at a time, so no second copy is ever whole.
    options.add_session_config_entry(_WEIGHTS_FOLDER, built.folder)
    values = [*map(onnxruntime.OrtValue.ortvalue_from_numpy, built.constants.values())]
    options.add_external_initializers([*built.constants], values)  # the session copies them
    return onnxruntime.InferenceSession(built.written(), options, ["CPUExecutionProvider"])
