"""Each table of the docs, as rows of cells, from the figures of every part."""

from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise
from typing import Any

from spelllsp.model.heads import GATE

Figures = dict[str, Any]
Rows = list[list[str]]  # the first is the head

BANDS = (0.5, 0.8, 0.95)  # of stated probability
_KINDS = {
    "non-word": "misspelling that is not a word",
    "real-word": "wrong real word",
    "grammar": "wrong ending (`it allow`)",
    "missing": "missing small word",
    "extra": "extra small word",
    "capital": "capitals",
    "doubled": "doubled word",
    "article": "`a` or `an`",
    "all": "**all**",
}
_OTHER_TEXT = {
    ("essay-typos", "non-word"): "learners' essays (JFLEG): not a word",
    ("essay-typos", "real-word"): "learners' essays: wrong real word",
    ("wiki-typos", "real-word"): "Wikipedia's history (Zesch): wrong real word",
}
_CLEAN_TEXT = {
    "docs-clean": "software documentation",
    "wild-clean": "other fields",
    "web-clean": "web text (CWEB)",
}
_READER = "with the reader"
_LEVELS = {"plain": "", "quick": "-quick", "deep": "-reader"}  # and how their parts' names end


def percent(part: float, whole: float = 1) -> str:
    return f"{100 * part / whole:.1f}" if whole else ""


def rate(count: int, words: int) -> str:
    """In 10,000 words."""
    return f"{10_000 * count / words:.1f}"


def _test(figures: Figures) -> Rows:
    checkers = _levels(figures, "test") | figures["rivals"]
    pages = (each["docs-clean"] for each in checkers.values())
    return [
        ["", "Mistakes", *checkers],
        *_fixed(checkers, {("docs-mistakes", kind): label for kind, label in _KINDS.items()}),
        ["**false alarms per 10,000 words**", "", *(rate(p["false"], p["words"]) for p in pages)],
    ]


def _cross_validated(figures: Figures) -> Rows:
    labels = {("docs-mistakes", kind): label for kind, label in _KINDS.items()} | _OTHER_TEXT
    return [["Fixed, %", "Mistakes", *_LEVELS], *_fixed(_levels(figures, "folds"), labels)]


def _fixed(checkers: Mapping[str, Figures], labels: Mapping[tuple[str, str], str]) -> Rows:
    """A row for each set and kind that all were measured on."""
    rows = []
    for (name, kind), label in labels.items():
        sets = [each.get(name, {"mistakes": {}}) for each in checkers.values()]
        if all(kind in each["mistakes"] for each in sets):
            shares = (percent(each["fixed"][kind], each["mistakes"][kind]) for each in sets)
            rows.append([label, f"{sets[0]['mistakes'][kind]:,}", *shares])
    return rows


def _false_alarms(figures: Figures) -> Rows:
    rows = [["Per 10,000 words", "Words", *(f"{name}: false (true)" for name in _LEVELS), "Flags"]]
    levels = _levels(figures, "folds").values()
    for name in (name for name in _CLEAN_TEXT if all(name in each for each in levels)):
        plain, *_ = sets = [each[name] for each in levels]
        words = plain["words"]
        alarms = (f"{rate(each['false'], words)} ({rate(each['true'], words)})" for each in sets)
        rows.append([_CLEAN_TEXT[name], f"{words:,}", *alarms, rate(plain["flags"], words)])
    return rows


def _calibration(figures: Figures) -> Rows:
    return _in_bands(
        (f"{kind}, {level}", bands)
        for level, own in _levels(figures, "folds").items()
        for kind, bands in own["calibration"].items()
    )


def _in_bands(curves: Iterable[tuple[str, Figures]]) -> Rows:
    def cell(band: Figures | None) -> str:
        return f"{band['observed']:.0%} ({band['stated']:.0%})" if band else ""

    edges = [*pairwise((0, *BANDS, 1))]
    head = ["Were mistakes (stated)", *(f"{100 * low:.0f} to {high:.0%}" for low, high in edges)]
    numbers = [*map(str, range(len(edges)))]
    return [head, *([label, *(cell(bands.get(n)) for n in numbers)] for label, bands in curves)]


def _tiers(figures: Figures) -> Rows:
    rows = [["Tier", "Least probability of the first fix", *_LEVELS]]
    sets = [each["docs-mistakes"] for each in _levels(figures, "folds").values()]
    for tier in ("autocorrect", "suggest", "list"):
        least = f"{figures['thresholds'][tier]:.2f}" if tier != "list" else ""
        right = (f"{s['fixed in tier'][tier]:,} of {s['found in tier'][tier]:,}" for s in sets)
        rows.append([f"`{tier}`", least, *right])
    return rows


def _thresholds(figures: Figures) -> Rows:
    def cells(head: Figures | None) -> list[str]:
        return [f"{head['threshold']:.2f}", f"{head['budget'] or ''}"] if head else ["", ""]

    heads = figures["thresholds"]["heads"]
    plain = (name for name in heads if ":" not in name and name != GATE)
    return [
        ["Head", "Least probability of a mistake", "Budget", _READER, "Budget"],
        *(
            [f"`{name}`", *cells(heads[name]), *cells(heads.get(f"reader:{name}"))]
            for name in plain
        ),
    ]


def _languages(figures: Figures) -> Rows:
    rows = [["", "Typos", "Fixed, %", "Words", "Alarms per 10,000 words"]]
    for name, own in sorted(figures["languages"]["each"].items()):
        typos, words = own["mistakes"]["all"], own["words"]
        fixed, alarms = percent(own["fixed"]["all"], typos), rate(own["false"], words)
        rows.append([name, f"{typos:,}", fixed, f"{words:,}", alarms])
    return rows


def _languages_calibration(figures: Figures) -> Rows:
    return _in_bands([("all of them", figures["languages"]["calibration"]["non-word"])])


def _code(figures: Figures) -> Rows:
    checkers, words = figures["code"]["checkers"], figures["code"]["words"]
    labels = {("", place): f"in {place}" for place in ("comments", "strings", "identifiers")}
    alarms = (rate(each["alarms"], words) for each in checkers.values())
    return [
        ["Fixed, %", "Typos", *checkers],
        *_fixed({name: {"": own} for name, own in checkers.items()}, labels),
        [f"**alarms per 10,000 words**, in {words:,}", "", *alarms],
    ]


def _classic(figures: Figures) -> Rows:
    shares = "first_accuracy", "top5_accuracy", "non-word first_accuracy"
    return [
        ["Set", "Mistakes", "First, %", "First five, %", "First among non-words, %"],
        *(
            [name, f"{own['errors']:,}", *(percent(own[key]) for key in shares)]
            for name, own in figures["classic"].items()
        ),
    ]


def _levels(figures: Figures, part: str) -> dict[str, Figures]:
    return {level: figures[part + ending] for level, ending in _LEVELS.items()}


TABLES: dict[str, Callable[[Figures], Rows]] = {
    "test": _test,
    "cross-validated": _cross_validated,
    "false-alarms": _false_alarms,
    "calibration": _calibration,
    "tiers": _tiers,
    "thresholds": _thresholds,
    "languages": _languages,
    "languages-calibration": _languages_calibration,
    "code": _code,
    "classic": _classic,
}
