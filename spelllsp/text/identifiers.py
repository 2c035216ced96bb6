"""The names in a stretch of code, and their parts: `closeAcount` is `close` and `Acount`."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache

# Only the group is a name. The rest passes over addresses, escapes, placeholders, contractions
# and what is left of a word in a pattern such as `[Cc]ancelled`.
_NAME = re.compile(
    r"""[^\w\\%\]:@]*+ (?: (?!www\.)(\w++)(?!['’](?:t|ll|re|ve)\b|[\w.+-]{0,40}+@[\w-]++\.\w)
    | [\\%\]][a-z]++ | (?:://|www\.)[^\s"'<>`]*+ | (?<=\w)@[\w-]++\.[\w.]++ | \w++ | .?)""",
    re.VERBOSE,
)
_PART = re.compile(r"[A-Z]?[a-z]++|[A-Z]+(?![a-z])|\d++")
_HEXADECIMAL = re.compile(r"(?:0x|[a-f]*+\d)[\da-f]*+", re.IGNORECASE)
_LONGEST_NAME = 200
_SHORTEST_RANDOM, _RANDOM_PART = 10, 2.8  # letters, and the mean length of a part in such a name


def count_names(code: str) -> Counter[str]:
    names = Counter(_NAME.findall(code))
    del names[""]
    return names


def find_names(code: str) -> Iterator[tuple[str, int]]:
    """Each use of a name, with its offset."""
    return ((match[1], match.start(1)) for match in _NAME.finditer(code) if match[1])


def parts_of(name: str) -> list[tuple[str, int]]:
    """Split at changes of case, digits and underscores. Each part comes with its offset.

    A hexadecimal number, a hash, encoded data and a name in another alphabet have none.
    """
    if not name.isascii() or len(name) > _LONGEST_NAME or _HEXADECIMAL.fullmatch(name):
        return []
    parts = [(match[0], match.start()) for match in _PART.finditer(name)]
    is_random = len(name) >= _SHORTEST_RANDOM and len(name) < _RANDOM_PART * len(parts)
    return [] if is_random else [(part, at) for part, at in parts if part.isalpha()]


@lru_cache(maxsize=1 << 15)
def keys_of(name: str) -> tuple[str, ...]:
    """The parts in lower case."""
    return tuple([part.lower() for part, _ in parts_of(name)])


def blanked(text: str, ranges: Iterable[tuple[int, int]]) -> str:
    """With spaces in place of some sorted, disjoint ranges."""
    pieces, at = [], 0
    for start, end in ranges:
        pieces += [text[at:start], " " * (end - start)]
        at = end
    return "".join([*pieces, text[at:]])
