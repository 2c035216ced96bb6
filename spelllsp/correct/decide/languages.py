"""Which blocks are in another language, by what they declare, their words or those around them."""

from collections.abc import Sequence

import numpy as np

from spelllsp.correct.weigh.evidence import Evidence
from spelllsp.correct.weigh.repeats import Tally
from spelllsp.text.blocks import Block, Document, Role

_SPEAKS_FOR_ITSELF = 4  # words in plain English that make a block English wherever it stands
_TELLING_SECTION = 8  # words in either language; a shorter section follows the page


def declares_foreign(document: Document, block: Block | None = None) -> bool:
    tag = (block and block.language) or document.language
    return bool(tag) and tag.replace("_", "-").partition("-")[0] not in ("en", "eng", "english")


def mostly_foreign(tally: Tally) -> bool:
    return tally.foreign_words > tally.native_words


def foreign_blocks(document: Document, evidence: Sequence[Evidence], tally: Tally) -> set[int]:
    """By their words. A block that says too little follows its section, and that the page."""
    if not tally.foreign_words:
        return set()
    native = np.array([each.native_words for each in evidence])
    foreign = np.array([each.foreign_words for each in evidence])
    sections = np.cumsum([block.role is Role.HEADING for block in document.blocks])
    around_native, around_foreign = (np.bincount(sections, n)[sections] for n in (native, foreign))
    telling = around_native + around_foreign >= _TELLING_SECTION
    around = np.where(telling, around_foreign > around_native, mostly_foreign(tally))
    found = (foreign > native) | (around & (native < _SPEAKS_FOR_ITSELF))
    # A block that declares its language is taken at its word.
    return {n for n in np.flatnonzero(found).tolist() if not document.blocks[n].language}
