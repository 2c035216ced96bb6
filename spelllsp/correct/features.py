"""The classifier's view of a proposal, as far as its own block can tell.

Every unknown word gets one more row, with no text, for "a mistake whose fix is none of these".
"""

from typing import NamedTuple

import numpy as np

from spelllsp.correct.proposals import WIDTH, Proposals
from spelllsp.correct.scoring import Scorer
from spelllsp.correct.screening import (
    ODDS,
    PLACE_FEATURES,
    PROPOSAL_FEATURES,
    Columns,
    Places,
)
from spelllsp.correct.stream import UNKNOWN
from spelllsp.model.arrays import Array, Floats, Ints, distinct, group_max
from spelllsp.model.candidates import distances, sound
from spelllsp.model.spelling import Spelling

# fmt: off
_PROPOSAL = (*PROPOSAL_FEATURES, "lattice", "network", "meant_network", "total", "behind_best")
_PAIR = (
    "edits", "sound_edits", "inflection", "same_first", "same_last", "longer", "shorter",
    "anagram", "apostrophe", "typed_prefix", "meant_prefix", "meant_suffix", "doubling",
    "vowels_only", "next_key", "meant_short", "plural_s",
)
_WORD = (
    *PLACE_FEATURES, "typed_ngrams", "typed_network", "best_total", "best_channel", "letters",
    "prefixed", "suffixed", "compound", "accented",
)
# fmt: on
BLOCK_FEATURES = (*_PROPOSAL, *_PAIR, *_WORD, "unlisted_fix")
_NO_VOWELS = str.maketrans("", "", "aeiouy")
_KEYS = {
    key: complex(place + row / 3, row)
    for row, keys in enumerate(("qwertyuiop", "asdfghjkl", "zxcvbnm"))
    for place, key in enumerate(keys)
}


class Rows(NamedTuple):
    """Proposals by position, with their features (rows, BLOCK_FEATURES) and final text."""

    proposals: Proposals
    features: Floats
    texts: list[str]


def describe(scorer: Scorer, rows: Proposals, scores: Columns, places: Places) -> Rows:
    stream, texts = scorer.stream, _texts(scorer, rows)
    unknown = np.flatnonzero(stream.status == UNKNOWN)
    suspects, suspect = distinct(np.concatenate([rows.position, unknown]))
    own = suspect[: len(texts)]
    typed, meant = stream.keys_at(rows.start), [text.lower() for text in texts]
    for row in np.flatnonzero(rows.stop - rows.start > 1).tolist():
        typed[row] = " ".join(stream.keys_at(np.array([rows.start[row], rows.stop[row] - 1])))

    def best(name: str, least: float) -> Floats:
        return group_max(own, scores[name], len(suspects)).clip(min=least)

    words = places.at(suspects) | _word_features(scorer, suspects)
    words |= {
        "typed_ngrams": best("typed_ngrams", -55),
        "typed_network": best("typed_network", -45),
        "best_total": best("total", -ODDS),
        "best_channel": best("channel", -ODDS),
    }
    columns = scores | {"behind_best": (words["best_total"][own] - scores["total"]).clip(0, 15)}
    features = np.zeros((len(suspect), len(BLOCK_FEATURES)), np.float32)
    letters, word = len(_PROPOSAL), len(_PROPOSAL) + len(_PAIR)
    features[: len(own), :letters] = np.array([columns[name] for name in _PROPOSAL]).T
    features[: len(own), letters:word] = _pair_features(scorer.model.spelling, typed, meant)
    features[:, word:-1] = np.array([words[name] for name in _WORD]).T[suspect]
    features[len(own) :, -1] = 1

    none, blank = np.full((len(unknown), WIDTH), -1), np.zeros(len(unknown))
    extra = (unknown, unknown, unknown + 1, none, blank, blank, blank, blank > 0, blank)
    order = suspect.argsort(kind="stable")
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


def _pair_features(spelling: Spelling, typed: list[str], meant: list[str]) -> Array:
    """(rows, _PAIR), worked out once for each distinct pair of words."""
    numbers: dict[tuple[str, str], int] = {}
    rows = [numbers.setdefault(pair, len(numbers)) for pair in zip(typed, meant, strict=True)]
    typed, meant = [a for a, _ in numbers], [b for _, b in numbers]
    letters = np.frombuffer(b"".join(map(_letter_features, typed, meant)), np.uint8)
    columns = [
        distances(typed, meant).clip(max=4),
        distances([*map(sound, typed)], [*map(sound, meant)]).clip(max=3),
        np.array([*map(spelling.inflects, typed, meant)]),
    ]
    return np.column_stack([*columns, letters.reshape(-1, len(_PAIR) - len(columns))])[rows]


def _letter_features(typed: str, meant: str) -> bytes:
    """In the order of _PAIR, from "same_first" on."""
    same_length = len(typed) == len(meant)
    swaps = [(a, b) for a, b in zip(typed, meant, strict=True) if a != b] if same_length else []
    return bytes(
        (
            typed[0] == meant[0],
            typed[-1] == meant[-1],
            len(meant) > len(typed),
            len(meant) < len(typed),
            same_length and sorted(typed) == sorted(meant),
            typed.replace("'", "") == meant.replace("'", ""),
            meant.startswith(typed),
            typed.startswith(meant),
            typed.endswith(meant),
            not same_length and [*dict.fromkeys(typed)] == [*dict.fromkeys(meant)],
            typed.translate(_NO_VOWELS) == meant.translate(_NO_VOWELS),
            len(swaps) == 1 and abs(_KEYS.get(swaps[0][0], 99) - _KEYS.get(swaps[0][1], -99)) < 1.3,
            len(meant) < 3,
            typed + "s" == meant or meant + "s" == typed,
        )
    )


def _word_features(scorer: Scorer, at: Ints) -> Columns:
    stream, model = scorer.stream, scorer.model
    coinages, odd = np.zeros((4, len(at))), np.flatnonzero(stream.status[at] == UNKNOWN)
    keys = stream.keys_at(at[odd])
    coinages[:3, odd] = model.spelling.coinages(keys, model.lexicon).T
    coinages[3, odd] = [not key.isascii() for key in keys]
    return {
        **dict(zip(("prefixed", "suffixed", "compound", "accented"), coinages, strict=True)),
        "letters": scorer.letters[at] / (stream.lengths[stream.tokens[at]] + 1),
    }
