"""Clients that are slow, older or newer than ours, each within the specification."""

import time

import pytest

TEXT = "We recieved a note from Zorblax today.\n"
WATCHES = {
    "configuration": True,
    "diagnostics": {"refreshSupport": True},
    "didChangeWatchedFiles": {"dynamicRegistration": True},
}


def test_an_answer_is_taken_however_late_it_comes(connect):
    client = connect(more={"workspace": WATCHES})
    asked = {m["method"]: m["id"] for m in (client.inbox.get(), client.inbox.get())}
    uri = client.open(TEXT)
    assert client.underlined(uri) == ["recieved", "Zorblax"]
    time.sleep(6)  # as when the editor is suspended
    client.send(id=asked["client/registerCapability"], result=None)
    client.send(id=asked["workspace/configuration"], result=[{"words": ["Zorblax"]}] * 2)
    client.until_underlined(uri, ["recieved"])


@pytest.mark.parametrize(
    "answer", [{"result": 5}, {"error": "no"}, {"error": {"code": 1, "message": ""}}]
)
def test_a_wrong_answer_does_not_stop_later_requests(connect, write, answer):
    client = connect()
    client.diagnostics(uri := client.open(TEXT))
    for word in ("Zorblax", "recieved"):
        write(".spelllsp-words.txt", word)
        client.notify("textDocument/didSave", textDocument={"uri": uri})
        asked = client.inbox.get(timeout=60)
        assert asked["method"] == "workspace/diagnostic/refresh"
        client.send(id=asked["id"], **answer)


def test_enumeration_values_from_a_later_version(connect):
    text_document = {
        "diagnostic": {},
        "hover": {"contentFormat": ["html", "markdown"]},
        "completion": {"completionItemKind": {"valueSet": [1, 99]}},
        "publishDiagnostics": {"tagSupport": {"valueSet": [1, 7]}},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["new"]}}},
    }
    more = {
        "textDocument": text_document,
        "general": {"positionEncodings": ["utf-7", "utf-8"]},
        "workspace": {
            "workspaceEdit": {"failureHandling": "retry", "resourceOperations": ["copy"]}
        },
    }
    client = connect(more=more, trace="compact", encoding="utf-8")
    assert client.capabilities["positionEncoding"] == "utf-8"
    uri = client.open(TEXT, language="new")
    (first, _), document = client.diagnostics(uri), {"uri": uri}
    context = {"diagnostics": [first | {"severity": 9, "tags": [7]}], "triggerKind": 9}
    actions = client.request(
        "textDocument/codeAction", textDocument=document, range=first["range"], context=context
    )
    assert actions[0]["title"] == 'Change to "received"'
    hover = client.request(
        "textDocument/hover", textDocument=document, position=first["range"]["start"]
    )
    assert hover["contents"]["kind"] == "markdown"


@pytest.mark.parametrize("applies_edits", [True, False])
def test_a_client_gets_only_what_it_declared(connect, applies_edits):
    more = {"textDocument": {"diagnostic": {}}, "workspace": {"applyEdit": applies_edits}}
    client = connect(more=more)
    assert client.capabilities["codeActionProvider"] is True
    uri = client.open(TEXT)
    assert [sorted(d) for d in client.diagnostics(uri)] == [
        ["code", "message", "range", "severity", "source"]
    ] * 2
    commands = client.actions(uri, "recieved", only=None)
    assert {tuple(sorted(c)) for c in commands} == {("arguments", "command", "title")}
    assert (commands[0]["title"] == 'Change to "received"') == applies_edits
    if applies_edits:
        for _ in range(2):  # the second time it is stale, and does nothing
            client.execute(commands[0]["command"], *commands[0]["arguments"])
            assert client.texts[uri] == TEXT.replace("recieved", "received")


@pytest.mark.parametrize("start", ["file://localhost", "FILE://LocalHost", "file:"])
def test_every_way_to_name_a_local_file_finds_its_project(connect, write, tmp_path, start):
    write("my docs/.spelllsp-words.txt", "Zorblax")
    client = connect(workspaceFolders=None)
    uri = client.open(TEXT, (tmp_path / "my docs/a.md").as_uri().replace("file://", start))
    assert client.underlined(uri) == ["recieved"]


def test_a_uri_that_cannot_be_parsed_is_an_unsaved_buffer(connect):
    client = connect()
    assert client.underlined(client.open(TEXT, "file://[/a.md")) == ["recieved", "Zorblax"]
