"""Put mistakes into a clean sentence: those that people make, some fifty times as often."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from spelllsp.deep.roberta.choices import SMALL_WORDS, Chooser
from spelllsp.deep.roberta.sentences import Sentence, Word
from spelllsp.model.lexicon import KNOWN
from spelllsp.model.model import Model
from tools.reader.lessons import DROP, Lesson, Material, answers_for

# The chance at each word, for a mistake as common as the average. Rates are taken to a power
# below one, so that the rarer mistakes are seen often enough to learn.
_CONFUSED, _LEFT_OUT, _PUT_IN, _DOUBLED = 0.085, 0.115, 0.011, 0.0012
_FLATTENING, _MOST = 0.6, 0.25
_DENSITIES = (0, 0.6, 1, 1, 1.3, 1.3)  # so that one mistake says little about the next
_APART = 2  # words
_PRIOR_FREQUENCY = 1e-4  # a rarer word's own counts say little
_INFLECTION, _LOOK_ALIKE = 3.5, 0.4  # the first are harder to see than the channel can know
_RAREST_TYPED = -16.0  # log frequency; a rarer look-alike is too easy to see


class Spoiler:
    def __init__(self, material: Material, model: Model, chooser: Chooser) -> None:
        self._model, self._chooser = model, chooser
        self._slips: dict[str, Counter[str]] = defaultdict(Counter)  # by meant, and then by typed
        for typed, meant, rate in self._modelled(material.clean):
            self._slips[meant][typed] += rate
        self._left_out, put_in = Counter(), Counter()
        share = 1 / (len(material.in_context) + len(material.misspelled))
        for words, answers, _ in material.in_context:
            for word, answer in zip(words, answers, strict=True):
                put_in[word.key] += answer == DROP
                rate = share / (self._frequency(answer.text) + _PRIOR_FREQUENCY)
                if answer.edit == "add":
                    self._left_out[answer.text] += rate
                elif answer.edit == "replace" and answer.text in self._slips:
                    self._slips[answer.text][word.key] += rate
        self._small = model.lexicon.find(SMALL_WORDS)
        self._put_in = np.log([put_in[word] + 1 for word in SMALL_WORDS])

    def spoil(self, meant: Sentence, rng: random.Random) -> Lesson:
        typed, density, at = [], rng.choice(_DENSITIES), 0
        while at < len(meant):
            if density and (slip := self._slip(meant, at, density, rng)):
                words, replaced = slip
                at += replaced
                typed += [*words, *meant[at : at + _APART]]
                at += _APART
            else:
                typed.append(meant[at])
                at += 1
        return Lesson(tuple(typed), answers_for(tuple(typed), meant), is_made_up=True)

    def _slip(
        self, meant: Sentence, at: int, density: float, rng: random.Random
    ) -> tuple[list[Word], int] | None:
        """Perhaps some words to type here, and how many they stand for."""
        word, after = meant[at], meant[at + 1 : at + 2]
        if not (word.is_word and word.spaced and (word.text.islower() or not at)):
            return None

        def happens(chance: float, rate: float = 1) -> bool:
            return rng.random() < density * min(_MOST, chance * rate**_FLATTENING)

        is_inside = at and after and after[0].spaced
        if is_inside and word.key in SMALL_WORDS and happens(_LEFT_OUT, self._left_out[word.key]):
            return [], 1
        if at and happens(_PUT_IN):
            return [Word(self._intruder(meant[at - 1], word, rng))], 0
        if at and happens(_DOUBLED):
            return [word], 0
        for words in ((word, *after), (word,)):
            slips = self._slips.get(" ".join(each.key for each in words), {})
            if slips and happens(_CONFUSED, sum(slips.values())):
                (typed,) = rng.choices([*slips], [rate**0.85 for rate in slips.values()])
                typed = typed.capitalize() if word.text[0].isupper() else typed
                return [*map(Word, typed.split())], len(words)
        return None

    def _intruder(self, before: Word, after: Word, rng: random.Random) -> str:
        """A small word that suits its neighbours, as one left over from a rewrite does."""
        ids = (max(self._chooser.id_of(word.key), 0) for word in (before, after))
        left, right = (np.full(len(self._small), each) for each in ids)
        into, out_of = self._model.language.bigrams((left, self._small), (self._small, right))
        return rng.choices(SMALL_WORDS, np.exp(self._put_in + 0.4 * (into + out_of)).tolist())[0]

    def _modelled(self, clean: Sequence[Sentence]) -> Iterator[tuple[str, str, float]]:
        """(typed, meant, rate), as the channel has them."""
        lexicon = self._model.lexicon
        common = (lexicon.flags & KNOWN > 0) & (lexicon.frequencies > _RAREST_TYPED)
        words = lexicon.keys(np.flatnonzero(common))
        for typed in filter(lambda key: Word(key).is_word, words):
            look_alike = _LOOK_ALIKE * min(1, self._frequency(typed) / _PRIOR_FREQUENCY) ** 0.4
            for choice in self._chooser.replacements(typed):
                if choice.kind != "unknown":
                    worth = _INFLECTION if choice.kind.startswith("-") else look_alike
                    yield typed, choice.text.lower(), worth * math.exp(choice.channel)
        pairs = Counter(
            (a.key, b.key) for each in clean for a, b in pairwise(each) if a.is_word and b.is_word
        )
        for first, second in pairs:
            if join := self._chooser.join(first, second):
                yield f"{first} {second}", join.text, math.exp(join.channel)

    def _frequency(self, key: str) -> float:
        at = self._chooser.id_of(key)
        return math.exp(self._model.lexicon.frequencies[at]) if at >= 0 else 0
