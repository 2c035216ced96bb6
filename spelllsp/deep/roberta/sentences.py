"""A block of prose -> its sentences, as the reader is shown them."""

from collections.abc import Iterator
from typing import NamedTuple

from spelllsp.text.tokens import BOUNDARY, CODE, SKIPPED, is_word, token_spans, tokenize

_LONGEST_CODE = 12  # characters; a longer piece is slow to read, and tells no more
_STRAIGHT = str.maketrans("‘’“”", "''\"\"")


class Word(NamedTuple):
    """A token. One that is SKIPPED is hidden, and the reader imagines what would fit there."""

    text: str
    spaced: bool = True  # from the one before

    @property
    def key(self) -> str:
        return self.text.lower()

    @property
    def is_word(self) -> bool:
        return is_word(self.text) and self.text.replace("'", "").isalpha()


Sentence = tuple[Word, ...]


def sentences(prose: str) -> Iterator[tuple[int, Sentence]]:
    """Each sentence, after the number of its first token in the block."""
    words: list[Word] = []
    tokens = zip(tokenize(prose), token_spans(prose), strict=True)
    for number, (token, (start, end)) in enumerate([*tokens, (BOUNDARY, (0, 0))]):
        if token != BOUNDARY:
            is_spaced = not words or prose[start - 1].isspace()
            words.append(Word(_shown(token, prose[start:end]), is_spaced))
        elif words:
            yield number - len(words), tuple(words)
            words = []


def written(sentence: Sentence) -> str:
    return "".join(" " * word.spaced + word.text for word in sentence).lstrip()


def _shown(token: str, typed: str) -> str:
    if SKIPPED in typed or (token == CODE and len(typed) > _LONGEST_CODE):
        return SKIPPED
    return token if is_word(token) else typed.translate(_STRAIGHT)
