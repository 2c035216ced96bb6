"""The reports for programs: JSON, GitHub annotations, GitLab Code Quality and SARIF."""

import json
from collections import Counter
from hashlib import sha256
from pathlib import Path, PurePath
from typing import Any

from spelllsp.cli.console import Console
from spelllsp.cli.escaping import printable, to_json
from spelllsp.cli.locating import Located, Remark
from spelllsp.cli.reports import Report
from spelllsp.cli.summary import Tally
from spelllsp.correct.reasons import head_for
from spelllsp.correct.wording import message
from spelllsp.project.wordlists import PROJECT_LIST

_ITEMS = "ITEMS"
_PLACE_FIELDS = ("line", "column", "end_line", "end_column")
_FINDING_FIELDS = ("start", "end", "word", "kind", "reason", "tier", "confidence")
_NAME_FIELDS = ("identifier", "count")
_SHARED_LEVELS = ("error", "warning")  # GitHub and SARIF each have one more for the rest
_GITLAB_SEVERITIES = {"error": "major", "warning": "minor"}
# In a SARIF message, brackets would make a link, and braces a placeholder.
_SARIF_ESCAPES = str.maketrans({"[": "\\[", "]": "\\]", "{": "{{", "}": "}}"})


class GitHubReport(Report):
    """Workflow commands, which GitHub Actions shows as annotations."""

    def add(self, name: str, item: Located, severity: str) -> None:
        finding, place = item.finding, {"file": name, "line": item.line, "endLine": item.end_line}
        if item.line == item.end_line:
            place |= {"col": item.column, "endColumn": item.end_column - 1}
        topic = head_for(finding.reason, finding.kind)
        level = severity if severity in _SHARED_LEVELS else "notice"
        self._annotate(level, place | {"title": f"spelllsp ({topic})"}, message(finding))

    def remark(self, name: str, remark: Remark) -> None:
        place = {"file": name, "line": remark.line, "col": remark.column, "title": "spelllsp"}
        self._annotate("warning", place, remark.message)

    def _annotate(self, level: str, place: dict[str, object], text: str) -> None:
        properties = ",".join(f"{key}={_escape(str(value), ':,')}" for key, value in place.items())
        self.console.write(printable(f"::{level} {properties}::{_escape(text)}") + "\n")


class JsonReport(Report):
    """A `frame` around a list, which has one item a line."""

    def __init__(self, console: Console) -> None:
        super().__init__(console)
        self._head, self._tail = json.dumps(self.frame([_ITEMS])).split(json.dumps(_ITEMS))
        self._started = False
        self._occurrences: Counter[str] = Counter()

    def frame(self, items: list[str]) -> object:
        return {"version": 1, "findings": items}

    def item(self, name: str, item: Located, severity: str) -> dict[str, Any]:
        finding = item.finding
        return {
            "path": name,
            **{key: getattr(item, key) for key in _PLACE_FIELDS},
            **{key: getattr(finding, key) for key in _FINDING_FIELDS},
            **{key: getattr(finding, key) for key in _NAME_FIELDS if finding.identifier},
            "suggestions": [
                {"text": s.text, "probability": s.probability} for s in finding.suggestions
            ],
        }

    def add(self, name: str, item: Located, severity: str) -> None:
        lead = "," if self._started else self._head
        self.console.write(f"{lead}\n{to_json(self.item(name, item, severity))}")
        self._started = True

    def close(self, tally: Tally) -> None:
        self.console.line(("\n" if self._started else self._head) + self._tail)

    def fingerprint(self, name: str, item: Located) -> str:
        """Unique in the report, and the same wherever in its file the sentence moves."""
        word, context = item.entry
        identity = json.dumps([_from_here(name), word.split(), context])
        self._occurrences[identity] += 1
        return sha256(f"{identity}{self._occurrences[identity]}".encode()).hexdigest()[:32]


class GitLabReport(JsonReport):
    """A Code Quality report."""

    def frame(self, items: list[str]) -> object:
        return items

    def item(self, name: str, item: Located, severity: str) -> dict[str, Any]:
        return {
            "description": message(item.finding),
            "check_name": f"spelllsp/{item.finding.reason}",
            "fingerprint": self.fingerprint(name, item),
            "severity": _GITLAB_SEVERITIES.get(severity, "info"),
            "location": {
                "path": _from_here(name),
                "lines": {"begin": item.line, "end": item.end_line},
            },
        }


class SarifReport(JsonReport):
    def frame(self, items: list[str]) -> object:
        from importlib.metadata import version

        driver = {"name": "spelllsp", "version": version("spelllsp"), "rules": _SARIF_RULES}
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
            "level": severity if severity in _SHARED_LEVELS else "note",
            "message": {"text": message(finding).translate(_SARIF_ESCAPES)},
            "locations": [{"physicalLocation": location | {"region": region}}],
            "partialFingerprints": {"wordInContext/v1": self.fingerprint(name, item)},
            "fixes": [
                {"artifactChanges": [location | {"replacements": [each]}]} for each in replacements
            ],
            "properties": {key: getattr(finding, key) for key in ("tier", "confidence", "reason")},
        }


_SARIF_RULES = [
    {
        "id": "non-word",
        "shortDescription": {"text": "A misspelled or unknown word"},
        "fullDescription": {
            "text": "The word is in no dictionary, belongs to another dialect, has the wrong "
            "capitals, or is forbidden by the project's word list."
        },
        "help": {
            "text": "Apply one of the suggested fixes. If the word is right, add it on a line of "
            f"its own to {PROJECT_LIST}."
        },
    },
    {
        "id": "real-word",
        "shortDescription": {"text": "A valid word in the wrong place"},
        "fullDescription": {
            "text": "Every word is in the dictionary, but the sentence suggests that another was "
            "meant, or that a small word is repeated, missing or one too many."
        },
        "help": {
            "text": "Apply one of the suggested fixes. If the text is right, add the word with its "
            f"neighbours, as one line, to {PROJECT_LIST}."
        },
    },
]
REPORTS: dict[str, type[Report]] = {
    "json": JsonReport,
    "github": GitHubReport,
    "gitlab": GitLabReport,
    "sarif": SarifReport,
}


def _from_here(name: str) -> str:
    """A path as the repository knows it, if the command runs at its top."""
    path = Path(name)
    return path.relative_to(Path.cwd()).as_posix() if path.is_relative_to(Path.cwd()) else name


def _escape(text: str, more: str = "") -> str:
    return "".join(f"%{ord(c):02X}" if c in "%\r\n" + more else c for c in text)
