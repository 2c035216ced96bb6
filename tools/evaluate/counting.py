"""Findings -> the counts that the tables are made from. An alarm is any finding but a flag."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from statistics import fmean
from typing import NamedTuple

from spelllsp.correct.findings import Finding, Tier
from spelllsp.model.model import Parameters
from spelllsp.train.evaluation import Scores, overlap
from spelllsp.train.examples import Example, Mistake
from tools.evaluate.tables import BANDS, Figures
from tools.fit.data import EITHER, words_in
from tools.fit.weighting import KINDS

_ARTICLES = {"a", "an"}


class Checked(NamedTuple):
    example: Example
    findings: Sequence[Finding]

    @property
    def alarms(self) -> list[Finding]:
        return [each for each in self.findings if each.tier != Tier.FLAG]


def of_mistakes(checked: Iterable[Checked]) -> Figures:
    """A mistake is fixed if it raises an alarm whose first suggestion is right."""
    scores = Scores()
    for each in checked:
        own = [m for m in each.example.mistakes if not _is_article_as_ending(each.example, m)]
        scores.add(each.example._replace(mistakes=own), each.alarms)
    kinds = sorted(kind for kind in ("all", *scores.kinds) if scores.counts["errors", kind])
    return {
        "mistakes": {kind: scores.counts["errors", kind] for kind in kinds},
        "fixed": {kind: scores.counts["first", kind] for kind in kinds},
        "found in tier": {tier: scores.counts["true", tier] for tier in Tier if tier != Tier.FLAG},
        "fixed in tier": {
            tier: scores.counts["mended", tier] for tier in Tier if tier != Tier.FLAG
        },
    }


def of_clean_pages(checked: Iterable[Checked]) -> Figures:
    counts = Counter(words=0, true=0, false=0, flags=0)
    for each in checked:
        counts.update(words=words_in(each.example), flags=len(each.findings) - len(each.alarms))
        counts.update("true" if m else "false" for _, m in _met(each) if not m or m.kind != EITHER)
    return dict(counts)


def calibration(typos: Sequence[Checked], clean: Sequence[Checked]) -> Figures:
    """By kind of finding and band: the alarms' mean probability, and the share that were mistakes.

    Each kind of mistake is weighted to what the clean pages would hold at the default error rate.
    """
    expected = Parameters.error_rate * sum(words_in(each.example) for each in clean)
    marked = Counter(m.kind for each in typos for m in each.example.mistakes)
    weights = {kind: expected * KINDS[kind][0] / marked[kind] for kind in marked if kind in KINDS}
    true = [(f, weights.get(m.kind, 0), True) for each in typos for f, m in _met(each) if m]
    false = [(f, 1.0, False) for each in clean for f, m in _met(each) if not m]
    bands = defaultdict(list)
    for alarm, weight, is_true in (each for each in (*true, *false) if each[1]):
        band = alarm.kind, bisect(BANDS, alarm.confidence)
        bands[band].append((weight, alarm.confidence, is_true))
    figures: Figures = defaultdict(dict)
    for (kind, number), alarms in sorted(bands.items()):
        own, stated, observed = zip(*alarms, strict=True)
        figures[kind][str(number)] = {
            "stated": round(fmean(stated, own), 3),
            "observed": round(fmean(observed, own), 3),
        }
    return dict(figures)


def _met(checked: Checked) -> Iterator[tuple[Finding, Mistake | None]]:
    """Each alarm and the mistake that it is on. Clean pages do not list their wrong capitals."""
    for alarm in checked.alarms:
        if not any(fix.text.lower() == alarm.word.lower() for fix in alarm.suggestions[:1]):
            yield alarm, next((m for m in checked.example.mistakes if overlap(alarm, m)), None)


def _is_article_as_ending(example: Example, mistake: Mistake) -> bool:
    """Some data lists `a` for `an` under its own kind, and again among the endings."""
    words = {example.text[mistake.start : mistake.end].lower(), mistake.right.lower()}
    return mistake.kind == "grammar" and words == _ARTICLES
