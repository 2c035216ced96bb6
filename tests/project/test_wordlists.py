from concurrent.futures import ProcessPoolExecutor

import pytest

from spelllsp.errors import SpelllspError
from spelllsp.project.wordlists import add_words, phrase_around, read_entries, read_words


def test_writers_at_the_same_time_lose_no_word(tmp_path):
    path, words = tmp_path / "words.txt", [f"word{n}" for n in range(60)]
    with ProcessPoolExecutor(4) as pool:
        list(pool.map(add_words, [path] * len(words), ([word] for word in words)))
    assert sorted(read_words(path)) == sorted(words)


def test_a_word_list_has_one_entry_a_line(write):
    path = write("words.txt", "# ours\r\nC#\r\n teh \t tarik # a drink\r\n!utilise -> use\r\n")
    assert add_words(path, ["Teh tarik", "Will enabling"]) == ["Will enabling"]
    assert read_entries(path) == ["C#", "teh tarik", "!utilise -> use", "Will enabling"]
    for entry in ("two\nlines", "a # b", ""):
        with pytest.raises(SpelllspError, match="not one word or phrase"):
            add_words(path, [entry])


@pytest.mark.parametrize(
    ("marked", "phrase"),
    [
        ("It is faster <then> the old one.", "faster then the"),
        ("- Will <enabling> / disabling it work?", "Will enabling"),
        ("It’s\n  <there> own-brand", "It's there own"),
        ("a well-<none> fact", "well-none fact"),
        ("One\n\n<form> a.txt", None),
        ("`code` <form>, and", None),
        ("snake_case <form> call()", None),
        ("a <*the* the> b", None),
        ("It is in the\n<the >box", "the the box"),
        ("It is in< the>\nthe box", "in the the"),
    ],
)
def test_the_phrase_around_a_finding(marked, phrase):
    text = marked.replace("<", "").replace(">", "")
    assert phrase_around(text, marked.index("<"), marked.index(">") - 1) == phrase


def test_an_older_list_with_several_words_a_line_still_accepts_them(cli, write):
    write(".spelllsp-words.txt", "frobnitz qwertix\tZorblax, Plughy\n")
    write("a.md", "We gave Plughy a qwertix, and then Zorblax got a frobnitz.")
    assert cli("check", "--fail-on", "flag").code == 0
