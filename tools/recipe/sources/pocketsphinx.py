"""Read pocketsphinx's trigram trie (en-us.lm.bin) into a back-off table, with numpy alone."""

from pathlib import Path

import numpy as np

from spelllsp.model.arrays import Ints
from spelllsp.model.lexicon import Lexicon
from spelllsp.model.ngrams import NgramTable, pack
from spelllsp.text.tokens import BOUNDARY
from spelllsp.train.smoothing import ExactTable

_MAGIC = b"Trie Language Model\x03"
_ABSENT = -18.0


def read(raw: Path, lexicon: Lexicon, limits: tuple[int, int]) -> NgramTable:
    """The table over the lexicon's words, with the most useful `limits` bigrams and trigrams."""
    data = (raw / "pocketsphinx/pocketsphinx/model/en-us/en-us.lm.bin").read_bytes()
    if not data.startswith(_MAGIC):
        raise ValueError("en-us.lm.bin is not a trigram trie")
    n1, n2, n3 = map(int, np.frombuffer(data, "<u4", 3, len(_MAGIC)))
    at, scale = 36, np.log(1.0001)
    levels = np.frombuffer(data, "<f4", 3 << 16, at).reshape(3, -1) * scale
    at += 12 << 16
    unigrams = np.frombuffer(data, [("p", "<f4"), ("b", "<f4"), ("next", "<u4")], n1 + 1, at)
    at += unigrams.nbytes
    unaligned = np.ndarray(len(data) - 7, "<u8", data, strides=(1,))

    def field(count: int, width: int, offset: int, bits: int) -> Ints:
        bit = np.arange(count, dtype=np.int64) * width + offset
        shifted = unaligned[at + (bit >> 3)] >> (bit & 7).astype(np.uint64)
        return (shifted & np.uint64((1 << bits) - 1)).astype(np.int64)

    # The trie is reversed: its root is the predicted word. The header may count a few too many.
    id_bits, next_bits, m2 = n1.bit_length(), n3.bit_length(), int(unigrams["next"][-1])
    width = id_bits + 32 + next_bits
    b = field(m2, width, 0, id_bits)
    c = np.repeat(np.arange(n1), np.diff(unigrams["next"].astype(np.int64)))
    backoff2 = levels[1][field(m2, width, id_bits, 16)]
    p2 = levels[0][field(m2, width, id_bits + 16, 16)]
    children = field(m2 + 1, width, id_bits + 32, next_bits)
    at += ((n2 + 1) * width + 7) // 8 + 8
    width, suffix = id_bits + 16, np.repeat(np.arange(m2), np.diff(children))
    a = field(len(suffix), width, 0, id_bits)
    p3 = levels[2][field(len(suffix), width, id_bits, 16)]
    at += ((n3 + 1) * width + 7) // 8 + 8
    words = data[at + 4 :].decode().split("\0")[:-1]
    p1, backoff1 = (np.maximum(unigrams[name][:-1] * scale, -30) for name in "pb")

    # It has no punctuation: a full stop stands for its end of sentence, other marks for nothing.
    own = {word: number for number, word in enumerate(words)}
    own |= dict.fromkeys(".!?", own["</s>"]) | {BOUNDARY: own["<s>"]}
    american = lexicon.keys(lexicon.respell(np.arange(len(lexicon)), 0))
    ids = np.array([own.get(key, n1) for key in american], np.int32)
    used = np.isin(np.arange(n1), ids)

    keys2 = pack(b, c)
    order = np.argsort(keys2)
    prefix = order[np.searchsorted(keys2[order], pack(a, b[suffix])).clip(max=m2 - 1)]
    gain3 = np.exp(p1[a] + p2[prefix] + p3) * np.abs(p3 - backoff2[prefix] - p2[suffix])
    gain3 *= used[a] & used[b[suffix]] & used[c[suffix]] & (keys2[prefix] == pack(a, b[suffix]))
    keep3 = np.argsort(-gain3)[: limits[1]]
    gain2 = np.exp(p1[b] + p2) * np.abs(p2 - backoff1[b] - p1[c]) * (used[b] & used[c])
    gain2[prefix[keep3]] = np.inf
    keep2 = np.argsort(-gain2)[: limits[0]]
    keys3 = pack(keys2[prefix], c[suffix])
    keep2, keep3 = keep2[np.argsort(keys2[keep2])], keep3[np.argsort(keys3[keep3])]
    return NgramTable(
        ids,
        np.column_stack([[p1, backoff1], [_ABSENT, 0]]),
        ExactTable(keys2[keep2], np.column_stack([p2, backoff2])[keep2].clip(min=-20)),
        ExactTable(keys3[keep3], p3[keep3, None].clip(min=-20)),
    )
