"""Accepting a word in one file, what is ignored through a rename, and another window's words."""

import pytest

from tests.lsp import SERVER

TEXT = "We like Zorblax. It is faster then before. They like Zorblax too.\n"
ALL = ["Zorblax", "then", "Zorblax"]


def test_a_word_is_accepted_in_one_file_by_a_directive(connect):
    client = connect()
    uri = client.open(TEXT + "\nSo is Qwertix.\n")
    for word in ("Zorblax", "Qwertix"):
        client.choose(uri, word, "in this file only")
    assert client.texts[uri].endswith("Qwertix.\n\n<!-- spelllsp: words Zorblax Qwertix -->\n")
    assert client.underlined(uri) == ["then"]
    assert not any("this file" in title for title in client.titles(uri, "then"))


def test_plain_text_is_left_as_it_is_and_the_word_remembered(connect, write):
    path, client = write("a.txt", TEXT), connect()
    uri = client.open(TEXT, "a.txt")
    client.choose(uri, "Zorblax", "in this file only")
    assert (client.texts[uri], client.underlined(uri)) == (TEXT, ["then"])
    again = connect(command=SERVER)
    assert again.underlined(again.open(TEXT, "b.txt")) == ALL
    path.rename(path.with_name("c.txt"))
    assert again.underlined(again.open("Zorblax is here. " + TEXT, "c.txt")) == ["then"]
    assert again.underlined(again.open("Nobody has seen Zorblax.", "d.txt")) == ["Zorblax"]


def test_an_ignored_finding_survives_a_rename_but_no_copy_has_it(connect, write, tmp_path):
    write("old folder/a#1.md", TEXT)
    client = connect()
    uri = client.open(TEXT, "old folder/a#1.md")
    client.choose(uri, "then", "Ignore")
    assert client.underlined(client.open(TEXT, "copy.md")) == ALL
    client.close(uri)
    (tmp_path / "old folder").rename(tmp_path / "new")
    assert "then" not in client.underlined(client.open(TEXT, "new/a#1.md"))
    assert client.underlined(client.open(TEXT, "later copy.md")) == ALL
    again = connect(command=SERVER)
    assert again.underlined(again.open(TEXT, "copy.md")) == ALL
    assert "then" not in again.underlined(again.open(TEXT, "new/a#1.md"))


def test_the_list_of_the_first_release_still_holds(connect, home):
    (home / "spelllsp").mkdir(parents=True, exist_ok=True)
    (home / "spelllsp/ignored.txt").write_text("990fa8df6babf6c3-9e6747769e181ab3\n")
    client = connect()
    assert "then" not in client.underlined(client.open(TEXT, "file:///notes/a.md"))


@pytest.mark.parametrize("which", ["user", "project"])
def test_a_word_added_in_one_window_clears_in_another(connect, which):
    one, other = connect(), connect(pull=False)
    uri = other.open(TEXT)
    assert other.underlined(uri) == ALL
    one.choose(one.open(TEXT), "Zorblax", f"{which} dictionary")
    assert other.underlined(uri) == ["then"]
