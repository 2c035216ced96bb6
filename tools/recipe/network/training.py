"""Train the context network with PyTorch and export it for `spelllsp.model.network`.

Two losses: a sampled softmax over all units, and a logistic loss between the true word and its
look-alikes. Both are least when a score is log P(word | context), so they do not pull apart.
"""

import json
import time
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from spelllsp.model.arrays import Array, Floats, Ints
from spelllsp.model.model import Model
from spelllsp.model.network import CASED, WIDTHS, Gaps
from spelllsp.train.corpus import Corpus
from tools.recipe.network.data import (
    NOTHING,
    Batch,
    Examples,
    Rivals,
    Units,
    choose_units,
    look_alikes,
)
from tools.recipe.sources import prose
from tools.recipe.sources.mistakes import MistakeCounts

STATE, HIDDEN, BLOCKS = 512, 1024, 2
BATCH, BATCHES_A_STEP = 2048, 4
ALWAYS, SAMPLED = 256, 512  # the commonest units, and those drawn from the rest
REPORT_SECONDS = 300
RESUMED_RATE = 0.35  # of the full learning rate, when training goes on from a model


class ContextNetwork(nn.Module):
    def __init__(self, endings: Ints, counts: Floats) -> None:
        super().__init__()
        self.endings = torch.as_tensor(endings)
        self.own = nn.Parameter(torch.randn(len(counts), WIDTHS[0]) * 0.05)
        self.bias = nn.Parameter(torch.as_tensor(np.log(counts / counts.sum())).float())
        sizes = [(2 * sum(WIDTHS) + 8 * CASED + WIDTHS[0], STATE)]
        sizes += [(STATE, HIDDEN), (HIDDEN, STATE)] * BLOCKS + [(STATE, WIDTHS[0])]
        self.layers = nn.ModuleList(nn.Linear(*size) for size in sizes)

    def embedding(self) -> Tensor:
        """A word's own vector plus its ending's, which is all that a rare word has."""
        return self.own + 0.5 * self.own.index_select(0, self.endings)

    @torch.no_grad()
    def resume(self, model: Model, units: Units) -> None:
        """Take a model's weights. A unit that it lacks keeps its random vector and its bias."""
        assert model.network
        arrays = {name: np.array(array) for name, array in model.network.arrays.items()}

        def matrix(name: str) -> Tensor:
            return torch.as_tensor(arrays[name] * arrays[f"{name}_scale"][:, None])

        for number, layer in enumerate(self.layers):
            layer.weight.copy_(matrix(f"layer{number}"))
            layer.bias.copy_(torch.as_tensor(arrays[f"layer{number}_bias"]))
        new, old = map(torch.as_tensor, _shared_units(model, units))
        embedding = self.embedding()
        embedding[new] = matrix("embedding")[old]
        self.bias[new] = torch.as_tensor(arrays["bias"])[old]
        self.own.copy_(embedding - embedding[self.endings] / 3)  # the inverse of `embedding`

    def forward(self, inputs: Tensor) -> Tensor:
        state = self.layers[0](inputs)
        for up, down in zip(self.layers[1:-1:2], self.layers[2:-1:2], strict=True):
            state = state + down(up(_rms_norm(state)).relu().square())
        return self.layers[-1](_rms_norm(state))


def _shared_units(model: Model, units: Units) -> tuple[Ints, Ints]:
    """The units that the model has too, and their numbers there."""
    network, find = model.network, model.lexicon.find
    assert network
    own = np.append(network.arrays["units"], -1)  # the last is for a word that it does not list
    own[own >= network.endings[""]] = -1
    first, _, second = zip(*(key.partition(" ") for key in units.words), strict=True)
    first, second, is_phrase = own[find(first)], own[find(second)], np.array(second) != ""
    old = np.where(is_phrase, network.phrase(first, second), first)
    old[units.words[NOTHING]] = network.nothing
    old = np.append(old, [network.endings.get(ending, -1) for ending in units.endings])
    return np.flatnonzero(old >= 0), old[old >= 0]


def _rms_norm(state: Tensor) -> Tensor:
    return state * torch.rsqrt(state.float().square().mean(-1, keepdim=True) + 1e-6).to(state.dtype)


