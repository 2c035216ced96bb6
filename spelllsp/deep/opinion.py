"""The second opinion, as the engine sees it: one verdict in, and a revised one out."""

from collections.abc import Callable, Mapping

import numpy as np

from spelllsp.correct.decide.page import Page
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.classifier import Verdict
from spelllsp.correct.weigh.usage import by_usage
from spelllsp.deep.doubt import in_doubt
from spelllsp.deep.questions import Question, question_for
from spelllsp.deep.reader import Answer, shared_reader
from spelllsp.deep.weights import log_ratios, revised_odds


class SecondOpinion:
    """A `Rescorer`. Making one, or using it, raises SpelllspError if the reader cannot run.

    `watch` is called before each sentence that has to be read, with the share of the text that
    lies behind it. It may raise, to abandon the check. `background` keeps the reader to one core,
    at low priority.
    """

    def __init__(
        self,
        settings: Settings,
        watch: Callable[[float], None] | None = None,
        background: bool = False,
    ) -> None:
        self._watch, self._reader = watch, shared_reader(settings.deep_model, background)
        self._reader.start()

    def __call__(self, page: Page, verdict: Verdict) -> Verdict:
        questions = questions_about(page, verdict)
        rows = {question: row for row, question in questions.items()}

        def watch(question: Question) -> None:
            if self._watch:
                start, _ = page.source_span(verdict.suspects.place_of(rows[question]))
                self._watch(start / len(page.text))

        return _revised(page, verdict, questions, self._reader.read(questions.values(), watch))

    def recall(self, page: Page, verdict: Verdict) -> Verdict:
        """A `Rescorer` that never waits: it uses only the answers that are remembered."""
        questions = questions_about(page, verdict)
        return _revised(page, verdict, questions, self._reader.recall(questions.values()))

    def close(self) -> None:
        """Give back the reader's memory, until it is next needed."""
        self._reader.close()


def questions_about(page: Page, verdict: Verdict) -> dict[int, Question]:
    """By row."""
    rows = in_doubt(page, verdict).tolist()
    return {row: question_for(page, verdict.suspects, row) for row in rows}


def _revised(
    page: Page,
    verdict: Verdict,
    questions: Mapping[int, Question],
    known: Mapping[Question, Answer],
) -> Verdict:
    answered = {row: known[question] for row, question in questions.items() if question in known}
    if not answered:
        return verdict
    rows, answers = np.array([*answered]), [*answered.values()]
    odds, ratios = verdict.odds.copy(), np.full(len(verdict.odds), np.nan)
    odds[rows], ratios[rows] = revised_odds(verdict, rows, answers), log_ratios(answers)
    first = by_usage(verdict, page.document.is_source)  # as a check without the reader has it
    return Verdict(verdict.suspects, odds, first=first, second_opinion=ratios)
