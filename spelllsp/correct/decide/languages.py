"""A word that is wrong in its block's language, but right in another that the writer uses."""

import re
from bisect import bisect_right
from dataclasses import replace
from functools import lru_cache

from spelllsp.correct.decide.page import Page
from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.weigh.suspects import Place
from spelllsp.model.lexicon import FOREIGN, KNOWN
from spelllsp.model.model import Model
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
    """A language that is not listed has no dictionary to ask, so any word may be. In a block that
    is marked as English, only one that is common abroad may.
    """
    is_marked = page.document.blocks[place.block].language
    if page.unlisted and (not is_marked or _is_foreign(page, place)):
        return True
    return _is_right_beside(page, place)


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
