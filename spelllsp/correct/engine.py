"""The method from end to end: text -> blocks -> evidence -> a verdict -> findings.

`gathering` has the steps up to the evidence, and `memo` what an edit can reuse.
"""

import math
from collections.abc import Callable, Container, Iterable, Iterator, Sequence, Set
from dataclasses import replace
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from spelllsp.correct.batching import batches
from spelllsp.correct.decide import code, languages
from spelllsp.correct.decide.exemptions import Exemptions
from spelllsp.correct.decide.page import Page
from spelllsp.correct.decide.report import Decision, decide, unmuted, with_alarms_of
from spelllsp.correct.decide.style import Style
from spelllsp.correct.decide.tiers import Thresholds
from spelllsp.correct.findings import Examined, Finding
from spelllsp.correct.gathering import Gatherer
from spelllsp.correct.identifiers.report import NameChecker
from spelllsp.correct.memo import LastCheck, Memo
from spelllsp.correct.parts import Parts
from spelllsp.correct.propose.dialects import usual_dialects
from spelllsp.correct.propose.own_words import OwnWords
from spelllsp.correct.propose.stream import Stream, identities_of
from spelllsp.correct.second_reading import SecondReader
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.channel import error_rate_shift
from spelllsp.correct.weigh.classifier import Verdict, classify
from spelllsp.correct.weigh.evidence import Evidence, without_candidates
from spelllsp.correct.weigh.floors import with_floors
from spelllsp.correct.weigh.repeats import Tally
from spelllsp.correct.weigh.suspects import CODE_ENDINGS, assemble
from spelllsp.languages.catalogue import ENGLISH, code_of
from spelllsp.model import store
from spelllsp.model.heads import NON_WORD, OTHER_LANGUAGES
from spelllsp.model.model import Model
from spelllsp.peers.comments import Marks
from spelllsp.peers.cues import CueFinder
from spelllsp.text.blocks import Document
from spelllsp.text.formats import parse
from spelllsp.text.languages import language_tag
from spelllsp.text.lines import Lines
from spelllsp.text.tokens import normalize

_BATCH = 20_000  # candidates
_COUNTED = 100_000  # characters at a time

Rescorer = Callable[[Page, Verdict], Verdict]


class Judged(NamedTuple):
    """A whole text, with the probability of every candidate in it."""

    page: Page
    verdict: Verdict


class _Found(NamedTuple):
    """In one language's blocks. Some of the findings may be muted."""

    page: Page
    findings: list[Finding]


class _Parsed(NamedTuple):
    """`marks` are what the other checkers' comments come to."""

    document: Document
    marks: Marks


class TooMuchChanged(Exception):
    """See `Engine.recheck`."""


