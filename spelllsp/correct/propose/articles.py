"""Candidates for "a" and "an", by the sound of what follows."""

import re

import numpy as np

from spelllsp.correct.propose.candidates import NONE, Candidates, listed_words
from spelllsp.correct.propose.stream import REAL, Stream
from spelllsp.model.arrays import Bools, Ints
from spelllsp.model.model import Model
from spelllsp.text.tokens import HYPHEN, NUMBER

_LEAST_ONSET = 1.5  # log odds for the other article; below them, both are in use
_VERB_ENDING = re.compile(r"[^isu]s$")
_LABEL = re.compile(r"[A-Za-z]{1,4}[0-9]+")
_ARTICLE_AND_DIGIT = re.compile(r"\b[Aa]n?\s++\S{0,5}[0-9]")
_TAKES_AN = 1.0  # log P(word | an) / P(word)


def article(stream: Stream, model: Model, prior: float) -> Candidates:
    """The channel's part is the log odds that the next word's sound wants the other article."""
    a, an, hyphen, *opening = map(model.lexicon.id, ("a", "an", HYPHEN, '"', "("))
    at = np.flatnonzero(((stream.ids == a) | (stream.ids == an)) & (stream.status == REAL))
    if not len(at := at[stream.ids[at - 1] != hyphen]):
        return NONE
    after = at + 1 + ((stream.ids[at + 1] == opening[0]) | (stream.ids[at + 1] == opening[1]))
    spoken = stream.in_prose(model.lexicon)[after]
    at, after = at[spoken], after[spoken]
    vowel = model.onsets.vowel_odds([_spoken(stream, position) for position in after.tolist()])
    is_a = stream.ids[at] == a
    against = np.where(is_a, vowel, -vowel)
    if not (wrong := against > _LEAST_ONSET).any():
        return NONE
    wrong &= ~_may_be_a_letter(stream, model, at, after)
    at, other = at[wrong], np.where(is_a, an, a)[wrong]
    return listed_words(model.lexicon, at, at, at + 1, other, against[wrong], "article")


def _spoken(stream: Stream, position: int) -> str:
    """A word, a number or a label such as "H6", as written. Nobody knows how code is read: ""."""
    if stream.is_word[position]:
        return stream.types[stream.tokens.item(position)]
    block = stream.blocks_at(np.array([position])).item()
    if not _ARTICLE_AND_DIGIT.search(stream.blocks[block]):  # spans are dear
        return ""
    start, end = stream.spans_of(block)[position - stream.starts.item(block)]
    written = stream.blocks[block][start:end]
    return written if stream.key_at(position) == NUMBER or _LABEL.fullmatch(written) else ""


def _may_be_a_letter(stream: Stream, model: Model, at: Ints, after: Ints) -> Bools:
    """An "a" in a block that has a "b", before what may be its verb: "if a equals b"."""
    word, table = stream.ids[after], model.language
    a, an, b = map(model.lexicon.id, ("a", "an", "b"))
    has_b = np.isin(stream.blocks_at(at), stream.blocks_at(np.flatnonzero(stream.ids == b)))
    lift = table.bigram(np.full(len(at), an), word) - table.tables[0].unigram(word)
    has_ending = np.array([bool(_VERB_ENDING.search(key)) for key in stream.keys_at(after)])
    may_be_verb = stream.listed[after] & (has_ending | (lift < _TAKES_AN))
    return np.asarray((stream.ids[at] == a) & has_b & may_be_verb)
