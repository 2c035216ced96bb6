"""A sentence and its words' choices, in the encoder's own vocabulary of word pieces."""

import json
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from tokenizers import Tokenizer

from spelllsp.deep.roberta.choices import KINDS, Choice, Chooser
from spelllsp.deep.roberta.sentences import Sentence, Word
from spelllsp.model.arrays import Floats, Ints
from spelllsp.text.tokens import SKIPPED

START, NO_PIECE, END = range(3)
_MOST_PIECES = 5  # of one word
_REMEMBERED = 3_000  # words, at some 3 kB each


class Pieces(NamedTuple):
    """`firsts` and `lasts` say where in `ids` each word starts and ends."""

    ids: Ints
    firsts: Ints
    lasts: Ints


class Replacements(NamedTuple):
    """A row for each choice. `meant` and `typed` are (rows, 3): see `Cutter.outline`."""

    word: Ints
    texts: Sequence[str]
    kind: Ints  # a place in KINDS
    meant: Ints
    typed: Ints
    channel: Floats
    frequency: Floats

    @classmethod
    def stack(cls, parts: Sequence[Replacements], first_words: Sequence[int]) -> Replacements:
        """As one, with each part's words counted from another start."""
        word = np.repeat(first_words, [len(part.word) for part in parts])
        word += np.concatenate([part.word for part in parts])
        _, texts, *arrays = zip(*parts, strict=True)
        return cls(word, [text for each in texts for text in each], *map(np.concatenate, arrays))


class Cutter:
    def __init__(self, vocabulary: str, chooser: Chooser) -> None:
        """`vocabulary` is the text of a tokenizer.json."""
        described = json.loads(vocabulary) | {"added_tokens": []}  # a writer's "<mask>" is text
        self._tokenizer, self._chooser = (
            Tokenizer.from_str(json.dumps(described)).compile(),
            chooser,
        )
        self._hidden: tuple[int] = (described["model"]["vocab"]["<mask>"],)
        self._cut = lru_cache(4 * _REMEMBERED)(self._cut_anew)
        self.of_word = lru_cache(_REMEMBERED)(self._of_word)

    def pieces(self, sentence: Sentence) -> Pieces:
        own = [*map(self._cut, sentence)]
        sizes = np.array([*map(len, own)])
        lasts = sizes.cumsum()
        ids = np.array([START, *(piece for word in own for piece in word), END])
        return Pieces(ids, lasts - sizes + 1, lasts)

    def replacements(self, sentence: Sentence) -> Replacements:
        """Every word's, and then those that join a word to the next."""
        parts, words = [*map(self.of_word, sentence)], [*range(len(sentence))]
        for at, (word, after) in enumerate(pairwise(sentence)):
            can_join = word.is_word and after.is_word
            if can_join and (join := self._chooser.join(word.key, after.key)):
                parts.append(self._rows(word, [join]))
                words.append(at)
        return Replacements.stack(parts, words)

    def outline(self, word: Word) -> tuple[int, ...]:
        """Its first, second and last pieces, as far as it has them."""
        pieces = self._cut(word)
        return (*pieces[:2], *pieces[2:][-1:], NO_PIECE, NO_PIECE)[:3]

    def _of_word(self, word: Word) -> Replacements:
        return self._rows(word, self._chooser.replacements(word.key) if word.is_word else [])

    def _rows(self, word: Word, choices: Sequence[Choice]) -> Replacements:
        meant = [Word(_cased(choice.text, word.text), word.spaced) for choice in choices]
        return Replacements(
            word=np.zeros(len(choices), int),
            texts=[choice.text for choice in choices],
            kind=np.array([KINDS.index(choice.kind) for choice in choices], np.int32),
            meant=np.array([*map(self.outline, meant)], np.int32).reshape(-1, 3),
            typed=np.array([self.outline(word)] * len(choices), np.int32).reshape(-1, 3),
            channel=np.array([choice.channel for choice in choices], np.float32),
            frequency=np.array([choice.frequency for choice in choices], np.float32),
        )

    def _cut_anew(self, word: Word) -> tuple[int, ...]:
        if word.text == SKIPPED:
            return self._hidden
        text = " " * word.spaced + word.text.encode("utf-8", "replace").decode()
        return tuple(self._tokenizer.encode(text, add_special_tokens=False).ids[:_MOST_PIECES])


def _cased(text: str, like: str) -> str:
    return text[0].upper() + text[1:] if like[0].isupper() else text
