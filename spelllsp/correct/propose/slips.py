"""Candidates for slips in words that are spelled rightly: one for each reason but spelling."""

import re
from collections.abc import Callable

import numpy as np

from spelllsp.correct.findings import Reason
from spelllsp.correct.propose.candidates import NONE, Candidates, listed_words, nothing
from spelllsp.correct.propose.mixed_case import without_slipped_shift
from spelllsp.correct.propose.stream import IGNORED, REAL, Stream
from spelllsp.model.arrays import Bools, Ints, nearest
from spelllsp.model.lexicon import ONE_CAPITALISED, ONE_FORM
from spelllsp.model.model import Model
from spelllsp.model.network import LOWER, MIXED, TITLE, UPPER
from spelllsp.text.tokens import CODE, HYPHEN, NUMBER

_LEAST_ONSET = 1.5  # log odds for the other article; below them, both are in use
_ODD_PAIR = -0.5  # log P(right | left) / P(right), below which a word may be missing between them
_VERB_ENDING = re.compile(r"[^isu]s$")
_LABEL = re.compile(r"[A-Za-z]{1,4}[0-9]+")
_ARTICLE_AND_DIGIT = re.compile(r"\b[Aa]n?\s++\S{0,5}[0-9]")
_SMALL_WORD = -5.5  # log frequency
_TAKES_AN = 1.0  # log P(word | an) / P(word)
_FEWEST_COMMAS, _LONGEST_TAG = 2, 3


def doubled(stream: Stream, model: Model, prior: float) -> Candidates:
    """Drop the second of two like words. A name may well say one twice: Bora Bora."""
    at = 1 + np.flatnonzero((stream.ids[:-1] == stream.ids[1:]) & (stream.status[1:] == REAL))
    both_capitals = (stream.shapes[at - 1] != LOWER) & (stream.shapes[at] != LOWER)
    at = at[(stream.status[at - 1] == REAL) & ~both_capitals]
    return nothing(at, "doubled")


def article(stream: Stream, model: Model, prior: float) -> Candidates:
    """The channel's part is the log odds that the next word's sound wants the other article."""
    a, an, hyphen, *opening = map(model.lexicon.id, ("a", "an", HYPHEN, '"', "("))
    at = np.flatnonzero(((stream.ids == a) | (stream.ids == an)) & (stream.status == REAL))
    if not len(at := at[stream.ids[at - 1] != hyphen]):
        return NONE
    after = at + 1 + ((stream.ids[at + 1] == opening[0]) | (stream.ids[at + 1] == opening[1]))
    spoken = _in_prose(stream, model)[after]
    at, after = at[spoken], after[spoken]
    vowel = model.onsets.vowel_odds([_spoken(stream, position) for position in after.tolist()])
    is_a = stream.ids[at] == a
    against = np.where(is_a, vowel, -vowel)
    if not (wrong := against > _LEAST_ONSET).any():
        return NONE
    wrong &= ~_may_be_a_letter(stream, model, at, after)
    at, other = at[wrong], np.where(is_a, an, a)[wrong]
    return listed_words(model.lexicon, at, at, at + 1, other, against[wrong], "article")


def missing(stream: Stream, model: Model, prior: float) -> Candidates:
    """Put a small word between two that seldom meet, where the bigrams like that far better."""
    table, small, in_prose = model.language, model.small_words, _in_prose(stream, model)
    words = stream.status != IGNORED
    at = 1 + np.flatnonzero(in_prose[:-1] & in_prose[1:] & (words[:-1] | words[1:]))
    as_typed = table.bigram(stream.ids[at - 1], stream.ids[at])
    odd = as_typed - table.tables[0].unigram(stream.ids[at]) < _ODD_PAIR
    if not odd.any():
        return NONE
    at, which = at[odd].repeat(len(small.ids)), np.tile(np.arange(len(small.ids)), odd.sum())
    needed = as_typed[odd].repeat(len(small.ids)) - small.missing[which]
    needed += model.parameters.small_word_odds - prior
    needed -= table.bigram(stream.ids[at - 1], small.ids[which])
    # The factor still to come is below one, so most rows can stop here.
    keep = np.flatnonzero(needed < 0)
    keep = keep[table.bigram(small.ids[which[keep]], stream.ids[at[keep]]) > needed[keep]]
    at, which = at[keep], which[keep]
    word, channel = small.ids[which], small.missing[which]
    return listed_words(model.lexicon, at, at, at, word, channel, "missing")


def extra(stream: Stream, model: Model, prior: float) -> Candidates:
    """Drop a small word, where the bigrams like its neighbours far better without it."""
    small, ids, in_prose = model.small_words, stream.ids, _in_prose(stream, model)
    which = nearest(small.ids, ids)
    at = np.flatnonzero((small.ids[which] == ids) & (stream.status == REAL))
    at = at[in_prose[at - 1] & (stream.shapes[at] == LOWER) & (stream.tokens[at + 1] != 0)]
    at = at[(ids[at - 1] != ids[at]) & (ids[at + 1] != ids[at])]  # that is a doubled word
    left, word, right = ids[at - 1], ids[at], ids[at + 1]
    without, into, out_of = model.language.bigrams((left, right), (left, word), (word, right))
    channel = small.extra[which[at]]
    keep = prior + channel + without - into - out_of > model.parameters.small_word_odds
    return nothing(at[keep], "extra")._replace(channel=channel[keep].astype(np.float64))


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
    wrong = np.array([*map(_is_miscased, typed, texts, named[at].tolist())], bool)
    return rows._replace(text=np.array(texts, object)).where(wrong)


PROPOSERS: dict[Reason, Callable[[Stream, Model, float], Candidates]] = {
    "doubled": doubled,
    "article": article,
    "missing": missing,
    "extra": extra,
    "capitals": capitals,
}


def _in_prose(stream: Stream, model: Model) -> Bools:
    """Words, and the code and numbers that stand in a sentence as words do."""
    code, number = map(model.lexicon.id, (CODE, NUMBER))
    return np.asarray(stream.is_word | (stream.ids == code) | (stream.ids == number))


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


def _may_be_a_letter(stream: Stream, model: Model, at: Ints, after: Ints) -> Bools:
    """An "a" in a block that has a "b", before what may be its verb: "if a equals b"."""
    word, table = stream.ids[after], model.language
    a, an, b = map(model.lexicon.id, ("a", "an", "b"))
    has_b = np.isin(stream.blocks_at(at), stream.blocks_at(np.flatnonzero(stream.ids == b)))
    lift = table.bigram(np.full(len(at), an), word) - table.tables[0].unigram(word)
    has_ending = np.array([bool(_VERB_ENDING.search(key)) for key in stream.keys_at(after)])
    may_be_verb = stream.listed[after] & (has_ending | (lift < _TAKES_AN))
    return np.asarray((stream.ids[at] == a) & has_b & may_be_verb)
