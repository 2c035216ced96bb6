"""What a writer sees, through a real server process."""

import random

import pytest

from tests.lsp import SERVER
from tests.strategies import PIECES

TEXT = "We recieved a note from Zorblax today. It is much faster then the old one.\n"


def test_push_open_change_close(connect):
    client = connect(pull=False)
    assert "diagnosticProvider" not in client.capabilities
    uri = client.open("Open hte door.")
    (diagnostic,) = client.diagnostics(uri)
    assert (diagnostic["source"], diagnostic["code"], diagnostic["severity"]) == (
        "spelllsp",
        "non-word",
        2,
    )
    first = client.actions(uri, "hte")[0]
    assert (first["title"], first["isPreferred"]) == ('Change to "the"', True)
    client.choose(uri, "hte", '"the"')
    assert (client.texts[uri], client.diagnostics(uri)) == ("Open the door.", [])
    client.notify("textDocument/didClose", textDocument={"uri": uri})
    assert client.until(lambda message: True)["params"] == {"uri": uri, "diagnostics": []}


def test_tiers_hover_and_no_push_to_a_client_that_pulls(connect):
    client = connect()
    uri = client.open(TEXT)
    assert [(d["code"], d["severity"]) for d in client.diagnostics(uri)] == [
        ("non-word", 2),
        ("non-word", 3),
        ("real-word", 2),
    ]
    flag = client.actions(uri, "Zorblax")
    assert flag[0]["title"] == 'Add "Zorblax" to the project dictionary'
    assert not any(action.get("isPreferred") for action in flag)
    hover = client.request(
        "textDocument/hover", textDocument={"uri": uri}, position=client.position(uri, 4)
    )
    assert hover["contents"]["value"].startswith("1. received ")
    assert not any(
        message.get("method") == "textDocument/publishDiagnostics" for message in client.seen
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
def test_after_any_edits_diagnostics_equal_a_fresh_check(connect, checker, encoding):
    client, rng = connect(encoding=encoding), random.Random(encoding)
    assert client.capabilities["positionEncoding"] == encoding
    total = 0
    for number in range(12):
        uri = client.open(f"😀\f\u2028{TEXT}\r\n" * 3, f"{number}.md")
        for _ in range(25):
            text = client.texts[uri]
            places = [at for at in range(len(text) + 1) if text[at - 1 : at + 1] != "\r\n"]
            at = rng.randrange(len(places))
            end = places[min(at + rng.choice([0, 0, 1, 9]), len(places) - 1)]
            client.edit(uri, places[at], end, rng.choice(["", *PIECES]))
            if rng.random() < 0.3:
                client.diagnostics(uri)
        client.edit(uri, 0, 0, "")  # the writer is no longer in a word
        found = client.diagnostics(uri)
        expected = [(f.start, f.end, f.kind, f.tier) for f in checker.check(client.texts[uri])]
        assert [
            (*client.span(uri, d["range"]), d["code"], d["data"]["tier"])
            for d in found
            if d["code"] != "directive"
        ] == expected
        assert found == client.diagnostics(client.open(client.texts[uri], f"fresh{number}.md"))
        total += len(found)
    assert total > 20


def test_a_word_being_typed_waits_for_a_pause(connect):
    client = connect(pull=False)
    uri = client.open("Please open th")
    client.diagnostics(uri)
    client.edit(uri, 14, 14, "x")
    assert client.underlined(uri) == []
    assert client.underlined(uri) == ["thx"]


def test_other_findings_keep_their_places_while_a_word_grows(connect):
    client = connect()
    uri = client.open("We recieved  of them, and hte rest.")
    assert client.underlined(uri) == ["recieved", "hte"]
    for at, letter in enumerate("mosst", len("We recieved ")):
        client.edit(uri, at, at, letter)
        assert client.underlined(uri) == ["recieved", "hte"]
    client.edit(uri, at + 1, at + 1, " ")
    assert client.underlined(uri) == ["recieved", "mosst", "hte"]


def test_what_a_last_letter_changes_elsewhere_is_shown_in_the_pause(connect):
    client, text = connect(pull=False), "<!-- spelllsp: words hte"
    uri = client.open(f"{text} -->\n\nOpen hte door.")
    assert client.underlined(uri) == []
    client.edit(uri, len(text), len(text), "x")
    assert (client.underlined(uri), client.underlined(uri)) == ([], ["hte"])


def test_every_occurrence_and_fix_all(connect):
    client = connect()
    uri = client.open(f"Teh cat sat on teh mat. {TEXT}")
    client.choose(uri, "teh", "all 2 occurrences")
    client.choose(uri, "cat", "Fix all", only=["source.fixAll"])
    assert client.texts[uri] == "The cat sat on the mat. " + TEXT.replace("recieved", "received")


@pytest.mark.parametrize("which", ["project", "user"])
def test_adding_a_word_clears_every_document_and_ci(connect, cli, write, home, which):
    write("docs/a.md", "We like Zorblax's new design.")
    client = connect(pull=False)
    one = client.open("We like Zorblax's new design.", "docs/a.md")
    assert client.underlined(one) == ["Zorblax's"]
    other = client.open("We like zorblax a lot.", "untitled:1")
    assert client.underlined(other) == ["zorblax"]
    client.choose(one, "Zorblax", f'Add "Zorblax" to the {which}')
    assert client.underlined(other) == []
    path = (
        client.root / ".spelllsp-words.txt" if which == "project" else home / "spelllsp/words.txt"
    )
    assert path.read_text() == "Zorblax\n"
    assert cli("check", "--fail-on", "flag").code == 0


def test_an_ignored_finding_stays_ignored(connect, home):
    client = connect()
    uri = client.open(f"{TEXT}\n{TEXT}")
    client.choose(uri, "then", "Ignore")
    client.edit(uri, 0, 0, "# Title\n\n")
    assert client.underlined(uri).count("then") == 1
    again = connect(command=SERVER)
    assert again.underlined(again.open(client.texts[uri])).count("then") == 1
    assert "then" not in (home / "spelllsp/ignored.txt").read_text()
    at = client.texts[uri].index("faster")
    client.edit(uri, at, at + 6, "smaller")
    assert client.underlined(uri).count("then") == 1


def test_editor_settings_reload_and_the_projects_win(connect, write):
    client = connect(settings={"autocorrect": False, "realWords": False, "dialect": "en-US"})
    write("uk/spelllsp.toml", 'dialect = "en-GB"')
    uk, uri = (
        client.open("A colour.", "uk/a.md"),
        client.open("It is faster then the colour one. We have "),
    )
    assert client.type(uri, "recieved ").endswith("recieved ")
    assert (client.underlined(uri), client.underlined(uk)) == (["colour", "recieved"], [])
    client.settings = {"words": ["recieved"]}
    client.notify("workspace/didChangeConfiguration", settings=None)
    client.until(lambda message: message.get("method") == "workspace/diagnostic/refresh")
    assert client.underlined(uri) == ["then"]


def test_project_files_reload_and_a_broken_model_is_told_once(connect, write):
    client = connect()
    uri = client.open(TEXT)
    assert len(client.underlined(uri)) == 3
    write("spelllsp.toml", 'real-words = false\ndialekt = "en-GB"\nmodel = "gone"')
    write(".spelllsp-words.txt", "Zorblax")
    for name in ("doc.md", "sub/other.md"):
        assert client.underlined(client.open(TEXT, name)) == ["recieved"]
    assert ["shipped model" in message for message in client.messages()] == [True]


def test_several_workspace_folders_and_none(connect, tmp_path):
    client = connect(workspaceFolders=None)
    titles = [
        action["title"] for action in client.actions(client.open(TEXT, "untitled:1"), "Zorblax")
    ]
    assert titles[0] == 'Add "Zorblax" to the user dictionary'
    added = [{"uri": (tmp_path / name).as_uri(), "name": name} for name in "ab"]
    client.notify("workspace/didChangeWorkspaceFolders", event={"added": added, "removed": []})
    a, b = client.open(TEXT, "a/doc.md"), client.open(TEXT, "b/deep/doc.md")
    client.choose(b, "Zorblax", "project dictionary")
    assert ("Zorblax" in client.underlined(a), "Zorblax" in client.underlined(b)) == (True, False)
    assert (tmp_path / "b/.spelllsp-words.txt").exists()
