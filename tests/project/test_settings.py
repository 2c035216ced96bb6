"""Settings files that extend others, and word lists."""

import json

import pytest

from spelllsp.errors import SpelllspError
from spelllsp.project.layers import user_settings
from spelllsp.project.loader import Loader
from spelllsp.project.wordlists import add_words, phrase_around, read_entries


def test_extend(write, tmp_path):
    write("shared/terms.txt", "Qwertix")
    base = write(
        "shared/pyproject.toml",
        '[tool.spelllsp]\ndialect = "en-US"\ndictionaries = ["terms.txt"]\nmodel = "own"\n'
        'autocorrect = false\nexclude = ["*.gen.md", "/a.md"]\nthresholds.list = 0.6',
    )
    write("spelllsp.toml", 'extend = "shared/pyproject.toml"\nwords = ["Zorblax"]')
    write(
        "uk/spelllsp.toml",
        'extend = "../spelllsp.toml"\ndialect = "en-GB"\nwords = ["Plughy"]\nautocorrect = true\n'
        'exclude = ["!keep.gen.md"]\nthresholds.suggest = 0.9',
    )
    project = Loader().project(tmp_path / "uk")
    settings = project.settings
    assert project.problems == []
    assert (settings.dialect, project.autocorrect) == ("en-GB", True)
    assert settings.words == {"Qwertix", "Zorblax", "Plughy"}
    assert (settings.list_threshold, settings.suggest_threshold) == (0.6, 0.9)
    assert settings.model == tmp_path / "shared/own"
    names = ("a.md", "a.gen.md", "keep.gen.md")
    assert [name for name in names if project.excludes(tmp_path / "uk" / name)] == ["a.gen.md"]
    assert base in project.inputs


@pytest.mark.parametrize(
    ("other", "content", "words"),
    [
        ("base.toml", 'extend = "spelllsp.toml"', ["cycle", "base.toml -> ", "spelllsp.toml -> "]),
        ("base.toml", 'extend = "base.toml"', ["cycle"]),
        ("base.toml", 'extend = "gone.toml"', ['base.toml: "extend"', "gone.toml", "not exist"]),
        ("base.toml", 'extend = "."', ["not a file"]),
        ("base.toml", "dialct = 1", ["base.toml: unknown key"]),
        ("pyproject.toml", "[project]", ["[tool.spelllsp]"]),
    ],
)
def test_a_bad_extend_stops_the_run(cli, write, other, content, words):
    write("spelllsp.toml", f'extend = "{other}"')
    write(other, content)
    run = cli("check")
    assert run.code == 2
    assert all(word in run.err for word in words)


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


def test_the_deep_model_comes_only_from_the_user(write, tmp_path):
    write("base.toml", 'deep-model = "theirs.gguf"')
    write("bad/spelllsp.toml", 'extend = "../base.toml"\ndeep = true')
    project = Loader().project(tmp_path / "bad")
    assert (project.settings.deep, project.settings.deep_model) == (True, None)
    assert "cannot be set by a project" in project.problems[0]
    user_settings().parent.mkdir(parents=True)
    user_settings().write_text('deep-model = "mine.gguf"\ndialect = "en-GB"')
    project = Loader().project(tmp_path)
    assert project.settings.deep_model == user_settings().with_name("mine.gguf")
    assert project.settings.dialect is None
    assert '"dialect" belongs in a project' in project.problems[0]
    editor = Loader({"deep-model": "editor.gguf"}, tmp_path).project(tmp_path)
    assert editor.settings.deep_model == tmp_path / "editor.gguf"


def test_a_deep_reader_that_cannot_start_stops_the_run(cli, write):
    page, model = write("a.md", "We recieved it."), write("damaged.gguf", "GGUF")
    run = cli("check", "--fix", "--deep-model", model)
    assert (run.code, run.out, page.read_text()) == (2, "", "We recieved it.")
    assert "spelllsp[deep]" in run.err or "damaged.gguf" in run.err
    write("spelllsp.toml", "deep = true")
    assert cli("check", "--no-deep", "--deep-model", model).code == 1


def test_oxford_spelling(cli, write):
    write("a.md", "We organize the colour chart, and organise the color list.")
    write("spelllsp.toml", 'dialect = "en-GB-oxendict"')
    findings = json.loads(cli("check", "--format", "json").out)["findings"]
    assert [(f["word"], f["reason"]) for f in findings] == [
        ("organise", "dialect"),
        ("color", "dialect"),
    ]


def test_latex_commands_and_environments_to_skip(cli, write):
    write(
        "a.tex",
        "We like \\gene{a seperate thing} a lot.\n\n\\begin{proto}\nWe recieve it.\n\\end{proto}\n",
    )
    assert "2 findings" in cli("check", "a.tex").out
    write("base.toml", 'latex-commands = ["gene"]')
    write(
        "spelllsp.toml",
        'extend = "base.toml"\nlatex-commands = ["x"]\nlatex-environments = ["proto"]',
    )
    assert cli("check", "a.tex").code == 0


def test_an_older_list_with_several_words_a_line_still_accepts_them(cli, write):
    write(".spelllsp-words.txt", "frobnitz qwertix\tZorblax, Plughy\n")
    write("a.md", "We gave Plughy a qwertix, and then Zorblax got a frobnitz.")
    assert cli("check", "--fail-on", "flag").code == 0
