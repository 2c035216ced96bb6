"""LSP's notebook synchronization. The editor has the findings that the command has."""

import json
import subprocess
import sys
from itertools import chain

import pytest

SYNC = {"notebookDocument": {"synchronization": {}}}
TYPO = "We recieved the letter today."


class Notebook:
    """As an editor has it. A cell is its language and its text."""

    def __init__(self, client, cells, name="a.ipynb", **metadata):
        self.client, self.uri, self.made = client, (client.root / name).as_uri(), 0
        items = [self._item(*cell) for cell in cells]
        self.cells = [item["uri"] for item in items]
        notebook = {"uri": self.uri, "notebookType": "jupyter-notebook", "version": 1}
        notebook |= {"cells": listed(self.cells), "metadata": {"metadata": metadata}}
        client.notify(
            "notebookDocument/didOpen", notebookDocument=notebook, cellTextDocuments=items
        )

    def _item(self, language, text):
        self.made += 1
        uri = f"cell:{self.uri}#{self.made}"
        self.client.texts[uri], self.client.versions[uri] = text, 1
        return {"uri": uri, "languageId": language, "version": 1, "text": text}

    def _change(self, **cells):
        notebook = {"uri": self.uri, "version": 2}
        self.client.notify(
            "notebookDocument/didChange", notebookDocument=notebook, change={"cells": cells}
        )

    def splice(self, start, count, *cells):
        """Each of the cells is a new one, or the URI of one that moves."""
        items = [self._item(*cell) for cell in cells if not isinstance(cell, str)]
        uris = [item["uri"] for item in items] or cells
        closed = [{"uri": uri} for uri in self.cells[start : start + count] if uri not in uris]
        self.cells[start : start + count] = uris
        array = {"start": start, "deleteCount": count, "cells": listed(uris)}
        self._change(structure={"array": array, "didOpen": items, "didClose": closed})

    def replace(self, number, old, new):
        client, uri = self.client, self.cells[number]
        at = client.texts[uri].index(old)
        where = {"start": client.position(uri, at), "end": client.position(uri, at + len(old))}
        client.texts[uri] = client.texts[uri].replace(old, new, 1)
        edit = {"range": where, "text": new}
        self._change(textContent=[{"document": {"uri": uri, "version": 2}, "changes": [edit]}])

    def shown(self):
        """The last diagnostics of each cell; None before the first."""
        pushed = (m["params"] for m in self.client.seen if "diagnostics" in m.get("params", ()))
        last = {each["uri"]: each["diagnostics"] for each in pushed}
        return [last.get(uri) for uri in self.cells]

    def underlined(self):
        texts, span = self.client.texts, self.client.span
        return [
            found and [texts[uri][slice(*span(uri, d["range"]))] for d in found]
            for uri, found in zip(self.cells, self.shown(), strict=True)
        ]

    def until_underlined(self, *words):
        self.client.until(lambda _: self.underlined() == [*words])


def listed(uris):
    return [{"kind": 1, "document": uri} for uri in uris]


def markdown(*texts):
    return [("markdown", text) for text in texts]


NOTEBOOKS = {
    "off and on": markdown("<!-- spelllsp: off -->", TYPO, "<!-- spelllsp: on -->", TYPO),
    "off in code": [("markdown", TYPO), ("python", "# spelllsp: off"), ("markdown", TYPO)],
    "later words": [("markdown", f"{TYPO} Keep them seperate."), ("python", "# spelllsp: words recieved")],
    "next line": markdown(f"<!-- spelllsp: ignore-next-line -->\n{TYPO}\n", "", TYPO),
    "another checker's": markdown(TYPO, "<!-- cspell:disable -->", TYPO),
    "comments": [("python", f'x = "{TYPO}"\n# {TYPO}\n'), ("python", f"%%sql\n# {TYPO}"), ("raw", TYPO)],
    "used in code": [("markdown", "Keep them seperate for now."), ("python", "seperate = 1")],
    "escapes": markdown(f'"Café" 😀 a\\\\b\t"{TYPO}"\r\n\r\nIt is in the\nthe box, seperate from it.'),
}  # fmt: skip


