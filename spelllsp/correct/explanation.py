"""The numbers behind a check, read from the same arrays that decided it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from spelllsp.correct.decide import meant
from spelllsp.correct.decide.report import Decision
from spelllsp.correct.engine import Engine, Judged
from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.reasons import Reason, kind_of
from spelllsp.model.channel import EDGE, Channel
from spelllsp.model.distance import align
from spelllsp.text.tokens import normalize

GAP = "*"


@dataclass(frozen=True)
class Option:
    """`alignment` is the candidate over the typed word. `evidence` is the classifier's input.

    `text` is empty where the word is dropped. `second_opinion` is the deep reader's log ratio.
    """

    text: str
    probability: float
    alignment: tuple[str, str]
    edits: list[str]
    evidence: dict[str, float]
    second_opinion: float | None = None


@dataclass(frozen=True)
class HeldBack:
    """The rule that kept a fix from being automatic, or a word from being reported."""

    rule: str
    reason: str


@dataclass(frozen=True)
class Suspect:
    """`tier` is None for a word that was weighed and let be."""

    word: str
    start: int
    end: int
    kind: str
    tier: Tier | None
    right_as_typed: float
    other_fix: float
    candidates: list[Option]
    held_back: HeldBack | None = None
    reason: Reason = "spelling"


def explain(engine: Engine, text: str, format: str) -> list[Suspect]:
    """Every word that reached the classifier, and every rule match."""
    shown, parts = engine.check_all([(text, format)])[0], engine.parts_of(text, format)
    found = []
    for code, own in engine.by_language.items():
        found += _suspects(own, own.judge_documents([text], [parts.of[code]])[0], shown)
    return sorted(found, key=lambda each: each.start)


def _suspects(engine: Engine, judged: Judged, shown: list[Finding]) -> list[Suspect]:
    channel = engine.model.channel
    decisions = [each for each in engine.decide(judged) if each.finding in shown]
    by_suspect = {each.suspect: each for each in decisions}
    found = [
        _weighed(judged, number, by_suspect.get(number), channel)
        for number in range(len(judged.verdict.suspects))
    ]
    return found + [_unweighed(each.finding, channel) for each in decisions if each.suspect is None]


def _weighed(judged: Judged, number: int, decision: Decision | None, channel: Channel) -> Suspect:
    page, verdict = judged
    suspects, rows = verdict.suspects, verdict.suspects.rows_of(number)
    start, end = page.source_span(suspects.word_of(number))
    rule = decision.held_back if decision else meant.shown_by(page, suspects, number)
    reason = suspects.reason_of(rows[0])
    unlisted = suspects.features.where(rows).column("unlisted_fix")
    return Suspect(
        word=page.text[start:end],
        start=start,
        end=end,
        kind=kind_of(reason, bool(suspects.anchors.is_unknown[rows[0]])),
        reason=reason,
        tier=decision.finding.tier if decision else None,
        right_as_typed=1 - verdict.wrong.item(number),
        other_fix=float(verdict.probabilities[rows] @ unlisted),
        candidates=sorted(_options(judged, rows, channel), key=lambda each: -each.probability),
        held_back=HeldBack(rule.name, rule.reason) if rule else None,
    )


def _options(judged: Judged, rows: range, channel: Channel) -> Iterator[Option]:
    page, verdict = judged
    suspects = verdict.suspects
    for row in rows:
        features, text = suspects.features.row(row), suspects.texts[row]
        if features["unlisted_fix"]:
            continue
        typed = normalize(page.typed(suspects.place_of(row)))
        if suspects.reason_of(row) == "spelling":
            alignment, edits = _alignment(channel, typed, text)
        else:
            width = max(len(text), len(typed))
            alignment, edits = (text.ljust(width, GAP), typed.ljust(width, GAP)), []
        read = math.nan if verdict.second_opinion is None else verdict.second_opinion.item(row)
        yield Option(
            text=text,
            probability=verdict.probabilities.item(row),
            alignment=alignment,
            edits=edits,
            evidence={name: round(value, 4) for name, value in features.items()},
            second_opinion=None if math.isnan(read) else round(read, 4),
        )


def _unweighed(finding: Finding, channel: Channel) -> Suspect:
    options = [
        Option(each.text, 1, *_alignment(channel, finding.word, each.text), evidence={})
        for each in finding.suggestions
    ]
    return Suspect(
        word=finding.word,
        start=finding.start,
        end=finding.end,
        kind=finding.kind,
        reason=finding.reason,
        tier=finding.tier,
        right_as_typed=0,
        other_fix=0,
        candidates=options,
    )


def _alignment(channel: Channel, typed: str, meant: str) -> tuple[tuple[str, str], list[str]]:
    top, bottom, edits = "", "", []
    for step, _ in channel.explain(typed.lower(), meant.lower())[1]:
        # A rule carries letters of context, which are not part of the edit.
        for part in align(step.source, step.target)[1] if step.kind == "rule" else [step]:
            width = max(len(part.source), len(part.target))
            top, bottom = (
                top + part.source.ljust(width, GAP),
                bottom + part.target.ljust(width, GAP),
            )
        if step.kind != "match":
            context = step.previous if step.kind in ("deletion", "insertion") else ""
            edits.append(f"{context}{step.source}>{context}{step.target}".replace(EDGE, "#"))
    return (top.replace(EDGE, ""), bottom.replace(EDGE, "")), edits
