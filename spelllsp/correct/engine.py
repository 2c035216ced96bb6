"""The method from end to end: text -> blocks -> evidence -> a verdict -> findings.

`gathering` has the steps up to the evidence, and `memo` what an edit can reuse.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spelllsp.correct.batching import batches
from spelllsp.correct.decide import code, languages
from spelllsp.correct.decide.exemptions import Exemptions
from spelllsp.correct.decide.page import Page
from spelllsp.correct.decide.report import Decision, decide, unmuted
from spelllsp.correct.decide.style import Style
from spelllsp.correct.decide.tiers import Thresholds
from spelllsp.correct.findings import Examined, Finding
from spelllsp.correct.gathering import Gatherer
from spelllsp.correct.identifiers.report import NameChecker
from spelllsp.correct.memo import Memo, Standing
from spelllsp.correct.parts import Parts
from spelllsp.correct.propose.dialects import usual_dialects
from spelllsp.correct.propose.own_words import OwnWords
from spelllsp.correct.propose.stream import Stream, identities_of
from spelllsp.correct.second_hearing import Listener
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.channel import error_rate_shift
from spelllsp.correct.weigh.classifier import Verdict, classify
from spelllsp.correct.weigh.evidence import Evidence
from spelllsp.correct.weigh.repeats import Tally
from spelllsp.correct.weigh.suspects import CODE_ENDINGS, assemble
from spelllsp.correct.weigh.usage import by_usage
from spelllsp.languages.catalogue import ENGLISH
from spelllsp.model import store
from spelllsp.model.heads import NON_WORD, OTHER_LANGUAGES
from spelllsp.model.model import Model
from spelllsp.peers.cues import CueFinder
from spelllsp.text.blocks import Document
from spelllsp.text.formats import parse
from spelllsp.text.tokens import normalize

_BATCH = 20_000  # candidates

Rescorer = Callable[[Page, Verdict], Verdict]


class Judged(NamedTuple):
    """A whole text, with the probability of every candidate in it."""

    page: Page
    verdict: Verdict


class _Found(NamedTuple):
    """In one language's blocks. Some of the findings may be muted."""

    page: Page
    findings: list[Finding]


class TooMuchChanged(Exception):
    """See `Engine.recheck`."""


