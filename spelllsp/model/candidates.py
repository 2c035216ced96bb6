"""What an unknown word may stand for: near spellings, sound-alikes, or two words run together.

A cheap score (plain distance, sound, frequency) makes a shortlist, and the channel ranks that.
"""

from collections.abc import Sequence
from typing import NamedTuple

import jellyfish
import numpy as np
from rapidfuzz.distance import OSA
from rapidfuzz.process import cpdist

from spelllsp.model.arrays import Ints, group_max, ranks, run_starts
from spelllsp.model.channel import IMPOSSIBLE
from spelllsp.model.lexicon import POSSESSIVE, SUGGESTED, UNKNOWN, UNKNOWN_NAME, UNKNOWN_POSSESSIVE
from spelllsp.model.model import Model
from spelllsp.text.tokens import HYPHEN

SHORTLIST, KEPT = 48, 16
_SHORTEST_LIST, _FAR_BEHIND = 20, 7.0  # past so many, the cheap score has to be near the best
_FUNCTION_WORD = -6.5  # log frequency above which a word has no possessive
_RAREST_HALF = -14.0  # log frequency of each word of a split
_RAREST_HYPHENATED = -17.0  # about twice in the shipped corpus
_LOST_CAPITAL = -6.0  # log P(typed | meant)
_RAREST_SHORT_HALF = -7.5  # of one or two letters


class Candidate(NamedTuple):
    """`ids` are the tokens that the n-grams see. Where that is a stand-in for many words,
    `share` is the log of this word's part of it.
    """

    text: str
    ids: tuple[int, ...]
    channel: float
    frequency: float
    share: float = 0


def sound(word: str) -> str:
    """A key that words of a like sound share, or "" in an alphabet that it does not know."""
    return jellyfish.metaphone(word)


def distances(typed: Sequence[str], meant: Sequence[str]) -> Ints:
    """Unweighted Damerau-Levenshtein distances, pair by pair."""
    return np.asarray(cpdist(typed, meant, scorer=OSA.distance, dtype=np.int32)).reshape(-1)


def candidates(model: Model, words: Sequence[str]) -> list[list[Candidate]]:
    """The likeliest few for each lower-case word, out of context, best first."""
    found = _whole_words(model, words) + _splits(model, words)
    if model.dictionary:
        found += _beside_the_lexicon(model, words, found)
    owned = [i for i, word in enumerate(words) if word.endswith(POSSESSIVE)]
    if owned:
        bases = _whole_words(model, [words[i].removesuffix(POSSESSIVE) for i in owned])
        found += _possessives(model, [(owned[i], base) for i, base in bases])
    scores = model.channel.score([words[i] for i, _ in found], [c.text.lower() for _, c in found])
    scores[scores == 0] = _LOST_CAPITAL  # it is the same word otherwise
    order = np.argsort(-scores - 0.6 * np.array([c.frequency for _, c in found]), kind="stable")
    best: list[dict[str, Candidate]] = [{} for _ in words]
    for row, score in zip(order.tolist(), scores[order].tolist(), strict=True):
        owner, (text, ids, _, frequency, share) = found[row]
        if len(best[owner]) < KEPT:
            best[owner].setdefault(text, Candidate(text, ids, score, frequency, share))
    return [list(each.values()) for each in best]


