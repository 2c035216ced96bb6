"""The converted encoder in ONNX Runtime, against the textbook's arithmetic."""

import math

import numpy as np
import pytest

from spelllsp.deep import availability
from spelllsp.deep.install import store
from spelllsp.deep.install.conversion import NORMS, PARTS
from spelllsp.deep.roberta import encoder, shipped
from spelllsp.deep.roberta.pieces import Pieces
from spelllsp.errors import SpelllspError
from tests.deep import tiny

SENTENCES = [
    Pieces(np.array([0, 7, 8, 9, 10, 5, 11, 2]), np.array([1, 2, 4, 6]), np.array([1, 3, 5, 6])),
    Pieces(np.array([0, 4, 2]), np.array([1]), np.array([1])),
    Pieces(np.array([0, *[3, 6, 9] * 20, 2]), np.arange(1, 61), np.arange(1, 61)),
]


def textbook(pieces):
    base = {name.removeprefix("roberta."): each for name, each in tiny.base_weights().items()}
    own = {name: each.astype(float) for name, each in shipped.adapters().items()}

    def gelu(x):
        return x * (1 + np.vectorize(math.erf)(x / 2**0.5)) / 2

    def norm(x, name):
        x = (x - x.mean(1, keepdims=True)) / (x.var(1, keepdims=True) + 1e-5) ** 0.5
        return x * base[f"{name}.weight"] + base[f"{name}.bias"]

    def linear(x, names, adapter):
        y = np.hstack([x @ base[f"{name}.weight"].T + base[f"{name}.bias"] for name in names])
        return y + x @ (own[f"{adapter}.up"] @ own[f"{adapter}.down"]).T if f"{adapter}.up" in own else y  # fmt: skip

    def layer(x, number):
        def part(x, name):
            names = [f"encoder.layer.{number}.{each}" for each in PARTS[name]]
            return linear(x, names, f"layer.{number}.{name}")

        query, key, value = part(x, "attention").reshape(len(x), 3, -1, 64).transpose(1, 2, 0, 3)
        shares = np.exp(query @ key.transpose(0, 2, 1) / 8)
        mixed = np.hstack(shares / shares.sum(2, keepdims=True) @ value)
        x = norm(x + part(mixed, "mixing"), f"encoder.layer.{number}.{NORMS['mixing']}")
        wide = gelu(part(x, "widening"))
        return norm(x + part(wide, "narrowing"), f"encoder.layer.{number}.{NORMS['narrowing']}")

    x = base["embeddings.word_embeddings.weight"][pieces.ids]
    x = x + base["embeddings.position_embeddings.weight"][2 : 2 + len(x)]
    states = [norm(x + base["embeddings.token_type_embeddings.weight"], "embeddings.LayerNorm")]
    for number in range(tiny.LAYERS):
        states.append(layer(states[-1], number))
    top, middle = states[-1], states[-4]
    guesses = norm(
        gelu(linear(top[pieces.firsts], ["lm_head.dense"], "guess")), "lm_head.layer_norm"
    )
    around = np.hstack([top[pieces.firsts], top[pieces.firsts - 1], middle[pieces.lasts]])
    hidden = gelu(around @ own["hidden.weight"].T + own["hidden.bias"])
    return guesses, hidden @ own["weights.weight"].T + own["weights.bias"]


@pytest.fixture
def start(tiny_installed):
    return lambda: encoder.Encoder(store.load(availability.encoder_file()), shipped.adapters())


@pytest.mark.parametrize("pieces", SENTENCES)
def test_eight_bits_come_close_to_the_exact_numbers(start, pieces):
    (guesses, weights), (exact_guesses, exact_weights) = start().read([pieces]), textbook(pieces)
    assert np.linalg.norm(guesses - exact_guesses) < 0.1 * np.linalg.norm(exact_guesses)
    assert weights == pytest.approx(exact_weights, abs=0.02)


def test_a_sentence_reads_the_same_in_any_company(start):
    own = start()
    alone = zip(*(own.read([each]) for each in SENTENCES), strict=True)
    for together, parts in zip(own.read(SENTENCES), alone, strict=True):
        assert (together == np.concatenate(parts)).all()


def test_no_two_products_can_overflow_sixteen_bits(tiny_installed):
    arrays = store.load(availability.encoder_file())
    weights = [
        each for name, each in arrays.items() if name.startswith("layer") and "weight" in name
    ]
    assert 2 * 255 * max(int(abs(each).max()) for each in weights) < 2**15


def test_a_logit_is_the_masked_word_heads(start):
    base, ids = tiny.base_weights(), np.array([[5, 7, 1], [8, 8, 6]])
    guesses = np.random.default_rng(0).normal(size=(3, tiny.WIDTH)).astype(np.float32)
    every = guesses @ base["roberta.embeddings.word_embeddings.weight"].T + base["lm_head.bias"]
    found = start().logits(guesses, np.array([2, 0]), ids)
    assert found == pytest.approx(every[[[2], [0]], ids], abs=0.01)


def test_the_store_gives_what_numpy_reads(tiny_installed):
    arrays, rows = store.load(availability.encoder_file()), np.array([7, 0, 11, 7])
    with np.load(availability.encoder_file()) as archive:
        assert all(np.array_equal(arrays[name], archive[name]) for name in archive)
        assert np.array_equal(store.Rows(arrays["words"])[rows], archive["words"][rows])


def test_one_wrong_bit_in_a_mapped_array_is_noticed(tiny_installed):
    path = availability.encoder_file()
    at, data = store.load(path)["layer.2.mixing.weight"].offset, bytearray(path.read_bytes())
    data[at + 100] ^= 1
    path.write_bytes(data)
    with pytest.raises(SpelllspError, match="damaged"):
        store.load(path)
