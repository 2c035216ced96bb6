"""Rule matches need no weighing, since a setting or a wrong character decides them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spelllsp.correct.propose.own_words import OwnWords
from spelllsp.correct.propose.stream import IGNORED, Stream
from spelllsp.correct.reasons import Reason
from spelllsp.model.lexicon import KNOWN, NAME, POSSESSIVE, Lexicon

# Cyrillic, then Greek, letters that are drawn like Latin ones; and the keys beside the apostrophe.
_LOOK_ALIKES = str.maketrans(
    "аеорсухіјѕАВЕКМНОРСТХІЈЅ" + "οΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "aeopcyxijsABEKMHOPCTXIJS" + "oABEZHIKMNOPTYX"
)
_APOSTROPHE_KEYS = str.maketrans(";`´‘", "''''")


class RuleMatch(NamedTuple):
    """The tokens from `start` to `stop` should read `text`, which is "" if nobody knows."""

    start: int
    stop: int
    text: str
    reason: Reason


def wrong_characters(stream: Stream, lexicon: Lexicon) -> Iterator[RuleMatch]:
    """Words that are right but for a look-alike letter, or a wrong key for the apostrophe.

    The stream then reads them as mended.
    """
    for number in set(stream.tokens[stream.is_word & ~stream.listed].tolist()):
        typed = stream.types[number]
        if typed.isascii() and typed.isalpha():
            continue
        rekeyed = typed.translate(_APOSTROPHE_KEYS)
        mended = rekeyed.translate(_LOOK_ALIKES)
        if mended == typed or not any(map(str.isascii, typed)):
            continue
        ids = lexicon.find([mended.lower(), mended.lower().removesuffix(POSSESSIVE)])
        known, at = ids[lexicon.flags_of(ids) & (KNOWN | NAME) > 0], stream.tokens == number
        if len(known):
            stream.ids[at], stream.listed[at] = known[0], True
            yield from (RuleMatch(i, i + 1, mended, "spelling") for i in at.nonzero()[0].tolist())
        if len(known) or rekeyed != typed:  # then it was two words after all
            stream.status[at] = IGNORED


def forbidden(stream: Stream, own: OwnWords) -> Iterator[RuleMatch]:
    opening = [
        n for n, key in enumerate(stream.keys if own.forbidden else ()) if key in own.forbidden
    ]
    for start in np.flatnonzero(np.isin(stream.tokens, opening)).tolist() if opening else ():
        for phrase, replacement in own.forbidden[stream.key_at(start)]:
            stop = start + len(phrase)
            if tuple(stream.keys[token] for token in stream.tokens[start:stop]) == phrase:
                yield RuleMatch(start, stop, replacement, "forbidden")
