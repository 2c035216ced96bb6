"""The table by which a text's language is told. Run it when the catalogue changes."""

import math

import numpy as np
import wordfreq

from spelllsp.languages.identify import COMMON_WORDS, LISTS, UNLISTED, table_of

_WORDS = 2_000  # of each language


def save_common_words() -> None:
    rows = [
        (word, number, math.log(frequency) - UNLISTED)
        for number, code in enumerate(LISTS)
        for word, frequency in _commonest(code)
    ]
    words, lists, gains = zip(*rows, strict=True)
    np.save(COMMON_WORDS, table_of(words, np.array(lists), np.array(gains)))


def _commonest(code: str) -> list[tuple[str, float]]:
    frequencies = wordfreq.get_frequency_dict(code, "small").items()
    return [(word, share) for word, share in frequencies if word[0].isalpha()][:_WORDS]


if __name__ == "__main__":
    save_common_words()
