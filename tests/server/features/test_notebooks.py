"""LSP's notebook synchronization."""

SYNC = {"notebookDocument": {"synchronization": {}}}


def cell(client, name, text, language="markdown"):
    uri = f"cell:{name}"
    client.texts[uri], client.versions[uri] = text, 1
    return {"uri": uri, "languageId": language, "version": 1, "text": text}


def until_published(client, uri, words):
    while [d["message"].split('"')[1] for d in client.published(uri)] != words:
        pass


def test_cells_are_opened_edited_added_and_closed(connect, write, tmp_path):
    write("sub/.spelllsp-words.txt", "Zorblax")
    client, uri = connect(more=SYNC), (tmp_path / "sub/a.ipynb").as_uri()
    [selector] = client.capabilities["notebookDocumentSync"]["notebookSelector"]
    assert selector["cells"] == [{"language": "markdown"}]

    def change(**cells):
        notebook = {"uri": uri, "version": 2}
        client.notify(
            "notebookDocument/didChange", notebookDocument=notebook, change={"cells": cells}
        )

    def restructure(**more):
        change(structure={"array": {"start": 0, "deleteCount": 0}, **more})

    text = "We recieved Zorblax from Qwertix."
    cells = [cell(client, "code", "# We recieved it.", "python"), cell(client, "a", text)]
    notebook = {"uri": uri, "notebookType": "jupyter-notebook", "version": 1, "cells": []}
    client.notify("notebookDocument/didOpen", notebookDocument=notebook, cellTextDocuments=cells)
    until_published(client, "cell:a", ["recieved", "Qwertix"])
    assert client.titles("cell:a", "recieved")[0] == 'Change to "received"'
    assert client.execute("spelllsp.describe", "cell:code") is None

    where = {"start": client.position("cell:a", 3), "end": client.position("cell:a", 11)}
    edit = {"range": where, "text": "received"}
    change(textContent=[{"document": {"uri": "cell:a", "version": 2}, "changes": [edit]}])
    until_published(client, "cell:a", ["Qwertix"])

    restructure(didOpen=[cell(client, "b", "<!-- spelllsp: words Qwertix -->")])
    until_published(client, "cell:a", [])
    restructure(didClose=[{"uri": "cell:b"}])
    until_published(client, "cell:a", ["Qwertix"])

    client.notify(
        "notebookDocument/didClose",
        notebookDocument={"uri": uri},
        cellTextDocuments=[{"uri": "cell:a"}],
    )
    until_published(client, "cell:a", [])