def _inputs(table: Tensor, gaps: Gaps) -> tuple[Tensor, list[tuple[Tensor, int]]]:
    """The first layer's input, and which rows and width of the table each part came from."""
    window, topic = torch.as_tensor(gaps.window).long(), torch.as_tensor(gaps.topic).long()
    sources = [(window[:, :, i].reshape(-1), width) for i, width in enumerate(WIDTHS)]
    parts = [table[:, :width].index_select(0, rows) for rows, width in sources]
    parts.append(functional.one_hot(torch.as_tensor(gaps.shapes).long(), 4).to(table.dtype))
    weights = (topic > 0) / (topic > 0).sum(1, keepdim=True).clamp(min=1).sqrt()
    weights = weights.to(table.dtype)
    parts.append(functional.embedding_bag(topic, table, mode="sum", per_sample_weights=weights))
    return torch.cat([part.reshape(len(window), -1) for part in parts], 1), sources


def _losses(
    network: ContextNetwork,
    inputs: Tensor,
    own: Tensor,
    own_bias: Tensor,
    shared: Tensor,
    shared_bias: Tensor,
    hits: Tensor,
    shifts: Tensor,
) -> tuple[Tensor, Tensor, Tensor]:
    """`own` holds each target's vector and its rivals'; `shared` the sampled units'."""
    with torch.autocast("cpu", torch.bfloat16):
        states = network(inputs)
        others = states @ shared.T
    scores = (states.float()[:, None] * own.float()).sum(-1) + own_bias
    others = (others.float() + shared_bias).masked_fill(hits, -30)
    log_total = torch.logaddexp(others.logsumexp(1), scores[:, 0])
    pairs = functional.softplus(scores[:, 1:] - scores[:, :1] + shifts)
    return (log_total - scores[:, 0]).mean(), pairs.mean(), log_total.square().mean()


class Trainer:
    """Embedding gradients are scattered by hand: autograd would make a dense one for each use."""

    def __init__(self, network: ContextNetwork, counts: Floats, rng: np.random.Generator) -> None:
        self.network, self.rng = network, rng
        self.chances = counts[ALWAYS:] ** 0.75 / (counts[ALWAYS:] ** 0.75).sum()
        self.losses = torch.compile(_losses, dynamic=False)
        matrices = [layer.weight for layer in network.layers]
        biases = [network.bias, *(layer.bias for layer in network.layers)]
        groups = [{"params": [network.own], "lr": 1e-2, "weight_decay": 0.02}, {"params": biases}]
        self.optimizers = [
            torch.optim.Muon(matrices, 3e-3, weight_decay=0.05, adjust_lr_fn="match_rms_adamw"),
            torch.optim.AdamW(groups, 3e-3, (0.9, 0.99), 1e-10, weight_decay=0, fused=True),
        ]
        self.groups = [(g, g["lr"]) for each in self.optimizers for g in each.param_groups]

    def step(self, batches: Iterable[Batch], rate: float) -> Floats:
        """Learn from the batches, unless `rate` is 0. Returns the mean of the three losses."""
        embedding = self.network.embedding()
        table, gradient = embedding.detach().bfloat16(), torch.zeros_like(embedding)
        losses = [self._backward(batch, table, gradient) for batch in batches]
        embedding.backward(gradient)
        for group, full in self.groups:
            group["lr"] = full * rate
        for optimizer in self.optimizers:
            if rate:
                optimizer.step()
            optimizer.zero_grad()
        return np.mean(losses, axis=0)

    def _backward(self, batch: Batch, table: Tensor, gradient: Tensor) -> list[float]:
        drawn = self.rng.choice(len(self.chances), SAMPLED, p=self.chances)
        shared = torch.as_tensor(np.concatenate([np.arange(ALWAYS), drawn + ALWAYS]))
        expected = np.concatenate([np.ones(ALWAYS), SAMPLED * self.chances[drawn]])
        own = torch.as_tensor(np.column_stack([batch.targets, batch.rivals]))
        inputs, sources = _inputs(table, batch.gaps)
        leaves = [x.requires_grad_() for x in (inputs, table[own], table[shared])]
        bias = self.network.bias
        softmax, pairs, drift = self.losses(
            self.network,
            inputs,
            leaves[1],
            bias[own],
            leaves[2],
            bias[shared] - torch.as_tensor(np.log(expected)).float(),
            own[:, :1] == shared,
            torch.as_tensor(batch.shifts).masked_fill(own[:, 1:] == own[:, :1], -30),
        )
        (softmax + 4 * pairs + 0.05 * drift).backward()
        parts = inputs.grad.split([2 * w for w in WIDTHS] + [8 * CASED + WIDTHS[0]], dim=1)
        for (rows, width), part in zip(sources, parts, strict=False):
            _scatter(gradient, rows, part.float().reshape(-1, width))
        _scatter(gradient, own.reshape(-1), leaves[1].grad.float().flatten(0, 1))
        _scatter(gradient, shared, leaves[2].grad.float())
        return [softmax.item(), pairs.item(), drift.item()]


