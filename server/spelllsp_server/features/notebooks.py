"""LSP's notebook synchronization. Each Markdown cell is a document, in its notebook's project."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from lsprotocol import types

SYNC = types.NotebookDocumentSyncOptions(
    [types.NotebookDocumentFilterWithCells([types.NotebookCellLanguage("markdown")], notebook="*")]
)


class Notebooks(NamedTuple):
    """Turns a notebook's messages into those of its cells. `open` is told the notebook's URI."""

    open: Callable[[types.TextDocumentItem, str], None]
    change: Callable[
        [types.VersionedTextDocumentIdentifier, Sequence[types.TextDocumentContentChangeEvent]],
        None,
    ]
    close: Callable[[str], None]

    def opened(self, params: types.DidOpenNotebookDocumentParams) -> None:
        self._open_all(params.cell_text_documents, params.notebook_document.uri)

    def changed(self, params: types.DidChangeNotebookDocumentParams) -> None:
        if not (cells := params.change.cells):
            return
        if structure := cells.structure:
            self._close_all(structure.did_close or ())
            self._open_all(structure.did_open or (), params.notebook_document.uri)
        for edited in cells.text_content or ():
            self.change(edited.document, edited.changes)

    def closed(self, params: types.DidCloseNotebookDocumentParams) -> None:
        self._close_all(params.cell_text_documents)

    def _open_all(self, cells: Iterable[types.TextDocumentItem], notebook: str) -> None:
        for cell in cells:
            if getattr(cell.language_id, "value", cell.language_id) == "markdown":
                self.open(cell, notebook)

    def _close_all(self, cells: Iterable[types.TextDocumentIdentifier]) -> None:
        for cell in cells:
            self.close(cell.uri)
