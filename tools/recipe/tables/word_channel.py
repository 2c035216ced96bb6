"""The channel for whole words, counted on real mistakes: confusions, inflections and small words.

Each rate is P(this mistake | there is a mistake here, and the word meant).
"""

import math
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import permutations

import numpy as np

from spelllsp.correct.propose.endings import regular_forms
from spelllsp.model.lexicon import KNOWN, SUGGESTED, Lexicon
from spelllsp.model.model import Model
from spelllsp.model.neighbours import NEVER_SEEN, Neighbours, Pairs
from spelllsp.model.small_words import SmallWords
from spelllsp.train.confusions import concatenate
from tools.recipe.sources.mistakes import MistakeCounts

Pair = tuple[str, str]  # (typed, meant)

_PRIOR_FREQUENCY = 1e-4  # a word this common is judged half by its own count, half by its class
_REVERSED = 0.3  # "then" for "than" is some evidence of "than" for "then"
_RAREST_INFLECTED = -15.0  # log frequency
_COMMONEST_INFLECTED = 1e-3  # "the" and "thing" must not swamp their class
_SHORTEST_STEM = 3
_LEAST_CHANNEL = -7.0  # of a pair that people confuse, however unlike its letters
_UNSEEN_COUNT = 0.5


class WordChannel:
    """Adds what some mistakes teach to a model that has only its letters' channel."""

    def __init__(self, model: Model, variants: Iterable[Collection[str]]) -> None:
        self.model, lexicon = model, model.lexicon
        ordinary = np.flatnonzero(lexicon.flags & (KNOWN | SUGGESTED) == KNOWN | SUGGESTED)
        frequencies = np.exp(lexicon.frequencies[ordinary]).tolist()
        self.frequency = dict(zip(lexicon.keys(ordinary), frequencies, strict=True))
        known = set(lexicon.keys(np.flatnonzero(lexicon.flags & KNOWN)))
        groups = (*variants, *_accented_alike(known), *_doubled_alike(self.frequency))
        self.variants = {pair for group in groups for pair in permutations(group, 2)}
        self.inflections = dict(_inflections(self.frequency))

    def learned(self, mistakes: MistakeCounts) -> Model:
        rates = self._rates(mistakes)
        return replace(
            self.model,
            neighbours=self._neighbours(rates),
            small_words=_small_words(self.model.lexicon, mistakes),
        )

    def _rates(self, mistakes: MistakeCounts) -> dict[Pair, float]:
        """Log rates. An inflection's is drawn towards that of all words with those endings."""
        counts: dict[Pair, float] = dict(mistakes.confused)
        for (typed, meant), count in mistakes.confused.items():
            counts[meant, typed] = counts.get((meant, typed), 0) + _REVERSED * count
        usual, rates = self._ending_rates(mistakes), {}
        for pair in (counts.keys() | self.inflections.keys()) - self.variants:
            prior = usual.get(self.inflections.get(pair), 0) * _PRIOR_FREQUENCY
            frequency = self.frequency.get(pair[1], 0) + _PRIOR_FREQUENCY
            rates[pair] = math.log((counts.get(pair, 0) / mistakes.total + prior) / frequency)
        return rates

    def _ending_rates(self, mistakes: MistakeCounts) -> dict[Pair | None, float]:
        seen: Counter[Pair] = Counter()
        chances: Counter[Pair] = Counter()
        for pair, endings in self.inflections.items():
            seen[endings] += mistakes.confused[pair]
            chances[endings] += min(self.frequency[pair[1]], _COMMONEST_INFLECTED)
        return {e: (seen[e] + _UNSEEN_COUNT) / mistakes.total / chances[e] for e in chances}

    def _neighbours(self, rates: Mapping[Pair, float]) -> Neighbours:
        lexicon = self.model.lexicon
        listed = self.model.neighbours.of(np.arange(len(lexicon)))
        keys = np.array(lexicon.keys(np.arange(len(lexicon))), object)
        split = listed.second >= 0
        meant = keys[listed.meant]
        meant[split] += " " + keys[listed.second[split]]
        known = [*zip(keys[listed.typed], meant, strict=True)]
        listed = listed._replace(confusion=np.array([rates.get(p, NEVER_SEEN) for p in known]))
        listed = listed.where(np.array([pair not in self.variants for pair in known]))
        pairs = concatenate([listed, self._unlisted(sorted(rates.keys() - known), rates)])
        confused = (pairs.confusion > NEVER_SEEN) & (pairs.second < 0)
        pairs.channel[confused] = pairs.channel[confused].clip(min=_LEAST_CHANNEL)
        joins = {
            lexicon.id(whole): rate
            for (typed, whole), rate in rates.items()
            if whole in self.frequency and typed.replace(" ", "") == whole
        }
        return Neighbours.build(pairs, len(lexicon), joins)

    def _unlisted(self, pairs: Iterable[Pair], rates: Mapping[Pair, float]) -> Pairs:
        """Confusions that letters and sounds alone would not suggest: "is" for "are"."""
        pairs = [p for p in pairs if rates[p] > NEVER_SEEN and self.frequency.keys() >= {*p}]
        typed, meant = ([pair[side] for pair in pairs] for side in (0, 1))
        return Pairs(
            typed=self.model.lexicon.find(typed),
            meant=self.model.lexicon.find(meant),
            second=np.full(len(pairs), -1),
            channel=self.model.channel.score(typed, meant),
            homophone=np.zeros(len(pairs), bool),
            confusion=np.array([rates[pair] for pair in pairs]),
        )


def _accented_alike(words: Iterable[str]) -> Iterator[list[str]]:
    """Groups such as "cafe" and "café", of which neither is a mistake for the other."""
    groups = defaultdict(list)
    for word in words:
        groups[unicodedata.normalize("NFD", word).encode("ascii", "ignore")].append(word)
    return (group for plain, group in groups.items() if len(group) > 1 and len(plain) > 1)


def _doubled_alike(words: Collection[str]) -> Iterator[list[str]]:
    """Pairs such as "focused" and "focussed". But "hoped" and "hopped" have different stems."""
    for stem in (word for word in words if word + "e" not in words):
        for ending in ("ed", "ing", "es"):
            pair = [stem + ending, stem + stem[-1] + ending]
            if all(form in words for form in pair) and stem + stem[-1] not in words:
                yield pair


def _inflections(frequency: Mapping[str, float]) -> Iterator[tuple[Pair, Pair]]:
    """Every two regular forms of a word, and their two endings."""
    common = {word for word, share in frequency.items() if math.log(share) > _RAREST_INFLECTED}
    for stem in sorted(word for word in common if len(word) >= _SHORTEST_STEM):
        endings = {stem: ""} | {form: form[-1] for form in sorted(regular_forms(stem) & common)}
        for typed, meant in permutations(endings, 2):
            if endings[typed] != endings[meant]:  # "zeros" and "zeroes" are both right
                yield (typed, meant), (endings[typed], endings[meant])


def _small_words(lexicon: Lexicon, mistakes: MistakeCounts) -> SmallWords:
    ids = np.sort(lexicon.find(mistakes.small_words))
    ids = ids[ids >= 0]
    missing, extra = (
        np.log([(counts[word] + _UNSEEN_COUNT) / mistakes.total for word in lexicon.keys(ids)])
        for counts in (mistakes.missing, mistakes.extra)
    )
    return SmallWords({"ids": ids, "missing": missing - lexicon.frequencies[ids], "extra": extra})
