"""The classifier's view of a proposal, as far as its own block can tell.

Every unknown word gets one more row, with no text, for "a mistake whose fix is none of these".
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spelllsp.correct.proposals import WIDTH, Proposals
from spelllsp.correct.scoring import Scorer, Scores
from spelllsp.correct.stream import UNKNOWN
from spelllsp.model.arrays import Array, Floats, Ints, group_max
from spelllsp.model.candidates import distances, sound
from spelllsp.model.lexicon import KNOWN
from spelllsp.model.network import LOWER, TITLE, UPPER
from spelllsp.text import tokens

# fmt: off
_SCORES = (
    "channel", "ngrams", "second_table", "second_table_words", "lattice", "network", "total",
    "behind_best", "meant_ngrams", "meant_network", "meant_frequency", "meant_level", "meant_name",
    "meant_left", "meant_right", "homophone", "split", "join", "edits", "sound_edits",
    "inflection",
)
_LETTERS = (
    "same_first", "same_last", "longer", "shorter", "anagram", "apostrophe", "typed_prefix",
    "meant_prefix", "doubling", "vowels_only", "meant_short",
)
_WORD = (
    "unlisted_fix", "best_total", "best_channel", "typed_ngrams", "typed_network",
    "typed_frequency", "typed_level", "listed", "typed_left", "typed_right", "length", "short",
    "letters", "prefixed", "suffixed", "compound", "title", "title_inside", "upper",
    "capital_before", "capital_after", "first", "last", "hyphen_before", "hyphen_after",
    "set_off", "code_before", "code_after", "unknown_beside", "mark_after", "accented",
)
# fmt: on
BLOCK_FEATURES = _SCORES + _LETTERS + _WORD
_NO_VOWELS = str.maketrans("", "", "aeiouy")
_ODDS = 25  # the largest log ratio that still tells anything


class Rows(NamedTuple):
    """Proposals by position, with their features (rows, BLOCK_FEATURES) and final text."""

    proposals: Proposals
    features: Floats
    texts: list[str]


def describe(scorer: Scorer, rows: Proposals, scores: Scores) -> Rows:
    stream = scorer.stream
    texts = _texts(scorer, rows)
    total = rows.channel + scorer.weight * (scores.ngrams + scores.network) / 2
    unknown = np.flatnonzero(stream.status == UNKNOWN)
    suspects, suspect = np.unique(np.concatenate([rows.position, unknown]), return_inverse=True)
    own = suspect[: len(texts)]
    best = group_max(own, total, len(suspects)).clip(min=-_ODDS)
    typed = [
        stream.keys[stream.tokens[start]]
        if stop - start == 1
        else " ".join(stream.keys_at(np.arange(start, stop)))
        for start, stop in zip(rows.start.tolist(), rows.stop.tolist(), strict=True)
    ]
    meant = [text.lower() for text in texts]
    columns = _proposal_features(scorer, rows, scores, typed, meant)
    columns |= {"total": total.clip(-_ODDS, _ODDS), "behind_best": (best[own] - total).clip(0, 15)}
    words = _word_features(scorer, suspects)
    words["best_total"] = best.clip(max=_ODDS)
    words["best_channel"] = group_max(own, rows.channel, len(suspects)).clip(min=-_ODDS)
    words["unlisted_fix"] = np.zeros(len(suspects))
    for name in ("typed_ngrams", "typed_network"):
        words[name] = group_max(own, getattr(scores, name), len(suspects)).clip(min=-45)

    features = np.zeros((len(suspect), len(BLOCK_FEATURES)), np.float32)
    features[: len(own), : len(_SCORES)] = np.array([columns[name] for name in _SCORES]).T
    if typed:
        features[: len(own), len(_SCORES) : -len(_WORD)] = [*map(_letter_features, typed, meant)]
    features[:, -len(_WORD) :] = np.array([words[name] for name in _WORD]).T[suspect]
    features[len(own) :, BLOCK_FEATURES.index("unlisted_fix")] = 1
    none, blank = np.full((len(unknown), WIDTH), -1), np.zeros(len(unknown))
    extra = (unknown, unknown, unknown + 1, none, blank, blank, blank, blank > 0, blank)
    order = np.argsort(suspect, kind="stable")
    rows = Proposals(*(np.concatenate(pair)[order] for pair in zip(rows, extra, strict=True)))
    texts += [""] * len(unknown)
    return Rows(rows, features[order], [texts[row] for row in order.tolist()])


def _texts(scorer: Scorer, rows: Proposals) -> list[str]:
    lexicon, texts = scorer.model.lexicon, rows.text.copy()
    wanted = np.flatnonzero([text is None for text in texts])
    texts[wanted] = lexicon.forms(rows.ids[wanted, 0])
    wanted = wanted[rows.ids[wanted, 1] >= 0]
    texts[wanted] += np.array([" " + form for form in lexicon.forms(rows.ids[wanted, 1])], object)
    return list(texts)


def _proposal_features(
    scorer: Scorer, rows: Proposals, scores: Scores, typed: list[str], meant: list[str]
) -> dict[str, Array]:
    model, ids = scorer.model, scorer.stream.ids
    lexicon, main, second = model.lexicon, model.language.tables[0], model.language.tables[:2][-1]
    first = rows.ids[:, 0]
    last = rows.ids[np.arange(len(first)), (rows.ids >= 0).sum(axis=1) - 1]
    local = rows.channel + scorer.weight * scores.ngrams
    return {
        "channel": rows.channel.clip(min=-40),
        "ngrams": scores.ngrams.clip(-_ODDS, 2 * _ODDS),
        "second_table": scores.second_table.clip(-_ODDS, _ODDS),
        "second_table_words": (second.unigram(first) - second.unigram(ids[rows.position])).clip(
            -15, 15
        ),
        "lattice": (scores.lattice - local).clip(-10, 10),
        "network": scores.network.clip(-_ODDS, 2 * _ODDS),
        "meant_ngrams": (scores.typed_ngrams + scores.ngrams + scorer.letters[rows.position]).clip(
            min=-45
        ),
        "meant_network": (scores.typed_network + scores.network).clip(min=-30),
        "meant_frequency": rows.frequency,
        "meant_level": np.where(rows.share == 0, lexicon.levels[first], 35),
        "meant_name": (lexicon.flags[first] & KNOWN == 0) & (rows.share == 0),
        "meant_left": main.has_bigram(ids[rows.start - 1], first),
        "meant_right": main.has_bigram(last, ids[rows.stop]),
        "homophone": rows.homophone,
        "split": rows.ids[:, 1] >= 0,
        "join": rows.stop - rows.start > 1,
        "edits": distances(typed, meant).clip(max=4),
        "sound_edits": distances([*map(sound, typed)], [*map(sound, meant)]).clip(max=3),
        "inflection": np.array([*map(model.spelling.inflects, typed, meant)]),
    }


@lru_cache(maxsize=1 << 12)
def _letter_features(typed: str, meant: str) -> tuple[bool, ...]:
    """In the order of _LETTERS."""
    return (
        typed[0] == meant[0],
        typed[-1] == meant[-1],
        len(meant) > len(typed),
        len(meant) < len(typed),
        len(meant) == len(typed) and sorted(typed) == sorted(meant),
        ("'" in typed) != ("'" in meant),
        meant.startswith(typed),
        typed.startswith(meant),
        len(meant) != len(typed) and dict.fromkeys(typed) == dict.fromkeys(meant),
        typed.translate(_NO_VOWELS) == meant.translate(_NO_VOWELS),
        len(meant) < 3,
    )


def _word_features(scorer: Scorer, at: Ints) -> dict[str, Array]:
    stream, model = scorer.stream, scorer.model
    lexicon, table, keys = model.lexicon, model.language.tables[0], stream.keys_at(at)
    before, ids, after = (stream.ids[at + step] for step in (-1, 0, 1))
    marks = (tokens.HYPHEN, tokens.CODE, tokens.NUMBER, '"', "'", "/")
    hyphen, code, number, quote, apostrophe, slash = lexicon.find(marks).tolist()
    lengths, listed = np.array([*map(len, keys)]), stream.listed[at]
    first, shapes = stream.tokens[at - 1] == 0, stream.shapes
    unknown = stream.status == UNKNOWN
    coinages, odd = np.zeros((len(at), 3)), np.flatnonzero(unknown[at])
    coinages[odd] = model.spelling.coinages([keys[i] for i in odd.tolist()], lexicon)
    quoted = (before == after) & ((before == quote) | (before == apostrophe))
    return {
        "typed_frequency": np.where(listed, lexicon.frequencies[ids], -20),
        "typed_level": lexicon.levels[ids],
        "listed": listed,
        "typed_left": table.has_bigram(before, ids),
        "typed_right": table.has_bigram(ids, after),
        "length": lengths.clip(max=14),
        "short": (5 - lengths).clip(min=0),
        "letters": scorer.letters[at] / (lengths + 1),
        **dict(zip(("prefixed", "suffixed", "compound"), coinages.T, strict=True)),
        "title": shapes[at] == TITLE,
        "title_inside": (shapes[at] == TITLE) & ~first,
        "upper": shapes[at] == UPPER,
        "capital_before": (shapes[at - 1] != LOWER) & (stream.tokens[at - 2] != 0),
        "capital_after": shapes[at + 1] != LOWER,
        "first": first,
        "last": stream.tokens[at + 1] == 0,
        "hyphen_before": before == hyphen,
        "hyphen_after": after == hyphen,
        "set_off": quoted | (before == slash) | (after == slash),
        "code_before": (before == code) | (before == number),
        "code_after": (after == code) | (after == number),
        "unknown_beside": unknown[at - 1] | unknown[at + 1],
        "mark_after": ~stream.words[at + 1],
        "accented": np.array([not key.isascii() for key in keys]),
    }
