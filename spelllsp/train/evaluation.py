"""Score findings against known mistakes."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from spelllsp.correct.engine import Engine
from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.propose.stream import UNKNOWN, read_stream
from spelllsp.correct.wording import apply_fixes
from spelllsp.train.examples import Example, Mistake

_BATCH = 500
_KINDS = {"nonword": "non-word", "realword": "real-word"}
_ALL = "all"


class Scores:
    """Counts by (what was counted, kind or tier). A finding hits a mistake that it overlaps."""

    def __init__(self) -> None:
        self.counts: Counter[tuple[str, str]] = Counter()
        self.kinds = dict.fromkeys(_KINDS.values())

    def add(self, example: Example, findings: Sequence[Finding]) -> None:
        """Every mistake must have a kind."""
        fixed = apply_fixes(
            example.text, [(f, f.suggestions[0].text) for f in findings if f.suggestions]
        )
        self._count("sentences", True)
        self._count(
            "exact", fixed == apply_fixes(example.text, [(m, m.right) for m in example.mistakes])
        )
        for finding in findings:
            hit = next((m for m in example.mistakes if overlap(finding, m)), None)
            groups = finding.kind, finding.tier
            self._count("findings", True, *groups)
            self._count("true", hit is not None, *groups)
            self._count("mended", hit is not None and _rank(example, hit, finding) == 1, *groups)
        for mistake in example.mistakes:
            kind = _KINDS.get(mistake.kind, mistake.kind)
            self.kinds.setdefault(kind)
            self._count("errors", True, kind)
            if found := next((f for f in findings if overlap(f, mistake)), None):
                rank = _rank(example, mistake, found)
                self._count("found", True, kind, found.tier)
                self._count("first", rank == 1, kind)
                self._count("top5", rank > 0, kind)

    def figures(self) -> dict[str, Any]:
        """Fractions from 0 to 1, and None where there was nothing to divide by."""
        return {
            "sentences": self.counts["sentences", _ALL],
            "sentence_accuracy": self._share("exact", "sentences", _ALL),
            **self._of_kind(_ALL),
            "by_kind": {kind: self._of_kind(kind) for kind in self.kinds},
            "by_tier": {
                tier.value: {
                    "findings": self.counts["findings", tier],
                    "precision": self._share("true", "findings", tier),
                    "recall": _divide(self.counts["found", tier], self.counts["errors", _ALL]),
                    "first_right": self._share("mended", "findings", tier),
                }
                for tier in reversed(Tier)
            },
        }

    def _of_kind(self, kind: str) -> dict[str, Any]:
        return {
            "errors": self.counts["errors", kind],
            "findings": self.counts["findings", kind],
            "first_accuracy": self._share("first", "errors", kind),
            "top5_accuracy": self._share("top5", "errors", kind),
            "precision": self._share("true", "findings", kind),
            "recall": self._share("found", "errors", kind),
        }

    def _count(self, name: str, happened: bool, *groups: str) -> None:
        for group in {_ALL, *groups}:
            self.counts[name, group] += happened

    def _share(self, part: str, whole: str, group: str) -> float | None:
        return _divide(self.counts[part, group], self.counts[whole, group])


def check_examples(
    engine: Engine, examples: Sequence[Example]
) -> Iterator[tuple[Example, list[Finding]]]:
    """Each example, its mistakes given a kind where the data has none, with its findings."""
    for at in range(0, len(examples), _BATCH):
        batch = examples[at : at + _BATCH]
        found = engine.check_all([(example.text, example.format) for example in batch])
        yield from zip(_with_kinds(engine, batch), found, strict=True)


def _with_kinds(engine: Engine, examples: Sequence[Example]) -> Iterable[Example]:
    typed = [example.text[m.start : m.end] for example in examples for m in example.mistakes]
    stream = read_stream(typed, engine.model)
    unknown = (
        (stream.status[a:b] == UNKNOWN).any()
        for a, b in zip(stream.starts, stream.stops, strict=True)
    )
    kinds = ("non-word" if each else "real-word" for each in unknown)
    for example in examples:
        pairs = zip(example.mistakes, kinds, strict=False)
        yield example._replace(mistakes=[m._replace(kind=m.kind or kind) for m, kind in pairs])


def overlap(finding: Finding, mistake: Mistake) -> bool:
    return finding.start < mistake.end and mistake.start < finding.end


def _rank(example: Example, mistake: Mistake, finding: Finding) -> int:
    """The right suggestion's place, from 1, or 0."""
    mends = (
        example.mends(mistake, finding.start, finding.end, s.text) for s in finding.suggestions
    )
    return next((rank for rank, right in enumerate(mends, 1) if right), 0)


def _divide(part: int, whole: int) -> float | None:
    return round(part / whole, 4) if whole else None
