"""A GGUF language model through llama.cpp's low-level API: how likely is each way to go on?"""

import ctypes
import os
from collections.abc import Sequence
from pathlib import Path

import llama_cpp as llama
import numpy as np

from spelllsp.errors import SpelllspError
from spelllsp.model.arrays import Floats

_MOST_BEFORE, _MOST_AFTER = 96, 32  # tokens; they bound the memory, and ordinary text has fewer
_NO_TOKEN = -1
_TURN = "<|im_start|>"


class Transformer:
    """The weights and the vocabulary, which any number of `Context`s share."""

    def __init__(self, path: Path, scratch: Path | None = None) -> None:
        """With a `scratch` folder, it loads a copy in eight bits, and keeps no hold on either."""
        llama.llama_backend_init()
        options = llama.llama_model_default_params()
        options.n_gpu_layers = 0
        if scratch:
            path = _in_eight_bits(path, scratch)
            options.load_mode = llama.LLAMA_LOAD_MODE_NONE
        self.model = llama.llama_model_load_from_file(os.fsencode(path), options)
        if not self.model:
            raise SpelllspError("llama.cpp cannot load it")
        if llama.llama_model_has_encoder(self.model):
            raise SpelllspError("it is not a model that predicts the next word")
        self._vocabulary = llama.llama_model_get_vocab(self.model)
        self.size: int = llama.llama_vocab_n_tokens(self._vocabulary)
        self.opening = self._opening()

    def tokens(self, text: str, controls: bool = False) -> list[int]:
        """Without `controls`, text that looks like a control token is still only text."""
        data = text.encode("utf-8", "replace")
        found = (llama.llama_token * (len(data) + 2))()
        count = llama.llama_tokenize(
            self._vocabulary, data, len(data), found, len(found), False, controls
        )
        return list(found[: max(count, 0)])

    def _opening(self) -> list[int]:
        """What comes before a sentence. A chat model expects the best English in its own turn."""
        if len(self.tokens(_TURN, controls=True)) == 1:
            return self.tokens(f"{_TURN}assistant\n", controls=True)
        marks = (llama.llama_vocab_bos(self._vocabulary), llama.llama_vocab_eos(self._vocabulary))
        return [next((mark for mark in marks if mark != _NO_TOKEN), 0)]


class Context:
    """Reads one sentence at a time, on the calling thread alone.

    A sentence shares no batch with another, and no sum is split among threads. So an answer
    depends on nothing but its question, to the last bit.
    """

    def __init__(self, transformer: Transformer) -> None:
        self._transformer = transformer
        options = llama.llama_context_default_params()
        options.n_ctx = options.n_batch = options.n_ubatch = _MOST_BEFORE + _MOST_AFTER
        options.n_outputs_max = _MOST_AFTER + 1
        options.n_threads = options.n_threads_batch = 1
        self._context = llama.llama_init_from_model(transformer.model, options)
        if not self._context:
            raise SpelllspError("llama.cpp cannot run it")
        self._memory = llama.llama_get_memory(self._context)
        self._batch = llama.llama_batch_init(options.n_batch, 0, 1)

    def log_probabilities(self, start: str, endings: Sequence[str]) -> list[Floats]:
        """log P(token | all before it), for each ending's tokens. The start is read once."""
        shared, tails = self._split(start, endings)
        llama.llama_memory_clear(self._memory, False)
        first = self._read([*shared, *tails[0][:-1]], 0, len(tails[0]))
        opening, found = first[:1].copy(), [_chosen(first, tails[0])]
        for tail in tails[1:]:
            if not llama.llama_memory_seq_rm(self._memory, 0, len(shared), -1):
                # A recurrent model cannot go back.
                llama.llama_memory_clear(self._memory, True)
                self._read(shared, 0, 1)
            rest = _chosen(self._read(tail[:-1], len(shared), len(tail) - 1), tail[1:])
            found.append(np.concatenate([_chosen(opening, tail[:1]), rest]))
        return found

    def _split(self, start: str, endings: Sequence[str]) -> tuple[list[int], list[list[int]]]:
        """Some vocabularies have tokens that reach across the start's end."""
        tokens = self._transformer.tokens
        shared, wholes = tokens(start), [tokens(start + ending) for ending in endings]
        while shared and any(w[: len(shared)] != shared or w == shared for w in wholes):
            shared.pop()
        tails = [whole[len(shared) :][:_MOST_AFTER] for whole in wholes]
        opening = self._transformer.opening
        return opening + shared[len(opening) - _MOST_BEFORE :], tails

    def _read(self, tokens: Sequence[int], position: int, outputs: int) -> Floats:
        """The logits after each of the last few tokens; the others skip the output layer."""
        if not tokens:
            return np.zeros((0, self._transformer.size), np.float32)
        batch = self._batch
        batch.n_tokens = len(tokens)
        for at, token in enumerate(tokens):
            batch.token[at], batch.pos[at] = token, position + at
            batch.n_seq_id[at], batch.seq_id[at][0] = 1, 0
            batch.logits[at] = at >= len(tokens) - outputs
        if llama.llama_decode(self._context, batch):
            raise SpelllspError("llama.cpp cannot run it")
        logits = ctypes.cast(llama.llama_get_logits(self._context), ctypes.POINTER(ctypes.c_float))
        return np.ctypeslib.as_array(logits, (outputs, self._transformer.size))


def _in_eight_bits(path: Path, folder: Path) -> Path:
    """llama.cpp has a matrix routine for Q8_0, but multiplies SmolLM2's Q4_1 row by row."""
    options, copy = llama.llama_model_quantize_default_params(), folder / "model.gguf"
    options.ftype, options.nthread = llama.LLAMA_FTYPE_MOSTLY_Q8_0, 1
    options.allow_requantize = options.pure = True
    if llama.llama_model_quantize(os.fsencode(path), os.fsencode(copy), ctypes.byref(options)):
        raise SpelllspError(f"cannot write a copy of it in {folder.parent}; is the disk full?")
    return copy


def _chosen(logits: Floats, tokens: Sequence[int]) -> Floats:
    """The log softmax of each row, at its token."""
    shifted = logits - logits.max(axis=1, keepdims=True)
    chosen = shifted[np.arange(len(tokens)), np.array(tokens, int)]
    return np.asarray(chosen - np.log(np.exp(shifted, out=shifted).sum(axis=1)))
