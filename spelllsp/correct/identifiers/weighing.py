"""An unknown part, and the file around it -> the chance that it is a typo, and for which word."""

import math
from collections.abc import Mapping
from itertools import groupby
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA, LCSseq

from spelllsp.correct.identifiers.unknown_parts import Guess, UnknownPart
from spelllsp.correct.identifiers.vocabulary import Vocabulary
from spelllsp.model.heads import Head
from spelllsp.text.identifiers import keys_of

_EVERYDAY = -8.5  # log frequency, above which a word is no commoner in names
_VOWELS = frozenset("aeiouy")


class Context(NamedTuple):
    """A file's names, and what the model says of each of their parts."""

    vocabulary: Vocabulary
    known: Mapping[str, UnknownPart | bool]
    foreign_share: float

    @classmethod
    def of(cls, vocabulary: Vocabulary, known: Mapping[str, UnknownPart | bool]) -> Context:
        foreign = sum(not isinstance(each, bool) and each.foreign for each in known.values())
        return cls(vocabulary, known, foreign / max(1, len(known)))


class Choice(NamedTuple):
    """`share` is its part of the chance, given that the typed part is wrong."""

    guess: Guess
    share: float


def choices(unknown: UnknownPart, vocabulary: Vocabulary) -> list[Choice]:
    """The likeliest first."""

    def weight(guess: Guess) -> float:
        prior = vocabulary.frequency(guess.word, min(guess.frequency, _EVERYDAY))
        return math.exp(guess.channel + prior)

    weights = [*map(weight, unknown.guesses)]
    shares = (each / sum(weights) for each in weights)
    return sorted(
        map(Choice, unknown.guesses, shares, strict=True), key=lambda choice: -choice.share
    )


def chance_of_typo(
    head: Head, key: str, unknown: UnknownPart, best: Guess, context: Context
) -> float:
    own = features(key, unknown, best, context)
    odds = head.logits(np.array([[own[name] for name in head.features]])).item()
    return 1 / (1 + math.exp(-max(odds, -50)))


def features(key: str, unknown: UnknownPart, best: Guess, context: Context) -> dict[str, float]:
    return _of_part(key, unknown) | _of_edit(key, best) | _of_file(key, best, context)


def _of_part(key: str, unknown: UnknownPart) -> dict[str, float]:
    is_short = len(key) <= 5
    return {
        "log_length": math.log(min(len(key), 12)),
        "very_short": len(key) <= 4,
        "letters": unknown.letters / 10,
        "misspelling": unknown.misspelling,
        "short_misspelling": unknown.misspelling and is_short,
        **unknown.joins._asdict(),
        "coined": unknown.coined and not unknown.misspelling,
        "doubtful": unknown.doubtful,
        "dictionary": unknown.dictionary,
        "name": unknown.name,
        "package": unknown.package,
        "foreign": unknown.foreign,
        "zipf": 0 if unknown.misspelling else unknown.zipf,
    }


def _of_edit(key: str, best: Guess) -> dict[str, float]:
    """Abbreviations drop letters, above all vowels and the last ones. Prefixes add one."""
    word = best.word
    is_shortened = LCSseq.similarity(key, word) == len(key)
    consonants = ["".join(c for c in each if c not in _VOWELS) for each in (key, word)]
    return {
        "channel": best.channel / 10,
        "meant_frequency": min(best.frequency, _EVERYDAY) / 10,
        "two_edits": OSA.distance(key, word) > 1,
        "shortened": is_shortened,
        "vowels_dropped": is_shortened and consonants[0] == consonants[1],
        "cut_short": word.startswith(key),
        "letter_before": key.endswith(word),
        "letter_after": key.startswith(word),
        "other_start": key[0] != word[0],
        "other_end": key[-1] != word[-1],
        "doubling": _undoubled(key) == _undoubled(word),
        "same_letters": sorted(key) == sorted(word),
    }


def _undoubled(word: str) -> str:
    return "".join(letter for letter, _ in groupby(word))


def _of_file(key: str, best: Guess, context: Context) -> dict[str, float]:
    vocabulary, known = context.vocabulary, context.known
    names, meant_uses = vocabulary.holders[key], vocabulary.uses(best.word)
    beside = [each for name in names for each in keys_of(name) if each != key]
    halves = ((key[:at], key[at:]) for at in range(2, len(key) - 1))
    return {
        "meant_in_file": meant_uses > 0,
        # An abbreviation or a prefixed name also stands near its word, but differs at an end.
        "inside_meant": meant_uses > 0 and (key[0], key[-1]) == (best.word[0], best.word[-1]),
        "meant_uses": math.log1p(meant_uses),
        "file_frequency": min(vocabulary.frequency(best.word, best.frequency), _EVERYDAY) / 10,
        "twin": vocabulary.has_twin(key, best.word),
        "uses": math.log(vocabulary.uses(key)),
        "names": math.log(len(names)),
        "file_parts": math.log(len(known)) / 5,
        "alone": not beside,
        "words_beside": min(3, sum(known[k] is True and len(k) > 3 for k in beside) / len(names)),
        "unknown_beside": any(known[each] is not True and len(each) > 1 for each in beside),
        "after_capital": any(
            name[: max(0, name.find(key.title()))][-1:].isupper() for name in names
        ),
        "capitals": all(name.isupper() for name in names),
        "relatives": vocabulary.relatives(key) > (best.word in vocabulary.holders),
        "halves_in_file": any(a in known and b in known for a, b in halves),
        "foreign_share": min(1, 20 * context.foreign_share),
    }
