"""A classified document -> findings: source spans, tiers, and fixes in the writer's style."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spelllsp.correct import evidence as column
from spelllsp.correct.casing import Style
from spelllsp.correct.evidence import Evidence
from spelllsp.correct.findings import Finding, Suggestion, Tier
from spelllsp.correct.settings import Settings
from spelllsp.correct.tiers import Thresholds
from spelllsp.correct.verdict import COLUMN, Case
from spelllsp.model.arrays import Bools, Floats, ranks
from spelllsp.text.blocks import Document

MOST_SUGGESTIONS = 5
_MOST_OPTIONS = MOST_SUGGESTIONS + 2  # one has no text, and two may be one word in a dialect
_DECIMALS = 4
_JARGON_REPEATS = np.log1p(1.5)  # two more uses in the document
_NEVER_TOGETHER = 0.98


@dataclass(frozen=True)
class Judged:
    """A document with the probability of every candidate in it."""

    text: str
    document: Document
    evidence: Sequence[Evidence]
    case: Case
    probabilities: Floats
    thresholds: Thresholds
    settings: Settings
    style: Style

    def findings(self) -> list[Finding]:
        return reported((finding for _, finding in self.by_block()), self.document.muted)

    def by_block(self) -> Iterator[tuple[int, Finding]]:
        """Muted and overlapping ones too."""
        for suspect, finding in self.by_suspect():
            yield self.case.block.item(self.case.firsts.item(suspect)), finding
        yield from self._respellings()

    def by_suspect(self) -> Iterator[tuple[int, Finding]]:
        suspects = np.flatnonzero(self._worth_reporting())
        first = self.case.firsts[suspects]
        features = self.case.features[first]
        # What may be a name or jargon is never changed unasked.
        odd = ("title_inside", "upper", "listed", "set_off")
        safe = ~features[:, [COLUMN[name] for name in odd]].any(axis=1)
        safe &= features[:, COLUMN["typed_repeats"]] < _JARGON_REPEATS
        for suspect, is_safe in zip(suspects.tolist(), safe.tolist(), strict=True):
            if finding := self._finding(suspect, is_safe):
                yield suspect, finding

    @cached_property
    def wrong(self) -> Floats:
        """Each suspect's probability of being a mistake."""
        suspects = len(self.case.firsts) - 1
        return np.bincount(self.case.suspect, self.probabilities, suspects).astype(np.float64)

    def source_span(self, block: int, start: int, stop: int) -> tuple[int, int]:
        """The range in the text of a block's tokens from `start` to `stop`."""
        spans, offset = self.evidence[block].spans, self.document.offsets[block]
        low, high = self.document.blocks[block].source_span(
            spans.item(start, 0), spans.item(stop - 1, 1)
        )
        return offset + low, offset + high

    def _worth_reporting(self) -> Bools:
        first, wrong, limits = self.case.firsts[:-1], self.wrong, self.thresholds
        rows, block = self.case.rows[first], self.case.block[first]
        unknown = rows[:, column.IS_UNKNOWN] == 1
        formed = [COLUMN[name] for name in ("prefixed", "suffixed", "compound")]
        coined = self.case.features[first[:, None], formed].sum(axis=1) > 0
        # But not one that is usually written with a hyphen: inlaw.
        coined[self.case.suspect[self.case.features[:, COLUMN["hyphenated"]] == 1]] = False
        least = (coined | (rows[:, column.IS_QUIET] == 1)) * min(limits.quiet, limits.list_non_word)
        real = ~unknown & (wrong >= limits.list_real_word)
        # "your are" is one mistake, though either word could be blamed for it.
        touching = np.diff(block << 32 | rows[:, column.POSITION]) == 1
        touching &= real[1:] & real[:-1]
        weaker = np.flatnonzero(touching) + (wrong[1:] <= wrong[:-1])[touching]
        real[weaker[wrong[weaker] < _NEVER_TOGETHER]] = False
        if self.settings.search == "one-error":
            real &= ranks(block << 32 | rows[:, column.SENTENCE], wrong * real) == 0
        return np.asarray(real | (unknown & (wrong >= least)))

    def _finding(self, suspect: int, safe: bool) -> Finding | None:
        case = self.case
        low, high = case.firsts.item(suspect), case.firsts.item(suspect + 1)
        block, index = case.block.item(low), case.index.item(low)
        position, unknown = (case.rows.item(low, at) for at in (column.POSITION, column.IS_UNKNOWN))
        texts = self.evidence[block].texts[index : index + high - low]
        spans = case.rows[low:high, column.START : column.STOP + 1].tolist()
        rows = zip(self.probabilities[low:high].tolist(), texts, spans, strict=True)
        options = [
            (probability, text, start, stop)
            for probability, text, (start, stop) in sorted(rows, reverse=True)[:_MOST_OPTIONS]
            if text and (stop - start == 1 or self._is_plain(block, start, stop))
        ]
        start, stop = options[0][2:] if options else (position, position + 1)
        typed = self._typed(block, start, stop)
        begin, end = self.source_span(block, start, stop)
        fixes: dict[str, float] = {}
        for probability, text, first, last in options:
            # A fix narrower than the first keeps the rest of the span; a wider one is dropped.
            if (first, last) == (start, stop):
                fix = self.style.match(typed, text)
            elif start <= first and last <= stop:
                inner, outer = self.source_span(block, first, last)
                fix = self.style.match(self.text[inner:outer], text)
                fix = self.text[begin:inner] + fix + self.text[outer:end]
            else:
                continue
            fixes[fix] = fixes.get(fix, 0) + probability
        fixes.pop(self.text[begin:end], None)
        ranked = sorted(fixes.items(), key=lambda item: -item[1])[:MOST_SUGGESTIONS]
        wrong, best = self.wrong.item(suspect), ranked[0][1] if ranked else 0
        if not unknown and best < wrong / 10:
            return None
        safe = safe and best >= self.thresholds.autocorrect and self._is_safe(block, start, stop)
        if (tier := self.thresholds.tier(bool(unknown), wrong, best, safe)) is None:
            return None
        return Finding(
            *(begin, end, self.text[begin:end], "non-word" if unknown else "real-word", tier),
            round(wrong, _DECIMALS),
            tuple([Suggestion(fix, round(probability, _DECIMALS)) for fix, probability in ranked]),
        )

    def _typed(self, block: int, start: int, stop: int) -> str:
        evidence = self.evidence[block]
        return evidence.prose[evidence.spans.item(start, 0) : evidence.spans.item(stop - 1, 1)]

    def _is_plain(self, block: int, start: int, stop: int) -> bool:
        """Whether the tokens have no markup or line end among them, which a fix would destroy."""
        begin, end = self.source_span(block, start, stop)
        source = self.text[begin:end]
        return source == self._typed(block, start, stop) and source.isprintable()

    def _is_safe(self, block: int, start: int, stop: int) -> bool:
        """Not inside markup, a code span that is still open, or what may be a link's label."""
        evidence = self.evidence[block]
        before = evidence.prose[: evidence.spans.item(start, 0)]
        open_span = "`" in before or before.rfind("[") > before.rfind("]")
        return not open_span and self._is_plain(block, start, stop)

    def _respellings(self) -> Iterator[tuple[int, Finding]]:
        for block, evidence in enumerate(self.evidence if self.settings.dialect else ()):
            for position, form in evidence.respellings:
                start, end = self.source_span(block, position, position + 1)
                fix = Suggestion(
                    self.style.match(self._typed(block, position, position + 1), form), 1.0
                )
                word = self.text[start:end]
                yield block, Finding(start, end, word, "non-word", Tier.SUGGEST, 1.0, (fix,), True)


def reported(found: Iterable[Finding], muted: Sequence[tuple[int, int]]) -> list[Finding]:
    """Those that are not muted, in source order and never overlapping."""
    kept: list[Finding] = []
    for finding in sorted(found, key=lambda finding: finding.start):
        at = bisect_right(muted, finding.start, key=lambda span: span[0])
        if at > 0 and finding.start < muted[at - 1][1]:
            continue
        if not kept or kept[-1].end <= finding.start:
            kept.append(finding)
        elif finding.confidence > kept[-1].confidence:
            kept[-1] = finding
    return kept
