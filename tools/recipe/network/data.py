"""What the context network learns from: its units, their look-alikes and batches of gaps."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from spelllsp.correct.propose.endings import regular_forms
from spelllsp.model.arrays import Floats, Ints
from spelllsp.model.network import Context, Gaps, ending_unit, shape
from spelllsp.text.tokens import BOUNDARY, is_word
from spelllsp.train.corpus import Corpus
from tools.recipe.sources.mistakes import MistakeCounts
from tools.recipe.sources.prose import Training

WORDS = 30_000
ENDINGS = 300
RIVALS = 4  # look-alikes that each target is told apart from
NOTHING = "<nothing>"  # the unit of a gap that is rightly empty
_EMPTY_GAPS = 0.3  # the share of them that is read in a pass
_RIVAL_SLOTS = 256
_INFLECTION, _REAL_MISTAKE = 3.0, 4.0  # how much oftener such a rival is drawn than a look-alike
_LEAST_PHRASE_COUNT = 12
# Dated and formulaic sources are read less often, modern edited prose more.
_WEIGHTS = {
    **dict.fromkeys(["aws-api", "gcide", "bible-web", "moby-dick"], 0.3),
    **dict.fromkeys(["google-api", "openjdk", "sotu-old", "wordnet", "austen", "qt"], 0.5),
    **dict.fromkeys(["chitchat", "tatoeba", "anarchist-faq", "racket", "erlang", "linux"], 0.7),
    **dict.fromkeys(["wikitext2", "wikipedia-vital", "wikipedia-gensim", "sotu-modern"], 1.3),
    **dict.fromkeys(["django", "python", "llvm", "clang", "git", "perl", "ghc", "dask"], 1.3),
}


@dataclass(frozen=True)
class Units:
    """Tokens by falling frequency, two-word phrases such as "set up", NOTHING, then endings."""

    words: dict[str, int]
    endings: dict[str, int]

    def __len__(self) -> int:
        return len(self.words) + len(self.endings)

    def of(self, key: str) -> int:
        return self.words[key] if key in self.words else ending_unit(key, self.endings)


def choose_units(training: Training) -> Units:
    corpus = training.corpus
    keys = [token.lower() for token in corpus.types]
    # The square root favours words that many sources use over one source's jargon.
    spread: dict[str, float] = defaultdict(float)
    for _, part in training.source_tokens():
        counts = np.bincount(corpus.tokens[part])
        for token in np.flatnonzero(counts).tolist():
            spread[keys[token]] += counts[token] ** 0.6
    ranked = sorted(spread, key=lambda key: (key != BOUNDARY, -spread[key]))
    words = {key: unit for unit, key in enumerate(ranked[:WORDS])}
    stream = np.array([words.get(key, 0) for key in keys])[corpus.tokens]
    pairs, counts = np.unique(stream[:-1] * WORDS + stream[1:], return_counts=True)
    for pair in pairs[counts >= _LEAST_PHRASE_COUNT].tolist():
        first, second = ranked[pair // WORDS], ranked[pair % WORDS]
        if first + second in words and is_word(first) and is_word(second):
            words[f"{first} {second}"] = len(words)
    words[NOTHING] = len(words)
    endings = Counter(key[-size:] for key in ranked[WORDS:] for size in (1, 2, 3))
    chosen = ["", *(ending for ending, _ in endings.most_common(ENDINGS))]
    return Units(words, {ending: len(words) + i for i, ending in enumerate(chosen)})


def look_alikes(
    units: Units, homophones: Iterable[Iterable[str]], mistakes: MistakeCounts
) -> list[Counter[int]]:
    """For each unit, those that it may be mistaken for, and how readily. Symmetric."""
    alike: list[Counter[int]] = [Counter() for _ in range(len(units))]

    def link(words: Iterable[str], weight: float) -> None:
        group = {units.words[word] for word in words if word in units.words}
        for unit in group:
            alike[unit] |= Counter(dict.fromkeys(group - {unit}, weight))

    by_deletion: dict[str, list[str]] = defaultdict(list)
    for word in filter(is_word, units.words):
        link([word, *regular_forms(word)] if len(word) > 2 else [], _INFLECTION)
        for cut in range(len(word) + 1):
            by_deletion[word[:cut] + word[cut + 1 :]].append(word)
    for group in (*by_deletion.values(), *homophones):
        link(group, 1)
    for pair, count in mistakes.confused.items():
        link(pair, _REAL_MISTAKE * count**0.5)
    for word in mistakes.small_words:
        link([word, NOTHING], (mistakes.missing[word] + mistakes.extra[word]) ** 0.5 / 2)
    return alike


@dataclass(frozen=True)
class Batch:
    """`rivals` is (gaps, RIVALS); `shifts` corrects their log odds for how they were drawn."""

    gaps: Gaps
    targets: Ints
    rivals: Ints
    shifts: Floats


class Examples:
    """Every word of a corpus, every phrase that is a unit, and the gaps between the tokens."""

    def __init__(self, corpus: Corpus, units: Units, rng: np.random.Generator) -> None:
        self.rng = rng
        keys = [token.lower() for token in corpus.types]
        stream = np.array([units.of(key) for key in keys], np.int32)[corpus.tokens]
        shapes = np.array([shape(token) for token in corpus.types], np.int8)[corpus.tokens]
        # Headings and list items end without a full stop, which corpus paragraphs never do.
        stops = corpus.starts[1:] - 1
        stream[stops[(stream[stops] == units.of(".")) & (rng.random(len(stops)) < 0.25)]] = 0
        self.context = Context(stream, shapes, corpus.starts)
        words = np.flatnonzero(np.array([is_word(key) for key in keys])[corpus.tokens])
        at, phrases = _phrases(stream, units)
        empty = np.flatnonzero((stream != 0) & (rng.random(len(stream), np.float32) < _EMPTY_GAPS))
        self.starts = np.concatenate([words, at, empty])
        self.stops = np.concatenate([words + 1, at + 2, empty])
        nothing = np.full(len(empty), units.words[NOTHING], np.int32)
        self.targets = np.concatenate([stream[words], phrases, nothing])
        self.endings = np.arange(len(units))
        for word, unit in units.words.items():
            self.endings[unit] = ending_unit(word, units.endings) if is_word(word) else unit

    def weights(self, training: Training) -> Floats:
        """How often to read each example in one pass."""
        weights = np.ones(len(training.corpus.tokens), np.float32)
        for source, part in training.source_tokens():
            weights[part] = _WEIGHTS.get(source, 1)
        return weights[self.starts]

    def shuffled(self, weights: Floats) -> Ints:
        times = (weights + self.rng.random(len(weights), np.float32)).astype(np.int64)
        return self.rng.permutation(np.repeat(np.arange(len(weights), dtype=np.int32), times))

    def batch(self, rows: Ints, rivals: Rivals, dropout: float = 0) -> Batch:
        gaps = self.context.gaps(self.starts[rows], self.stops[rows])
        # Users' text has more unknown words than the corpus has.
        unknown = self.rng.random(gaps.window.shape, np.float32) < dropout
        unknown &= gaps.window > 500
        gaps.window[unknown] = self.endings[gaps.window[unknown]]
        return Batch(gaps, self.targets[rows], *rivals.draw(self.targets[rows], self.rng))


class Rivals:
    """Draws a word's look-alikes by their weight, times the square root of their frequency."""

    def __init__(self, alike: list[Counter[int]], counts: Floats, rng: np.random.Generator) -> None:
        weights = np.sqrt(counts)
        self.table = np.repeat(np.arange(len(alike))[:, None], _RIVAL_SLOTS, axis=1)
        self.log_ease = np.zeros(len(alike), np.float32)
        for unit, others in enumerate(alike):
            if others:
                pool = np.array(sorted(others))
                chances = weights[pool] * [others[other] for other in pool.tolist()]
                total = chances.sum()
                self.table[unit] = rng.choice(pool, _RIVAL_SLOTS, p=chances / total)
                self.log_ease[unit] = np.log(weights[unit] * total)

    def draw(self, targets: Ints, rng: np.random.Generator) -> tuple[Ints, Floats]:
        slots = rng.integers(_RIVAL_SLOTS, size=(len(targets), RIVALS))
        rivals = self.table[targets[:, None], slots]
        return rivals, self.log_ease[targets][:, None] - self.log_ease[rivals]


def _phrases(stream: Ints, units: Units) -> tuple[Ints, Ints]:
    """Where a phrase unit stands in the stream, and which."""
    size = len(units)
    listed = sorted(
        (units.of(phrase.split()[0]) * size + units.of(phrase.split()[1]), unit)
        for phrase, unit in units.words.items()
        if " " in phrase
    )
    keys, phrases = np.array(listed).T
    pairs = stream[:-1].astype(np.int64) * size + stream[1:]
    found = np.searchsorted(keys, pairs).clip(max=len(keys) - 1)
    at = np.flatnonzero(keys[found] == pairs)
    return at, phrases[found[at]]
