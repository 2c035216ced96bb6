"""The report formats. Each writes as it goes, so a long run holds no findings."""

import json
import unicodedata
from collections import Counter
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any

from spelllsp.cli.console import Console, plural, printable
from spelllsp.cli.jobs import Located
from spelllsp.correct.findings import Tier
from spelllsp.correct.wording import message, percent

_COLOURS = {"error": "red", "warning": "yellow"}


@dataclass
class Tally:
    files: int = 0
    shown: int = 0
    hidden: Counter[Tier] = field(default_factory=Counter)
    fixable: int = 0
    fixed: int = 0
    known: int = 0

    def summary(self) -> str:
        flags = self.hidden[Tier.FLAG]
        others = self.hidden.total() - flags
        found = plural(self.shown, "finding") if self.shown else "No findings"
        parts = [f"{found} in {plural(self.files, 'file')}"]
        parts += [f"{self.fixed:,} fixed"] * bool(self.fixed)
        parts += [f"{self.fixable:,} fixable with --fix"] * bool(self.fixable)
        parts += [f"{self.known:,} older left out"] * bool(self.known)
        parts += [f"{others:,} less certain hidden (--show list)"] * bool(others)
        parts += [f"{plural(flags, 'flag')} hidden (--show flag)"] * bool(flags)
        return "; ".join(parts) + "."


class Report:
    """The text format, which the others override."""

    def __init__(self, console: Console) -> None:
        self.console = console

    def add(self, name: str, item: Located, severity: str) -> None:
        finding, paint = item.finding, self.console.paint
        colour, excerpt = _COLOURS.get(severity, "blue"), printable(item.excerpt)
        place = paint(f"{printable(name)}:{item.line}:{item.column}:", "bold")
        self.console.line(f"{place} {paint(finding.tier, colour)}: {printable(message(finding))}")
        marks = "^" * max(1, _width(excerpt[item.indent : item.indent + len(finding.word)]))
        likely = [
            *finding.suggestions[:1],
            *(s for s in finding.suggestions[1:] if s.probability > 0.001),
        ]
        fixes = printable(", ".join(f"{s.text} ({percent(s.probability)})" for s in likely))
        pointer = " " * _width(excerpt[: item.indent]) + paint(marks, colour)
        self.console.line(f"    {excerpt}\n    {pointer} {paint(fixes, 'green')}".rstrip())

    def close(self, tally: Tally) -> None:
        self.console.line("\n" * bool(tally.shown) + tally.summary())


class GitHubReport(Report):
    """Workflow commands, which GitHub Actions shows as annotations."""

    def add(self, name: str, item: Located, severity: str) -> None:
        place = {"file": name, "line": item.line, "endLine": item.end_line}
        if item.line == item.end_line:
            place |= {"col": item.column, "endColumn": item.end_column - 1}
        place["title"] = f"spelllsp ({item.finding.kind})"
        properties = ",".join(f"{key}={_escape(str(value), ':,')}" for key, value in place.items())
        level = severity if severity in _COLOURS else "notice"
        self.console.line(f"::{level} {properties}::{_escape(message(item.finding))}")


class JsonReport(Report):
    """An object whose last member is a list, with one item a line."""

    def __init__(self, console: Console) -> None:
        super().__init__(console)
        self._head, self._tail = json.dumps(self.frame(["ITEMS"])).split('"ITEMS"')
        self._started = False

    def frame(self, items: list[str]) -> dict[str, Any]:
        return {"version": 1, "findings": items}

    def item(self, name: str, item: Located, severity: str) -> dict[str, Any]:
        finding = item.finding
        return {
            "path": name,
            **{key: getattr(item, key) for key in ("line", "column", "end_line", "end_column")},
            **{
                key: getattr(finding, key)
                for key in ("start", "end", "word", "kind", "tier", "confidence")
            },
            "suggestions": [
                {"text": s.text, "probability": s.probability} for s in finding.suggestions
            ],
        }

    def add(self, name: str, item: Located, severity: str) -> None:
        lead = "," if self._started else self._head
        self.console.write(f"{lead}\n{json.dumps(self.item(name, item, severity))}")
        self._started = True

    def close(self, tally: Tally) -> None:
        self.console.line(("\n" if self._started else self._head) + self._tail)


class SarifReport(JsonReport):
    def frame(self, items: list[str]) -> dict[str, Any]:
        from importlib.metadata import version

        rules = [
            {"id": "non-word", "shortDescription": {"text": "A misspelled or unknown word"}},
            {"id": "real-word", "shortDescription": {"text": "A valid word in the wrong place"}},
        ]
        driver = {"name": "spelllsp", "version": version("spelllsp"), "rules": rules}
        run = {"tool": {"driver": driver}, "columnKind": "unicodeCodePoints", "results": items}
        schema = "https://json.schemastore.org/sarif-2.1.0.json"
        return {"$schema": schema, "version": "2.1.0", "runs": [run]}

    def item(self, name: str, item: Located, severity: str) -> dict[str, Any]:
        from urllib.parse import quote

        finding, path = item.finding, PurePath(name)
        uri = path.as_uri() if path.is_absolute() else quote(name, errors="surrogateescape")
        region = {"startLine": item.line, "startColumn": item.column}
        region |= {"endLine": item.end_line, "endColumn": item.end_column}
        location = {"artifactLocation": {"uri": uri}}
        replacements = [
            {"deletedRegion": region, "insertedContent": {"text": suggestion.text}}
            for suggestion in finding.suggestions
        ]
        return {
            "ruleId": finding.kind,
            "level": severity if severity in _COLOURS else "note",
            # Brackets would make a link, and braces a placeholder.
            "message": {"text": message(finding).translate(_SARIF_ESCAPES)},
            "locations": [{"physicalLocation": location | {"region": region}}],
            "fixes": [
                {"artifactChanges": [location | {"replacements": [each]}]} for each in replacements
            ],
            "properties": {"tier": finding.tier, "confidence": finding.confidence},
        }


_SARIF_ESCAPES = str.maketrans({"[": "\\[", "]": "\\]", "{": "{{", "}": "}}"})
REPORTS = {"text": Report, "json": JsonReport, "github": GitHubReport, "sarif": SarifReport}


def _escape(text: str, more: str = "") -> str:
    return "".join(f"%{ord(c):02X}" if c in "%\r\n" + more else c for c in text)


def _width(text: str) -> int:
    """Terminal cells."""
    if text.isascii():
        return len(text)
    visible = [c for c in text if unicodedata.category(c) not in ("Mn", "Me", "Cf") or c == "\xad"]
    return len(visible) + sum(unicodedata.east_asian_width(c) in ("W", "F") for c in visible)
