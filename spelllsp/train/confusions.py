"""Precompute each real word's candidates: near spellings, homophones and splits."""

from collections.abc import Collection, Iterable

import numpy as np

from spelllsp.model.arrays import Bools, Ints, ranks
from spelllsp.model.candidates import distances
from spelllsp.model.channel import Channel
from spelllsp.model.deletes import DeleteIndex
from spelllsp.model.lexicon import KNOWN, NAME, SUGGESTED, Lexicon
from spelllsp.model.neighbours import CHANNEL_WEIGHT, Pairs
from spelllsp.model.ngrams import NgramTable, pack

MOST = 28  # candidates a word
_HOMOPHONE = -5.5  # the least channel score of a word that sounds the same
_SPLIT = -6.0  # and of a space left out or put in
_COMMON = 20_000  # only these words are looked for beyond one edit
_LEAST_ODDS = -11.0  # of the weighted channel and frequency ratio; no context makes up for less
_LEAST_CHANNEL = -15.5
_CHUNK = 2_000


def find_pairs(
    typed: Ints,
    lexicon: Lexicon,
    index: DeleteIndex,
    channel: Channel,
    table: NgramTable,
    homophones: Iterable[Collection[str]] = (),
    variants: Iterable[Collection[str]] = (),
) -> Pairs:
    """Candidates for the ids in `typed`. Words in one group of `variants` never correct another."""
    typed = typed[lexicon.flags[typed] & (KNOWN | NAME) > 0]
    alike, same = _all_pairs(lexicon, homophones), _all_pairs(lexicon, variants)
    keys = np.array(lexicon.keys(np.arange(len(lexicon))), object)
    common = np.sort(lexicon.frequencies)[::-1][:_COMMON][-1]
    parts = [_splits(typed, lexicon, table)]
    for at in range(0, len(typed), _CHUNK):
        words = typed[at : at + _CHUNK]
        owners, meant = index.near(keys[words].tolist(), 2)
        heard = alike[np.isin(alike[:, 0], words)]
        pairs = np.concatenate([np.column_stack([words[owners], meant]), heard])
        pairs = pairs[np.unique(pack(*pairs.T), return_index=True)[1]]
        pairs = pairs[(pairs[:, 0] != pairs[:, 1]) & ~_among(pairs, same)]
        pairs = pairs[lexicon.flags[pairs[:, 1]] & SUGGESTED > 0]
        own, other = lexicon.frequencies[pairs].T
        edits, homophone = distances(*keys[pairs.T].tolist()), _among(pairs, heard)
        lengths = np.array([*map(len, keys[pairs[:, 0]])])
        far = (edits <= 2 + (lengths > 7)) & (other >= common) & (other > own - 4) & (lengths > 1)
        # A name is seldom a slip for another name.
        names = (lexicon.flags[pairs] & KNOWN == 0).sum(axis=1)
        keep = np.where(names == 0, (edits == 1) | far | homophone, (edits == 1) & (other > own))
        pairs, homophone, gain = pairs[keep], homophone[keep], (other - own)[keep]
        scores = channel.score(*keys[pairs.T].tolist())
        scores[homophone] = np.maximum(scores[homophone], _HOMOPHONE)
        keep = (CHANNEL_WEIGHT * scores + gain > _LEAST_ODDS) & (scores > _LEAST_CHANNEL)
        keep &= ranks(pairs[:, 0], np.where(keep, scores + 0.7 * gain, -np.inf)) < MOST
        found = Pairs.unseen(pairs[:, 0], pairs[:, 1], np.full(len(pairs), -1), scores, homophone)
        parts.append(found.where(keep))
    return concatenate(parts)


def concatenate(parts: Iterable[Pairs]) -> Pairs:
    return Pairs(*map(np.concatenate, zip(*parts, strict=True)))


def _splits(typed: Ints, lexicon: Lexicon, table: NgramTable) -> Pairs:
    """Words that are also written as two ("setup", "set up"), where the n-grams have seen both."""
    words = zip(typed.tolist(), lexicon.keys(typed), strict=True)
    cuts = [(word, key[:at], key[at:]) for word, key in words for at in range(1, len(key))]
    whole = np.array([word for word, _, _ in cuts], np.int64)
    first, second = (lexicon.find([cut[side] for cut in cuts]) for side in (1, 2))
    flags = lexicon.flags_of(first) & lexicon.flags_of(second) & lexicon.flags[whole]
    keep = flags & (KNOWN | SUGGESTED) == KNOWN | SUGGESTED
    whole, first, second = whole[keep], first[keep], second[keep]
    pairs = Pairs.unseen(
        whole, first, second, np.full(len(whole), _SPLIT), np.zeros(len(whole), bool)
    )
    return pairs.where(table.has_bigram(first, second) > 0)


def _all_pairs(lexicon: Lexicon, groups: Iterable[Collection[str]]) -> Ints:
    words = [word for group in groups for a in group for b in group if a != b for word in (a, b)]
    pairs = lexicon.find(words).reshape(-1, 2)
    return np.asarray(pairs[(pairs >= 0).all(axis=1)])


def _among(pairs: Ints, others: Ints) -> Bools:
    return np.isin(pack(*pairs.T), pack(*others.T))
