"""Spellings that are right in one dialect and not in another."""

import re
from typing import NamedTuple

import numpy as np

from spelllsp.correct.propose.candidates import Candidates
from spelllsp.correct.propose.stream import IGNORED, REAL, UNKNOWN, Stream
from spelllsp.correct.settings import DIALECTS
from spelllsp.model.lexicon import KNOWN, Lexicon

_ISE = re.compile(r"(?<=\w{4}i)s(?=(?:e[ds]?|ers?|ing|ations?|able)$)")


class Respelling(NamedTuple):
    """The word at a position of a block should have this form."""

    position: int
    form: str


def accept_ise(stream: Stream, lexicon: Lexicon, dialect: str | None, own: dict[str, str]) -> None:
    """Jargon is often listed only with -ize, though its -ise form is as right."""
    if dialect in ("en-US", "en-CA") or not len(lexicon.arrays["respellings"]):
        return
    at = np.flatnonzero(stream.status == UNKNOWN)
    forms = [_ISE.sub("z", key) if _ISE.search(key) else "" for key in stream.keys_at(at)]
    listed = lexicon.flags_of(lexicon.find(forms)) & KNOWN > 0
    stream.status[at[listed | np.array([form in own for form in forms], bool)]] = IGNORED


def other_dialects(stream: Stream, lexicon: Lexicon, dialect: str) -> dict[int, list[Respelling]]:
    """By block, the words that the dialect spells otherwise."""
    right = lexicon.respell(stream.ids, DIALECTS.index(dialect))
    at = np.flatnonzero((right != stream.ids) & (stream.status == REAL))
    blocks = stream.blocks_at(at)
    positions, forms = (at - stream.starts[blocks]).tolist(), lexicon.forms(right[at])
    found: dict[int, list[Respelling]] = {}
    for block, position, form in zip(blocks.tolist(), positions, forms, strict=True):
        found.setdefault(block, []).append(Respelling(position, form))
    return found


def in_dialect(rows: Candidates, lexicon: Lexicon, dialect: str) -> Candidates:
    """The candidates with their texts in the dialect's spelling."""
    right = lexicon.respell(rows.ids[:, 0], DIALECTS.index(dialect))
    changed = np.flatnonzero((right != rows.ids[:, 0]) & (rows.ids[:, 1] < 0))
    texts = rows.text.copy()
    texts[changed] = lexicon.forms(right[changed])
    return rows._replace(text=texts)
