"""Changes to a document, from offsets to LSP's edits."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from spelllsp.correct.findings import Finding
from spelllsp.text.anchors import Edit, link_edits
from spelllsp_server.state.document import Document
from spelllsp_server.wire.client import Client
from spelllsp_server.wire.positions import Text
from spelllsp_server.wire.protocol import Json


def first_fixes(findings: Iterable[Finding]) -> list[Edit]:
    return [Edit(f.start, f.end, f.suggestions[0].text) for f in findings]


def with_links(document: Document, fixes: Sequence[Edit]) -> list[Edit]:
    """The fixes, and the edits that keep the document's links and tables whole.

    Empty if two of the fixes would rewrite one link, since no single edit then mends it.
    """
    text, name = document.text.string, document.path.name if document.path else ""
    links: list[Edit] = []
    for fix in fixes:
        # Finding headings reads the whole text, and an editor asks for actions as the cursor moves.
        further = link_edits(text, document.format, *fix, name, document.is_in_heading(fix.start))
        # Two fixes rename a label once, but each widens a table.
        links += [edit for edit in further if edit.start == edit.end or edit not in links]
    edits = sorted([*links, *(fix for fix in fixes if not _is_within(fix, links))])
    return edits if all(one.end <= other.start for one, other in pairwise(edits)) else []


def text_edits(text: Text, edits: Sequence[Edit]) -> list[Json]:
    places = text.ranges(edits)
    return [{"range": at, "newText": edit.text} for at, edit in zip(places, edits, strict=True)]


def workspace_edit(document: Document, edits: list[Json], client: Client) -> Json:
    """For the document's present version."""
    if not client.versioned_edits:
        return {"changes": {document.uri: edits}}
    identifier = {"uri": document.uri, "version": document.version}
    return {"documentChanges": [{"textDocument": identifier, "edits": edits}]}


def _is_within(fix: Edit, links: Sequence[Edit]) -> bool:
    """A link that names its heading in words has the same typo, and is rewritten whole."""
    return any(link.start <= fix.start and fix.end <= link.end for link in links)
