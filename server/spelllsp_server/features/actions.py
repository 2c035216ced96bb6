"""Code actions: the ranked corrections, word lists, ignoring, changing back, and fix-all."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from lsprotocol import types

from spelllsp.correct.decide.places import Places
from spelllsp.correct.decide.style import Style
from spelllsp.correct.findings import Finding, Tier
from spelllsp.project.wordlists import phrase_for
from spelllsp.text.anchors import Edit
from spelllsp_server.features.autocorrect.history import Correction
from spelllsp_server.features.diagnostics import diagnostics
from spelllsp_server.features.dictionaries import entry_for
from spelllsp_server.features.labels import fix_title, plausible, quoted
from spelllsp_server.state.document import Checked, Document
from spelllsp_server.state.edits import first_fixes, joint_edit, linked_edits, text_edits
from spelllsp_server.state.engines import engine_for
from spelllsp_server.state.session import Session
from spelllsp_server.wire.client import Client
from spelllsp_server.wire.names import Command
from spelllsp_server.wire.positions import position_of
from spelllsp_server.wire.protocol import Json

QUICK_FIX, FIX_ALL = "quickfix", "source.fixAll.spelllsp"
_MOST_FINDINGS = 10  # in one menu, however much is selected


@dataclass(frozen=True)
class _Action:
    """It makes `edits`, or else runs `command`, whose first argument will be the document's URI."""

    title: str
    edits: Mapping[Document, Sequence[Edit]] = field(default_factory=dict)
    command: Command = Command.APPLY
    arguments: Sequence[object] = ()
    is_preferred: bool = False


class CodeActions:
    def __init__(self, session: Session) -> None:
        self._session = session

    async def answer(self, params: types.CodeActionParams) -> list[Json]:
        if not (current := await self._session.current(params.text_document.uri)):
            return []
        document, checked = current
        has_project = self._session.projects.folder(document.path) is not None
        menu = Menu(document, checked, has_project, self._session.client)
        actions: list[Json] = []
        only = [getattr(kind, "value", kind) for kind in params.context.only or ()]
        if _is_wanted(QUICK_FIX, only):
            ends = (params.range.start, params.range.end)
            actions += menu.quick_fixes(*(checked.text.offset(position_of(end)) for end in ends))
        if _is_wanted(FIX_ALL, only) and not self._is_meant_for_linters(document, params, only):
            actions += menu.fix_all()
        return actions

    def _is_meant_for_linters(
        self, document: Document, params: types.CodeActionParams, only: list[str]
    ) -> bool:
        """Whoever has every fix-all run on saving their code has not asked for ours."""
        return (
            document.is_source
            and params.context.trigger_kind == types.CodeActionTriggerKind.Automatic
            and FIX_ALL not in only
            and not self._session.autocorrects(document)
        )


def _is_wanted(kind: str, only: Sequence[str]) -> bool:
    return not only or any(f"{kind}.".startswith(f"{each}.") or not each for each in only)


