"""What passes between the checker and the reader's process: a sentence, and its likely edits."""

import json
import re
from typing import NamedTuple

from spelllsp.deep.roberta.sentences import Sentence, Word

REPLACE, JOIN, DROP, ADD, OTHER = "replace", "join", "drop", "add", "other"
LEAST_ODDS = -8.0  # an edit that is less likely is not mentioned
NOT_READ = "null"  # the answer, in quick mode, for a sentence that is not in doubt
_WORD = re.compile(r"([ \t])([^ \t]+)")


class Edit(NamedTuple):
    """`text` takes the word's place, or its and the next one's, or is added before it.

    `odds` are against keeping the word, in text with as many mistakes as the lessons had.
    """

    word: int
    action: str
    text: str
    odds: float


def question_for(sentence: Sentence) -> str:
    """A tab stands before a token that touches the one before."""
    return json.dumps("".join((" " if word.spaced else "\t") + word.text for word in sentence))


def sentence_in(question: str) -> Sentence:
    return tuple(Word(text, gap == " ") for gap, text in _WORD.findall(question))


def edits_in(answer: str) -> list[Edit]:
    return [Edit(*fields) for fields in json.loads(answer)]
