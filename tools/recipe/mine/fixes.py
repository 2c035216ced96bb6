"""A paragraph before and after a commit -> its one-word mistakes, each with its kind."""

import re
from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA

from spelllsp.correct.propose.endings import stems_of
from spelllsp.model.lexicon import KNOWN, NAME, Lexicon
from spelllsp.text.tokens import normalize
from spelllsp.train.examples import Mistake

# A word; or else code, an address, a link's target or a mark, in which no change is a spelling fix.
_TOKEN = re.compile(
    r"`+[^`]*`+ | \]\([^()\s]*\) | <[^<>]*> | \S*(?:\w[._/:@]+\w|\d)\S* "
    r"| (?P<word>[^\W\d_]+(?:['’][^\W\d_]+)*) | \S",
    re.VERBOSE,
)
_MOST_CHANGES = 3  # more is a rewrite
_MOST_EDITS = 2
_FEWEST_WORDS, _LEAST_KNOWN = 4, 0.75  # of English prose
_SMALL_WORD = -6.5  # log frequency
_AUXILIARIES = ({"is", "are", "be"}, {"was", "were"}, {"has", "have"}, {"do", "does"})


class _Token(NamedTuple):
    text: str
    start: int
    end: int
    is_word: bool


def fixes_in(before: str, after: str, lexicon: Lexicon) -> list[Mistake]:
    """None unless every change is such a fix, since the other words will count as right."""
    old, new = _tokens(before), _tokens(after)
    matcher = SequenceMatcher(None, [t.text for t in old], [t.text for t in new], autojunk=False)
    changes = [each[1:] for each in matcher.get_opcodes() if each[0] != "equal"]
    if len(changes) > _MOST_CHANGES or not is_english(after, lexicon):
        return []
    mistakes: list[Mistake] = []
    for i, j, k, m in changes:
        if not all(token.is_word for token in (*old[i:j], *new[k:m])):
            return []
        mistake = _mistake(old, i, j, [token.text for token in new[k:m]], lexicon)
        if not mistake or (mistakes and mistake.start < mistakes[-1].end):
            return []
        mistakes.append(mistake)
    return mistakes


def _tokens(text: str) -> list[_Token]:
    return [_Token(m[0], *m.span(), bool(m["word"])) for m in _TOKEN.finditer(text)]


def is_english(text: str, lexicon: Lexicon) -> bool:
    words = [_key(token.text) for token in _tokens(text) if token.is_word]
    known = np.count_nonzero(lexicon.flags_of(lexicon.find(words)) & (KNOWN | NAME))
    return len(words) >= _FEWEST_WORDS and known >= _LEAST_KNOWN * len(words)


def _mistake(
    old: list[_Token], i: int, j: int, right: list[str], lexicon: Lexicon
) -> Mistake | None:
    """The tokens from i to j became `right`."""
    if i < j and right:
        typed, meant = " ".join(token.text for token in old[i:j]), " ".join(right)
        kind = _kind_of_replacement(typed, meant, lexicon)
        return Mistake(old[i].start, old[j - 1].end, meant, kind) if kind else None
    if j - i + len(right) > 1:
        return None
    # The span of a dropped or added word takes in its neighbours.
    before, after = (
        each if each and each[0].is_word else [] for each in (old[:i][-1:], old[j:][:1])
    )
    word, beside = (right or [old[i].text])[0].lower(), [token.text for token in (*before, *after)]
    is_doubled = not right and word in map(str.lower, beside)
    if not is_doubled and not (before and after and _is_small(word, lexicon)):
        return None
    span = [*before, *old[i:j], *after]
    text = " ".join([*beside[: len(before)], *right, *beside[len(before) :]])
    kind = "doubled" if is_doubled else "missing" if right else "extra"
    return Mistake(span[0].start, span[-1].end, text, kind)


def _kind_of_replacement(typed: str, meant: str, lexicon: Lexicon) -> str | None:
    old, new = _key(typed), _key(meant)
    if not all(_is_known(word, lexicon) for word in new.split()):
        return None
    if old == new:
        return "capital" if " " not in old and _mends_capitals(typed, meant, lexicon) else None
    if {old, new} == {"a", "an"}:
        return "article"
    is_one_word = " " not in old + new or old.replace(" ", "") == new.replace(" ", "")
    if not is_one_word or _are_variants(old, new, lexicon):
        return None
    is_near = OSA.distance(old, new) <= _MOST_EDITS
    if not all(_is_known(word, lexicon) for word in old.split()):
        return "nonword" if is_near else None
    if _is_label(typed) and _is_label(meant):
        return None
    is_inflection = {old, *stems_of(old)} & {new, *stems_of(new)}
    if is_inflection or any({old, new} <= forms for forms in _AUXILIARIES):
        return "grammar"
    return "realword" if is_near else None


def _mends_capitals(typed: str, meant: str, lexicon: Lexicon) -> bool:
    """A name gets its usual form, or a word loses a stray capital. The rest is house style."""
    typed, meant = normalize(typed), normalize(meant)
    [usual] = lexicon.forms(lexicon.find([_key(meant)]))
    if not usual.islower():
        return typed != meant == usual
    styles = (usual, usual.capitalize(), usual.upper())
    return typed not in styles and meant in styles


def _is_label(word: str) -> bool:
    """One letter or acronym for another (section T, EEG) is a change of fact."""
    return len(word) == 1 or word.isupper()


def _key(word: str) -> str:
    return normalize(word).lower()


def _is_known(word: str, lexicon: Lexicon) -> bool:
    return bool(lexicon.flags_of(lexicon.find([_key(word)])).item() & (KNOWN | NAME))


def _is_small(word: str, lexicon: Lexicon) -> bool:
    found = lexicon.find([word]).item()
    return found >= 0 and lexicon.frequencies[found] > _SMALL_WORD


def _are_variants(one: str, other: str, lexicon: Lexicon) -> bool:
    """Two dialects' spellings of one word."""
    ids = lexicon.find([one, other])
    return bool((ids >= 0).all()) and len({*lexicon.respell(ids, 0).tolist()}) == 1
