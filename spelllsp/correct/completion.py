"""Word completion: the words that start with what was typed, the likeliest first.

A word's chance is a mixture of the n-grams' after the last two tokens, of how often the text
nearby has it, alone and after the last word, and of a share for each of the user's own.
"""

import re
from collections import Counter
from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from spelllsp.correct.decide.style import Style
from spelllsp.correct.propose.own_words import OwnWords
from spelllsp.model.arrays import Floats, Ints
from spelllsp.model.lexicon import SUGGESTED, Lexicon, stand_in
from spelllsp.model.model import Model
from spelllsp.text.tokens import BOUNDARY, is_word, normalize, tokenize

NEARBY = 20_000  # characters on each side
_MOST_WEIGHED = 1_500  # of the lexicon's words, the commonest
_CONTEXT = 200  # characters, which hold the last two tokens
_NEARBY_WEIGHT, _PAIR_WEIGHT = 0.4, 0.4  # where the n-grams have 1
_NEARBY_PRIOR, _PAIR_PRIOR = 200, 3  # words and pairs: fewer than these say little
_OWN_CHANCE = 1e-4
_LETTERS_A_WORD = 6


class Vocabulary(NamedTuple):
    """Where words come from, besides the lexicon. `nearby` is prose without the word in hand."""

    nearby: str = ""
    own: Sequence[OwnWords] = ()
    dialects: Sequence[int] = ()
    unwanted: Container[str] = ()  # in lower case


def complete(model: Model, before: str, typed: str, words: Vocabulary, most: int) -> list[str]:
    """`before` is the prose of the block up to the letters that were `typed`."""
    start, lexicon = normalize(typed).lower(), model.lexicon
    history = [BOUNDARY, BOUNDARY, *tokenize(before[-_CONTEXT:])][-2:]
    listed = _listed(start, lexicon, words.dialects)
    likely = np.exp(_after(history, listed, model))
    best = np.argsort(-likely, kind="stable")[: 2 * most]
    # The later source of a word has the say in its capitals.
    nearby, forms = _nearby(start, history[-1], words.nearby)
    forms |= {form.lower(): form for form in lexicon.forms(listed[best])}
    own = {k: form for each in words.own for k, form in each.forms.items() if k.startswith(start)}
    forms |= own
    keys = [key for key in forms if key != start and _is_wanted(key, words)]
    ids = lexicon.find(keys)
    chances = (np.exp(_after(history, ids.clip(0), model)) * (ids >= 0)).tolist()
    ranked = sorted(
        (-chance - nearby.get(key, 0) - _OWN_CHANCE * (key in own), key)
        for key, chance in zip(keys, chances, strict=True)
    )
    style = Style(words.nearby)
    return [style.match(_as_word(typed), forms[key]) for _, key in ranked[:most]]


def _listed(start: str, lexicon: Lexicon, dialects: Sequence[int]) -> Ints:
    """The ids of the commonest words that start so, in any of the dialects."""
    ids = lexicon.starting_with(start)
    ids = ids[lexicon.flags[ids] & SUGGESTED > 0]
    if len(ids) > _MOST_WEIGHED:
        ids = ids[np.argpartition(-lexicon.frequencies[ids], _MOST_WEIGHED)[:_MOST_WEIGHED]]
    fits = [lexicon.respell(ids, dialect) == ids for dialect in dialects]
    return np.asarray(ids[np.any(fits, axis=0)]) if fits else ids


def _after(history: list[str], ids: Ints, model: Model) -> Floats:
    """Log P(each word | the two tokens)."""
    if history[1] == BOUNDARY:
        history = [BOUNDARY, BOUNDARY]
    found = model.lexicon.find([token.lower() for token in history]).tolist()
    first, second = (
        np.full(len(ids), number if number >= 0 else model.lexicon.id(stand_in(token)))
        for token, number in zip(history, found, strict=True)
    )
    return model.language.score(first, second, ids)


def _nearby(start: str, last: str, prose: str) -> tuple[dict[str, float], dict[str, str]]:
    """By key: each word's part of the mixture, and the form in which the prose has it."""
    # Not a part of a path, an address or an identifier.
    word = rf"(?<![^\s(\"“‘-])({re.escape(start)}[^\W\d_]*+(?:'[^\W\d_]++)?)(?![\w/(]|\.\w)"
    prose = prose.replace("’", "'")
    written = Counter(re.findall(word, prose, re.IGNORECASE))
    followed = re.compile(rf"(?<!\w){re.escape(last)}\s([\w']+)", re.IGNORECASE)
    followers = followed.findall(prose) if is_word(last) else []
    alone, paired = _by_key(written.elements()), _by_key(followers)
    each_use = _NEARBY_WEIGHT / (len(prose) / _LETTERS_A_WORD + _NEARBY_PRIOR)
    each_pair = _PAIR_WEIGHT / (len(followers) + _PAIR_PRIOR)
    chances = {key: uses * each_use + paired[key] * each_pair for key, uses in alone.items()}
    # A capital may be only that of a sentence's start, so lower case wins.
    return chances, {form.lower(): form for form in sorted(written, key=str.islower)}


def _by_key(forms: Iterable[str]) -> Counter[str]:
    return Counter(map(str.lower, forms))


def _is_wanted(key: str, words: Vocabulary) -> bool:
    bans = (phrase for own in words.own for phrase, _ in own.forbidden.get(key, ()))
    return key not in words.unwanted and (key,) not in bans


def _as_word(typed: str) -> str:
    """Letters in a script without capitals ask for none."""
    return typed if typed != typed.lower() else typed + "a"