def _scatter(gradient: Tensor, rows: Tensor, values: Tensor) -> None:
    # index_add_ is fast only on whole rows.
    gradient.index_add_(0, rows, functional.pad(values, (0, WIDTHS[0] - values.shape[1])))


def _export(network: ContextNetwork) -> dict[str, Array]:
    arrays = {"bias": network.bias.detach().numpy()}
    matrices = {"embedding": network.embedding()}
    for number, layer in enumerate(network.layers):
        matrices[f"layer{number}"] = layer.weight
        arrays[f"layer{number}_bias"] = layer.bias.detach().numpy()
    for name, matrix in matrices.items():
        scale = matrix.detach().abs().amax(1) / 127
        arrays[name] = (matrix.detach() / scale[:, None]).round().to(torch.int8).numpy()
        arrays[f"{name}_scale"] = scale.numpy()
    return arrays


def _reference(network: ContextNetwork, batch: Batch, size: int = 16) -> dict[str, list[float]]:
    """PyTorch's own float32 scores for a few gaps, which a test holds the numpy code to."""
    gaps = Gaps(batch.gaps.window[:size], batch.gaps.shapes[:size], batch.gaps.topic[:size])
    units = torch.as_tensor(np.column_stack([batch.targets, batch.rivals])[:size])
    with torch.no_grad():
        table = network.embedding()
        states = network(_inputs(table, gaps)[0])
        scores = (states[:, None] * table[units]).sum(-1) + network.bias[units]
    values = gaps._asdict() | {"units": units, "scores": scores.double().round(decimals=3)}
    return {name: value.tolist() for name, value in values.items()}


def train(
    work: Path,
    homophones: Iterable[Iterable[str]],
    mistakes: MistakeCounts,
    minutes: float,
    start: Model | None = None,
) -> None:
    """Write `network.npz`, `network.json` (its units) and `network-reference.json` to `work`."""
    torch.manual_seed(0)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    rng, training = np.random.default_rng(0), prose.training(work)
    units = choose_units(training)
    examples = Examples(training.corpus, units, rng)
    weights = examples.weights(training)
    counts = np.bincount(examples.targets, weights, len(units)) + 1
    rivals = Rivals(look_alikes(units, homophones, mistakes), counts, rng)
    held_out = Examples(Corpus.read(chain(*prose.held_out(work).values())), units, rng)
    checks = [held_out.batch(r, rivals) for r in rng.choice(len(held_out.starts), (16, BATCH))]
    (work / "network.json").write_text(json.dumps(vars(units)))

    def batches() -> Iterator[Batch]:
        while True:
            order = examples.shuffled(weights)
            for at in range(0, len(order) - BATCH, BATCH):
                yield examples.batch(order[at : at + BATCH], rivals, dropout=0.03)

    network = ContextNetwork(examples.endings, counts)
    if start:
        network.resume(start, units)
    trainer, stream = Trainer(network, counts, rng), batches()
    started, steps, report, done = time.monotonic(), 0, 60.0, 0.0
    while done < 1:
        steps += 1
        rate = min(steps / 100, 1, (1 - done) / 0.7 + 0.01) * (RESUMED_RATE if start else 1)
        losses = trainer.step([next(stream) for _ in range(BATCHES_A_STEP)], rate)
        seconds = time.monotonic() - started
        done = seconds / 60 / minutes
        if seconds > report or done >= 1:
            report += REPORT_SECONDS
            seen, unseen = steps * BATCH * BATCHES_A_STEP, trainer.step(checks, 0)
            print(f"{seconds:.0f} s, {seen:,} gaps, {losses}, held out {unseen}", flush=True)
            np.savez(work / "network.npz", **_export(network))
            reference = _reference(network, checks[0])
            (work / "network-reference.json").write_text(json.dumps(reference))
