"""A frozen linear layer that multiplies in eight bits, both ways: twice as fast as floats."""

from typing import Any, NamedTuple

import torch

from spelllsp.deep.install.conversion import LARGEST_WEIGHT

HAS_BFLOAT = torch.cpu._is_avx512_bf16_supported()
SHORT = torch.bfloat16 if HAS_BFLOAT else torch.float32  # for the products that are not frozen
_ZERO = 128
_PACKED: list[tuple[torch.Tensor, torch.Tensor, torch.Tensor]] = []


class Frozen(NamedTuple):
    """y = ((x - centre) / spread) @ forward + bias. The matrices go by their number in a table,
    so that one compiled layer serves for all."""

    centre: torch.Tensor
    spread: torch.Tensor
    bias: torch.Tensor
    forward: torch.Tensor
    backward: torch.Tensor


def freeze(weight: torch.Tensor, bias: torch.Tensor, inputs: torch.Tensor) -> Frozen:
    """A few of its inputs are huge. Moved into the weights, they leave bits for the rest."""
    centre, spread = centre_and_spread(inputs)
    matrices = _pack(weight * spread), _pack(weight.T)
    return Frozen(centre, spread, bias + weight @ centre, *matrices)


def centre_and_spread(inputs: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor]:
    centre = inputs.mean(0)
    reach = (inputs - centre).abs().amax(0)
    return centre, (reach / reach.median()).clamp(min=1) ** 0.6


class Product(torch.autograd.Function):
    @staticmethod
    def forward(context: Any, x: torch.Tensor, *fields: torch.Tensor) -> torch.Tensor:
        layer = Frozen(*fields)
        context.save_for_backward(layer.backward)
        context.width = x.shape[1]
        return (
            _times((x - layer.centre) / layer.spread, layer.forward, len(layer.bias)) + layer.bias
        )

    @staticmethod
    def backward(context: Any, gradient: torch.Tensor) -> tuple[torch.Tensor | None, ...]:
        (matrix,) = context.saved_tensors
        return _times(gradient, matrix, context.width), *[None] * len(Frozen._fields)


def _pack(weight: torch.Tensor) -> torch.Tensor:
    scale = weight.abs().amax(1) / LARGEST_WEIGHT
    whole = (weight / scale[:, None]).round().to(torch.int8).contiguous()
    zeros = torch.zeros(len(weight), dtype=torch.long)
    _PACKED.append((torch.ops.onednn.qlinear_prepack(whole, None), scale, zeros))
    return torch.tensor(len(_PACKED) - 1)


def _times(x: torch.Tensor, matrix: torch.Tensor, width: int) -> torch.Tensor:
    """Each row has its own scale."""
    scale = x.abs().amax(1, keepdim=True).clamp(min=1e-20) / 127
    whole = ((x * (1 / scale)).round() + _ZERO).to(torch.uint8)
    return _whole_product(whole, matrix, width) * scale


@torch.library.custom_op("reader::whole_product", mutates_args=())
def _whole_product(x: torch.Tensor, matrix: torch.Tensor, width: int) -> torch.Tensor:
    output = 1.0, 0, SHORT, "none", [], ""
    return torch.ops.onednn.qlinear_pointwise(x, 1.0, _ZERO, *_PACKED[int(matrix)], None, *output)


@_whole_product.register_fake
def _(x: torch.Tensor, matrix: torch.Tensor, width: int) -> torch.Tensor:
    return x.new_empty((len(x), width), dtype=SHORT)
