"""The table by which a text's language is told."""

import math

import numpy as np
import wordfreq

from spelllsp.languages.identify import COMMON_WORDS, LISTS, STEPS, hashes_of

_WORDS = 2_000  # of each language
_UNLISTED = 3.7  # on the Zipf scale: a tenth as common as the last of them


def save_common_words() -> None:
    rows = [
        (word, number, (9 + math.log10(frequency) - _UNLISTED) * math.log(10))
        for number, code in enumerate(LISTS)
        for word, frequency in _commonest(code)
    ]
    words, lists, gains = zip(*rows, strict=True)
    order = np.argsort(hashes := hashes_of(words), kind="stable")
    np.savez_compressed(
        COMMON_WORDS,
        hashes=hashes[order],
        lists=np.array(lists, np.uint8)[order],
        gains=np.rint(np.array(gains) * STEPS).clip(0, 255).astype(np.uint8)[order],
    )


def _commonest(code: str) -> list[tuple[str, float]]:
    frequencies = wordfreq.get_frequency_dict(code, "small").items()
    return [(word, share) for word, share in frequencies if word[0].isalpha()][:_WORDS]
