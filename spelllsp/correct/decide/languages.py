"""A word that is wrong in its block's language, but right in another that the writer uses."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from spelllsp.correct.decide.page import Page
from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.weigh.evidence import Evidence
from spelllsp.correct.weigh.repeats import Tally
from spelllsp.correct.weigh.suspects import Place
from spelllsp.model.lexicon import FOREIGN, KNOWN
from spelllsp.model.model import Model
from spelllsp.text.blocks import Block, Document, Role
from spelllsp.text.tokens import is_word, normalize, tokenize

_SHORT = 6  # words, which are too few to tell a block's language by
_QUOTATION = re.compile(
    r"""[“„«"][^“”„«»"]*+[”“»"] | (?<!\w)['‘](?:[^'‘’]|(?<=\w)['’](?=\w))*+['’]""", re.VERBOSE
)


def excused(page: Page, place: Place, finding: Finding) -> Finding | None:
    """What is left of a finding. A quotation or a short block may be in any of the languages,
    unless it declares its own.
    """
    has_unlisted = page.unlisted or page.is_mostly_foreign
    if finding.reason == "forbidden" or not (page.beside or has_unlisted):
        return finding
    if page.document.blocks[place.block].language or not (words := _passage(page, place)):
        return finding
    if any(all(_accepts(model, word) for word in words) for model in page.beside):
        return None
    if (finding.kind, finding.reason) != ("non-word", "spelling"):
        return finding
    if _is_right_beside(page, place) or (has_unlisted and _is_foreign(page, place)):
        return None
    is_in_doubt = page.unlisted and not _is_misspelling(page, place)
    return replace(finding, tier=Tier.FLAG) if is_in_doubt else finding


def may_be_borrowed(page: Page, place: Place) -> bool:
    """A language that is not listed has no dictionary to ask, so any word may be."""
    return bool(page.unlisted) or _is_right_beside(page, place)


def _is_right_beside(page: Page, place: Place) -> bool:
    """English terms are let be already, so an English word here is one that lacks an accent."""
    word = normalize(page.typed(place._replace(stop=place.start + 1)))
    return any(_accepts(model, word) for model in page.beside if not model.is_english)


def _accepts(model: Model, word: str) -> bool:
    if model.dictionary:
        return model.dictionary.speller.accepts(word)
    return bool(model.lexicon.flags_of(model.lexicon.find([word.lower()]))[0] & KNOWN)


def _is_foreign(page: Page, place: Place) -> bool:
    """Whether it is a common word of any other language."""
    keys, lexicon = [page.key(place)], page.model.lexicon
    is_listed = lexicon.flags_of(lexicon.find(keys))[0] & FOREIGN
    return bool(is_listed or page.model.attested.look_up(keys).foreign[0])


def _is_misspelling(page: Page, place: Place) -> bool:
    return bool(page.model.attested.look_up([page.key(place)]).misspelling[0])


def _passage(page: Page, place: Place) -> list[str]:
    """The words of the quotation or the short block that the place is in, if it is in one."""
    passages, start = _passages(page.evidence[place.block].prose), page.prose_span(place)[0]
    at = bisect_right(passages, start, key=lambda passage: passage[0].start)
    return passages[at - 1][1] if at and start in passages[at - 1][0] else []


@lru_cache(maxsize=1)  # a block's findings come together
def _passages(prose: str) -> list[tuple[range, list[str]]]:
    if len(words := _words(prose)) <= _SHORT:
        return [(range(len(prose)), words)]
    return [(range(*match.span()), _words(match[0])) for match in _QUOTATION.finditer(prose)]


def _words(prose: str) -> list[str]:
    return [*filter(is_word, tokenize(prose))]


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