class Engine:
    """`Checker` with the handles that the commands and the server need."""

    def __init__(
        self,
        settings: Settings,
        model: Model | None = None,
        rescore: Rescorer | None = None,
        second_reader: SecondReader | None = None,
    ) -> None:
        """A slower reader may see each batch of blocks, and `rescore` the classifier."""
        self._rescore = rescore
        self.settings, self.model = settings, model or store.load(settings.model)
        self._own = OwnWords(settings.words)
        self._exemptions = Exemptions(settings)
        self._gatherer = Gatherer(self.model, settings, self._own, second_reader)
        self._options, self._names = settings.reader_options, NameChecker(self.model, settings)
        self._thresholds = Thresholds.of(settings, self.model.parameters)
        self._shift = error_rate_shift(settings, self.model)
        others = sorted({*settings.languages} - {ENGLISH})
        self._others = {each: _engine_in(each, settings, self.model) for each in others}
        self._declared = {code_of(language_tag(each)) for each in settings._languages}
        self._beside: list[Model] = []  # the other listed languages'
        for engine in (listed := self.by_language.values()):
            engine._beside = [other.model for other in listed if other is not engine]

    @property
    def by_language(self) -> dict[str, Engine]:
        """Each listed language's engine. This one is for English, or for a model of the user's."""
        return ({ENGLISH: self} if ENGLISH in self.settings.languages else {}) | self._others

    def check_all(self, texts: Sequence[tuple[str, str]]) -> list[list[Finding]]:
        """The findings for each (text, format). Short texts are far quicker together."""
        return [each.findings for each in self.examine_all(texts)]

    def examine_all(
        self, texts: Sequence[tuple[str, str]], lines: Sequence[Set[int]] | None = None
    ) -> list[Examined]:
        """As `check_all`, with what else the user should be told. May raise TooManyUnknown.

        Given some `lines` of each text, it weighs only their blocks. The findings in those
        are as in a full check, and any others mean nothing.
        """
        sources, parsed = [text for text, _ in texts], [self._parse(*each) for each in texts]
        documents = [each.document for each in parsed]
        wanted = None
        if lines is not None:
            wanted = {*chain.from_iterable(map(_prose_on, lines, sources, documents, strict=True))}
        pages = [*self._read_all(sources, documents, wanted)]
        parts = [Parts.split(page, self.settings.languages) for page in pages]
        main = map(self._examine, pages, [each.skipped for each in parts], strict=True)
        others = [
            map(engine._examine, engine._read_all(sources, [each.of[language] for each in parts]))
            for language, engine in self._others.items()
        ]
        every = zip(parsed, parts, main, *others, strict=True)
        return [self._together(own, found, marks) for (_, marks), own, *found in every]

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
        [page] = self._read_all([text], [self._parse(text, format).document])
        return Parts.split(page, self.settings.languages)

    def first_opinion(self, page: Page) -> Verdict:
        """The classifier's own, as a `Rescorer` is given it."""
        suspects = assemble(page.evidence, page.tally, page.document.code_words)
        return with_floors(classify(suspects, self.model, self._shift))

    def stream_of(self, blocks: list[str]) -> Stream:
        """As a `SecondReader` is given it."""
        return self._gatherer.read(blocks).stream

    def decide(self, judged: Judged) -> Iterable[Decision]:
        if self.settings._keeps_plain_alarms and (plain := judged.verdict.first):
            return with_alarms_of(self._decide(Judged(judged.page, plain)), self._decide(judged))
        return self._decide(judged)

    def _decide(self, judged: Judged) -> Iterator[Decision]:
        decisions = decide(judged.page, judged.verdict, self._thresholds, self.settings)
        for each in decisions:
            finding = languages.excused(judged.page, each.place, each.finding)
            if finding and code.stands(*judged, each := each._replace(finding=finding)):
                yield each

    def recheck(self, text: str, format: str, memo: Memo, most: float = math.inf) -> list[Finding]:
        """The same findings as a fresh check, working only on what changed since the memo.

        Raises TooMuchChanged, and can be called again, if that is more than `most` characters of
        new prose, or blocks to judge again. Raises Abandoned soon after the memo is.
        """
        if memo.key != (self, format):
            memo.clear((self, format))
        memo.document, marks = self._parse(text, format, memo)
        page = self._reread(text, memo.document, memo.last, memo, most)
        parts = Parts.split(page, self.settings.languages)
        found = [self._reexamine(page, memo.last, memo, most, parts.skipped)]
        memo.page, memo.skipped = page, parts.skipped
        for language, engine in self._others.items():
            page = engine._reread(text, parts.of[language], memo.others[language], memo, most)
            found.append(engine._reexamine(page, memo.others[language], memo, most))
        examined = self._together(parts, found, marks)
        memo.problems, memo.is_foreign = examined.problems, examined.foreign
        return examined.findings

    def _parse(self, text: str, format: str, memo: Memo | None = None) -> _Parsed:
        """A page that tells another checker of one foreign language alone is in that language."""
        document = parse(text, format, memo.sections if memo else None, self._options)
        marks = self._exemptions.marks_of(text, format, memo.cues if memo else CueFinder())
        if told := frozenset(map(code_of, marks.languages)):
            only = min(told) if len(told) == 1 and ENGLISH not in told else ""
            document = replace(document, language=document.language or only, languages=told)
        return _Parsed(document, marks)

    def _reread(
        self, text: str, document: Document, last: LastCheck, memo: Memo, most: float
    ) -> Page:
        old, new = last.edited(document.blocks)
        known = {each.prose: each for each in last.evidence[old]}
        prose = [block.prose for block in document.blocks[new]]
        unknown = [each for each in dict.fromkeys(prose) if each not in known]
        if sum(map(len, unknown)) > most:
            raise TooMuchChanged
        self._gatherer.require_mostly_known(prose)
        known |= memo.while_wanted(self._gather(unknown))
        last.update(document.blocks, old, [known[each] for each in prose])
        if last.code_words is not document.code_words:
            words = last.code_words ^ document.code_words
            changed = [word + ending for word in words for ending in CODE_ENDINGS]
            last.doubt(np.sort(identities_of(changed, self.model.lexicon)))
            last.code_words = document.code_words
        return self._page(text, document, last.evidence, last.tally)

    def _reexamine(
        self, page: Page, last: LastCheck, memo: Memo, most: float, skipped: Container[int] = ()
    ) -> _Found:
        stale = [number for number in last.stale(page.whole) if number not in skipped]
        if len(stale) > most:
            raise TooMuchChanged
        offsets = page.document.offsets
        last.keep(stale, offsets, memo.while_wanted(self._found(page, stale)))
        return _Found(page, [*last.findings(offsets, skipped)])

    def review(self, memo: Memo, numbers: Sequence[int]) -> None:
        """Let the next `recheck` show what a slower reader has since said of some blocks."""
        last = memo.last
        unread = [number for number in numbers if last.evidence[number].is_unread]
        fresh = self._gatherer.gather([last.evidence[number].prose for number in unread])
        for number, evidence in zip(unread, fresh, strict=True):
            last.replace(number, evidence)
        last.reviewed(numbers)

    def _together(self, parts: Parts, found: Sequence[_Found], marks: Marks) -> Examined:
        """The main model's findings come first, and then those of `_others`."""
        page, whole = found[0].page, parts.whole
        findings = unmuted((each for part in found for each in part.findings), whole.muted)
        others = zip(self._others, found[1:], strict=True)
        checked = [language for language, part in others if not part.page.is_mostly_foreign]
        if ENGLISH in self.settings.languages:
            findings, checked = self._with_names(findings, page, parts), [ENGLISH, *checked]
        kept = self._exemptions.apply(findings, page.text, marks)
        return Examined(kept.findings, [*whole.problems, *kept.problems], parts.is_foreign(checked))

    def _read_all(
        self, texts: Sequence[str], documents: Sequence[Document], wanted: Set[str] | None = None
    ) -> Iterator[Page]:
        """Blocks whose prose is not `wanted` are only counted."""
        for document in documents:
            self._gatherer.require_mostly_known([block.prose for block in document.blocks])
        prose = dict.fromkeys(block.prose for document in documents for block in document.blocks)
        known = dict(self._gather([each for each in prose if wanted is None or each in wanted]))
        for batch in batches([each for each in prose if each not in known], len, _COUNTED):
            counted = without_candidates(self._gatherer.read(batch), self.model.lexicon)
            known |= zip(batch, counted, strict=True)
        for text, document in zip(texts, documents, strict=True):
            evidence = [known[block.prose] for block in document.blocks]
            yield self._page(text, document, evidence, Tally(evidence))

    def _gather(self, blocks: list[str]) -> Iterator[tuple[str, Evidence]]:
        return zip(blocks, self._gatherer.gather(blocks), strict=True)

    def _page(
        self, text: str, document: Document, evidence: Sequence[Evidence], tally: Tally
    ) -> Page:
        lists = (self._own, _directed(document.words))
        declared = {code_of(document.language), *document.languages, *self._declared}
        unlisted = declared.difference(self.settings.languages, ("", ENGLISH))
        return Page(
            text=text,
            document=document,
            evidence=evidence,
            tally=tally,
            style=Style(text),
            dialects=usual_dialects(self.settings.dialect, tally.misfits),
            own=[own for own in lists if own.written],
            model=self.model,
            beside=self._beside,
            unlisted=frozenset(unlisted if self.model.is_english else ()),
        )

    def _examine(self, page: Page, skipped: Container[int] = ()) -> _Found:
        busy = [n for n, each in enumerate(page.evidence) if each.has_suspects and n not in skipped]
        return _Found(page, [each for _, each in self._found(page, busy)])

    def _with_names(self, findings: list[Finding], page: Page, parts: Parts) -> list[Finding]:
        if "identifiers" not in self.settings.code or "spelling" in self.settings.disable:
            return findings
        page = replace(page, document=parts.english_alone())
        return self._names.add_to(findings, page, parts.skipped)

    def _found(self, page: Page, numbers: list[int]) -> Iterator[tuple[int, Finding]]:
        """The findings of some blocks, each with its block's number."""
        for batch in batches(numbers, lambda at: len(page.evidence[at].texts), _BATCH):
            part = page.part(batch)
            for decision in self.decide(Judged(part, self._judge(part))):
                yield batch[decision.place.block], decision.finding

    def _judge(self, page: Page) -> Verdict:
        verdict = self.first_opinion(page)
        if self._rescore and self.model.is_english:
            return with_floors(self._rescore(page, verdict))
        return verdict


def _prose_on(lines: Set[int], text: str, document: Document) -> Iterator[str]:
    """That of each block which has a part on any of the lines."""
    position = Lines(text).position
    for block, offset in zip(document.blocks, document.offsets, strict=True):
        first, last = (position(offset + at)[0] for at in block.source_span(0, len(block.prose)))
        if not lines.isdisjoint(range(first, last + 1)):
            yield block.prose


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
