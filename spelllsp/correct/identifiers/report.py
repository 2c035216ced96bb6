"""A page's misspelt names -> findings: one for each, at its first use."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Container, Iterator
from dataclasses import replace
from typing import NamedTuple

from spelllsp.correct.decide import acceptance
from spelllsp.correct.decide.page import Page
from spelllsp.correct.decide.suggestions import MOST_SUGGESTIONS
from spelllsp.correct.decide.tiers import Thresholds
from spelllsp.correct.findings import Finding, Suggestion, Tier
from spelllsp.correct.identifiers.unknown_parts import PartLookup, UnknownPart
from spelllsp.correct.identifiers.vocabulary import Vocabulary
from spelllsp.correct.identifiers.weighing import Choice, Context, chance_of_typo, choices
from spelllsp.correct.propose.dialects import in_dialects
from spelllsp.correct.settings import Settings
from spelllsp.model import store
from spelllsp.model.heads import IDENTIFIERS
from spelllsp.model.model import Model
from spelllsp.text.blocks import Document
from spelllsp.text.identifiers import blanked, count_names, find_names, parts_of
from spelllsp.text.tokens import token_spans, tokenize

_DECIMALS = 4
_SURE = 0.75  # enough to report the word in a comment or a string as well
_LETTERS = re.compile(r"[A-Za-z]++")


class _Typo(NamedTuple):
    chance: float
    choices: list[Choice]


class Use(NamedTuple):
    """`block` is the number of the one that has the name in its prose, if any has."""

    name: str
    start: int
    block: int | None
    is_word: bool  # of a sentence, unlike `closeAcount` or `os.recieve`


class NameChecker:
    def __init__(self, model: Model, settings: Settings) -> None:
        if IDENTIFIERS not in model.heads:
            # The head leans on the lists of misspellings and packages, which a user's model lacks.
            model = replace(model, attested=store.load().attested)
        self._parts, self._limits = PartLookup(model), Thresholds.of(settings, model.parameters)
        self._head = store.shared_head(model, IDENTIFIERS)

    def add_to(self, findings: list[Finding], page: Page, skipped: Container[int]) -> list[Finding]:
        """The findings of a page's prose, with those of its names. They replace only flags."""
        alarms = [each for each in findings if each.tier != Tier.FLAG]
        names = _apart([*self._findings(page, skipped)], alarms)
        return sorted([*names, *_apart(findings, sorted(names, key=_start))], key=_start)

    def _findings(self, page: Page, skipped: Container[int]) -> Iterator[Finding]:
        code = blanked(page.text, page.document.muted)
        vocabulary = Vocabulary(count_names(code))
        context = Context.of(vocabulary, self._parts.look_up(vocabulary.holders))
        if not (typos := dict(self._typos(page, context))):
            return
        names = {name for key in typos for name in vocabulary.holders[key]}
        names = {name for name in names if not acceptance.is_listed(name.lower(), page.own)}
        in_code: dict[str, list[int]] = defaultdict(list)
        for use in uses_of(names, code, page.document):
            if use.block in skipped:
                continue
            if not use.is_word:
                in_code[use.name].append(use.start)
            elif (typo := typos.get(use.name.lower())) and _is_wrong_in_prose_too(use, typo, page):
                yield self._finding(page, use.name, use.start, typo)
        for name, starts in in_code.items():
            for part, at in parts_of(name):
                if typo := typos.get(part.lower()):
                    finding = self._finding(page, part, starts[0] + at, typo)
                    yield replace(finding, identifier=name, count=len(starts))

    def _typos(self, page: Page, context: Context) -> Iterator[tuple[str, _Typo]]:
        for key, unknown in context.known.items():
            if isinstance(unknown, UnknownPart) and _is_in_question(key, unknown, page):
                ranked = choices(unknown, context.vocabulary)
                chance = chance_of_typo(self._head, key, unknown, ranked[0].guess, context)
                if chance >= self._limits.alarm(self._head.threshold):
                    yield key, _Typo(chance, ranked)

    def _finding(self, page: Page, part: str, start: int, typo: _Typo) -> Finding:
        fixes: dict[str, float] = defaultdict(float)
        for guess, share in typo.choices:
            word = in_dialects(guess.id, page.dialects, page.model.lexicon)
            fixes[in_case_of(part, word if word.isalpha() else guess.word)] += typo.chance * share
        ranked = sorted(fixes.items(), key=lambda fix: -fix[1])[:MOST_SUGGESTIONS]
        return Finding(
            start=start,
            end=start + len(part),
            word=part,
            kind="non-word",
            tier=self._limits.offered(ranked[0][1]),
            confidence=round(typo.chance, _DECIMALS),
            suggestions=tuple([Suggestion(fix, round(p, _DECIMALS)) for fix, p in ranked]),
        )


def uses_of(names: set[str], code: str, document: Document) -> Iterator[Use]:
    """In order. `code` is the document's text, less what is muted."""
    in_prose = dict(_in_prose(names, document))
    for name, start in find_names(code):
        if name in names:
            yield Use(name, start, *in_prose.get(start, (None, False)))


def _in_prose(names: set[str], document: Document) -> Iterator[tuple[int, tuple[int, bool]]]:
    """Where each token starts, in the blocks that have any of the names."""
    for number, block in enumerate(document.blocks):
        if names.isdisjoint(_LETTERS.findall(block.prose)):
            continue
        for token, span in zip(tokenize(block.prose), token_spans(block.prose), strict=True):
            if span[0] < span[1]:
                is_word = token[0].isalpha() and (token[1:].islower() or token.isupper())
                yield document.offsets[number] + block.source_span(*span)[0], (number, is_word)


def _is_in_question(key: str, unknown: UnknownPart, page: Page) -> bool:
    document = page.document
    if (acceptance.is_listed if unknown.misspelling else acceptance.is_covered)(key, page.own):
        return False
    if not document.is_prose:
        return unknown.misspelling
    return document.is_source or key in document.code_words  # and not only in the markup


def _is_wrong_in_prose_too(use: Use, typo: _Typo, page: Page) -> bool:
    """In prose, a word that comes again, or in the code, is taken for a term. But code is copied
    and completed, so its typos come again too.
    """
    assert use.block is not None
    was_weighed = use.name.lower() in page.evidence[use.block].words
    return page.document.is_source and typo.chance >= _SURE and was_weighed


def _apart(findings: list[Finding], others: list[Finding]) -> list[Finding]:
    """Those that overlap none of the others, which are in order."""
    ends = [other.end for other in others]
    places = ((finding, bisect_right(ends, finding.start)) for finding in findings)
    return [each for each, at in places if at == len(others) or each.end <= others[at].start]


def _start(finding: Finding) -> int:
    return finding.start


def in_case_of(part: str, word: str) -> str:
    return word.upper() if part.isupper() else word.lower() if part.islower() else word.capitalize()
