"""Train the adapters. A run can be stopped at any time, and goes on from its last round."""

import random
import time
from collections.abc import Iterator, Sequence
from dataclasses import asdict, astuple, dataclass
from pathlib import Path

import numpy as np
import torch
from safetensors.torch import load_file

from spelllsp.deep.install.conversion import PARTS
from spelllsp.deep.roberta import shipped
from spelllsp.deep.roberta.choices import Chooser
from spelllsp.deep.roberta.pieces import NO_PIECE, Cutter
from spelllsp.model.model import Model
from tools.reader import batches
from tools.reader.batches import IGNORED, SIZE, Batch
from tools.reader.lessons import Lesson, Material
from tools.reader.network import Network
from tools.reader.spoiling import Spoiler

ADAPTERS = "adapters.npz"
_ROUND = 48  # batches between two checkpoints
_RATES = {"layer": 7e-4, "guess": 7e-4, "hidden": 7e-4, "weights": 1e-3}
_SCALAR_RATE = 8e-3
_WARM_UP, _STEADY = 60, 0.4  # batches; and the share of the run before the rate falls to zero
# The share of the lessons that are real, first and last: they are few, and are kept for the end.
_IN_CONTEXT, _MISSPELLED = (0.08, 0.32), (0.07, 0.08)
_UNNOTICED = 0.02  # of the mistakes in "clean" text, the share that we did not put there
_HIDDEN_WEIGHT = 0.3


@dataclass
class Progress:
    """How much has been used of each."""

    pieces: int = 0
    in_context: int = 0
    misspelled: int = 0
    clean: int = 0


class Course:
    """The lessons, in an order that depends only on the progress."""

    def __init__(self, material: Material, model: Model, vocabulary: Path) -> None:
        chooser = Chooser(model)
        self._material, self._cutter = material, Cutter(vocabulary.read_text("utf-8"), chooser)
        self._spoiler = Spoiler(material, model, chooser)

    def next_round(self, progress: Progress, total: int) -> list[Batch]:
        rng, cuts, size = random.Random(progress.pieces), [], 0
        for lesson in self._lessons(progress, progress.pieces / total, rng):
            cuts.append(batches.cut(lesson, self._cutter, rng))
            if (size := size + len(cuts[-1].pieces.ids)) > 0.975 * _ROUND * SIZE:
                break
        return batches.packed(cuts, rng)

    def _lessons(self, progress: Progress, done: float, rng: random.Random) -> Iterator[Lesson]:
        material = self._material
        in_context = _endless(material.in_context, progress.in_context)
        misspelled = _endless(material.misspelled, progress.misspelled)
        clean = _endless(material.clean, progress.clean)
        shares = np.cumsum([np.interp(done, (0, 1), each) for each in (_IN_CONTEXT, _MISSPELLED)])
        while True:
            if (draw := rng.random()) < shares[0]:
                progress.in_context += 1
                yield next(in_context)
            elif draw < shares[1]:
                progress.misspelled += 1
                yield next(misspelled)
            else:
                progress.clean += 1
                yield self._spoiler.spoil(next(clean), rng)