def test_the_editor_has_the_findings_of_the_command(connect, write, tmp_path):
    for name, cells in NOTEBOOKS.items():
        saved = [
            {"cell_type": kind.replace("python", "code"), "source": text.splitlines(keepends=True)}
            for kind, text in cells
        ]
        write(f"{name}.ipynb", json.dumps({"cells": saved}, indent=1, ensure_ascii=False))
    names = [f"{name}.ipynb" for name in NOTEBOOKS]
    command = [sys.executable, "-m", "spelllsp", "check", "--format=json", *names]
    report = json.loads(subprocess.run(command, cwd=tmp_path, capture_output=True).stdout)
    client = connect(more=SYNC)
    for name, cells in zip(names, NOTEBOOKS.values(), strict=True):
        notebook = Notebook(client, cells, name)
        client.until(lambda _, notebook=notebook: None not in notebook.shown())
        tiers = [d["data"]["tier"] for found in notebook.shown() for d in found]
        shown = [*zip(chain(*notebook.underlined()), tiers, strict=True)]
        wanted = [(f["word"], f["tier"]) for f in report["findings"] if f["path"] == name]
        assert shown == wanted != [], name


def test_a_directive_follows_edits_and_the_order_of_cells(connect, write):
    write("sub/.spelllsp-words.txt", "Zorblax")
    cells = [("python", f"# {TYPO}"), ("markdown", "We recieved Zorblax from Qwertix.")]
    notebook = Notebook(connect(more=SYNC), cells, "sub/a.ipynb")
    notebook.until_underlined(["recieved"], ["recieved", "Qwertix"])
    notebook.replace(1, "recieved", "received")
    notebook.until_underlined(["recieved"], ["Qwertix"])
    notebook.splice(1, 0, ("markdown", "<!-- spelllsp: off -->"))
    notebook.until_underlined(["recieved"], [], [])
    notebook.splice(0, 2, *notebook.cells[1::-1])
    notebook.until_underlined([], [], [])
    notebook.replace(0, "off", "of")
    notebook.until_underlined(["<!-- spelllsp: of -->"], ["recieved"], ["Qwertix"])
    notebook.replace(0, "of", "words Qwertix")
    notebook.until_underlined([], ["recieved"], [])
    notebook.splice(0, 1)
    notebook.until_underlined(["recieved"], ["Qwertix"])
    closed = {"notebookDocument": {"uri": notebook.uri}, "cellTextDocuments": []}
    notebook.client.notify("notebookDocument/didClose", **closed)
    notebook.until_underlined([], [])


@pytest.mark.parametrize(
    ("language", "metadata"), [("rust", {}), ("plaintext", {"language_info": {"name": "rust"}})]
)
def test_the_code_is_in_the_declared_language_or_that_of_its_cells(connect, language, metadata):
    cells = [(language, f"// {TYPO}")]
    Notebook(connect(more=SYNC), cells, **metadata).until_underlined(["recieved"])


def test_fixes_are_written_as_the_cell_has_its_text(connect):
    client, text = connect(more=SYNC), 'So "we" have\nrecieved it in the\nthe box.'
    _, prose, code = Notebook(client, [*markdown("", text), ("python", f"# {TYPO}")]).cells
    client.choose(prose, "recieved", "Fix all", ["source.fixAll.spelllsp"])
    client.perform(client.actions(prose, "the\nthe")[0])
    assert client.texts[prose] == 'So "we" have\nreceived it in\nthe box.'
    assert client.actions(code, "recieved", ["source.fixAll.spelllsp"]) == []
    assert client.titles(code, "recieved")[0] == 'Change to "received"'


def test_typing_in_a_cell(connect):
    client = connect(more=SYNC, settings={"completion": True})
    notebook = Notebook(client, markdown(TYPO, "", "", '"So" it is.\n\nThank you very m'))
    _, prose, command, unfinished = notebook.cells
    assert client.type(prose, "We have recieved it.") == "We have received it."
    keys = "First you have to run this in the folder\nmkdir seperate && cd seperate\n"
    assert client.type(command, keys) == keys
    client.apply(unfinished, [client.offers(unfinished)[0]["textEdit"]])
    assert client.texts[unfinished].endswith("very much")

    client.type(prose, " It is seperate ", ask=False)
    client.notify("notebookDocument/didSave", notebookDocument={"uri": notebook.uri})
    assert client.type(prose, "now ").endswith("seperate now ")


def test_changing_every_occurrence_keeps_a_link_in_another_cell(connect):
    client = connect(more=SYNC)
    texts = [
        "[Go](#Seperate-lists)",
        '# Seperate lists\n\n"So" keep them seperate.\n\nmkdir seperate',
    ]
    cells = Notebook(
        client, [("markdown", texts[0]), ("python", "x = 1"), ("markdown", texts[1])]
    ).cells
    client.choose(cells[2], "Seperate", "all 2 occurrences")
    assert client.texts[cells[0]] == "[Go](#Separate-lists)"
    assert client.texts[cells[2]] == texts[1].replace("eperate", "eparate", 2)
