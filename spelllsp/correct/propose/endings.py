"""The regular endings of English: what a noun or a verb becomes without a dictionary's help."""

import re

_VOWELS = "aeiou"
_LONGEST_ENDING = 4  # a doubled letter and -ing
_ISE = re.compile(r"(?<=\w{4}i)[sz](?=(?:e[ds]?|ers?|ing|ations?|able)$)")


def regular_forms(word: str) -> set[str]:
    """A lower-case word with -s, -ed and -ing, spelled in every way that the rules allow."""
    if not word[-1:].isalpha():
        return set()
    return {*_plurals(word), *(stem + "ed" for stem in _stems(word, "ed"))} | {
        stem + "ing" for stem in _stems(word, "ing")
    }


def with_s(word: str) -> str:
    """A verb's third person, were it regular."""
    return _plurals(word)[0]


def stems_of(word: str) -> list[str]:
    """The words, real or not, of which this one is a regular form."""
    if not word.endswith(("s", "ed", "ing")):
        return []
    cuts = [word[:-size] for size in range(1, _LONGEST_ENDING + 1) if len(word) - size > 1]
    stems = (cut + dropped for cut in cuts for dropped in ("", "e", "y"))
    return [stem for stem in stems if word in regular_forms(stem)]


def ise_and_ize(word: str) -> tuple[str, ...]:
    """The word with -ise and with -ize, or else just the word."""
    return (_ISE.sub("s", word), _ISE.sub("z", word)) if _ISE.search(word) else (word,)


def _plurals(word: str) -> list[str]:
    if word.endswith(("s", "x", "z", "sh")):
        return [word + "es"]
    if word.endswith(("ch", "o")):  # churches and epochs; heroes and repos
        return [word + "es", word + "s"]
    return [word + "s", *[word[:-1] + "ies"] * _ends_in_consonant_y(word)]


def _stems(word: str, ending: str) -> list[str]:
    if word.endswith("e"):
        return [word if ending == "ing" and word.endswith(("ee", "oe", "ye")) else word[:-1]]
    if ending == "ed" and _ends_in_consonant_y(word):
        return [word[:-1] + "i"]
    # Whether the last consonant doubles depends on stress and dialect: both are allowed.
    short = len(word) > 2 and word[-2] in _VOWELS and word[-3] not in _VOWELS
    return [word, *[word + word[-1]] * (short and word[-1] not in _VOWELS + "wxy")]


def _ends_in_consonant_y(word: str) -> bool:
    return len(word) > 1 and word[-1] == "y" and word[-2] not in _VOWELS
