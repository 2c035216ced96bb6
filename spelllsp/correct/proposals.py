"""Candidate corrections in place: what else could stand at each position of a stream."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA
from rapidfuzz.process import extract

from spelllsp.correct.batching import batches
from spelllsp.correct.stream import IGNORED, REAL, UNKNOWN, Stream
from spelllsp.model import lexicon as words
from spelllsp.model.arrays import Array, Bools, Floats, Ints
from spelllsp.model.candidates import Candidate, candidates
from spelllsp.model.model import Model
from spelllsp.model.neighbours import CHANNEL_WEIGHT
from spelllsp.text.tokens import HYPHEN, is_word, normalize, tokenize

WIDTH = 3  # the most tokens in a candidate: in-law
STRAY_GAP = -6.0  # log P(a space or hyphen inside a word), for an unknown half
_OWN_FREQUENCY, _OWN_SHARE = -11.0, -4.0  # a user's own word is taken to be fairly common
_REMEMBERED = 600  # words, at some 5 kB each
_BATCH = 4_000  # letters of unknown words, each of which may have thousands of neighbours


class Proposals(NamedTuple):
    """Row i would replace the tokens from `start` to `stop`, around the suspect at `position`.

    `ids` is (rows, WIDTH), padded with -1. `text` is None where the lexicon can supply it.
    """

    position: Ints
    start: Ints
    stop: Ints
    ids: Ints
    channel: Floats
    share: Floats
    frequency: Floats
    homophone: Bools
    text: Array

    def where(self, keep: Bools | Ints) -> "Proposals":
        return Proposals(*(column[keep] for column in self))  # type: ignore[arg-type]


def merge(parts: Iterable[Proposals]) -> Proposals:
    """All the rows, by position."""
    rows = Proposals(*map(np.concatenate, zip(*parts, strict=True)))
    return rows.where(rows.position.argsort(kind="stable"))


def own_words(entries: Collection[str]) -> dict[str, str]:
    """The words of a user's dictionary, by lower-case key. "Foo-bar" gives both halves."""
    forms = (token for entry in sorted(entries) for token in tokenize(normalize(entry)))
    return {form.lower(): form for form in forms if is_word(form)}


