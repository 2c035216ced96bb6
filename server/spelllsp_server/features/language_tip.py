"""Say, once for each language, that a page which was skipped could be checked."""

from weakref import WeakSet

from lsprotocol import types

from spelllsp.correct.decide.page import Page
from spelllsp.correct.parts import scores_of
from spelllsp.languages.catalogue import LANGUAGES
from spelllsp.languages.routing import language_of
from spelllsp.project.loader import Project
from spelllsp_server.state.document import Document
from spelllsp_server.state.once import is_first_time
from spelllsp_server.state.session import Session


class LanguageTip:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._settled: WeakSet[Document] = WeakSet()

    def wake(self) -> None:
        """Some document has been checked."""
        for document in self._session.documents.values():
            memo, checked = document.memo, document.checked
            is_new = memo.is_foreign and document not in self._settled and not document.running
            if is_new and checked and memo.page and (code := _language_of(memo.page)):
                self._settled.add(document)
                self._mention(code, checked.project)

    def _mention(self, code: str, project: Project) -> None:
        from spelllsp.languages import installed

        if code in project.settings.languages or not is_first_time(f"language-{code}-mentioned"):
            return
        steps = "" if installed.manifest_of(code) else f"run {installed.command_for([code])}; then "
        self._session.warn(
            f"this page is in {LANGUAGES[code].name}, so it is not checked. To check it, "
            f'{steps}add "{code}" to the setting languages.',
            types.MessageType.Info,
        )


def _language_of(page: Page) -> str | None:
    """One that can be installed as it is."""
    code = language_of(page.document, scores_of(page))
    return code if code in LANGUAGES and LANGUAGES[code].dictionary else None
