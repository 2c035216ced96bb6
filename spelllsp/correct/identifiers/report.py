"""A page's misspelt names -> findings: one for each, at its first use."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Container, Iterator
from typing import NamedTuple

from spelllsp.correct.decide import acceptance, languages
from spelllsp.correct.decide.page import Page
from spelllsp.correct.decide.suggestions import MOST_SUGGESTIONS
from spelllsp.correct.decide.tiers import Thresholds
from spelllsp.correct.findings import Finding, Suggestion
from spelllsp.correct.identifiers.oddities import Oddities, Oddity
from spelllsp.correct.identifiers.vocabulary import Vocabulary
from spelllsp.correct.identifiers.weighing import Choice, Context, chance_of_slip, choices
from spelllsp.correct.propose.dialects import in_dialects
from spelllsp.text.blocks import Document
from spelllsp.text.identifiers import blanked, count_names, find_names, parts_of
from spelllsp.text.tokens import token_spans, tokenize

_DECIMALS = 4
_LETTERS = re.compile(r"[A-Za-z]++")


class _Slip(NamedTuple):
    chance: float
    choices: list[Choice]


def with_misspelt_names(
    findings: list[Finding], page: Page, oddities: Oddities, limits: Thresholds
) -> list[Finding]:
    """The findings of a page's prose, and those of its names. In order, and never overlapping."""
    ends = [finding.end for finding in findings]

    def is_apart(name: Finding) -> bool:
        at = bisect_right(ends, name.start)
        return at == len(findings) or name.end <= findings[at].start

    names = filter(is_apart, _misspelt_names(page, oddities, limits))
    return sorted([*findings, *names], key=lambda finding: finding.start)


def _misspelt_names(page: Page, oddities: Oddities, limits: Thresholds) -> list[Finding]:
    code = blanked(page.text, page.document.muted)
    vocabulary = Vocabulary(count_names(code))
    slips = dict(_slips(page, Context.of(vocabulary, oddities.look_up(vocabulary.holders)), limits))
    names = {name for key in slips for name in vocabulary.holders[key]}
    wanted = {name for name in names if not acceptance.is_listed(name.lower(), page.own)}
    foreign = languages.foreign_blocks(page.document, page.evidence, page.tally) if wanted else ()
    return [
        _finding(page, name, uses, part, uses[0] + at, slips[part.lower()], limits)
        for name, uses in uses_in_code(page.document, code, wanted, foreign).items()
        for part, at in parts_of(name)
        if part.lower() in slips
    ]


def _slips(page: Page, context: Context, limits: Thresholds) -> Iterator[tuple[str, _Slip]]:
    document = page.document
    for key, oddity in context.known.items():
        if isinstance(oddity, bool) or _is_accepted(key, oddity, page):
            continue
        if not document.is_prose and not oddity.misspelling:
            continue
        if document.is_prose and not document.is_source and key not in document.code_words:
            continue  # it is in the markup
        ranked = choices(key, oddity, context.vocabulary)
        chance = chance_of_slip(key, oddity, ranked[0].guess, context)
        if chance >= limits.list_non_word:
            yield key, _Slip(chance, ranked)


def _is_accepted(key: str, oddity: Oddity, page: Page) -> bool:
    accepts = acceptance.is_listed if oddity.misspelling else acceptance.is_covered
    return accepts(key, page.own)


def uses_in_code(
    document: Document, code: str, names: set[str], foreign: Container[int] = ()
) -> dict[str, list[int]]:
    """The offsets of some names, but not where they have been judged as words of a sentence.

    `foreign` are the numbers of the blocks in another language.
    """
    uses = defaultdict(list)
    if names:
        in_prose = {*_in_prose(document, names, foreign)}
        for name, at in find_names(code):
            if name in names and at not in in_prose:
                uses[name].append(at)
    return uses


def _in_prose(document: Document, names: set[str], foreign: Container[int]) -> Iterator[int]:
    """Prose has names too, such as `closeAcount` and `os.recieve`, which it does not judge."""
    for number, block in enumerate(document.blocks):
        if names.isdisjoint(_LETTERS.findall(block.prose)):
            continue
        for token, span in zip(tokenize(block.prose), token_spans(block.prose), strict=True):
            is_word = token[0].isalpha() and (token[1:].islower() or token.isupper())
            if is_word or (number in foreign and span[0] < span[1]):
                yield document.offsets[number] + block.source_span(*span)[0]


def _finding(
    page: Page, name: str, uses: list[int], part: str, start: int, slip: _Slip, limits: Thresholds
) -> Finding:
    fixes: dict[str, float] = defaultdict(float)
    for guess, share in slip.choices:
        word = in_dialects(guess.id, page.dialects, page.model.lexicon)
        fixes[_in_case_of(part, word if word.isalpha() else guess.word)] += slip.chance * share
    ranked = sorted(fixes.items(), key=lambda fix: -fix[1])[:MOST_SUGGESTIONS]
    return Finding(
        start=start,
        end=start + len(part),
        word=part,
        kind="non-word",
        tier=limits.offered(ranked[0][1]),
        confidence=round(slip.chance, _DECIMALS),
        suggestions=tuple([Suggestion(fix, round(chance, _DECIMALS)) for fix, chance in ranked]),
        identifier=name,
        count=len(uses),
    )


def _in_case_of(part: str, word: str) -> str:
    return word.upper() if part.isupper() else word.lower() if part.islower() else word.capitalize()
