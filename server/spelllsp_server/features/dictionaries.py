"""The word lists, as the editor's commands change and open them."""

import asyncio
from collections.abc import Sequence
from pathlib import Path

from lsprotocol import types

from spelllsp.correct.findings import Finding, Tier
from spelllsp.errors import SpelllspError
from spelllsp.project.wordlists import add_words, headword, user_list
from spelllsp.project.writing import locked
from spelllsp_server.state.document import Checked, Document
from spelllsp_server.state.session import Session
from spelllsp_server.wire.uris import path_of

_MOST_NAMED = 8  # words in one message


def entry_for(finding: Finding) -> str | None:
    """The one word that accepts a finding. None outweighs a ban."""
    word = headword(finding.word)
    is_word = word.replace("'", "").replace("-", "").isidentifier()
    return word if is_word and finding.reason != "forbidden" else None


class Dictionaries:
    def __init__(self, session: Session) -> None:
        self._session = session

    def project_list(self, uri: str) -> Path | None:
        projects, path = self._session.projects, path_of(uri)
        folder = projects.folder(path)
        return folder and projects.project(path).word_list(folder, projects.workspace(folder))

    def nearest_list(self, uri: str) -> Path:
        return self.project_list(uri) or user_list()

    async def add(self, path: Path | None, entries: Sequence[str]) -> bool:
        if not path:
            self._no_project()
            return False
        try:
            await asyncio.to_thread(add_words, path, entries)
        except SpelllspError as error:
            self._session.warn(str(error), types.MessageType.Error)
            return False
        self._session.look_at_files()
        return True

    async def add_unknown(self, document: Document, checked: Checked) -> list[str]:
        """A word that has a likely fix is no unknown word: accepting it would hide a typo."""
        findings = [f for f in document.findings(checked) if f.kind == "non-word"]
        doubtful = _distinct([f for f in findings if f.tier != Tier.FLAG])
        words = [word for key, word in _distinct(findings).items() if key not in doubtful]
        path = self.nearest_list(document.uri)
        if words and not await self.add(path, words):
            return []
        news = f"added {_listed(words)} to {path}." if words else "there are no unknown words."
        if doubtful:
            news += f" Left, since they may be mistakes: {_listed([*doubtful.values()])}."
        self._session.warn(news, types.MessageType.Info)
        return words

    async def open(self, path: Path | None) -> str | None:
        """Show a list, which is made if need be, and return its URI."""
        if not path:
            self._no_project()
            return None
        try:
            await asyncio.to_thread(_create, path)
        except SpelllspError as error:
            self._session.warn(str(error), types.MessageType.Error)
            return None
        if self._session.client.shows_documents:
            params = types.ShowDocumentParams(path.as_uri(), take_focus=True)
            await self._session.ask(types.WINDOW_SHOW_DOCUMENT, params)
        return path.as_uri()

    def _no_project(self) -> None:
        self._session.warn("this document is in no project; save it, or use the user dictionary")


def _create(path: Path) -> None:
    with locked(path):
        if not path.exists():
            path.touch()


def _distinct(findings: Sequence[Finding]) -> dict[str, str]:
    return {word.lower(): word for finding in findings if (word := entry_for(finding))}


def _listed(words: Sequence[str]) -> str:
    more = len(words) - _MOST_NAMED
    return ", ".join(words[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")
