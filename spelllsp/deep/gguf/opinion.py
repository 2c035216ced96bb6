"""A GGUF model's second opinion, as the engine sees it: one verdict in, and a revised one out."""

from dataclasses import replace
from functools import partial

import numpy as np

from spelllsp.correct.decide.page import Page
from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.classifier import Verdict
from spelllsp.correct.weigh.screen import with_looser_screen
from spelllsp.deep.gguf.doubt import in_doubt
from spelllsp.deep.gguf.questions import Question, answers_to, by_sentence, question_for
from spelllsp.deep.process.reader import Ask
from spelllsp.model.arrays import Floats, Ints
from spelllsp.model.model import Model

# It proposes nothing, but can raise what the classifier never would, so more candidates are kept.
_SCREEN, _FURTHER_BIGRAM_ODDS = 0.0074, 1.0
# What is added to the classifier's log odds, for any model. The transformer knows all that the
# n-grams do, and nothing of the channel.
_BIAS, _RATIO, _CHANNEL = -0.55, 0.45, 0.17
_NGRAMS_OF_REAL_WORD, _NGRAMS_OF_NON_WORD = -0.11, -0.035
_LARGEST_RATIO = 10.0  # towards it, the transformer is hardly more often right


def engine(settings: Settings, model: Model, ask: Ask) -> Engine:
    bigram_odds = model.parameters.bigram_odds - _FURTHER_BIGRAM_ODDS
    model = replace(model, parameters=replace(model.parameters, bigram_odds=bigram_odds))
    return Engine(settings, with_looser_screen(model, _SCREEN), partial(revised, ask))


def questions(engine: Engine, page: Page) -> list[str]:
    return [*by_sentence(questions_about(page, engine.first_opinion(page)).values())]


def questions_about(page: Page, verdict: Verdict) -> dict[int, Question]:
    """By row."""
    rows = in_doubt(page, verdict).tolist()
    return {row: question_for(page, verdict.suspects, row) for row in rows}


def revised(ask: Ask, page: Page, verdict: Verdict) -> Verdict:
    asked = questions_about(page, verdict)
    known = answers_to(asked.values(), ask)
    answered = {row: known[question] for row, question in asked.items() if question in known}
    if not answered:
        return verdict
    rows, odds = np.array([*answered]), verdict.odds.copy()
    ratios = np.full(len(odds), np.nan)
    ratios[rows] = [answer.corrected - answer.typed for answer in answered.values()]
    odds[rows] += _change_in_odds(verdict, rows, ratios[rows])
    return replace(verdict, odds=odds, first=verdict, second_opinion=ratios)


def _change_in_odds(verdict: Verdict, rows: Ints, ratios: Floats) -> Floats:
    """A ratio is log P(the sentence as corrected) - log P(the sentence as typed)."""
    channel, ngrams = verdict.suspects.features.where(rows).matrix(["channel", "ngrams"]).T
    is_unknown = verdict.suspects.anchors.is_unknown[rows]
    ngrams = ngrams * np.where(is_unknown, _NGRAMS_OF_NON_WORD, _NGRAMS_OF_REAL_WORD)
    bounded = _LARGEST_RATIO * np.tanh(ratios / _LARGEST_RATIO)
    return np.asarray(_BIAS + _RATIO * bounded + _CHANNEL * channel + ngrams)
