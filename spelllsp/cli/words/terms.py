"""A project's own terms, as its use of words shows them, and the slips that are made for them."""

from collections.abc import Collection
from typing import TYPE_CHECKING

from rapidfuzz.distance import OSA
from rapidfuzz.process import extract

from spelllsp.cli.words.usage import Usage
from spelllsp.correct.propose.endings import ise_and_ize, regular_forms, stems_of

if TYPE_CHECKING:
    from spelllsp.correct.engine import Engine

# Set by judgement.
_THROUGHOUT = 8  # uses: fingers do not make one slip so often
_RIVAL = 3  # a correction that is this many times as common shows one writer's habit
_LEAST_USES, _COMMONER = 3, 2  # of a term, and how many times those of a slip for it
_SHORTEST = 6  # letters: shorter names lie one edit apart by chance


def is_used_throughout(word: str, fix: str, usage: Usage) -> bool:
    """Whether the project uses an unknown word, in any form, too steadily for it to be a typo."""
    uses = max(_uses_in_any_form(stem, usage) for stem in _with_stems(word, usage))
    return uses >= _THROUGHOUT and usage.uses(fix) < _RIVAL * uses


class Terms:
    """The words that the project lists or uses, and that are not everyday English."""

    def __init__(self, usage: Usage, typos: Collection[str], engine: Engine) -> None:
        self._usage = usage
        self._listed = {entry.lower() for entry in engine.settings.words if entry.isalpha()}
        words = [w for w in {*usage.prose, *self._listed} if len(w) >= _SHORTEST and w not in typos]
        self._words, self._is_everyday = sorted(words), engine.model.lexicon.is_everyday

    def meant_by(self, entry: str) -> str | None:
        """The term that an unknown word is one slip away from, if that is the likelier reading."""
        word = entry.lower()
        for stem in () if word in self._usage.code else (word, *stems_of(word)):
            near = extract(stem, self._words, scorer=OSA.distance, score_cutoff=1, limit=None)
            for term, distance, _ in near:
                if distance and not self._is_everyday(term) and self._is_slip(stem, term):
                    return term + word[len(stem) :] if word.startswith(stem) else term
        return None

    def _is_slip(self, word: str, term: str) -> bool:
        uses, term_uses = (_uses_in_any_form(each, self._usage) for each in (word, term))
        is_swap = sorted(word) == sorted(term)
        if word in self._listed or not (is_swap or _differ_inside(word, term)):
            return False
        if uses >= _THROUGHOUT:
            return term_uses >= _COMMONER * _RIVAL * uses
        if term in self._listed:
            return True
        # Two right words hardly ever differ by a swap, so the least doubt counts.
        return term_uses >= (uses if is_swap else max(_LEAST_USES, _COMMONER * uses))


def _differ_inside(word: str, term: str) -> bool:
    """Names of one family differ at an end: `systemd` and `systemc`, `ipython` and `jpython`."""
    return word[0] == term[0] and word[-1] == term[-1] and term not in ise_and_ize(word)


def _with_stems(word: str, usage: Usage) -> list[str]:
    return [word, *(stem for stem in stems_of(word) if stem in usage.prose)]


def _uses_in_any_form(word: str, usage: Usage) -> int:
    return sum(usage.distinct[form] for form in {word, *regular_forms(word)})
