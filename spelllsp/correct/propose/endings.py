"""The regular endings of English: what a noun or a verb becomes without a dictionary's help."""

_VOWELS = "aeiou"


def regular_forms(word: str) -> set[str]:
    """A lower-case word with -s, -ed and -ing, spelled in every way that the rules allow."""
    if not word[-1:].isalpha():
        return set()
    return {*_plurals(word), *(stem + "ed" for stem in _stems(word, "ed"))} | {
        stem + "ing" for stem in _stems(word, "ing")
    }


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
