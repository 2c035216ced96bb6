"""Spellings that are right in one dialect and not in another."""

import re

import numpy as np

from spelllsp.correct.settings import DIALECTS
from spelllsp.correct.stream import IGNORED, REAL, UNKNOWN, Stream
from spelllsp.model.arrays import Ints
from spelllsp.model.lexicon import KNOWN, Lexicon

_ISE = re.compile(r"(?<=\w{4}i)s(?=(?:e[ds]?|ers?|ing|ations?|able)$)")


def accept_ise(stream: Stream, lexicon: Lexicon, dialect: str | None, own: dict[str, str]) -> None:
    """Jargon is often listed only with -ize, though its -ise form is as right."""
    if dialect in ("en-US", "en-CA") or not len(lexicon.arrays["respellings"]):
        return
    at = np.flatnonzero(stream.status == UNKNOWN)
    forms = [_ISE.sub("z", key) if _ISE.search(key) else "" for key in stream.keys_at(at)]
    listed = lexicon.flags_of(lexicon.find(forms)) & KNOWN > 0
    stream.status[at[listed | np.array([form in own for form in forms], bool)]] = IGNORED


def foreign_spellings(
    stream: Stream, lexicon: Lexicon, dialect: str
) -> dict[int, list[tuple[int, str]]]:
    """By block, the positions of other dialects' words, with the right form."""
    right = lexicon.respell(stream.ids, DIALECTS.index(dialect))
    at = np.flatnonzero((right != stream.ids) & (stream.status == REAL))
    found: dict[int, list[tuple[int, str]]] = {}
    for position, form in zip(at.tolist(), lexicon.forms(right[at]), strict=True):
        block = int(stream.starts.searchsorted(position, "right")) - 1
        found.setdefault(block, []).append((position - int(stream.starts[block]), form))
    return found


def respell_fixes(ids: Ints, texts: list[str], lexicon: Lexicon, dialect: str) -> None:
    """Put the corrections into the dialect."""
    right = lexicon.respell(ids[:, 0], DIALECTS.index(dialect))
    rows = np.flatnonzero((right != ids[:, 0]) & (ids[:, 1] < 0))
    for row, form in zip(rows.tolist(), lexicon.forms(right[rows]), strict=True):
        texts[row] = form
