"""Misspellings that are on show, as where a changelog or a commit names the typo that it fixed."""

import re
from collections.abc import Iterator
from itertools import takewhile

import numpy as np
from rapidfuzz.distance import OSA

from spelllsp.correct.propose.stream import UNKNOWN, Stream
from spelllsp.text.tokens import DASH, SYMBOL

_TYPO_WORDS = ("typo", "typos", "misspelling", "misspellings", "misspelled", "misspelt")
_CUES = frozenset((*_TYPO_WORDS, "spelling", "spellings"))
_MENDING = r"fix(?:e[ds])?|correct(?:ed|s)?|(?:mend|repair)(?:ed|s)?|(?:chang|replac|renam)e[ds]?"
_MENDS = re.compile(rf"\b(?:{_MENDING})\b", re.IGNORECASE)
_MENDS_NEXT = re.compile(rf"\b(?:{_MENDING}|word)(?: the)?\W*+\Z", re.IGNORECASE)
_TYPO = re.compile(
    rf"\b(?:{'|'.join(_TYPO_WORDS)}|mistyped|spelling (?:mistake|error|fix)(?:e?s)?)\b",
    re.IGNORECASE,
)
_SPELLING = re.compile(r"\bspel(?:l|ls|t|led|lings?)\b", re.IGNORECASE)
_QUOTES = ('"', "'")
_OPENERS = (":", "(", DASH)
_SEPARATORS = frozenset((",", "and", *_OPENERS))
_FOLLOWERS = frozenset(("and", "in", "instead", "should", "to"))
_SIC_REACH = 3  # closing quotes and marks between a word and its [sic]
_LIST_REACH = 12  # tokens from a cue to the last word that it cites
_ARROW_HEADS = ">→⇒⟶"
_ARROW_AND_WORD = re.compile(r"""["'”’]?\s*+(?:[-=–—]{1,3}>|[→⇒⟶])\s*+["'“‘]?(?P<fix>\w[\w']*\w)""")
_MOST_EDITS = 3


def on_show(stream: Stream) -> list[int]:
    """Their positions."""
    return [*_marked_sic(stream), *_cited_as_typos(stream), *_beside_their_fixes(stream)]


def speaks_of_typos(prose: str) -> bool:
    """Spelling is also a mere topic, so that word counts only with one such as "fix"."""
    return bool(_TYPO.search(prose) or (_SPELLING.search(prose) and _MENDS.search(prose)))


def may_name_typo(message: str, before: str) -> bool:
    """Whether a commit message may be about the misspelling that follows the prose `before`."""
    return bool(_TYPO.search(message) or _SPELLING.search(message) or _MENDS_NEXT.search(before))


def _places(stream: Stream, keys: frozenset[str]) -> list[int]:
    if keys.isdisjoint(stream.keys):
        return []
    types = [number for number, key in enumerate(stream.keys) if key in keys]
    return [*np.flatnonzero(np.isin(stream.tokens, types)).tolist()]


def _marked_sic(stream: Stream) -> Iterator[int]:
    for at in _places(stream, frozenset(["sic"])):
        if stream.key_at(at - 1) == "(":
            before = range(at - 2, max(at - 3 - _SIC_REACH, 0), -1)
            yield from [position for position in before if stream.is_word[position]][:1]


def _cited_as_typos(stream: Stream) -> Iterator[int]:
    """After a word such as "typo", unknown ones that are in quotes, or make up a list."""
    for cue in _places(stream, _CUES):
        after = _within_sentence(stream, range(cue + 1, cue + 1 + _LIST_REACH))
        for at in after:
            is_quoted = stream.key_at(at - 1) in _QUOTES and stream.key_at(at + 1) in _QUOTES
            if is_quoted and stream.status[at] == UNKNOWN:
                yield at
        if opener := next((at for at in after if stream.key_at(at) in _OPENERS), None):
            typos = _listed_typos(stream, range(opener + 1, after[-1] + 1))
            if len(typos) > 1 or _announces_typo(stream, cue, opener):
                yield from typos


def _within_sentence(stream: Stream, positions: range) -> list[int]:
    return [*takewhile(stream.tokens.item, positions)]


def _listed_typos(stream: Stream, positions: range) -> list[int]:
    """None if the list is not mostly of unknown words: it is then a list of something else."""
    words = (at for at in positions if stream.is_word[at] and stream.key_at(at) != "and")
    items = [at for at in words if stream.key_at(at - 1) in _SEPARATORS]
    typos = [
        at
        for at in items
        if stream.status[at] == UNKNOWN
        and (not stream.is_word[at + 1] or stream.key_at(at + 1) in _FOLLOWERS)
    ]
    return typos if 2 * len(typos) > len(items) else []


def _announces_typo(stream: Stream, cue: int, opener: int) -> bool:
    """As "Typo:" and "Fix the spelling here:" do, but not "It finds typos in one place:"."""
    start = _within_sentence(stream, range(cue, cue - _LIST_REACH, -1))[-1]
    lead = " ".join(stream.keys_at(np.arange(start, opener)))
    ends_in_cue = any(found.end() == len(lead) for found in _TYPO.finditer(lead))
    return ends_in_cue or start == opener - 1 or bool(_MENDS.search(lead))


def _beside_their_fixes(stream: Stream) -> Iterator[int]:
    """An unknown word, an arrow, and a word that is much like it."""
    if SYMBOL not in stream.keys:
        return
    unknown = np.flatnonzero((stream.status[:-1] == UNKNOWN) & ~stream.is_word[1:])
    for at, block in zip(unknown.tolist(), stream.blocks_at(unknown).tolist(), strict=True):
        prose = stream.blocks[block]
        if not any(map(prose.__contains__, _ARROW_HEADS)):  # spans are dear
            continue
        _, end = stream.spans_of(block)[at - stream.starts.item(block)]
        if arrow := _ARROW_AND_WORD.match(prose, end):
            typed, fix = stream.key_at(at), arrow["fix"].lower()
            if 0 < OSA.distance(typed, fix) <= min(_MOST_EDITS, len(typed) // 3):
                yield at
