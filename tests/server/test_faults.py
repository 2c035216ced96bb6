"""The lifecycle, and a server that goes on answering whatever it is sent."""

import json
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spelllsp_server.wire.transport import Frames
from tests.lsp import PATIENCE, SERVER


def error_of(client, method, **params):
    return client.reply(client.ask(method, **params))["error"]["code"]


def test_the_lifecycle(connect):
    client = connect(command=SERVER, start=False)
    assert error_of(client, "shutdown") == -32002
    client.initialize()
    assert error_of(client, "initialize", capabilities={}) == -32600
    assert client.request("shutdown") is None
    assert error_of(client, "textDocument/hover") == -32600
    client.send(method="exit")
    assert client.process.wait(PATIENCE) == 0


@pytest.mark.parametrize("ending", ["exit", "input closed", "editor killed"])
def test_other_endings_exit_with_1(connect, ending):
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as editor:
        client = connect(command=SERVER, processId=editor.pid)
        client.diagnostics(client.open("Fine."))
        endings = {
            "exit": lambda: client.send(method="exit"),
            "input closed": client.process.stdin.close,
        }
        endings.get(ending, editor.kill)()
        assert client.process.wait(PATIENCE) == 1


def test_malformed_messages(connect):
    client = connect(command=SERVER)
    uri = client.open("My secret is teh word.")
    for body, code in [
        (b"{", -32700),
        (b"\xff", -32700),
        (b"[" * 99_999, -32700),
        (b"[1]", -32600),
        (b"", -32700),
    ]:
        client.send_bytes(body)
        assert client.reply(None)["error"]["code"] == code
    client.send_bytes(b"noise", header=b"Content-Length: many\r\n\r\n")
    client.send(id="never asked", result=1)
    client.notify("textDocument/didChange", textDocument={"uri": uri}, contentChanges="secret")
    client.notify(
        "textDocument/didChange", textDocument={"uri": "file:///x", "version": 2}, contentChanges=[]
    )
    client.notify("textDocument/didClose", textDocument={"uri": "file:///x"})
    client.notify("$/cancelRequest")
    assert error_of(client, "textDocument/hover", textDocument=5) == -32602
    assert error_of(client, "textDocument/nonsense") == -32601
    assert (
        error_of(
            client,
            "workspace/executeCommand",
            command="spelllsp.addToUserDictionary",
            arguments=[1],
        )
        == -32602
    )
    assert client.underlined(uri) == ["teh"]
    client.process.stdin.close()
    assert b"secret" not in client.process.stderr.read()


@given(st.lists(st.binary(max_size=20), max_size=4), st.integers(1, 200))
def test_messages_survive_any_division_of_the_stream(bodies, size):
    header = b"%bContent-Length: %d\r\nContent-Type: text/json\r\n\r\n"
    stream = b"".join(header % (b"noise" * 20, len(body)) + body for body in bodies)
    frames, chunks = Frames(), [stream[at : at + size] for at in range(0, len(stream), size)]
    assert [body for chunk in chunks for body in frames.feed(chunk)] == bodies


def test_input_may_be_a_file(write):
    body = json.dumps({"jsonrpc": "2.0", "id": 1, "method": "shutdown"})
    with write("input", f"Content-Length: {len(body)}\r\n\r\n{body}").open() as file:
        command = [sys.executable, "-m", "spelllsp_server"]
        done = subprocess.run(command, stdin=file, capture_output=True, timeout=PATIENCE)
    assert (done.returncode, done.stderr) == (1, b"")
    assert b"Send initialize first." in done.stdout


def test_edits_out_of_range_are_clamped(connect):
    client = connect()
    uri = client.open("Open te\nthe door")

    def insert(line, character, text):
        at = {"line": line, "character": character}
        return {"range": {"start": at, "end": at}, "text": text}

    client.change(uri, insert(0, 99, "h \ud800"), insert(99, 0, " tomorow."))
    client.texts[uri] = "Open teh \ud800\nthe door tomorow."
    assert client.underlined(uri) == ["teh", "tomorow"]


@pytest.mark.parametrize("fault", ["read-only", "full disk"])
def test_a_dictionary_that_cannot_be_written(connect, write, fault):
    words = write(".spelllsp-words.txt", "Qwertix\n")
    words.chmod(0o444 if fault == "read-only" else 0o644)
    client = connect(limit="-f 0" if fault == "full disk" else None)
    uri = client.open("We like Zorblax a lot.")
    client.choose(uri, "Zorblax", "project dictionary")
    assert "cannot write" in client.messages()[0]
    assert (words.read_text(), client.underlined(uri)) == ("Qwertix\n", ["Zorblax"])


def test_a_long_check_blocks_nothing_and_can_be_cancelled(connect):
    client = connect()
    small = client.open("Open teh door.", "small.md")
    client.diagnostics(small)
    large = client.open(
        "".join(f"Line {n} is one of many in this file.\n\n" for n in range(100_000))
    )
    waiting = client.ask("textDocument/diagnostic", textDocument={"uri": large})
    assert client.actions(small, "teh")
    client.notify("$/cancelRequest", id=waiting)
    assert client.reply(waiting)["error"]["code"] == -32800


def test_closing_a_document_ends_its_check(connect):
    client = connect()
    uri = client.open("".join(f"We recieved {n} of them.\n\n" for n in range(30_000)))
    waiting = client.ask("textDocument/diagnostic", textDocument={"uri": uri})
    client.notify("textDocument/didClose", textDocument={"uri": uri})
    assert client.reply(waiting)["result"]["items"] == []
    assert not client.messages()


def test_a_document_over_the_limit_is_refused_aloud(connect):
    client = connect()
    (diagnostic,) = client.diagnostics(client.open("teh " * 2_500_001))
    assert "10 MB" in diagnostic["message"]
    assert "10 MB" in client.messages()[0]
