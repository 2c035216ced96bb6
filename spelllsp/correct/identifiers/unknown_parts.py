"""The parts of names that are no words, and the words that each could be a typo for."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np

from spelllsp.correct.batching import batches
from spelllsp.model.arrays import Bools, Ints
from spelllsp.model.candidates import candidates, distances
from spelllsp.model.lexicon import DOUBTFUL, KNOWN, NAME, SUGGESTED
from spelllsp.model.model import Model

_SHORTEST, _SHORTEST_WELL_KNOWN, _LONGEST = 4, 3, 24
_SHORTEST_WITH_TWO_EDITS = 7
_RAREST_MEANT = -16.0  # log frequency
_RAREST_HALF, _HALF_RANGE, _SHORTEST_HALF = -15.0, 7.0, 3  # log frequencies, and letters
_MOST_GUESSES = 6
_REMEMBERED = 100_000  # parts
_BATCH = 4_000  # letters


class Guess(NamedTuple):
    """`channel` is log P(typed | this word), and `frequency` log P(this word)."""

    word: str
    id: int
    channel: float
    frequency: float


class Joins(NamedTuple):
    """How common each reading of a part is, from 0, for none, to about 1."""

    two_words: float  # sockfile, by the rarer
    letter_and_word: float  # nbytes
    letters_and_word: float  # wronly
    word_and_letter: float  # functionp
    word_and_letters: float  # sockfd


class UnknownPart(NamedTuple):
    """What is known of a part that is no word, whatever file it is in.

    letters   log P(its letters | a new word)
    joins     the ways in which it may be run together
    coined    whether it is a word with a prefix or a suffix
    doubtful  whether the lexicon has met it, though not as a word
    The rest are as in `Attestation`.
    """

    guesses: list[Guess]
    letters: float
    joins: Joins
    coined: bool
    doubtful: bool
    dictionary: bool
    name: bool
    package: bool
    foreign: bool
    misspelling: bool
    zipf: float


class PartLookup:
    """Most parts come again in the next file or after the next key, so they are remembered."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._known: dict[str, UnknownPart | bool] = {}

    def look_up(self, keys: Collection[str]) -> dict[str, UnknownPart | bool]:
        """For a part that cannot be a typo, whether it is a word."""
        known = self._known if len(self._known) < _REMEMBERED else {}
        if new := [key for key in keys if key not in known]:
            known.update(self._judged(new))
        self._known = known
        return {key: known[key] for key in keys}

    def _judged(self, keys: list[str]) -> dict[str, UnknownPart | bool]:
        is_word = _are_words(self._model, self._model.lexicon.find(keys)).tolist()
        found: dict[str, UnknownPart | bool] = dict(zip(keys, is_word, strict=True))
        unknown = [k for k in keys if not found[k] and _SHORTEST_WELL_KNOWN <= len(k) <= _LONGEST]
        for batch in batches(unknown, len, _BATCH):
            found |= _unknown_parts(self._model, batch)
        return found


def _are_words(model: Model, ids: Ints) -> Bools:
    """Code writes proper names in any case."""
    return np.asarray(model.lexicon.flags_of(ids) & (KNOWN | NAME) > 0)


def _unknown_parts(model: Model, keys: list[str]) -> dict[str, UnknownPart]:
    guesses = _guesses(model, keys, model.attested.look_up(keys).misspelling.tolist())
    if not (keys := [*guesses]):
        return {}
    lexicon = model.lexicon
    columns: list[Any] = [
        model.spelling.score(keys).tolist(),
        _joins(model, keys),
        model.spelling.coinages(keys, lexicon)[:, :2].any(axis=1).tolist(),
        (lexicon.flags_of(lexicon.find(keys)) & DOUBTFUL > 0).tolist(),
        *(column.tolist() for column in model.attested.look_up(keys)),
    ]
    return dict(zip(keys, map(UnknownPart, guesses.values(), *columns, strict=True), strict=True))


def _guesses(model: Model, keys: list[str], well_known: list[bool]) -> dict[str, list[Guess]]:
    """The likeliest first. Only a well-known misspelling is worth the full search."""
    sure = [key for key, known in zip(keys, well_known, strict=True) if known]
    rest = [
        k for k, known in zip(keys, well_known, strict=True) if not known and len(k) >= _SHORTEST
    ]
    found = _near(model, [key for key in rest if len(key) < _SHORTEST_WITH_TWO_EDITS], 1)
    found |= _near(model, [key for key in rest if len(key) >= _SHORTEST_WITH_TWO_EDITS], 2)
    for key, words in zip(sure, candidates(model, sure) if sure else (), strict=True):
        found[key] = [Guess(c.text.lower(), c.ids[0], c.channel, c.frequency) for c in words]
    kept = {}
    for key, each in found.items():
        each.sort(key=lambda guess: -guess.channel - guess.frequency)
        # A name can hold no apostrophe or space, so `doesnt` and `atleast` are the best it can do.
        is_closed_up = each and "".join(filter(str.isalpha, each[0].word)) == key
        usable = [guess for guess in each if guess.word.isalpha() and guess.word.isascii()]
        if usable and not is_closed_up:
            kept[key] = usable[:_MOST_GUESSES]
    return kept


def _near(model: Model, keys: list[str], edits: int) -> dict[str, list[Guess]]:
    if not keys:
        return {}
    lexicon = model.lexicon
    owners, ids = model.spellings.near(keys, edits)
    usual = (lexicon.frequencies[ids] > _RAREST_MEANT) & (lexicon.flags[ids] & SUGGESTED > 0)
    owners, ids = owners[usual], ids[usual]
    if not len(ids):
        return {}
    apart = distances([keys[owner] for owner in owners.tolist()], lexicon.keys(ids))
    close = (apart > 0) & (apart <= edits)
    typed, ids = [keys[owner] for owner in owners[close].tolist()], ids[close]
    words = lexicon.keys(ids)
    channel, frequencies = model.channel.score(typed, words), lexicon.frequencies[ids]
    found: dict[str, list[Guess]] = {}
    guesses = map(Guess, words, ids.tolist(), channel.tolist(), frequencies.tolist(), strict=True)
    for key, guess in zip(typed, guesses, strict=True):
        found.setdefault(key, []).append(guess)
    return found


def _joins(model: Model, keys: Sequence[str]) -> list[Joins]:
    halves = [*{half for k in keys for at in range(1, len(k)) for half in (k[:at], k[at:])}]
    ids = model.lexicon.find(halves)
    levels = ((model.lexicon.frequencies[ids] - _RAREST_HALF) / _HALF_RANGE).clip(0, 1)
    levels *= _are_words(model, ids) & np.array([len(half) >= _SHORTEST_HALF for half in halves])
    level = dict(zip(halves, levels.tolist(), strict=True))
    return [
        Joins(
            max(min(level[key[:at]], level[key[at:]]) for at in range(1, len(key))),
            *(level[half] for half in (key[1:], key[2:], key[:-1], key[:-2])),
        )
        for key in keys
    ]