def _whole_words(model: Model, words: Sequence[str]) -> list[tuple[int, Candidate]]:
    lexicon, size = model.lexicon, len(model.lexicon)
    typed, sounds = np.array(words, object), [sound(word) for word in words]
    owners, ids = model.spellings.near(words, 2)
    pairs = owners * size + ids
    heard = []
    for depth in (0, 1):
        # A short key has too many neighbours for them to mean anything.
        asked = np.flatnonzero([len(key) > 3 * depth for key in sounds])
        if len(asked):
            owners, ids = model.sounds.near([sounds[i] for i in asked], depth)
            heard.append(asked[owners] * size + ids)
    pairs = np.sort(np.concatenate([pairs, *heard]))
    pairs = pairs[run_starts(pairs)]
    owners, ids = np.divmod(pairs, size)
    edits = distances(typed[owners].tolist(), lexicon.keys(ids))
    cheap = 0.4 * lexicon.frequencies[ids] - 2.5 * edits + 3 * (edits == 1)
    for alike in heard:
        cheap[pairs.searchsorted(alike)] += 1.5
    cheap[edits == 0] = IMPOSSIBLE
    lengths = np.array([len(word) for word in words], np.int64)
    rank, behind = ranks(owners, cheap), group_max(owners, cheap, len(words))[owners] - cheap
    keep = rank < np.where(behind < _FAR_BEHIND, SHORTLIST, _SHORTEST_LIST)
    keep &= (edits > 0) & (edits <= lengths[owners] // 2 + 1)
    owners, ids = owners[keep], ids[keep]
    rows = zip(lexicon.forms(ids), ids.tolist(), lexicon.frequencies[ids].tolist(), strict=True)
    made = [Candidate(form, (word,), 0, frequency) for form, word, frequency in rows]
    return list(zip(owners.tolist(), made, strict=True))


def _splits(model: Model, words: Sequence[str]) -> list[tuple[int, Candidate]]:
    lexicon, table = model.lexicon, model.language
    cuts = [(i, word[:at], word[at:]) for i, word in enumerate(words) for at in range(1, len(word))]
    if not cuts:
        return []
    owners, firsts, seconds = zip(*cuts, strict=True)
    ids = lexicon.find(firsts + seconds)
    short = np.array([len(half) < 3 for half in firsts + seconds])
    common = lexicon.frequencies[ids] > np.where(short, _RAREST_SHORT_HALF, _RAREST_HALF)
    sound_halves = common & (lexicon.flags_of(ids) & SUGGESTED > 0)
    rows = np.flatnonzero(sound_halves.reshape(2, -1).all(axis=0))
    if not len(rows):
        return []
    first, second = ids.reshape(2, -1)[:, rows]
    hyphen = np.full(len(rows), lexicon.id(HYPHEN))
    spaced, linked = lexicon.frequencies[first] + table.bigrams((first, second), (first, hyphen))
    linked += table.score(first, hyphen, second)
    found = []
    for i, (a, b) in enumerate(zip(lexicon.forms(first), lexicon.forms(second), strict=True)):
        owner, x, y = owners[rows[i]], int(first[i]), int(second[i])
        found.append((owner, Candidate(f"{a} {b}", (x, y), 0, float(spaced[i]))))
        if linked[i] > _RAREST_HYPHENATED:
            found.append(
                (owner, Candidate(f"{a}-{b}", (x, int(hyphen[i]), y), 0, float(linked[i])))
            )
    return found


def _beside_the_lexicon(
    model: Model, words: Sequence[str], listed: list[tuple[int, Candidate]]
) -> list[tuple[int, Candidate]]:
    """What the dictionary accepts, and a noun or name that only lacks its capital."""
    from spelllsp.model.unlisted import unlisted_forms

    assert model.dictionary
    lexicon = model.lexicon
    whole = [(i, each.text.lower()) for i, each in listed if len(each.ids) == 1]
    edits = distances([words[i] for i, _ in whole], [text for _, text in whole]).tolist()
    explained = {i for (i, _), count in zip(whole, edits, strict=True) if count == 1}
    found = []
    for i, (word, at) in enumerate(zip(words, lexicon.find(words).tolist(), strict=True)):
        if at >= 0:
            (form,), frequency = lexicon.forms(np.array([at])), lexicon.frequencies.item(at)
            found.append((i, Candidate(form, (at,), 0, frequency)))
        for form, frequency in unlisted_forms(model, model.dictionary, word, i in explained):
            at = lexicon.id(UNKNOWN if form.islower() else UNKNOWN_NAME)
            share = frequency - lexicon.frequencies.item(at)
            found.append((i, Candidate(form, (at,), 0, frequency, share)))
    return found


def _possessives(model: Model, bases: list[tuple[int, Candidate]]) -> list[tuple[int, Candidate]]:
    """The possessives that the lexicon does not list, since any word may have one."""
    lexicon = model.lexicon
    stand_in = lexicon.id(UNKNOWN_POSSESSIVE)
    listed = lexicon.flags_of(lexicon.find([c.text.lower() + POSSESSIVE for _, c in bases]))
    return [
        (owner, Candidate(c.text + POSSESSIVE, (stand_in,), 0, c.frequency - 5, c.frequency + 2))
        for (owner, c), flags in zip(bases, listed.tolist(), strict=True)
        if not flags & SUGGESTED and "'" not in c.text and c.frequency < _FUNCTION_WORD
    ]
