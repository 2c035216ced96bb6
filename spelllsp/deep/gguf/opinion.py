"""A GGUF model's second opinion, as the engine sees it: one verdict in, and a revised one out."""

from functools import partial

import numpy as np

from spelllsp.correct.decide.page import Page
from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.classifier import Verdict
from spelllsp.correct.weigh.screen import with_looser_screen
from spelllsp.correct.weigh.usage import by_usage
from spelllsp.deep.gguf.doubt import in_doubt
from spelllsp.deep.gguf.questions import Question, answers_to, by_sentence, question_for
from spelllsp.deep.gguf.weights import log_ratios, revised_odds
from spelllsp.deep.process.reader import Ask
from spelllsp.model.model import Model


def engine(settings: Settings, model: Model, ask: Ask) -> Engine:
    return Engine(settings, with_looser_screen(model), partial(revised, ask))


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
    rows, answers = np.array([*answered]), [*answered.values()]
    odds, ratios = verdict.odds.copy(), np.full(len(verdict.odds), np.nan)
    odds[rows], ratios[rows] = revised_odds(verdict, rows, answers), log_ratios(answers)
    first = by_usage(verdict, page.document.is_source)  # as a check without the reader has it
    return Verdict(verdict.suspects, odds, first=first, second_opinion=ratios)
