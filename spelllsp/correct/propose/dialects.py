"""Spellings that are right in one dialect and not in another. A dialect is a place in DIALECTS."""

from collections.abc import Iterator, Sequence

import numpy as np

from spelllsp.correct.propose.endings import ise_and_ize
from spelllsp.correct.propose.findings_by_rule import RuleMatch
from spelllsp.correct.propose.stream import IGNORED, REAL, UNKNOWN, Stream
from spelllsp.correct.settings import DIALECTS
from spelllsp.model.arrays import Bools, Ints, nearest
from spelllsp.model.lexicon import KNOWN, Lexicon
from spelllsp.model.network import LOWER

_WITH_IZE = ("en-US", "en-CA", "en-GB-oxendict")
_MIXED = 3  # a document may be in any dialect that it breaks at most this many times as often


def accept_ise(stream: Stream, lexicon: Lexicon, dialect: str | None) -> None:
    """Jargon is often listed only with -ize, though its -ise form is as right."""
    if dialect in _WITH_IZE or not len(lexicon.arrays["respellings"]):
        return
    at = np.flatnonzero(stream.status == UNKNOWN)
    forms = [ise_and_ize(key)[-1] for key in stream.keys_at(at)]
    stream.status[at[lexicon.flags_of(lexicon.find(forms)) & KNOWN > 0]] = IGNORED


def has_variants(ids: Ints, lexicon: Lexicon) -> Bools:
    bound = lexicon.arrays["respellings"][:, 0]
    return np.asarray(bound[nearest(bound, ids)] == ids) if len(bound) else ids < -1


def dialect_words(stream: Stream, lexicon: Lexicon) -> Ints:
    """The positions of the words that show a dialect. A name keeps its spelling in every one."""
    at = np.flatnonzero(stream.status == REAL)
    at = at[has_variants(stream.ids[at], lexicon)]
    opens_sentence = (stream.tokens[at - 1] == 0) | ~stream.is_word[at - 1]
    is_name = (stream.shapes[at] != LOWER) & (~opens_sentence | (stream.shapes[at + 1] != LOWER))
    return np.asarray(at[~is_name])


def misfits(stream: Stream, at: Ints, lexicon: Lexicon) -> Ints:
    """(blocks, dialects): how many of the words at those positions each would spell otherwise."""
    counts, ids = np.zeros((len(stream.starts), len(DIALECTS)), np.int32), stream.ids[at]
    if len(at):
        wrong = [lexicon.respell(ids, dialect) != ids for dialect in range(len(DIALECTS))]
        np.add.at(counts, stream.blocks_at(at), np.transpose(wrong))
    return counts


def other_dialects(stream: Stream, at: Ints, lexicon: Lexicon, dialect: str) -> Iterator[RuleMatch]:
    right = lexicon.respell(stream.ids[at], DIALECTS.index(dialect))
    wrong = right != stream.ids[at]
    for position, form in zip(at[wrong].tolist(), lexicon.forms(right[wrong]), strict=True):
        yield RuleMatch(position, position + 1, form, "dialect")


def usual_dialects(chosen: str | None, misfits: Ints) -> tuple[int, ...]:
    """The dialects that a document's fixes may be in, in their usual order."""
    if chosen:
        return (DIALECTS.index(chosen),)
    counts = misfits.tolist()
    return tuple(dialect for dialect, count in enumerate(counts) if count <= _MIXED * min(counts))


def in_dialects(word: int, dialects: Sequence[int], lexicon: Lexicon) -> str:
    """A word as it is, if any of the dialects has it, or else as the first spells it."""
    ids = np.array([word])
    forms = [lexicon.respell(ids, dialect) for dialect in dialects]
    return lexicon.forms(ids if word in np.concatenate(forms) else forms[0])[0]
