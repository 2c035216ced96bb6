"""Deal a document's blocks out among the listed languages.

A declared language wins. Any other block goes by its words, with a lead for the language of its
section, which in turn has one for that of the page. So a short block follows what is around it.
"""

from collections.abc import Mapping

import numpy as np

from spelllsp.languages.catalogue import CODES, ENGLISH, code_of, frequency_list
from spelllsp.languages.identify import LISTS
from spelllsp.model.arrays import Floats, Ints
from spelllsp.text.blocks import Document, Role

# In nats. A language's commonest words are each worth about seven.
_SECTION_LEAD, _PAGE_LEAD, _LISTED_LEAD = 11.0, 8.0, 4.0
_FILE_LEAD = 3.0  # a program's comments come from many hands, so they say less of each other
_PLAINLY = 15.0


def languages_of(document: Document, scores: Floats, listed: Mapping[int, str]) -> list[str]:
    """The code for each block, given their scores. `listed` has those of some of LISTS.

    It is "" for a block whose words are in none of them.
    """
    leads = np.array([_LISTED_LEAD * (number in listed) for number in range(len(LISTS))])
    likeliest = (scores + _around(document, scores, leads) + leads).argmax(axis=1).tolist()
    return [
        code_of(block.language or document.language) or listed.get(number, "")
        for block, number in zip(document.blocks, likeliest, strict=True)
    ]


def language_of(document: Document, scores: Floats) -> str | None:
    """The one of CODES that it declares, or that most of it is plainly in."""
    if document.language:
        return code if (code := code_of(document.language)) in CODES else None
    totals = scores.sum(axis=0)
    totals[LISTS.index(ENGLISH)] = 0  # it is asked about pages that are not
    best = LISTS[totals.argmax()]
    is_plain = totals.max() - np.sort(totals)[-2] > _PLAINLY
    return next(code for code in CODES if frequency_list(code) == best) if is_plain else None


def _around(document: Document, scores: Floats, leads: Floats) -> Floats:
    """What the other blocks say of each one's language."""
    undeclared = scores * np.array([not block.language for block in document.blocks])[:, None]
    page = undeclared.sum(axis=0) + leads
    if not document.is_running_text:
        return _at_most(page, _FILE_LEAD + _LISTED_LEAD)
    sections: Ints = np.cumsum([block.role is Role.HEADING for block in document.blocks], dtype=int)
    by_section = np.zeros((sections.max(initial=0) + 1, len(LISTS)))
    np.add.at(by_section, sections, undeclared)
    return _at_most(by_section + _at_most(page, _PAGE_LEAD) + leads, _SECTION_LEAD)[sections]


def _at_most(scores: Floats, lead: float) -> Floats:
    """With no language more than so far behind the best."""
    return np.asarray((scores - scores.max(axis=-1, keepdims=True)).clip(min=-lead))