class Guesser:
    """Candidates for unknown words, the latest of which are remembered."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self._known: dict[str, list[Candidate]] = {}

    def guess(self, keys: Sequence[str], own: dict[str, str]) -> dict[str, list[Candidate]]:
        known = self._known
        found = {key: known[key] for key in keys if key in known}
        new = [key for key in dict.fromkeys(keys) if key not in found]
        for batch in batches(new, len, _BATCH):
            found.update(zip(batch, candidates(self.model, batch), strict=True))
        self._known = (known if len(known) + len(found) < _REMEMBERED else {}) | found
        return self._with_own(found, own) if own else found

    def _with_own(
        self, found: dict[str, list[Candidate]], own: dict[str, str]
    ) -> dict[str, list[Candidate]]:
        choices = list(own)
        pairs = [
            (key, near)
            for key, listed in found.items()
            for near, _, _ in extract(
                key, choices, scorer=OSA.distance, score_cutoff=1 + (len(key) > 4), limit=3
            )
            if all(near != candidate.text.lower() for candidate in listed)
            and not self.model.spelling.inflects(key, near)  # its plural is no typo for it
        ]
        scores = self.model.channel.score([key for key, _ in pairs], [near for _, near in pairs])
        found = dict(found)
        for (key, near), score in zip(pairs, scores.tolist(), strict=True):
            ids = (self.model.lexicon.id(words.stand_in(own[near])),)
            found[key] = [*found[key], Candidate(own[near], ids, score, _OWN_FREQUENCY, _OWN_SHARE)]
        return found


def for_unknown(stream: Stream, guesser: Guesser, own: dict[str, str]) -> Proposals:
    at = np.flatnonzero(stream.status == UNKNOWN)
    keys = stream.keys_at(at)
    guesses = guesser.guess(keys, own)
    rows = [c for key in keys for c in guesses[key]]
    position = np.repeat(at, [len(guesses[key]) for key in keys])
    ids = np.array([(*c.ids, -1, -1)[:WIDTH] for c in rows], np.int64).reshape(-1, WIDTH)
    numbers = np.array([(c.channel, c.share, c.frequency) for c in rows]).reshape(-1, 3).T
    texts = np.array([c.text for c in rows], object)
    channel, share, frequency = numbers
    span = position, position, position + 1
    return Proposals(*span, ids, channel, share, frequency, position < 0, texts)


def for_unknown_halves(stream: Stream, model: Model) -> Proposals:
    """Join an unknown word to its neighbour, over a stray space or hyphen: "config uration"."""
    at = np.flatnonzero(stream.status == UNKNOWN)
    hyphen = model.lexicon.id(HYPHEN)
    before, after = (at + step * (1 + (stream.ids[at + step] == hyphen)) for step in (-1, 1))
    position, first, last = (
        np.concatenate([at, at]),
        np.concatenate([before, at]),
        np.concatenate([at, after]),
    )
    halves = zip(stream.keys_at(first), stream.keys_at(last), strict=True)
    joined = model.lexicon.find([a + b for a, b in halves])
    keep = model.lexicon.flags_of(joined) & words.SUGGESTED > 0
    keep &= (stream.status[first] != IGNORED) & (stream.status[last] != IGNORED)
    return _listed(model, position, first, last + 1, joined, STRAY_GAP).where(keep)


def for_real(stream: Stream, model: Model, least_odds: float) -> Proposals:
    """The precomputed candidates whose bigram odds against the typed word are worth a look."""
    at = np.flatnonzero(stream.status == REAL)
    table, weight = model.language, model.parameters.language_weight
    left, typed, right = (stream.ids[at + step] for step in (-1, 0, 1))
    goes_on = stream.tokens[at + 1] != 0
    into, out_of = table.bigrams((left, typed), (typed, right))
    as_typed = into + out_of * goes_on
    pairs = model.neighbours.of(typed)
    owners = pairs.typed
    needed = (least_odds - CHANNEL_WEIGHT * pairs.channel) / weight + as_typed[owners]
    scores = table.bigram(left[owners], pairs.meant)
    # The factors still to come are below one, so most rows can stop here.
    keep = np.flatnonzero(scores > needed)
    pairs, scores, needed = pairs.where(keep), scores[keep], needed[keep]
    within = np.zeros(len(scores))
    if len(split := np.flatnonzero(pairs.second >= 0)):
        within[split] = table.bigram(pairs.meant[split], pairs.second[split])
    last = np.where(pairs.second >= 0, pairs.second, pairs.meant)
    scores += within
    scores += table.bigram(last, right[pairs.typed]) * goes_on[pairs.typed]
    keep = np.flatnonzero(scores > needed)
    pairs = pairs.where(keep)
    position = at[pairs.typed]
    rows = _listed(model, position, position, position + 1, pairs.meant, pairs.channel)
    rows.ids[:, 1] = pairs.second
    rows.frequency[:] += within[keep]
    at = at[stream.status[at + 1] == REAL]
    found, joined = model.neighbours.joined(stream.ids[at], stream.ids[at + 1])
    joins = _listed(model, at[found], at[found], at[found] + 2, joined, STRAY_GAP)
    return merge([rows._replace(homophone=pairs.homophone), joins])


def _listed(
    model: Model, position: Ints, start: Ints, stop: Ints, word: Ints, channel: Floats | float
) -> Proposals:
    size = len(position)
    ids = np.full((size, WIDTH), -1)
    ids[:, 0] = word
    return Proposals(
        *(position, start, stop, ids, np.zeros(size) + channel, np.zeros(size)),
        frequency=model.lexicon.frequencies[word].astype(np.float64),
        homophone=np.zeros(size, bool),
        text=np.full(size, None, object),
    )
