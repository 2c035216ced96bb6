"""Candidates that differ from a word only in its capitals."""

import numpy as np

from spelllsp.correct.propose.candidates import NONE, Candidates, listed_words
from spelllsp.correct.propose.mixed_case import without_slipped_shift
from spelllsp.correct.propose.stream import Stream
from spelllsp.model.arrays import Bools, Ints
from spelllsp.model.lexicon import ONE_CAPITALISED, ONE_FORM
from spelllsp.model.model import Model
from spelllsp.model.network import LOWER, MIXED, TITLE, UPPER

_SMALL_WORD = -5.5  # log frequency
_FEWEST_COMMAS, _LONGEST_TAG = 2, 3


def capitals(stream: Stream, model: Model, prior: float) -> Candidates:
    """Give a name its one right form, or a common word the capital that it was meant to have."""
    flags, shapes = stream.flags, stream.shapes
    named = (flags & ONE_FORM > 0) | ((flags & ONE_CAPITALISED > 0) & (shapes != LOWER))
    at = np.flatnonzero((named & (shapes != UPPER)) | (stream.listed & (shapes == MIXED)))
    if not len(at := at[~stream.left_alone[at]]):
        return NONE
    at = at[(stream.lengths[at] > 1) | _leads_on_in_speech(stream, model, at)]
    at = at[~_in_list_of_tags(stream, model, at)]
    rows = listed_words(model.lexicon, at, at, at + 1, stream.ids[at], 0, "capitals")
    forms = zip(at.tolist(), model.lexicon.forms(stream.ids[at]), named[at].tolist(), strict=True)
    texts = [form if is_name else _unshifted(stream, model, i) for i, form, is_name in forms]
    typed = [stream.types[token] for token in stream.tokens[at].tolist()]
    wrong = np.array([*map(_is_miscased, typed, texts, named[at].tolist(), strict=True)], bool)
    return rows._replace(text=np.array(texts, object)).where(wrong)


def _is_miscased(typed: str, form: str, is_name: bool) -> bool:
    """For a name: not an identifier (`webSocket`), nor a capital inside that word lists lose."""
    is_identifier = typed[0].islower() and not typed.islower()
    knows_better = form[1:].islower() and not typed[2:].islower() and len(typed) > 2
    return form not in ("", typed) and not (is_name and (is_identifier or knows_better))


def _leads_on_in_speech(stream: Stream, model: Model, at: Ints) -> Bools:
    """Speech has no variables, so it tells "i think" from "each i in the list"."""
    speech, word, after = model.language.tables[:2][-1], stream.ids[at], stream.ids[at + 1]
    return np.asarray(stream.is_word[at + 1] & (speech.bigram(word, after) > speech.unigram(after)))


def _unshifted(stream: Stream, model: Model, position: int) -> str:
    typed, opens = stream.types[stream.tokens.item(position)], stream.tokens[position - 1] == 0
    if typed[1:2].isupper() and typed[0].islower() and stream.shapes[position + 1] == TITLE:
        return ""  # it shows the letter of an acronym: eXtreme Programming
    return without_slipped_shift(typed, stream.ids.item(position), opens, model)


def _in_list_of_tags(stream: Stream, model: Model, at: Ints) -> Bools:
    """Short items between commas, with no capitals and none of a sentence's small words."""
    sentences, words = stream.sentences, stream.is_word
    is_small = words & stream.listed & (model.lexicon.frequencies[stream.ids] > _SMALL_WORD)
    has_capital = words & (stream.shapes != LOWER) & (np.roll(stream.tokens, 1) != 0)
    commas, length, signs_of_prose = (
        np.bincount(sentences, each)[sentences[at]]
        for each in (stream.ids == model.lexicon.id(","), words, is_small | has_capital)
    )
    is_list = (commas >= _FEWEST_COMMAS) & (length <= _LONGEST_TAG * (commas + 1))
    return np.asarray(is_list & (signs_of_prose == 0))
