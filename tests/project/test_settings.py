"""Settings files: what they set, and those that extend others."""

import json

import pytest

from spelllsp.project.layers import user_settings
from spelllsp.project.loader import Loader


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


def test_a_long_chain_is_refused(write, tmp_path):
    for number in range(150):
        write(f"{number}.toml", f'extend = "{number + 1}.toml"')
    write("spelllsp.toml", 'extend = "0.toml"')
    [fault] = Loader().project(tmp_path).problems
    assert "has over 100 files" in fault.message


def test_the_deep_model_comes_only_from_the_user(write, tmp_path):
    write("base.toml", 'deep-model = "theirs.gguf"')
    write("bad/spelllsp.toml", 'extend = "../base.toml"\ndeep = true')
    project = Loader().project(tmp_path / "bad")
    assert (project.settings.deep, project.settings.deep_model) == (True, None)
    assert "cannot be set by a project" in project.problems[0].message
    user_settings().parent.mkdir(parents=True)
    user_settings().write_text('deep-model = "mine.gguf"\ndialect = "en-GB"')
    project = Loader().project(tmp_path)
    assert project.settings.deep_model == user_settings().with_name("mine.gguf")
    assert project.settings.dialect is None
    assert '"dialect" belongs in a project' in project.problems[0].message
    editor = Loader({"deep-model": "editor.gguf"}, tmp_path).project(tmp_path)
    assert editor.settings.deep_model == tmp_path / "editor.gguf"


def test_a_deep_reader_that_cannot_start_stops_the_run(cli, write):
    page, model = write("a.md", "We recieved it."), write("damaged.gguf", "GGUF")
    run = cli("check", "--fix", "--deep-model", model)
    assert (run.code, run.out, page.read_text()) == (2, "", "We recieved it.")
    assert "spelllsp[gguf]" in run.err or "damaged.gguf" in run.err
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
