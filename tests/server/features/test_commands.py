"""The commands behind the editors' menus."""

TEXT = "We recieved a note from Zorblax and Qwertix's team about Zorblax today.\n"


def test_pausing_one_document(connect):
    client = connect()
    uri, other = client.open("We recieved it. We have "), client.open(TEXT, "other.md")
    client.execute("spelllsp.setPaused", uri, True)
    assert client.execute("spelllsp.describe", uri)["paused"]
    assert client.type(uri, "recieved ").endswith("recieved ")
    assert (client.underlined(uri), client.underlined(other)[0]) == ([], "recieved")
    client.execute("spelllsp.setPaused", uri, False)
    assert client.underlined(uri) == ["recieved", "recieved"]


def test_describing_a_document(connect, write):
    config = write("spelllsp.toml", 'dialect = "en-GB"\nexclude = ["old/"]')
    client = connect()
    assert client.execute("spelllsp.describe", client.open(TEXT, "old/a.py")) == {
        "state": "excluded",
        "deep": "off",
        "depth": False,
        "format": "python",
        "isSource": True,
        "isCommit": False,
        "paused": False,
        "excluded": True,
        "autocorrect": False,
        "dialect": "en-GB",
        "code": ["comments"],
        "settingsFile": config.as_uri(),
        "setByFile": ["dialect", "exclude"],
        "settingsFaults": [],
        "languages": ["en"],
        "installedLanguages": {},
    }
    assert client.execute("spelllsp.describe", "file:///closed.md") is None


def test_adding_every_unknown_word_accepts_no_typo(connect, tmp_path):
    client = connect()
    uri = client.open(TEXT)
    assert client.execute("spelllsp.addUnknownWords", uri) == ["Zorblax", "Qwertix"]
    assert (tmp_path / ".spelllsp-words.txt").read_text() == "Zorblax\nQwertix\n"
    assert client.underlined(uri) == ["recieved"]
    assert "mistakes: recieved" in client.messages()[0]


def test_forbidding_a_word(connect, tmp_path):
    client = connect()
    uri = client.open("It is simply the best.")
    client.execute("spelllsp.forbidWord", uri, "simply")
    assert (tmp_path / ".spelllsp-words.txt").read_text() == "!simply\n"
    assert client.underlined(uri) == ["simply"]


def test_opening_a_word_list_makes_it_and_keeps_what_it_holds(connect, write, home):
    words = write(".spelllsp-words.txt", "Zorblax\n")
    client = connect()
    uri = client.open(TEXT, "docs/a.md")
    lists = [client.execute("spelllsp.openWordList", uri, which) for which in ("project", "user")]
    assert lists == [words.as_uri(), (home / "spelllsp/words.txt").as_uri()]
    assert [
        m["params"]["uri"] for m in client.seen if m.get("method") == "window/showDocument"
    ] == lists
    assert (words.read_text(), (home / "spelllsp/words.txt").read_text()) == ("Zorblax\n", "")


def test_checking_the_workspace(connect, write, tmp_path):
    closed = write("docs/a.md", TEXT).as_uri()
    for name, text in {
        "b.md": "Fine.",
        "old/c.md": TEXT,
        "d.py": f"# {TEXT}",
        "e.md": TEXT,
    }.items():
        write(name, text)
    (tmp_path / "broken.md").symlink_to("nowhere")
    client = connect(settings={"exclude": ["old/"]})
    client.diagnostics(opened := client.open("Mended.", "e.md"))
    summary = client.execute("spelllsp.checkWorkspace")
    assert (summary["files"], summary["findings"]) == (3, 2)
    assert ["broken.md" in problem for problem in summary["problems"]] == [True]
    pushed = [
        m["params"] for m in client.seen if m.get("method") == "textDocument/publishDiagnostics"
    ]
    assert [(each["uri"], len(each["diagnostics"])) for each in pushed] == [(closed, 1)]

    # An open document has its own diagnostics, and a closed one those of the file on disk.
    client.open(TEXT, closed)
    assert client.published(closed) == []
    client.notify("textDocument/didClose", textDocument={"uri": closed})
    assert len(client.published(closed)) == 1
    client.execute("spelllsp.addToProjectDictionary", opened, "recieved")
    assert client.published(closed) == []


def test_clearing_the_workspace_check(connect, write):
    closed = write("a.md", TEXT).as_uri()
    client = connect(pull=False)
    client.execute("spelllsp.checkWorkspace")
    client.ask("workspace/executeCommand", command="spelllsp.clearWorkspace")
    assert client.published(closed) == []