def train(course: Course, weights: Path, total: int, folder: Path, start: Path | None) -> None:
    """On `total` pieces. After each round, the folder has a checkpoint and the ADAPTERS so far.

    Those are small enough to keep, and as `start` they carry a run over to another machine.
    """
    checkpoint = folder / "checkpoint.pt"
    torch.manual_seed(0)
    network = Network(load_file(weights), course.next_round(Progress(), total)[0])
    optimizer, progress = _optimizer(network), Progress()
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        network.load_state_dict(saved["network"])
        optimizer.load_state_dict(saved["optimizer"])
        progress = Progress(**saved["progress"])
    elif start:
        arrays = {name: torch.from_numpy(each) for name, each in shipped.adapters(start).items()}
        network.load_state_dict(arrays, strict=False)
        progress = Progress(*map(int, arrays.get("progress", ())))
    while progress.pieces < total:
        began, tallies = time.monotonic(), []
        for batch in course.next_round(progress, total):
            progress.pieces += int((batch.ids != NO_PIECE).sum())
            pace = _pace(optimizer, progress.pieces / total)
            tallies.append(_step(network, optimizer, batch, pace))
        state = {"network": network.state_dict(), "optimizer": optimizer.state_dict()}
        torch.save(state | {"progress": asdict(progress)}, checkpoint.with_suffix(".part"))
        checkpoint.with_suffix(".part").replace(checkpoint)
        export(network, progress, folder / ADAPTERS)
        losses, counts = np.sum(tallies, axis=0)
        seconds, each = time.monotonic() - began, (losses / counts).round(2)
        print(f"{progress}, {seconds:.0f} s; loss (real, made up, hidden) {each}", flush=True)


def export(network: Network, progress: Progress, path: Path) -> None:
    arrays = network.state_dict()
    for number, layer in enumerate(network.frozen):
        for part, frozen in zip(PARTS, layer, strict=True):
            arrays[f"layer.{number}.{part}.centre"] = frozen.centre
            arrays[f"layer.{number}.{part}.spread"] = frozen.spread
    halves = {name: each.half().numpy() for name, each in arrays.items()}
    np.savez_compressed(path, progress=astuple(progress), **halves)


def _step(network: Network, optimizer: torch.optim.AdamW, batch: Batch, pace: float) -> list:
    """Returns the losses and the number of mistakes: real, made up, and of hidden words."""
    losses = _losses(network(batch), batch)
    optimizer.zero_grad()
    (losses * torch.where(batch.is_hidden, _HIDDEN_WEIGHT, 1)).mean().backward()
    torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0)
    for group in optimizer.param_groups:
        group["lr"] = group["top"] * pace
    optimizer.step()
    kinds = torch.stack([~batch.is_made_up, batch.is_made_up & ~batch.is_hidden, batch.is_hidden])
    counted = (batch.right > 0) | batch.is_hidden
    return [(kinds * each).sum(1).tolist() for each in (losses.detach(), counted)]


def _losses(odds: torch.Tensor, batch: Batch) -> torch.Tensor:
    """Published text is not clean, so the loss for doubting one of its words has a limit."""
    chances = odds.log_softmax(1).gather(1, batch.right.clamp(min=0)[:, None])[:, 0]
    forgiving = (chances.exp() * (1 - _UNNOTICED) + _UNNOTICED).log()
    is_assumed = (batch.right == 0) & ~batch.is_hidden
    return -torch.where(is_assumed, forgiving, chances) * (batch.right != IGNORED)


def _optimizer(network: Network) -> torch.optim.AdamW:
    groups = []
    for name, parameter in network.named_parameters():
        top = _RATES[name.partition(".")[0]] if parameter.ndim > 1 else _SCALAR_RATE
        top = _RATES["hidden"] if name == "hidden.bias" else top
        groups.append(
            {"params": [parameter], "top": top, "weight_decay": 0.02 * (parameter.ndim > 1)}
        )
    return torch.optim.AdamW(groups, betas=(0.9, 0.98), fused=True)


def _pace(optimizer: torch.optim.AdamW, done: float) -> float:
    """A new optimizer warms up, wherever in the run it starts."""
    steps = max((int(state["step"]) for state in optimizer.state.values()), default=0)
    return max(0.01, min(steps / _WARM_UP, 1, (1 - done) / (1 - _STEADY)))


def _endless[T](items: Sequence[T], used: int) -> Iterator[T]:
    """Shuffled anew each time round."""
    epoch, at = divmod(used, len(items))
    while True:
        order = np.random.default_rng(epoch).permutation(len(items))
        yield from (items[number] for number in order[at:].tolist())
        epoch, at = epoch + 1, 0
