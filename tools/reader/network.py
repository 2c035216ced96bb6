"""The reader in PyTorch: RoBERTa with low-rank adapters, and a head that weighs each edit's traits.

`spelllsp/deep/roberta/graph.py` is the same network for ONNX Runtime.
"""

from collections.abc import Callable, Mapping
from functools import partial

import torch
import torch.nn.functional as F
from torch import nn

from spelllsp.deep.install.conversion import NORMS, PARTS
from spelllsp.deep.roberta import traits
from spelllsp.deep.roberta.graph import ABOVE_THE_MIDDLE
from spelllsp.deep.roberta.pieces import NO_PIECE
from spelllsp.deep.roberta.traits import TRAITS
from tools.reader import eight_bits
from tools.reader.batches import FIRST_GAP, LENGTH, LINES, OPTIONS, SIZE, Batch
from tools.reader.eight_bits import HAS_BFLOAT, SHORT

LAYERS, HEADS = 12, 12
_RANK, _UNADAPTED, _HEAD_WIDTH = 16, 4, 256
# From the first step, it is a noisy channel with the masked-word head for a language model.
_FIRST_WEIGHTS = {
    **{"fit": 3.5, "tail": 1.7, "channel": 3.0, "replace": 3.0, "add": -8.0},
    **{"join": -2.0, "other": -7.0, "drop": -5.0},
}
_NEVER = -1e4
_VOCABULARY_STEP = 1024  # so that the products have few shapes
_RATES = torch.arange(len(TRAITS)) >= traits.EDIT  # the traits that say how common a slip is

Linear = Callable[[torch.Tensor], torch.Tensor]


class Adapter(nn.Module):
    def __init__(self, outputs: int, inputs: int) -> None:
        super().__init__()
        self.down = nn.Parameter(torch.randn(_RANK, inputs) / inputs**0.5)
        self.up = nn.Parameter(torch.zeros(outputs, _RANK))


