"""`spelllsp init`."""

import tomllib

import pytest

from spelllsp.cli.init.additions import Addition
from spelllsp.cli.init.takeover import settings_from
from spelllsp.errors import SpelllspError
from spelllsp.project.loader import Loader

TYPO = "We recieved the message.\n"
TERMS = "We like Zorblax a lot. Ask Zorblax about Qwertix.\n"


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


def test_it_leaves_a_check_that_passes_until_something_is_new(cli, write, tmp_path):
    for name in ("a.md", "book/b.tex", "book/c.tex", "vendor/c.rst", "LICENSE", "inner/d.md"):
        write(name, TYPO)
    write("web/app.min.js", "// " + TYPO)
    write("e.py", f"# {TERMS}")
    write("damaged[1].md", b"\xff\xfea")
    write("cspell.json", '{"language": "en-GB", "ignorePaths": ["vendor/**"]}')
    write("inner/spelllsp.toml", "real-words = false\n")
    before = contents(tmp_path)
    run = cli("init", "--yes")
    after = contents(tmp_path)
    assert (run.code, run.err) == (0, "")
    assert {name for name in after if after[name] != before.get(name)} == {
        "spelllsp.toml",
        "inner/spelllsp.toml",
        ".spelllsp-words.txt",
        "spelllsp-baseline.json",
    }
    settings = tomllib.loads(after["spelllsp.toml"].decode())
    assert (settings["dialect"], settings["exclude"]) == (
        "en-GB",
        ["vendor/**", "app.min.js", r"/damaged\[1\].md"],
    )
    assert settings["include"] == ["*.py", "*.tex"]
    assert after[".spelllsp-words.txt"] == b"Zorblax\n"
    for said in ("cspell, in cspell.json", "--fix-word recieved", "entry: spelllsp check"):
        assert said in run.out
    assert cli("check", "--fail-on", "flag").code == 0
    assert (cli("init", "--yes").code, contents(tmp_path)) == (0, after)
    write("book/new.tex", TYPO)
    assert cli("check").code == 1


@pytest.mark.parametrize(
    ("answer", "code", "writes"), [(b"y\n", 0, True), (b"\n", 0, False), (b"", 2, False)]
)
def test_it_asks_first(cli, write, tmp_path, answer, code, writes):
    run = cli("init", stdin=answer)
    assert (run.code, bool(contents(tmp_path)), "[y/N]" in run.out) == (code, writes, True)


def test_in_a_folder_it_builds_on_the_settings_above(cli, write, tmp_path):
    write("spelllsp.toml", 'words = ["Zorblax"]')
    write("docs/a.md", TERMS)
    cli("init", "--yes", cwd=tmp_path / "docs")
    assert Loader().project(tmp_path / "docs").settings.words == {"Zorblax"}
    assert sorted(contents(tmp_path / "docs")) == [
        "a.md",
        "spelllsp-baseline.json",
        "spelllsp.toml",
    ]


def test_a_second_run_does_not_take_its_own_files_for_documents(cli, write, tmp_path):
    write("a.md", TYPO)
    cli("init", "--yes")
    first = contents(tmp_path)
    assert (cli("init", "--yes").code, contents(tmp_path)) == (0, first)


def test_what_the_user_has_set_stays(cli, write):
    settings = write("spelllsp.toml", 'include = ["*.py"]\n')
    write("a.tex", TYPO)
    assert 'Your own "include" stays' in cli("init", "--yes").out
    assert tomllib.loads(settings.read_text()) == {
        "include": ["*.py"],
        "baseline": "spelllsp-baseline.json",
    }


def test_another_file_with_the_name_of_the_baseline_stops_it(cli, write, tmp_path):
    write("spelllsp-baseline.json", "mine")
    assert (cli("init", "--yes").code, contents(tmp_path)) == (
        2,
        {"spelllsp-baseline.json": b"mine"},
    )


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("spelllsp.toml", ["# ours\ndeep = false  # for now", ""]),
        ("spelllsp.toml", ["", "# ours\r\n[thresholds]\r\nlist = 0.7\r\n"]),
        ("spelllsp.toml", ["\ufeff[tool.spelllsp]\n", ""]),
        ("pyproject.toml", ["[project]\n[tool.spelllsp] # ours\n", "deep = false\n[tool.x]\n"]),
    ],
)
def test_a_settings_file_keeps_its_text(write, tmp_path, name, parts):
    path = write(name, "".join(parts))
    Addition.of(path, {"baseline": "é.json"}).write()
    text = path.read_bytes().decode()
    assert text.startswith(parts[0]) and text.endswith(parts[1])
    assert "\r" not in text or text.count("\r\n") == text.count("\n")
    assert Loader().project(tmp_path).baseline == tmp_path / "é.json"


def test_a_layout_that_cannot_be_added_to_is_explained(write):
    path = write("pyproject.toml", "[tool]\nspelllsp = { deep = false }\n")
    with pytest.raises(SpelllspError, match=r'baseline = "b\.json"'):
        Addition.of(path, {"baseline": "b.json"})


@pytest.mark.parametrize(
    ("files", "dialect", "exclude"),
    [
        ({"cspell.json": '{"language": "en,en-GB", "ignorePaths": ["*.{a,b}"]}'}, None, ["*.a", "*.b"]),
        ({".codespellrc": "[codespell]\nskip = ./x,./y/z,*/gen/*"}, None, ["/x", "y/z", "**/gen/*"]),
        ({"typos.toml": '[default]\nlocale = "en-ca"\n[files]\nextend-exclude = ["*.po", "!a.po"]'}, "en-CA", ["*.po", "!a.po"]),
        ({"docs/codebook.toml": 'dictionaries = ["en_gb", "de"]\nignore_paths = ["old", "a/b"]'}, "en-GB", ["docs/**/old", "docs/a/b"]),
        ({".vscode/settings.json": '{"ltex.language": "en-US", "cSpell.language": "en-GB"}'}, None, []),
    ],
)  # fmt: skip
def test_exclusions_and_dialects_are_taken_over(write, tmp_path, files, dialect, exclude):
    for name, text in files.items():
        write(name, text)
    peer_settings = Loader().project(tmp_path / "docs").peer_settings
    assert settings_from(peer_settings, tmp_path) == {"dialect": dialect, "exclude": exclude}
