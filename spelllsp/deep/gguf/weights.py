"""The transformer's answer and the classifier's odds -> new odds. tools/fit_gguf fits them."""

import json
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

import numpy as np

from spelllsp.correct.findings import REASONS
from spelllsp.correct.weigh.classifier import Verdict
from spelllsp.correct.weigh.suspects import Suspects
from spelllsp.deep.gguf.questions import Answer
from spelllsp.model.arrays import Floats, Ints

FILE = Path(__file__).with_name("weights.json")
# Spelling is weighed apart for unknown words and for real ones.
KINDS = ("non-word", *(reason for reason in REASONS if reason not in ("dialect", "forbidden")))
EVIDENCE = ("odds", "channel", "ngrams")
INPUTS = ("bias", "ratio", *EVIDENCE)
_LARGEST_RATIO = 10.0  # towards it, the transformer is hardly more often right

Weights = Mapping[str, Mapping[str, float]]  # by kind, and then by input


def revised_odds(verdict: Verdict, rows: Ints, answers: Sequence[Answer]) -> Floats:
    """odds = the sum of weight × input, with the weights of the candidate's kind."""
    weights = _fitted()[kinds_of(verdict.suspects, rows)]
    return np.asarray((weights * inputs_of(evidence_of(verdict, rows), answers)).sum(axis=1))


def log_ratios(answers: Sequence[Answer]) -> Floats:
    """log P(the sentence as corrected) - log P(the sentence as typed)"""
    return np.array([answer.corrected - answer.typed for answer in answers])


def evidence_of(verdict: Verdict, rows: Ints) -> Floats:
    """(rows, EVIDENCE)"""
    features = verdict.suspects.features.where(rows).matrix(EVIDENCE[1:])
    return np.column_stack([verdict.odds[rows], features])


def inputs_of(evidence: Floats, answers: Sequence[Answer]) -> Floats:
    """(rows, INPUTS)"""
    ratios = _LARGEST_RATIO * np.tanh(log_ratios(answers) / _LARGEST_RATIO)
    return np.column_stack([np.ones(len(answers)), ratios, evidence])


def kinds_of(suspects: Suspects, rows: Ints) -> Ints:
    """Each row's place in KINDS."""
    unknown = suspects.anchors.is_unknown
    kinds = ("non-word" if unknown[row] else suspects.reason_of(row) for row in rows.tolist())
    return np.array([*map(KINDS.index, kinds)], int)


@cache
def _fitted() -> Floats:
    weights: Weights = json.loads(FILE.read_text("utf-8"))
    return np.array([[weights[kind][name] for name in INPUTS] for kind in KINDS])
