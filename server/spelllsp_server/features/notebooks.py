"""LSP's notebook synchronization: which cells a notebook has, and in what order."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from lsprotocol import types

from spelllsp_server.state.document import Document
from spelllsp_server.state.notebook import Cell, Notebook
from spelllsp_server.state.session import Session

SYNC = types.NotebookDocumentSyncOptions([types.NotebookDocumentFilterWithNotebook("*")], save=True)


class Handlers(NamedTuple):
    """What the server does for any document."""

    open: Callable[[Document], None]
    change: Callable[
        [types.VersionedTextDocumentIdentifier, Sequence[types.TextDocumentContentChangeEvent]],
        None,
    ]
    save: Callable[[str], None]
    close: Callable[[str], None]


class Notebooks:
    """Turns a notebook's messages into those of its cells."""

    def __init__(self, session: Session, cell: Handlers) -> None:
        self._session, self._cell = session, cell
        self._notebooks: dict[str, Notebook] = {}

    def opened(self, params: types.DidOpenNotebookDocumentParams) -> None:
        given = params.notebook_document
        self._close(given.uri)
        notebook = self._notebooks[given.uri] = Notebook(given.uri, self._session.client.encoding)
        notebook.order = [cell.document for cell in given.cells]
        notebook.declare(given.metadata)
        self._add(notebook, params.cell_text_documents)
        notebook.assemble()

    def changed(self, params: types.DidChangeNotebookDocumentParams) -> None:
        if not (notebook := self._notebooks.get(params.notebook_document.uri)):
            return
        cells = params.change.cells or types.NotebookDocumentCellChanges()
        if structure := cells.structure:
            self._restructure(notebook, structure)
        if structure or params.change.metadata:
            notebook.declare(params.change.metadata)
            notebook.assemble()
            self._session.spawn(self._session.check(notebook))
        for edited in cells.text_content or ():
            self._cell.change(edited.document, edited.changes)

    def saved(self, params: types.DidSaveNotebookDocumentParams) -> None:
        if notebook := self._notebooks.get(params.notebook_document.uri):
            for uri in notebook.cells:
                self._cell.save(uri)

    def closed(self, params: types.DidCloseNotebookDocumentParams) -> None:
        self._close(params.notebook_document.uri)

    def _restructure(
        self, notebook: Notebook, structure: types.NotebookDocumentCellChangeStructure
    ) -> None:
        array = structure.array
        replaced = slice(array.start, array.start + array.delete_count)
        notebook.order[replaced] = [cell.document for cell in array.cells or ()]
        for cell in structure.did_close or ():
            self._cell.close(cell.uri)
        self._add(notebook, structure.did_open or ())

    def _add(self, notebook: Notebook, items: Iterable[types.TextDocumentItem]) -> None:
        for item in items:
            self._cell.open(Cell(item, notebook, self._session.has_open))

    def _close(self, uri: str) -> None:
        if notebook := self._notebooks.pop(uri, None):
            notebook.close()
            for cell in [*notebook.cells]:
                self._cell.close(cell)
