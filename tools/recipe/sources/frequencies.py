"""wordfreq's frequencies, on the Zipf scale: log10 of the uses in a billion words.

They count misspellings too, so they never vouch for a word alone.
"""

import gzip
from functools import cache
from pathlib import Path

import msgpack

_LATIN_SCRIPT = (
    *("ca", "cs", "da", "de", "es", "fi", "fr", "hu", "id", "is", "it", "lt", "lv", "nb", "nl"),
    *("pl", "pt", "ro", "sh", "sk", "sl", "sv", "tr", "vi"),
)


@cache
def english(raw: Path) -> dict[str, float]:
    """Down to 1."""
    return _read(raw, "large_en")


@cache
def foreign(raw: Path) -> dict[str, float]:
    """Each word's highest frequency in another language in Latin script, down to 3."""
    highest: dict[str, float] = {}
    for language in _LATIN_SCRIPT:
        for word, zipf in _read(raw, f"small_{language}").items():
            highest[word] = max(zipf, highest.get(word, 0))
    return highest


def _read(raw: Path, name: str) -> dict[str, float]:
    packed = gzip.decompress((raw / f"wordfreq/wordfreq/data/{name}.msgpack.gz").read_bytes())
    _, *bands = msgpack.unpackb(packed)
    return {word: 9 - centibels / 100 for centibels, band in enumerate(bands) for word in band}