@dataclass(frozen=True)
class Menu:
    """`checked` is of the document's present text."""

    document: Document
    checked: Checked
    has_project: bool
    client: Client

    def quick_fixes(self, start: int, end: int) -> Iterator[Json]:
        findings = self.document.findings(self.checked)
        for finding in [f for f in findings if f.start <= end and start <= f.end][:_MOST_FINDINGS]:
            about = {
                "kind": QUICK_FIX,
                "diagnostics": diagnostics(self.checked, [finding], self.client),
            }
            for action in self._mend(plausible(finding), findings):
                yield from self._shown(action, about)
        made = self.document.autocorrect.made_at(self.checked.text.string, start, end)
        for action in self._reverse(made) if made and self.client.applies_edits else ():
            yield from self._shown(action, {"kind": QUICK_FIX})

    def fix_all(self) -> Iterator[Json]:
        if safe := self.document.autocorrect.safe(self.document.findings(self.checked)):
            title = f"Fix all certain misspellings ({len(safe)})"
            action = _Action(title, {self.document: first_fixes(safe)})
            yield from self._shown(action, {"kind": FIX_ALL})

    def _mend(self, finding: Finding, findings: Sequence[Finding]) -> list[_Action]:
        fixes = [*self._corrections(finding), *self._everywhere(finding, findings)]
        place = next(self.checked.text.positions([finding.start]))
        entries, where = [*self._entries(finding)], [finding.word, *place]
        if finding.kind == "non-word" and (word := entry_for(finding)):
            title = f'Accept "{word}" in this file only'
            entries.append(_Action(title, command=Command.ACCEPT_IN_FILE, arguments=where))
        title = f"Ignore this {quoted(finding.word)}"
        ignore = _Action(title, command=Command.IGNORE, arguments=where)
        return [*(entries + fixes if finding.tier == Tier.FLAG else fixes + entries), ignore]

    def _corrections(self, finding: Finding) -> Iterator[_Action]:
        for rank, suggestion in enumerate(finding.suggestions):
            fix, title = Edit(finding.start, finding.end, suggestion.text), fix_title(finding, rank)
            edits = linked_edits(self.document, [fix])
            yield _Action(
                title
                if edits == {self.document: [fix]}
                else f"{title}, and update the links to it",
                edits,
                is_preferred=rank == 0 and finding.tier.at_least(Tier.SUGGEST),
            )

    def _everywhere(self, finding: Finding, findings: Sequence[Finding]) -> Iterator[_Action]:
        """A real word is wrong only where it stands, so this is for non-words."""
        if finding.kind != "non-word" or not finding.suggestions:
            return
        key, fix = finding.word.lower(), finding.suggestions[0].text
        alike = (f for f in findings if (f.kind, f.reason) == (finding.kind, finding.reason))
        same = [f for f in alike if f.word.lower() == key]
        allowed = self._in_prose(same) if len(same) > 1 else []
        if len(allowed) > 1 and any(other.start == finding.start for other in allowed):
            title = f"Change all {len(allowed)} occurrences of {quoted(finding.word)}"
            title += " in prose" * (len(allowed) < len(same)) + f" to {quoted(fix)}"
            fixes = [Edit(other.start, other.end, _recased(other, fix)) for other in allowed]
            yield _Action(title, linked_edits(self.document, fixes))

    def _in_prose(self, findings: Sequence[Finding]) -> list[Finding]:
        whole, at = self.document.whole, self.document.in_whole
        if not (parsed := whole.memo.document):
            return []
        engines = engine_for(self.checked.project.settings).engine.by_language.values()
        places = Places(whole.text.string, parsed, (engine.model for engine in engines))
        return [f for f in findings if places.allow(replace(f, start=at(f.start), end=at(f.end)))]

    def _entries(self, finding: Finding) -> Iterator[_Action]:
        """Only an entry that would silence the finding is offered."""
        if finding.kind == "real-word" and finding.reason != "dialect":
            entry = phrase_for(finding, self.checked.text.string)
            title = "Accept the phrase {} in the {} dictionary"
        else:
            entry, title = entry_for(finding), "Add {} to the {} dictionary"
        lists = {"project": Command.ADD_TO_PROJECT} if self.has_project else {}
        for name, command in (lists | {"user": Command.ADD_TO_USER}).items() if entry else ():
            yield _Action(title.format(f'"{entry}"', name), command=command, arguments=[entry])

    def _reverse(self, made: Correction) -> Iterator[_Action]:
        place, word = next(self.checked.text.positions([made.start])), quoted(made.word)
        yield _Action(f"Change back to {word}", command=Command.CHANGE_BACK, arguments=place)
        yield _Action(f"Always keep {word}", command=Command.KEEP, arguments=place)

    def _shown(self, action: _Action, about: Json) -> Iterator[Json]:
        """In the richest form that the client has declared, if it has any that serves."""
        every = {each: text_edits(each.text, own) for each, own in action.edits.items()}
        client, edits = self.client, every.get(self.document)
        arguments = [self.checked.version, edits] if edits else action.arguments
        command = {
            "title": action.title,
            "command": action.command.value,
            "arguments": [self.document.uri, *arguments],
        }
        if client.action_literals:
            work = {"edit": joint_edit(every, client)} if edits else {"command": command}
            preferred = {"isPreferred": True} if action.is_preferred and client.can_prefer else {}
            yield {"title": action.title, **work, **preferred, **about}
        elif client.applies_edits or not edits:
            yield command


def _recased(finding: Finding, fix: str) -> str:
    """One fix for every occurrence, in each one's own letter case."""
    own = (s.text for s in finding.suggestions if s.text.lower() == fix.lower())
    return next(own, None) or (fix and Style("").match(finding.word, fix.lower()))
