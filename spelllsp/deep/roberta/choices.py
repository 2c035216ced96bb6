"""What a word may have been meant as, before its sentence is read."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

import numpy as np

from spelllsp.correct.propose.endings import regular_forms, stems_of
from spelllsp.model.candidates import candidates
from spelllsp.model.lexicon import DOUBTFUL, KNOWN, NAME, POSSESSIVE, SUGGESTED
from spelllsp.model.model import Model
from spelllsp.model.neighbours import CHANNEL_WEIGHT, NEVER_SEEN

# fmt: off
SMALL_WORDS = (
    "a", "an", "and", "are", "as", "at", "be", "been", "by", "for", "from", "has", "have", "in",
    "is", "it", "not", "of", "on", "that", "the", "to", "with",
)
# fmt: on
_ENDINGS = ("", "s", "ed", "ing", "ly", POSSESSIVE)
# The reader learns each kind of replacement once, for all the words that it can happen to.
KINDS = (
    *("look-alike", "unknown", "split", "join", "article"),
    *(f"-{typed} for -{meant}" for typed, meant in permutations(_ENDINGS, 2)),
)
MOST_CHOICES = 16
_OVERSTATED = 1.5  # one or two real mistakes overstate how often a pair is confused
_UNSEEN_SPLIT = -5.0  # its second word has yet to be paid for
_UNLISTED = -4.5  # the channel, for a slip that it has no figure for
_RAREST = -20.0  # log frequency
_FUNCTION_WORD = -7.0  # log frequency above which a word has no possessive
OTHER_ARTICLE = {"a": "an", "an": "a"}
_REMEMBERED = 20_000  # words


class Choice(NamedTuple):
    text: str
    kind: str
    channel: float  # log P(typed | meant)
    frequency: float  # the log of how much commoner it is than the typed word


class Chooser:
    """It is asked about words in lower case."""

    def __init__(self, model: Model) -> None:
        self._model, self._lexicon = model, model.lexicon
        self.id_of = lru_cache(_REMEMBERED)(self._id_of)

    def replacements(self, key: str) -> list[Choice]:
        """The likeliest few, the best first."""
        flags = self._flags(key)
        found = [*self._unlisted(key), *self._look_alikes(key)]
        if not flags & (KNOWN | NAME) or flags & DOUBTFUL:
            found = [*self._respellings(key), *found]
        distinct = {choice.text.lower(): choice for choice in reversed(found)}
        distinct.pop(key, None)
        return sorted(distinct.values(), key=_unlikeliness)[:MOST_CHOICES]

    def join(self, first: str, second: str) -> Choice | None:
        whole = first + second
        if not self._flags(whole) & SUGGESTED:
            return None
        halves = (np.array([max(self.id_of(half), 0)]) for half in (first, second))
        _, _, confusion = self._model.neighbours.joined(*halves)
        channel = max([_UNLISTED, *(confusion - _OVERSTATED).tolist()])
        return Choice(whole, "join", channel, self._frequency(whole) - self._frequency(first))

    def _look_alikes(self, key: str) -> Iterator[Choice]:
        if self.id_of(key) < 0:
            return
        pairs = self._model.neighbours.of(np.array([self.id_of(key)]))
        channel = np.maximum(CHANNEL_WEIGHT * pairs.channel, pairs.confusion - _OVERSTATED)
        frequency = self._lexicon.frequencies[pairs.meant] - self._frequency(key)
        frequency += _UNSEEN_SPLIT * ((pairs.second >= 0) & (pairs.confusion <= NEVER_SEEN))
        best = np.argsort(-channel - frequency, kind="stable")[:MOST_CHOICES]
        for row, text in zip(best.tolist(), self._lexicon.forms(pairs.meant[best]), strict=True):
            if pairs.second[row] >= 0:
                text += " " + self._lexicon.forms(pairs.second[row : row + 1])[0]
            yield Choice(text, _kind(key, text.lower()), channel.item(row), frequency.item(row))

    def _respellings(self, key: str) -> Iterator[Choice]:
        for each in candidates(self._model, [key])[0]:
            frequency = max(each.frequency, _RAREST) - self._frequency(key)
            yield Choice(each.text, "unknown", CHANNEL_WEIGHT * each.channel, frequency)

    def _unlisted(self, key: str) -> Iterator[Choice]:
        """What the model has no look-alikes for: the other article, and possessives."""
        if key in OTHER_ARTICLE:
            yield Choice(OTHER_ARTICLE[key], "article", _UNLISTED, 0)
        elif (owner := key.removesuffix(POSSESSIVE)) != key:
            for text in sorted(
                {owner, *(form for form in regular_forms(owner) if form[-1] == "s")}
            ):
                if self._flags(text) & SUGGESTED and self._frequency(owner) < _FUNCTION_WORD:
                    yield Choice(text, _kind(key, text), _UNLISTED, 0)
        elif key.endswith("s") and self._flags(key) & KNOWN:
            for stem in stems_of(key):
                if self._flags(stem) & SUGGESTED and self._frequency(stem) < _FUNCTION_WORD:
                    yield Choice(stem + POSSESSIVE, _kind(key, stem + POSSESSIVE), _UNLISTED, 0)

    def _id_of(self, key: str) -> int:
        return int(self._lexicon.find([key])[0])

    def _flags(self, key: str) -> int:
        return int(self._lexicon.flags[at]) if (at := self.id_of(key)) >= 0 else 0

    def _frequency(self, key: str) -> float:
        at = self.id_of(key)
        return max(float(self._lexicon.frequencies[at]), _RAREST) if at >= 0 else _RAREST


def _unlikeliness(choice: Choice) -> tuple[float, str]:
    return -choice.channel - choice.frequency, choice.text


def _kind(typed: str, meant: str) -> str:
    if " " in meant:
        return "split"
    if typed[:2] != meant[:2]:  # most, and working out stems is dear
        return "look-alike"
    typed_forms, meant_forms = _endings(typed), _endings(meant)
    for stem in sorted(typed_forms.keys() & meant_forms.keys(), key=lambda s: (-len(s), s)):
        if len(stem) > 2 and typed_forms[stem] != meant_forms[stem]:
            return f"-{typed_forms[stem]} for -{meant_forms[stem]}"
    return "look-alike"


@lru_cache(_REMEMBERED)
def _endings(word: str) -> dict[str, str]:
    """By each stem that it could have, its ending."""
    ending = next((each for each in reversed(_ENDINGS) if word.endswith(each)), "")
    stems = [word.removesuffix(ending)] if ending in ("ly", POSSESSIVE) else stems_of(word)
    return dict.fromkeys(stems, ending) | {word: ""}
