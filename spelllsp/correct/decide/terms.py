"""A slip in one of the document's own terms, whose fix no lexicon has."""

from rapidfuzz.distance import OSA

from spelllsp.correct.decide.edits import edit_for
from spelllsp.correct.decide.page import Page
from spelllsp.correct.decide.suggestions import Offer
from spelllsp.correct.findings import Suggestion
from spelllsp.correct.weigh.classifier import Verdict

_CHANCE = 0.7  # that such a word is a slip for the term
_SIGNS_OF_USE = (
    "typed_repeats", "in_code", "listed", "in_dictionary", "known_name", "known_package",
    "foreign_word", "zipf",
)  # fmt: skip


def offer_of_term(page: Page, verdict: Verdict, suspect: int) -> Offer | None:
    """For an unknown word that nobody else uses, and that is one slip inside a term."""
    if not page.model.is_english:
        return None
    suspects = verdict.suspects
    row = suspects.edges.item(suspect)
    key = suspects.words[row]
    near = [term for term in page.tally.terms if _is_slip(key, term)]
    if len(near) != 1 or any(map(suspects.features.row(row).get, _SIGNS_OF_USE)):
        return None
    place = suspects.word_of(suspect)
    if not (edit := edit_for(page, place, near[0])):
        return None
    return Offer(row, place, edit.start, edit.end, [Suggestion(edit.text, _CHANCE)])


def _is_slip(typed: str, term: str) -> bool:
    """A change at either end, or of one letter for another, makes a family of terms."""
    has_its_ends = typed[0] == term[0] and typed[-1] == term[-1]
    is_substitution = len(typed) == len(term) and sorted(typed) != sorted(term)
    return has_its_ends and not is_substitution and OSA.distance(typed, term) == 1
