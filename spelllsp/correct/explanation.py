"""The numbers behind a check, read from the same arrays that decided it."""

from dataclasses import dataclass

import numpy as np

from spelllsp.correct import evidence as column
from spelllsp.correct.findings import Tier
from spelllsp.correct.report import Judged
from spelllsp.correct.verdict import FEATURES
from spelllsp.model.channel import EDGE, Channel
from spelllsp.model.distance import align
from spelllsp.text.tokens import normalize

GAP = "*"


@dataclass(frozen=True)
class Option:
    """`alignment` is the candidate over the typed word. `evidence` is the classifier's input."""

    text: str
    probability: float
    alignment: tuple[str, str]
    edits: list[str]
    evidence: dict[str, float]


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


def suspects(judged: Judged, channel: Channel) -> list[Suspect]:
    """Every word that reached the classifier, and every word of another dialect."""
    case, reported = judged.case, judged.findings()
    tiers = {suspect: f.tier for suspect, f in judged.by_suspect() if f in reported}
    found = []
    for suspect, (low, high) in enumerate(zip(case.firsts, case.firsts[1:], strict=False)):
        block, options, other = int(case.block[low]), [], 0.0
        for row in range(low, high):
            text, probability = (
                judged.evidence[block].texts[case.index[row]],
                float(judged.probabilities[row]),
            )
            if not text:
                other = probability
                continue
            start, end = judged.source_span(block, *case.rows[row, [column.START, column.STOP]])
            evidence = dict(
                zip(FEATURES, np.round(case.features[row].astype(float), 4).tolist(), strict=True)
            )
            typed = normalize(judged.text[start:end]).lower()
            options.append(
                Option(text, probability, *_alignment(channel, typed, text.lower()), evidence)
            )
        position = int(case.rows[low, column.POSITION])
        start, end = judged.source_span(block, position, position + 1)
        kind = "non-word" if case.rows[low, column.IS_UNKNOWN] else "real-word"
        options.sort(key=lambda option: -option.probability)
        right = 1 - float(judged.wrong[suspect])
        found.append(
            Suspect(
                judged.text[start:end], start, end, kind, tiers.get(suspect), right, other, options
            )
        )
    for f in reported:
        if f.other_dialect:
            fix = f.suggestions[0].text
            option = Option(fix, 1, *_alignment(channel, f.word.lower(), fix.lower()), {})
            found.append(Suspect(f.word, f.start, f.end, f.kind, f.tier, 0, 0, [option]))
    return sorted(found, key=lambda each: each.start)


def _alignment(channel: Channel, typed: str, meant: str) -> tuple[tuple[str, str], list[str]]:
    top, bottom, edits = "", "", []
    for step, _ in channel.explain(typed, meant)[1]:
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