class Engine:
    """`Checker` with the handles that the commands and the server need."""

    def __init__(
        self,
        settings: Settings,
        model: Model | None = None,
        rescore: Rescorer | None = None,
        listen: Listener | None = None,
    ) -> None:
        """A slower reader may `listen` to each batch of blocks, and `rescore` the classifier."""
        self._rescore = rescore
        self.settings, self.model = settings, model or store.load(settings.model)
        self._own = OwnWords(settings.words)
        self._exemptions = Exemptions(settings)
        self._gatherer = Gatherer(self.model, settings, self._own, listen)
        self._options, self._names = settings.reader_options, NameChecker(self.model, settings)
        self._thresholds = Thresholds.of(settings, self.model.parameters)
        self._shift = error_rate_shift(settings, self.model)
        others = sorted({*settings.languages} - {ENGLISH})
        self._others = {each: _engine_in(each, settings, self.model) for each in others}

    @property
    def by_language(self) -> dict[str, "Engine"]:
        """Each listed language's engine. This one is for English, or for a model of the user's."""
        return ({ENGLISH: self} if ENGLISH in self.settings.languages else {}) | self._others

    def check_all(self, texts: Sequence[tuple[str, str]]) -> list[list[Finding]]:
        """The findings for each (text, format). Short texts are far quicker together."""
        return [each.findings for each in self.examine_all(texts)]

    def examine_all(self, texts: Sequence[tuple[str, str]]) -> list[Examined]:
        """As `check_all`, with what else the user should be told. May raise TooManyUnknown."""
        parts, sources = [self.parts_of(*each) for each in texts], [text for text, _ in texts]
        by_language = [
            map(engine._examine, engine._read_all(sources, [each.of[language] for each in parts]))
            for language, engine in self.by_language.items()
        ]
        every = zip(texts, parts, *by_language, strict=True)
        return [
            self._together(text, format, own, found, CueFinder())
            for (text, format), own, *found in every
        ]

    def is_misspelling(self, word: str) -> bool:
        """Whether it is a well-known one."""
        return bool(self.model.attested.look_up([normalize(word).lower()]).misspelling[0])

    def judge_all(self, texts: Sequence[tuple[str, str]]) -> list[Judged]:
        """The numbers behind `check_all`, were every block in this model's language."""
        documents = [parse(text, format, None, self._options) for text, format in texts]
        return self.judge_documents([text for text, _ in texts], documents)

    def judge_documents(self, texts: Sequence[str], documents: Sequence[Document]) -> list[Judged]:
        return [Judged(page, self._judge(page)) for page in self._read_all(texts, documents)]

    def parts_of(self, text: str, format: str) -> Parts:
        """The blocks that each of `by_language` checks."""
        return Parts.split(parse(text, format, None, self._options), self.settings.languages, {})

    def first_opinion(self, page: Page) -> Verdict:
        """The classifier's own, as a `Rescorer` is given it."""
        suspects = assemble(page.evidence, page.tally, page.document.code_words)
        return classify(suspects, self.model, self._shift)

    def stream_of(self, blocks: list[str]) -> Stream:
        """As a `Listener` is given it."""
        return self._gatherer.read(blocks).stream

    def decide(self, judged: Judged) -> Iterator[Decision]:
        decisions = decide(judged.page, judged.verdict, self._thresholds, self.settings)
        return (each for each in decisions if code.stands(*judged, each))

    def recheck(self, text: str, format: str, memo: Memo, most: float = math.inf) -> list[Finding]:
        """The same findings as a fresh check, working only on what changed since the memo.

        Raises TooMuchChanged, and can be called again, if that is more than `most` characters of
        new prose, or blocks to judge again. Raises Abandoned soon after the memo is.
        """
        if memo.key != (self, format):
            memo.clear((self, format))
        memo.document = parse(text, format, memo.sections, self._options)
        parts = Parts.split(memo.document, self.settings.languages, memo.scores)
        found = []
        for language, engine in self.by_language.items():
            standing = memo.standing if engine is self else memo.others[language]
            found.append(engine._reexamine(text, parts.of[language], standing, memo, most))
        examined = self._together(text, format, parts, found, memo.cues)
        memo.problems, memo.is_foreign = examined.problems, examined.foreign
        return examined.findings

    def _reexamine(
        self, text: str, document: Document, standing: Standing, memo: Memo, most: float
    ) -> _Found:
        old, new = standing.edited(document.blocks)
        known = {each.prose: each for each in standing.evidence[old]}
        prose = [block.prose for block in document.blocks[new]]
        unknown = [each for each in dict.fromkeys(prose) if each not in known]
        if sum(map(len, unknown)) > most:
            raise TooMuchChanged
        self._gatherer.require_mostly_known(prose)
        known |= memo.while_wanted(self._gather(unknown))
        standing.update(document.blocks, old, [known[each] for each in prose])
        if standing.code_words is not document.code_words:
            words = standing.code_words ^ document.code_words
            changed = [word + ending for word in words for ending in CODE_ENDINGS]
            standing.doubt(np.sort(identities_of(changed, self.model.lexicon)))
            standing.code_words = document.code_words
        page = self._page(text, document, standing.evidence, standing.tally)
        if len(stale := standing.stale(page.whole)) > most:
            raise TooMuchChanged
        standing.keep(stale, document.offsets, memo.while_wanted(self._found(page, stale)))
        skipped = languages.foreign_blocks(document, page.evidence, page.tally)
        if standing is memo.standing:
            memo.page = page
        return _Found(page, [*standing.findings(document.offsets, skipped)])

    def review(self, memo: Memo, numbers: Sequence[int]) -> None:
        """Let the next `recheck` show what a slower reader has since said of some blocks."""
        standing = memo.standing
        unheard = [number for number in numbers if standing.evidence[number].is_unheard]
        fresh = self._gatherer.gather([standing.evidence[number].prose for number in unheard])
        for number, evidence in zip(unheard, fresh, strict=True):
            standing.replace(number, evidence)
        standing.reviewed(numbers)

    def _together(
        self, text: str, format: str, parts: Parts, by_language: Sequence[_Found], cues: CueFinder
    ) -> Examined:
        rest = parts.of[ENGLISH]
        findings = unmuted((each for part in by_language for each in part.findings), rest.muted)
        is_skipped = True
        if ENGLISH in self.settings.languages:
            page = by_language[0].page
            findings, is_skipped = self._with_names(findings, page, parts), self._is_foreign(page)
        kept = self._exemptions.apply(findings, text, format, cues)
        is_foreign = is_skipped and parts.is_mostly_english_part
        return Examined(kept.findings, [*rest.problems, *kept.problems], is_foreign)

    def _read_all(self, texts: Sequence[str], documents: Sequence[Document]) -> Iterator[Page]:
        for document in documents:
            self._gatherer.require_mostly_known([block.prose for block in document.blocks])
        prose = (block.prose for document in documents for block in document.blocks)
        known = dict(self._gather([*dict.fromkeys(prose)]))
        for text, document in zip(texts, documents, strict=True):
            evidence = [known[block.prose] for block in document.blocks]
            yield self._page(text, document, evidence, Tally(evidence))

    def _gather(self, blocks: list[str]) -> Iterator[tuple[str, Evidence]]:
        return zip(blocks, self._gatherer.gather(blocks), strict=True)

    def _page(
        self, text: str, document: Document, evidence: Sequence[Evidence], tally: Tally
    ) -> Page:
        lists = (self._own, _directed(document.words))
        return Page(
            text=text,
            document=document,
            evidence=evidence,
            tally=tally,
            style=Style(text),
            dialects=usual_dialects(self.settings.dialect, tally.misfits),
            own=[own for own in lists if own.written],
            model=self.model,
        )

    def _examine(self, page: Page) -> _Found:
        document = page.document
        skipped = languages.foreign_blocks(document, page.evidence, page.tally)
        busy = [n for n, each in enumerate(page.evidence) if each.has_suspects and n not in skipped]
        return _Found(page, [each for _, each in self._found(page, busy)])

    def _is_foreign(self, page: Page) -> bool:
        declared = self.model.is_english and languages.declares_foreign(page.document)
        return declared or languages.mostly_foreign(page.tally)

    def _with_names(self, findings: list[Finding], page: Page, parts: Parts) -> list[Finding]:
        if "identifiers" not in self.settings.code or "spelling" in self.settings.disable:
            return findings
        return self._names.add_to(findings, replace(page, document=parts.english_alone()))

    def _found(self, page: Page, numbers: list[int]) -> Iterator[tuple[int, Finding]]:
        """The findings of some blocks, each with its block's number."""
        document = page.document
        if self.model.is_english:
            blocks = document.blocks
            numbers = [n for n in numbers if not languages.declares_foreign(document, blocks[n])]
        for batch in batches(numbers, lambda at: len(page.evidence[at].texts), _BATCH):
            part = page.part(batch)
            for decision in self.decide(Judged(part, self._judge(part))):
                yield batch[decision.place.block], decision.finding

    def _judge(self, page: Page) -> Verdict:
        verdict = self.first_opinion(page)
        if not self.model.is_english:  # nouns may have capitals, and code is English
            return verdict
        if self._rescore:
            verdict = self._rescore(page, verdict)
        return by_usage(verdict, page.document.is_source)


def _engine_in(language: str, settings: Settings, main: Model) -> Engine:
    """It has the default `languages`, so it takes all that it is given for its model's own."""
    from spelllsp.languages import installed

    alone = replace(settings, languages={ENGLISH}, dialect=None, real_words=False)
    head = store.shared_head(main, OTHER_LANGUAGES)  # so that an upgrade needs no new install
    return Engine(alone, installed.load(language).with_heads({NON_WORD: head}))


@lru_cache(maxsize=8)
def _directed(words: frozenset[str]) -> OwnWords:
    """The words of a document's directives."""
    return OwnWords(words)
