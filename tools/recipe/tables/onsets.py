"""Learn which words take "an": from their pronunciations, and from what the corpus puts first."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spelllsp.model.arrays import Floats
from spelllsp.model.onsets import LONGEST_ACRONYM, LONGEST_PREFIX, SURE, Onsets, leading_consonants
from tools.recipe.sources import pronunciations, prose

_LEAST_CLUSTER = 25  # words that start with a run of consonants, for it to be speakable
_LONGEST = 20
_LOUDEST_SOURCE = 3  # the most uses that one source counts for
_SLIP_RATES = np.array([0.002, 0.01, 0.04, 0.12])  # how often writers put the wrong article
_MIXED_RATES = np.linspace(0.25, 0.75, 5)  # the share of "an" where both are right
_DISPUTED = 0.05  # the prior that an acronym is said both ways
_WORTH_STORING = 0.5  # a difference in log odds
_CLEAR = 5.0  # beyond these odds, more makes no difference


class Uses(NamedTuple):
    a: float = 0
    an: float = 0


def build(work: Path) -> Onsets:
    said = _dictionary_odds(work / "raw")
    starts = Counter(map(leading_consonants, said))
    clusters = {cluster for cluster, count in starts.items() if count >= _LEAST_CLUSTER}
    keyed = Onsets.build({}, {}, clusters)
    uses = _uses(prose.training(work), keyed)

    # A word of the corpus teaches its prefixes too, if the dictionary lacks it.
    vowels = {word: float(each.an > each.a) for word, each in uses.items() if word.islower()}
    vowels |= {word: (odds / SURE + 1) / 2 for word, odds in said.items()}
    prefixes = _prefix_odds({w: v for w, v in vowels.items() if keyed.key(w) == w})
    by_letters = Onsets.build({}, prefixes, clusters)

    words = {}
    for key in sorted({*said, *map(keyed.key, said), *uses}):
        guesses = [by_letters.guess(form) for form in (key, key.lower()) if keyed.key(form) == key]
        guess, prior = by_letters.guess(key), said.get(key.lower())
        # The dictionary has no capitals: its "led" and "mr" say nothing of "LED" and "MR".
        if prior is None or (key.isupper() and len(key) <= LONGEST_ACRONYM and prior <= 0):
            prior = guess
        odds = _weighed(key, prior, uses.get(key, Uses()))
        if len(key) > 1 and any(_differs(odds, each) for each in (guess, *guesses)):
            words[key] = odds
    return Onsets.build(words, prefixes, clusters)


def _dictionary_odds(raw: Path) -> dict[str, float]:
    """0 for a word with both sounds, or with a weak "h" that some drop: herb, historic."""
    sounds_of: dict[str, set[bool]] = defaultdict(set)
    for word, phones in pronunciations.read(raw):
        if _is_plain(word):
            first, second, *_ = [*phones.split(), ""]
            sounds_of[word].add(first[-1].isdigit())
            if first == "HH" and word[0] == "h" and second.endswith("0"):
                sounds_of[word].add(True)
    return {word: SURE * ((True in each) - (False in each)) for word, each in sounds_of.items()}


def _uses(training: prose.Training, keyed: Onsets) -> dict[str, Uses]:
    """The articles before each word, with no source outweighing the others."""
    types = training.corpus.types
    a, an, first_a, first_an = map(types.index, ("a", "an", "A", "An"))
    uses: dict[str, Uses] = defaultdict(Uses)
    for _, part in training.source_tokens():
        tokens = training.corpus.tokens[part]
        opens, article, following = tokens[:-2] == 0, tokens[1:-1], tokens[2:]
        after_a, after_an = (
            Counter(
                keyed.key(types[token])
                for token in following[(article == lower) | (opens & (article == upper))].tolist()
                if _is_plain(types[token])
            )
            for lower, upper in ((a, first_a), (an, first_an))
        )
        for key, count in (after_a + after_an).items():
            weight = min(math.sqrt(count), _LOUDEST_SOURCE) / count
            so_far = uses[key]
            uses[key] = Uses(so_far.a + weight * after_a[key], so_far.an + weight * after_an[key])
    return dict(uses)


def _weighed(key: str, prior: float, uses: Uses) -> float:
    """The odds after the corpus has spoken. A word takes "an", or "a", or either."""
    vowel = 1 / (1 + math.exp(-prior))
    either = min(vowel, 1 - vowel) + _DISPUTED * (key.isupper() and abs(prior) < _CLEAR)
    takes_an = math.log(vowel) + _likelihood(uses, 1 - _SLIP_RATES)
    takes_a = math.log(1 - vowel) + _likelihood(uses, _SLIP_RATES)
    both = math.log(either / 2) + _likelihood(uses, _MIXED_RATES)
    odds = np.logaddexp(takes_an, both) - np.logaddexp(takes_a, both)
    if abs(prior) >= _CLEAR and odds * prior < 0:
        return 0  # the corpus has "a" as a variable here: "a and b", "if a is"
    return float(np.clip(odds, -SURE, SURE))


def _likelihood(uses: Uses, shares_of_an: Floats) -> float:
    """The log of its mean over these shares."""
    each = uses.an * np.log(shares_of_an) + uses.a * np.log1p(-shares_of_an)
    return float(np.logaddexp.reduce(each) - math.log(len(each)))


def _prefix_odds(vowels: Mapping[str, float]) -> dict[str, float]:
    """Each prefix leans on the next shorter one, and is kept only if it says something else."""
    counts: Counter[str] = Counter()
    totals: dict[str, float] = defaultdict(float)
    for word, vowel in vowels.items():
        for size in range(1, min(len(word), LONGEST_PREFIX) + 1):
            counts[word[:size]] += 1
            totals[word[:size]] += vowel
    chances, in_force, kept = {"": 0.5}, {"": math.inf}, {}
    for prefix in sorted(counts):
        chance = chances[prefix] = (totals[prefix] + chances[prefix[:-1]]) / (counts[prefix] + 1)
        odds = float(np.clip(math.log((chance + 1e-9) / (1 - chance + 1e-9)), -SURE, SURE))
        in_force[prefix] = in_force[prefix[:-1]]
        if len(prefix) == 1 or _differs(odds, in_force[prefix]):
            kept[prefix] = in_force[prefix] = odds
    return kept


def _differs(one: float, other: float) -> bool:
    one, other = (max(-_CLEAR, min(odds, _CLEAR)) for odds in (one, other))
    return abs(one - other) > _WORTH_STORING


def _is_plain(word: str) -> bool:
    return word.isascii() and word.isalpha() and len(word) <= _LONGEST
