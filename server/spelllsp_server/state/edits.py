"""Changes to a document, from offsets to LSP's edits."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate

from spelllsp.correct.findings import Finding
from spelllsp.text.anchors import CELLS, Edit, with_links
from spelllsp_server.state.document import Document
from spelllsp_server.state.notebook import Cell
from spelllsp_server.wire.client import Client
from spelllsp_server.wire.positions import Text
from spelllsp_server.wire.protocol import Json


def first_fixes(findings: Iterable[Finding]) -> list[Edit]:
    return [Edit(f.start, f.end, f.suggestions[0].text) for f in findings]


def linked_edits(document: Document, fixes: Sequence[Edit]) -> dict[Document, list[Edit]]:
    """The fixes, and the edits that keep links and tables whole, by the document of each."""
    name = document.path.name if document.path else ""
    # Finding headings reads the whole text, and an editor asks for actions as the cursor moves.
    in_heading = any(document.is_in_heading(fix.start) for fix in fixes)
    cells = document.whole.markdown_cells if isinstance(document, Cell) else []
    if document not in cells:
        text = document.text.string
        return {document: with_links(text, document.format, fixes, name, in_heading)}
    texts = [cell.text.string + "\n\n" for cell in cells]
    starts = [0, *accumulate(map(len, texts))]
    fixes = [_moved(fix, starts[cells.index(document)]) for fix in fixes]
    edits = defaultdict(list)
    for edit in with_links("".join(texts), CELLS, fixes, name, in_heading):
        number = bisect_right(starts, edit.start) - 1
        edits[cells[number]].append(_moved(edit, -starts[number]))
    return edits


def text_edits(text: Text, edits: Sequence[Edit]) -> list[Json]:
    places = text.ranges(edits)
    return [{"range": at, "newText": edit.text} for at, edit in zip(places, edits, strict=True)]


def workspace_edit(document: Document, edits: list[Json], client: Client) -> Json:
    return joint_edit({document: edits}, client)


def joint_edit(edits: Mapping[Document, list[Json]], client: Client) -> Json:
    """For each document's present version."""
    if not client.versioned_edits:
        return {"changes": {document.uri: own for document, own in edits.items()}}
    changes = [
        {"textDocument": {"uri": document.uri, "version": document.version}, "edits": own}
        for document, own in edits.items()
    ]
    return {"documentChanges": changes}


def _moved(edit: Edit, by: int) -> Edit:
    return Edit(edit.start + by, edit.end + by, edit.text)
