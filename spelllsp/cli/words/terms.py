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
    """The words that the project lists or often uses, and that are not everyday English."""

    def __init__(self, usage: Usage, typos: Collection[str], engine: "Engine") -> None:
        self._usage = usage
        self._listed = {entry.lower() for entry in engine.settings.words if entry.isalpha()}
        used = [w for w, n in usage.prose.items() if n >= _LEAST_USES and w not in typos]
        self._terms = sorted(
            word
            for word in {*used, *self._listed}
            if len(word) >= _SHORTEST and not engine.model.lexicon.is_everyday(word)
        )

    def meant_by(self, entry: str) -> str | None:
        """The term that an unknown word is one slip away from, if it is much the rarer."""
        word = entry.lower()
        if word in self._usage.code:
            return None
        for stem in (word, *stems_of(word)):
            near = extract(stem, self._terms, scorer=OSA.distance, score_cutoff=1, limit=None)
            if any(distance == 0 for _, distance, _ in near) and stem != word:
                return None  # a form of a term
            for term, distance, _ in near:
                if distance and _could_be_slip(stem, term) and self._is_rarer(word, term):
                    return term + word[len(stem) :] if word.startswith(stem) else term
        return None

    def _is_rarer(self, word: str, term: str) -> bool:
        uses = _uses_in_any_form(word, self._usage)
        if term in self._listed and uses < _THROUGHOUT:
            return True
        least = _COMMONER if uses < _THROUGHOUT else _COMMONER * _RIVAL
        return _uses_in_any_form(term, self._usage) >= least * uses


def _could_be_slip(word: str, term: str) -> bool:
    """Names of one family differ at an end: `systemd` and `systemc`, `ipython` and `jpython`."""
    if sorted(word) == sorted(term):
        return True
    return word[0] == term[0] and word[-1] == term[-1] and term not in ise_and_ize(word)


def _with_stems(word: str, usage: Usage) -> list[str]:
    return [word, *(stem for stem in stems_of(word) if stem in usage.prose)]


def _uses_in_any_form(word: str, usage: Usage) -> int:
    return sum(usage.distinct[form] for form in {word, *regular_forms(word)})
