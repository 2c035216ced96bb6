"""A candidate -> what the transformer is asked: its sentence as typed, and as corrected."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from spelllsp.correct.decide.page import Page
from spelllsp.correct.weigh.suspects import Place, Suspects
from spelllsp.deep.process.reader import Ask
from spelllsp.text.tokens import SKIPPED

_WORDS_BEFORE, _WORDS_AFTER = 30, 7
_REACH = 300  # characters on each side, however few words they make
_LONGEST_SHOWN = 24  # characters of code or a formula; a longer piece is slow and tells no more
_STAND_IN = "`x`"
_END = "\n"  # so that a last word with no mark after it is read as the last
_SPACES, _SKIPPED = re.compile(r"\s+"), re.compile(f"{SKIPPED}+")


class Question(NamedTuple):
    """Which of two endings is likelier after the start?"""

    start: str
    typed: str
    corrected: str


class Answer(NamedTuple):
    """The log probability of each ending of a `Question`."""

    typed: float
    corrected: float


def answers_to(questions: Iterable[Question], ask: Ask) -> dict[Question, Answer]:
    groups, answers = by_sentence(questions), dict[Question, Answer]()
    for asked, answer in ask(groups).items():
        as_typed, *chances = json.loads(answer)
        answers |= {q: Answer(as_typed, x) for q, x in zip(groups[asked], chances, strict=True)}
    return answers


def by_sentence(questions: Iterable[Question]) -> dict[str, list[Question]]:
    """What to ask the child. Rival corrections share the reading of the sentence as typed."""
    groups = defaultdict(list)
    for question in dict.fromkeys(questions):
        groups[question.start, question.typed].append(question)
    return {
        json.dumps([start, [typed, *(each.corrected for each in rivals)]]): rivals
        for (start, typed), rivals in groups.items()
    }


def question_for(page: Page, suspects: Suspects, row: int) -> Question:
    place, fix = suspects.place_of(row), suspects.texts[row]
    if fix and place.start < place.stop and suspects.reason_of(row) != "capitals":
        fix = page.style.match(page.typed(place), fix)
    return question_at(page, place, fix)


def question_at(page: Page, place: Place, fix: str) -> Question:
    """It depends on the sentence alone, so its answer outlasts any edit elsewhere."""
    (start, end), (first, last) = page.prose_span(place), _sentence(page, place)
    before = _shown(page, place.block, max(first, start - _REACH), start).lstrip()
    after = _shown(page, place.block, end, min(last, end + _REACH)).rstrip()
    # A space belongs to the token after it, as does an opening bracket.
    cut = max(before.rfind(" "), len(before) - _LONGEST_SHOWN, 0)
    shared, lead = " ".join(before[:cut].split(" ")[-_WORDS_BEFORE:]), before[cut:]
    typed, after = page.typed(place), _first_words(after)
    if not typed:
        return Question(shared, lead + after, f"{lead}{fix} {after}")
    as_typed = lead + _SPACES.sub(" ", typed) + after
    if not fix:
        is_spaced = after.startswith(" ")
        corrected = lead + after[1:] if is_spaced else lead.rstrip() + after
        return Question(shared, as_typed, corrected)
    return Question(shared, as_typed, lead + fix + after)


def _sentence(page: Page, place: Place) -> tuple[int, int]:
    """The range of the block's prose that has the place in it."""
    evidence = page.evidence[place.block]
    starts, ends = evidence.spans.T
    boundaries = np.flatnonzero(starts == ends)
    earlier, later = boundaries[boundaries < place.start], boundaries[boundaries >= place.stop]
    first = starts.item(earlier[-1]) if len(earlier) else 0
    return first, starts.item(later[0]) if len(later) else len(evidence.prose)


def _shown(page: Page, number: int, start: int, end: int) -> str:
    """A range of a block's prose, with short pieces of code put back, as they are context too."""
    block, offset = page.document.blocks[number], page.document.offsets[number]

    def source(match: re.Match[str]) -> str:
        low, high = block.source_span(start + match.start(), start + match.end())
        is_short = 0 < high - low <= _LONGEST_SHOWN
        return page.text[offset + low : offset + high] if is_short else _STAND_IN

    return _SPACES.sub(" ", _SKIPPED.sub(source, block.prose[start:end]))


def _first_words(after: str) -> str:
    """What touches the changed word, and a few words more."""
    parts = after.split(" ")
    if len(parts) > _WORDS_AFTER + 1:
        return " ".join(parts[: _WORDS_AFTER + 1])
    return after if after.endswith((*".!?:\"')”",)) else after + _END
