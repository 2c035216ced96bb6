"""Acceptance: the user's word lists take findings away, and add their words as suggestions."""

import math
from collections.abc import Sequence

from rapidfuzz.distance import OSA
from rapidfuzz.process import extract

from spelllsp.correct.findings import Suggestion
from spelllsp.correct.propose.own_words import OwnWords
from spelllsp.model.model import Model

_OWN_FREQUENCY = -11.0  # a user's own word is taken to be fairly common
_NO_RIVAL = -30.0
_MOST_NEAR = 3


def is_listed(key: str, lists: Sequence[OwnWords]) -> bool:
    return any(own.lists(key) for own in lists)


def is_covered(key: str, lists: Sequence[OwnWords]) -> bool:
    return any(own.covers(key) for own in lists)


def in_phrase(key: str, prose: str, position: int, lists: Sequence[OwnWords]) -> bool:
    return any(own.has_phrase(key, prose, position) for own in lists)


def own_suggestions(
    key: str, rival: float | None, lists: Sequence[OwnWords], model: Model
) -> list[Suggestion]:
    """The user's words that an unknown word may stand for, each with its share of the chance.

    `rival` is log P(typed | meant) P(meant) for the best candidate from the lexicon.
    """
    near = {
        word: own.forms[word]
        for own in lists
        for word, _, _ in extract(
            key,
            own.forms.keys(),
            scorer=OSA.distance,
            score_cutoff=1 + (len(key) > 4),
            limit=_MOST_NEAR,
        )
        if word != key
    }
    if not near:
        return []
    channel = model.channel.score([key] * len(near), list(near)).tolist()
    weights = [math.exp(score + _OWN_FREQUENCY) for score in channel]
    total = sum(weights) + math.exp(_NO_RIVAL if rival is None else rival)
    return [Suggestion(form, w / total) for form, w in zip(near.values(), weights, strict=True)]
