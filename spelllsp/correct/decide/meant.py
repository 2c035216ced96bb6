"""Meant words: where the document itself shows that a word is right, whatever its odds.

The labelled data has no source code and no list of right capitals, so no head can learn these.
"""

from collections.abc import Mapping
from typing import NamedTuple

from spelllsp.correct.decide.page import Page
from spelllsp.correct.decide.places import Rule, Rules
from spelllsp.correct.reasons import Reason
from spelllsp.correct.weigh.suspects import Suspects
from spelllsp.model.lexicon import FUNCTION_WORD


class Word(NamedTuple):
    reason: Reason
    is_unknown: bool
    is_source: bool
    features: Mapping[str, float]

    @property
    def is_lower_case_name(self) -> bool:
        """The pronoun in `i think` is no name."""
        has_capital = self.features["title"] or self.features["mixed"]
        return self.reason == "capitals" and not has_capital and self.features["length"] > 1


RULES = Rules[Word]()


def shown_by(page: Page, suspects: Suspects, suspect: int) -> Rule[Word] | None:
    """The first rule that shows a suspect to be meant."""
    row = suspects.edges.item(suspect)
    is_unknown = bool(suspects.anchors.is_unknown.item(row))
    features = suspects.features.row(row)
    word = Word(suspects.reason_of(row), is_unknown, page.document.is_source, features)
    return RULES.first(word) if page.model.is_english else None


@RULES.add("the document's code has the word")
def in_code(word: Word) -> bool:
    is_odd = word.is_unknown and not word.features["misspelling"]
    return bool(word.features["in_code"]) and (is_odd or word.is_lower_case_name)


@RULES.add("the writer has the name more than once, and always in lower case")
def house_style(word: Word) -> bool:
    is_habit = word.features["typed_repeats"] and not word.features["named"]
    return word.is_lower_case_name and bool(is_habit)


@RULES.add("a comment may put a name from its code beside the word for its kind: list list")
def name_and_kind(word: Word) -> bool:
    is_name = word.features["in_code"] and word.features["typed_frequency"] < FUNCTION_WORD
    return word.is_source and word.reason == "doubled" and bool(is_name)
