"""Code actions: the ranked corrections, dictionaries, ignoring, and fix-all."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from spelllsp.correct.decide.style import Style
from spelllsp.correct.findings import Finding, Tier
from spelllsp.project.wordlists import headword
from spelllsp_server.client import Client
from spelllsp_server.document import Checked, Document
from spelllsp_server.presentation import diagnostics, ranges
from spelllsp_server.protocol import Json

QUICK_FIX, FIX_ALL = "quickfix", "source.fixAll.spelllsp"
ADD_TO_PROJECT = "spelllsp.addToProjectDictionary"  # arguments: uri, word
ADD_TO_USER = "spelllsp.addToUserDictionary"  # uri, word
IGNORE = "spelllsp.ignoreFinding"  # uri, word, line, character
APPLY = "spelllsp.applyEdits"  # uri, version, edits
COMMANDS = (ADD_TO_PROJECT, ADD_TO_USER, IGNORE, APPLY)
_MOST_FINDINGS = 10  # in one menu, however much is selected


@dataclass(frozen=True)
class Actions:
    document: Document
    checked: Checked
    has_project: bool
    client: Client

    def offer(self, start: int, end: int, only: Sequence[str] | None) -> list[Json]:
        def wanted(kind: str) -> bool:
            return not only or any(f"{kind}.".startswith(f"{each}.") or not each for each in only)

        findings, actions = self.document.findings(self.checked), []
        touched = [f for f in findings if f.start <= end and start <= f.end][:_MOST_FINDINGS]
        if wanted(QUICK_FIX):
            for finding in touched:
                shown = diagnostics(self.checked, [finding], self.client)
                about = {"kind": QUICK_FIX, "diagnostics": shown}
                actions += [action | about for action in self._quick_fixes(finding, findings)]
        safe = self.document.autocorrect.safe(findings)
        if safe and wanted(FIX_ALL):
            edit = self._edit(safe, [finding.suggestions[0].text for finding in safe])
            title = f"Fix all certain misspellings ({len(safe)})"
            actions.append({"title": title, "kind": FIX_ALL, "edit": edit})
        return actions if self.client.action_literals else [*self._as_commands(actions)]

    def _as_commands(self, actions: list[Json]) -> Iterator[Json]:
        for action in actions:
            if "command" in action:
                yield action["command"]
            elif self.client.applies_edits:
                edit = action["edit"]
                edits = (
                    edit["changes"][self.document.uri]
                    if "changes" in edit
                    else edit["documentChanges"][0]["edits"]
                )
                yield self._command(action["title"], APPLY, self.checked.version, edits)["command"]

    def _quick_fixes(self, finding: Finding, findings: Sequence[Finding]) -> list[Json]:
        fixes, adds = [*self._corrections(finding, findings)], [*self._additions(finding)]
        start = ranges(self.checked.text, [finding])[0]["start"]
        ignore = self._command(
            f'Ignore this "{finding.word}"', IGNORE, finding.word, *start.values()
        )
        return [*(adds + fixes if finding.tier == Tier.FLAG else fixes + adds), ignore]

    def _corrections(self, finding: Finding, findings: Sequence[Finding]) -> Iterator[Json]:
        for rank, suggestion in enumerate(finding.suggestions):
            preferred = self.client.can_prefer and rank == 0 and finding.tier.at_least(Tier.SUGGEST)
            yield {
                "title": f'Change to "{suggestion.text}"',
                "edit": self._edit([finding], [suggestion.text]),
                **({"isPreferred": True} if preferred else {}),
            }
        key = finding.word.lower()
        same = [f for f in findings if f.kind == "non-word" and f.word.lower() == key]
        if finding.kind == "non-word" and finding.suggestions and len(same) > 1:
            fix = finding.suggestions[0].text
            yield {
                "title": f'Change all {len(same)} occurrences of "{finding.word}" to "{fix}"',
                "edit": self._edit(same, [self._recased(other, fix) for other in same]),
            }

    def _recased(self, finding: Finding, fix: str) -> str:
        """One fix for every occurrence, in each one's own letter case."""
        own = (s.text for s in finding.suggestions if s.text.lower() == fix.lower())
        return next(own, None) or Style("").match(finding.word, fix.lower())

    def _additions(self, finding: Finding) -> Iterator[Json]:
        word = headword(finding.word)
        if finding.kind == "non-word" and word.replace("'", "").isidentifier():
            if self.has_project:
                yield self._command(f'Add "{word}" to the project dictionary', ADD_TO_PROJECT, word)
            yield self._command(f'Add "{word}" to the user dictionary', ADD_TO_USER, word)

    def _command(self, title: str, name: str, *arguments: object) -> Json:
        command = {"title": title, "command": name, "arguments": [self.document.uri, *arguments]}
        return {"title": title, "command": command}

    def _edit(self, findings: Sequence[Finding], fixes: Sequence[str]) -> Json:
        places, uri = ranges(self.checked.text, findings), self.document.uri
        edits = [{"range": where, "newText": fix} for where, fix in zip(places, fixes, strict=True)]
        if not self.client.versioned_edits:
            return {"changes": {uri: edits}}
        return {
            "documentChanges": [
                {"textDocument": {"uri": uri, "version": self.checked.version}, "edits": edits}
            ]
        }
