"""The child process. Its own arguments are FILE [SCRATCH].

A question is [start, endings], and its answer is their log probabilities.
"""

import math
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from spelllsp.deep.process.serving import Lane, serve
from spelllsp.errors import SpelllspError

if TYPE_CHECKING:
    from spelllsp.deep.gguf.transformer import Context

_Question = tuple[str, Sequence[str]]

# Any model of English prefers the first ending by far. One whose numbers are damaged does not.
_TRIAL = "Thank you very", (" much for your help.", " help your for much.")
_LEAST_PREFERENCE = 5.0


def open_lanes(count: int, paths: Sequence[str]) -> list[Lane]:
    try:
        from spelllsp.deep.gguf.transformer import Context, Transformer
    except (ImportError, OSError, RuntimeError) as error:
        raise SpelllspError(f"llama-cpp-python does not load ({error})") from None
    transformer = Transformer(*map(Path, paths))
    contexts = [Context(transformer) for _ in range(count)]
    good, bad = _totals(contexts[0], _TRIAL)
    if not good - bad > _LEAST_PREFERENCE:
        raise SpelllspError("it is damaged, or not a model of English")
    return [partial(_answers, context) for context in contexts]


def _answers(context: Context, questions: Sequence[_Question]) -> list[list[float]]:
    return [_totals(context, question) for question in questions]


def _totals(context: Context, question: _Question) -> list[float]:
    totals = [float(each.sum()) for each in context.log_probabilities(*question)]
    if not all(map(math.isfinite, totals)):
        raise SpelllspError("it is damaged")
    return totals


if __name__ == "__main__":
    serve(open_lanes, sys.argv[1:])
