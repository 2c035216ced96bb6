"""Deal a document's blocks out among the listed languages.

A declared language wins. Any other block goes by its words, with a lead for the language of its
section, which in turn has one for that of the page. So a short block follows what is around it.
"""

from collections.abc import Collection, Sequence

import numpy as np

from spelllsp.languages.catalogue import CODES, ENGLISH, code_of, frequency_list
from spelllsp.languages.identify import LISTS, scores_of
from spelllsp.model.arrays import Floats, Ints
from spelllsp.text.blocks import Document, Role

Scores = dict[str, Floats]  # by a block's prose

# In nats. A language's commonest words are each worth about seven.
_SECTION_LEAD, _PAGE_LEAD, _LISTED_LEAD = 11.0, 8.0, 4.0
_PLAINLY = 15.0


def split(document: Document, listed: Collection[str], known: Scores) -> dict[str, Document]:
    """A part for each listed language. English always has one, with all the blocks that are left.

    `known` is what the last call worked out, and is brought up to date.
    """
    codes = [code for code in CODES if code in listed]
    owners = {LISTS.index(frequency_list(code)): code for code in reversed(codes)}
    leads = np.array([_LISTED_LEAD * (number in owners) for number in range(len(LISTS))])
    parts: dict[str, list[int]] = {code: [] for code in (ENGLISH, *codes)}
    for number, likeliest in enumerate(_likeliest(document, _scores(document, known), leads)):
        declared = document.blocks[number].language or document.language
        code = code_of(declared) if declared else owners.get(likeliest, ENGLISH)
        parts.get(code, parts[ENGLISH]).append(number)
    return {code: document.only(numbers) for code, numbers in parts.items()}


def language_of(document: Document) -> str | None:
    """The one of CODES that it declares, or that most of it is plainly in."""
    if document.language:
        return code if (code := code_of(document.language)) in CODES else None
    totals = scores_of([block.prose for block in document.blocks]).sum(axis=0)
    totals[LISTS.index(ENGLISH)] = 0  # it is asked about pages that are not
    best = LISTS[totals.argmax()]
    is_plain = totals.max() - np.sort(totals)[-2] > _PLAINLY
    return next(code for code in CODES if frequency_list(code) == best) if is_plain else None


def _scores(document: Document, known: Scores) -> Floats:
    prose = [block.prose for block in document.blocks]
    for gone in known.keys() - prose:
        del known[gone]
    new = [each for each in prose if each not in known]
    known.update(zip(new, scores_of(new), strict=True))
    return np.array([known[each] for each in prose]).reshape(len(prose), len(LISTS))


def _likeliest(document: Document, scores: Floats, leads: Floats) -> Sequence[int]:
    sections: Ints = np.cumsum([block.role is Role.HEADING for block in document.blocks], dtype=int)
    undeclared = scores * np.array([not block.language for block in document.blocks])[:, None]
    by_section = np.zeros((sections.max(initial=0) + 1, len(LISTS)))
    np.add.at(by_section, sections, undeclared)
    page = _at_most(by_section.sum(axis=0) + leads, _PAGE_LEAD)
    around = _at_most(by_section + page + leads, _SECTION_LEAD)
    return [*(scores + around[sections] + leads).argmax(axis=1).tolist()]


def _at_most(scores: Floats, lead: float) -> Floats:
    """With no language more than so far behind the best."""
    return np.asarray((scores - scores.max(axis=-1, keepdims=True)).clip(min=-lead))
