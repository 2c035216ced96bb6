"""The reader's edits as candidates, so that the n-grams and the classifier have their say too."""

from collections.abc import Sequence

import numpy as np

from spelllsp.correct.propose import candidates
from spelllsp.correct.propose.candidates import NONE, STRAY_GAP, Candidates, listed_words, nothing
from spelllsp.correct.propose.stream import IGNORED, REAL, Stream
from spelllsp.deep.roberta.choices import OTHER_ARTICLE, SMALL_WORDS
from spelllsp.deep.roberta.edits import ADD, DROP, JOIN, REPLACE, Edit
from spelllsp.model.arrays import Floats, Ints
from spelllsp.model.lexicon import POSSESSIVE, UNKNOWN_POSSESSIVE
from spelllsp.model.model import Model
from spelllsp.model.network import LOWER

_UNLISTED = -7.0  # the channel, for a slip that the model has no figure for
_POSSESSIVE_FREQUENCY, _POSSESSIVE_SHARE = -5.0, 2.0  # each beside its owner's log frequency


def candidates_for(edits: Sequence[Edit], stream: Stream, model: Model) -> Candidates:
    """An unknown word has all its candidates already, and the next word's sound settles a or an."""
    makers = {REPLACE: _replaced, JOIN: _joined, DROP: _dropped, ADD: _added}
    possible = (edit for edit in edits if edit.action in makers)
    return candidates.merge(
        makers[edit.action](np.array([edit.word]), edit.text, stream, model) for edit in possible
    )


def _replaced(at: Ints, text: str, stream: Stream, model: Model) -> Candidates:
    lexicon, key = model.lexicon, text.lower()
    if stream.status[at] != REAL or OTHER_ARTICLE.get(stream.key_at(at.item())) == key:
        return NONE
    ids = lexicon.find(key.split())
    if ids.min() < 0:
        return _possessive(at, text, model) if key.endswith(POSSESSIVE) else NONE
    rows = listed_words(lexicon, at, at, at + 1, ids[:1], _UNLISTED)
    rows.ids[0, : len(ids)], rows.text[:] = ids, text
    if len(ids) > 1:
        rows.frequency[:] += model.language.bigram(ids[:1], ids[1:])
    pairs = model.neighbours.of(stream.ids[at])
    known = pairs.where(
        np.flatnonzero((pairs.meant == ids[0]) & (pairs.second == rows.ids[0, 1]))[:1]
    )
    if not len(known.meant):
        return rows
    return rows._replace(
        channel=known.channel, homophone=known.homophone, confusion=known.confusion
    )


def _possessive(at: Ints, text: str, model: Model) -> Candidates:
    lexicon = model.lexicon
    owner, stand_in = lexicon.find([text.lower().removesuffix(POSSESSIVE), UNKNOWN_POSSESSIVE])
    if min(owner, stand_in) < 0:
        return NONE
    rows = listed_words(lexicon, at, at, at + 1, np.array([stand_in]), _UNLISTED)
    rows.text[:], frequency = text, lexicon.frequencies[owner]
    rows.frequency[:], rows.share[:] = (
        frequency + _POSSESSIVE_FREQUENCY,
        frequency + _POSSESSIVE_SHARE,
    )
    return rows


def _joined(at: Ints, text: str, stream: Stream, model: Model) -> Candidates:
    whole = model.lexicon.find([text.lower()])
    if whole < 0 or stream.status[at] != REAL or stream.status[at + 1] != REAL:
        return NONE
    rows = listed_words(model.lexicon, at, at, at + 2, whole, STRAY_GAP)
    found, _, confusion = model.neighbours.joined(stream.ids[at], stream.ids[at + 1])
    return rows._replace(confusion=confusion) if len(found) else rows


def _dropped(at: Ints, _: str, stream: Stream, model: Model) -> Candidates:
    """Two words alike are a candidate already."""
    is_small = stream.key_at(at.item()) in SMALL_WORDS and stream.status[at] == REAL
    is_inside = stream.shapes[at] == LOWER and stream.tokens[at - 1] and stream.tokens[at + 1]
    if not (is_small and is_inside) or stream.ids[at] in (stream.ids[at - 1], stream.ids[at + 1]):
        return NONE
    channel = _of_small_word(stream.ids[at], model.small_words.extra, model)
    return nothing(at, "extra")._replace(channel=channel)


def _added(at: Ints, text: str, stream: Stream, model: Model) -> Candidates:
    word, beside = model.lexicon.find([text]), stream.status[at.item() - 1 : at.item() + 1]
    if word < 0 or not stream.tokens[at - 1] or (beside == IGNORED).all():
        return NONE
    channel = _of_small_word(word, model.small_words.missing, model)
    return listed_words(model.lexicon, at, at, at, word, channel, "missing")


def _of_small_word(word: Ints, channel: Floats, model: Model) -> Floats:
    """One that the model does not list is as rare a slip as any that it does."""
    own = channel[model.small_words.ids == word]
    return np.array([own[0] if len(own) else channel.min(initial=_UNLISTED)], np.float64)
