"""Features of how alike a typed word and a candidate are, as two strings of letters."""

import re
from functools import lru_cache
from itertools import repeat

import numpy as np
from rapidfuzz.distance import OSA

from spelllsp.correct.propose.irregular import made_regular
from spelllsp.model.arrays import Array
from spelllsp.model.candidates import sound
from spelllsp.model.spelling import Spelling, unaccented

# fmt: off
SIMILARITY_FEATURES = (
    "edits", "sound_edits", "inflection", "same_first", "same_last", "longer", "shorter",
    "anagram", "apostrophe", "typed_prefix", "meant_prefix", "meant_suffix", "doubling",
    "vowels_only", "next_key", "meant_short", "plural_s", "typed_ed", "meant_ed",
    "typed_ing", "meant_ing", "typed_s", "meant_s", "accents_only", "contraction", "irregular",
)
# fmt: on
_REMEMBERED = 8_000  # pairs of words
_NO_VOWELS = str.maketrans("", "", "aeiouy")
_CONTRACTION = re.compile(
    r"\w+n't|(?:i|you|he|she|it|we|they|that|there|here|who|what|where|how|\w+ould)'[a-z]{1,2}"
)
_KEYS = {
    key: complex(place + row / 3, row)
    for row, keys in enumerate(("qwertyuiop", "asdfghjkl", "zxcvbnm"))
    for place, key in enumerate(keys)
}


def similarity_features(spelling: Spelling, typed: list[str], meant: list[str]) -> Array:
    """(rows, SIMILARITY_FEATURES)"""
    rows = b"".join(map(_of_pair, repeat(spelling), typed, meant))
    return np.frombuffer(rows, np.uint8).reshape(-1, len(SIMILARITY_FEATURES))


@lru_cache(maxsize=_REMEMBERED)
def _of_pair(spelling: Spelling, typed: str, meant: str) -> bytes:
    same_length = len(typed) == len(meant)
    swaps = [(a, b) for a, b in zip(typed, meant, strict=True) if a != b] if same_length else []
    return bytes(
        (
            min(OSA.distance(typed, meant), 4),
            min(OSA.distance(sound(typed), sound(meant)), 3),
            spelling.inflects(typed, meant),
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
            *[word.endswith(ending) for ending in ("ed", "ing", "s") for word in (typed, meant)],
            typed != meant and unaccented(typed) == unaccented(meant),
            "'" in meant
            and typed == meant.replace("'", "")
            and bool(_CONTRACTION.fullmatch(meant)),
            meant in made_regular().get(typed, ()),
        )
    )
