"""The server follows the other checkers' files."""

TEXT = "We recieved a note from Zorblax today.\n"


def test_a_file_that_is_born_changed_or_deleted_is_noticed(connect, write):
    client = connect(more={"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}})
    uri = client.open(TEXT)
    assert client.underlined(uri) == ["recieved", "Zorblax"]
    assert "**/.vscode/settings.json" in str(client.seen)
    settings = write(".vscode/settings.json", '{"ltex.dictionary": {"en": [":ours"]}}')
    assert client.underlined(uri) == ["recieved", "Zorblax"]
    assert (client.messages(), "cannot read" in str(client.seen)) == ([], True)
    write(".vscode/ours", "Zorblax")
    assert client.underlined(uri) == ["recieved"]
    write(".vscode/ours", "recieved")
    assert client.underlined(uri) == ["Zorblax"]
    settings.unlink()
    assert client.underlined(uri) == ["recieved", "Zorblax"]


def test_a_comment_holds_from_the_moment_that_it_is_typed(connect):
    client = connect()
    uri = client.open(f"{TEXT}\n")
    assert client.underlined(uri) == ["recieved", "Zorblax"]
    client.type(uri, "<!-- cspell:ignore recieved -->", ask=False)
    assert client.underlined(uri) == ["Zorblax"]


def test_what_is_for_some_files_holds_in_those_alone(connect, write):
    write("cspell.yaml", "overrides: [{filename: b.md, words: [Zorblax]}]")
    client = connect()
    assert client.underlined(client.open(TEXT, "a.md")) == ["recieved", "Zorblax"]
    assert client.underlined(client.open(TEXT, "b.md")) == ["recieved"]