class Network(nn.Module):
    def __init__(self, base: Mapping[str, torch.Tensor], sample: Batch) -> None:
        """`sample` shows how large each layer's inputs are."""
        super().__init__()
        self.base = {name.removeprefix("roberta."): value for name, value in base.items()}
        self.frozen = self._freeze(sample)
        self.layer = nn.ModuleDict({str(n): self._adapters(n) for n in range(_UNADAPTED, LAYERS)})
        self._vocabulary = self.base["embeddings.word_embeddings.weight"].to(SHORT)
        width = self._vocabulary.shape[1]
        self.guess = Adapter(width, width)
        self.hidden, self.weights = (
            nn.Linear(3 * width, _HEAD_WIDTH),
            nn.Linear(_HEAD_WIDTH, len(TRAITS)),
        )
        self.weights.weight.data *= 0.1
        self.weights.bias.data[:] = torch.tensor([_FIRST_WEIGHTS.get(name, 0) for name in TRAITS])
        self.made_up = nn.Parameter(torch.zeros(len(TRAITS)))  # their rates are not the real ones
        self.for_hidden = nn.Parameter(torch.zeros(len(TRAITS)))
        self.for_hidden.data[:2] = torch.tensor([4.0, 2.0])

    def forward(self, batch: Batch) -> torch.Tensor:
        """(words, OPTIONS) log odds."""
        x, unseen = self._embed(batch), _unseen(batch)
        for number, frozen in enumerate(self.frozen):
            adapters = self.layer[str(number)].values() if number >= _UNADAPTED else ()
            pairs = [(each.down, each.up) for each in adapters]
            x = _quick_layer(x, unseen, frozen, pairs, self._norms(number))
            if number == LAYERS - 1 - ABOVE_THE_MIDDLE:
                middle = x
        with torch.autocast("cpu", torch.bfloat16, enabled=HAS_BFLOAT):
            around = torch.cat([x[batch.firsts], x[batch.firsts - 1], middle[batch.lasts]], 1)
            hidden = F.gelu(self.hidden(around))
        weights = self.weights(hidden.float()) + batch.is_hidden[:, None] * self.for_hidden
        weights = weights + (batch.is_made_up & ~batch.is_hidden)[:, None] * self.made_up * _RATES
        return self._odds(batch, weights, self._guesses(x[batch.firsts]))

    def _odds(self, batch: Batch, weights: torch.Tensor, guesses: torch.Tensor) -> torch.Tensor:
        outlines = torch.cat([batch.meant, batch.typed])
        logits = self._logits(guesses, batch.word.repeat(2), outlines)
        measures = traits.fit_and_tail(logits, outlines != NO_PIECE)
        fit, tail = (torch.sub(*each.chunk(2)) for each in measures)
        own, of_kind = weights[batch.word], weights[batch.word, traits.FIRST_KIND + batch.kind]
        ready = traits.readiness(own, of_kind, batch.given) * ~batch.is_hidden[batch.word]
        listed = torch.full((SIZE, FIRST_GAP), _NEVER)
        listed[:, 0] = 0
        listed[batch.word, batch.option] = traits.suitability(own, fit, tail, batch.given) + ready
        of_word, before = traits.gap_odds(weights)
        of_word = of_word.masked_fill((~batch.is_word | batch.is_hidden)[:, None], _NEVER)
        odds = torch.cat([listed, of_word, before.masked_fill(batch.is_hidden[:, None], _NEVER)], 1)
        assert odds.shape[1] == OPTIONS
        return odds

    def _guesses(self, x: torch.Tensor) -> torch.Tensor:
        """What the masked-word head would put at each word, as an embedding."""
        weight = self.base["lm_head.dense.weight"] + self.guess.up @ self.guess.down
        x = F.linear(x.to(SHORT), weight.to(SHORT)).float() + self.base["lm_head.dense.bias"]
        return _normed(F.gelu(x), self._pair("lm_head.layer_norm"))

    def _logits(self, guesses: torch.Tensor, word: torch.Tensor, ids: torch.Tensor) -> torch.Tensor:
        used, places = ids.unique(return_inverse=True)
        used = F.pad(used, (0, -len(used) % _VOCABULARY_STEP))
        logits = F.linear(guesses.to(SHORT), self._vocabulary[used])
        return logits[word[:, None], places].float() + self.base["lm_head.bias"][ids]

    def _embed(self, batch: Batch) -> torch.Tensor:
        x = self.base["embeddings.word_embeddings.weight"][batch.ids]
        x += self.base["embeddings.position_embeddings.weight"][batch.positions]
        x += self.base["embeddings.token_type_embeddings.weight"][0]
        return _normed(x.flatten(0, 1), self._pair("embeddings.LayerNorm"))

    def _freeze(self, sample: Batch) -> list[list[eight_bits.Frozen]]:
        frozen: list[list[eight_bits.Frozen]] = []

        def exactly(weight: torch.Tensor, bias: torch.Tensor, x: torch.Tensor) -> torch.Tensor:
            frozen[-1].append(eight_bits.freeze(weight, bias, x[sample.ids.ravel() != NO_PIECE]))
            return F.linear(x, weight, bias)

        x = self._embed(sample)
        for number in range(LAYERS):
            frozen.append([])
            linears = [partial(exactly, *self._part(number, part)) for part in PARTS]
            x = _layer(x, _unseen(sample), linears, self._norms(number))
        return frozen

    def _adapters(self, number: int) -> nn.ModuleDict:
        return nn.ModuleDict({part: Adapter(*self._part(number, part)[0].shape) for part in PARTS})

    def _part(self, number: int, part: str) -> list[torch.Tensor]:
        pairs = [self._pair(f"encoder.layer.{number}.{name}") for name in PARTS[part]]
        return [*map(torch.cat, zip(*pairs, strict=True))]

    def _norms(self, number: int) -> list[tuple[torch.Tensor, torch.Tensor]]:
        return [self._pair(f"encoder.layer.{number}.{name}") for name in NORMS.values()]

    def _pair(self, name: str) -> tuple[torch.Tensor, torch.Tensor]:
        return self.base[f"{name}.weight"], self.base[f"{name}.bias"]


def _unseen(batch: Batch) -> torch.Tensor:
    """What to add to the attention, so that each sentence sees only itself."""
    apart = batch.sentence[:, None, :, None] != batch.sentence[:, None, None, :]
    return apart * _NEVER


def _normed(x: torch.Tensor, norm: tuple[torch.Tensor, torch.Tensor]) -> torch.Tensor:
    return F.layer_norm(x, x.shape[-1:], *norm)


def _layer(
    x: torch.Tensor, unseen: torch.Tensor, linears: list[Linear], norms: list
) -> torch.Tensor:
    attention, mixing, widening, narrowing = linears
    heads = attention(x).to(SHORT).view(LINES, LENGTH, 3, HEADS, -1)
    query, key, value = heads.permute(2, 0, 3, 1, 4)
    shares = ((query @ key.mT).float() * query.shape[-1] ** -0.5 + unseen).softmax(-1)
    mixed = (shares.to(SHORT) @ value).transpose(1, 2).reshape(x.shape).float()
    x = _normed(x + mixing(mixed), norms[0])
    return _normed(x + narrowing(F.gelu(widening(x))), norms[1])


@torch.compile(dynamic=False)
def _quick_layer(
    x: torch.Tensor, unseen: torch.Tensor, frozen: list, adapters: list, norms: list
) -> torch.Tensor:
    def linear(part: int, x: torch.Tensor) -> torch.Tensor:
        y = eight_bits.Product.apply(x, *frozen[part])
        if not adapters:
            return y
        down, up = adapters[part]
        return y + F.linear(F.linear(x.to(SHORT), down.to(SHORT)), up.to(SHORT))

    return _layer(x, unseen, [partial(linear, part) for part in range(len(PARTS))], norms)
