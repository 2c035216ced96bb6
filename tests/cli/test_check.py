"""`spelllsp check`: files, settings and reports."""

import json
import os
import re
import subprocess
import sys

import pytest

from spelllsp import Settings
from spelllsp.cli.jobs import Job, run_batch
from spelllsp.correct.engine import Engine
from spelllsp.project.wordlists import add_words, user_list
from spelllsp.text import names
from tests.paths import ROOT

TYPO = "We recieved the message.\n"


def found(cli, *arguments, field="path", **options):
    run = cli("check", "--format", "json", *arguments, **options)
    return [finding[field] for finding in json.loads(run.out)["findings"]]


def test_the_json_contract(cli, write):
    write("docs/a.md", "\ufeff# 😀\r\n\r\nOpen hte door.")
    run = cli("check", "--format", "json")
    report = json.loads(run.out)
    (finding,) = report["findings"]
    suggestions, confidence = finding.pop("suggestions"), finding.pop("confidence")
    place = {"line": 3, "column": 6, "end_line": 3, "end_column": 9, "start": 12, "end": 15}
    assert finding == {
        "path": "docs/a.md",
        **place,
        "word": "hte",
        "kind": "non-word",
        "reason": "spelling",
        "tier": "autocorrect",
    }
    assert suggestions[0] == {"text": "the", "probability": pytest.approx(confidence, abs=0.02)}
    assert (run.code, report["version"]) == (1, 1)


def test_text_report_and_exit_codes(cli, write):
    write("a.md", "We recieved the message.\x1b[2J\n\nWe had it from Zorblax today.")
    run = cli("check")
    assert run.out.startswith(
        'a.md:1:4: autocorrect: "recieved" should be "received".\n    We recieved'
    )
    assert "1 flag hidden" in run.out
    assert "\x1b" not in run.out
    assert cli("check", "--fail-on", "never").code == 0
    write("a.md", "We had it from Zorblax today.")
    assert [cli("check").code, cli("check", "--fail-on", "flag").code] == [0, 1]
    assert "Zorblax" in cli("check", "--show", "flag").out


def test_colour(cli, write):
    write("a.md", TYPO)
    assert "\x1b[" in cli("check", env=os.environ | {"FORCE_COLOR": "1"}).out
    assert "\x1b[" not in cli("check", env=os.environ | {"FORCE_COLOR": "1", "NO_COLOR": "1"}).out


@pytest.mark.skipif(sys.platform == "win32", reason="a file name has a colon")
def test_github_and_sarif_escape_their_fields(cli, write):
    write("a,b: 100%.md", TYPO)
    write("spelllsp.toml", 'severities.autocorrect = "error"')
    assert cli("check", "--format", "github").out.startswith(
        "::error file=a%2Cb%3A 100%25.md,line=1,endLine=1,col=4,endColumn=11,"
    )
    sarif = json.loads(cli("check", "--format", "sarif").out)
    (result,) = sarif["runs"][0]["results"]
    assert (sarif["version"], result["level"], result["ruleId"]) == ("2.1.0", "error", "non-word")
    assert (
        result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
        == "a%2Cb%3A%20100%25.md"
    )


def test_walking(cli, write, tmp_path):
    for name in (
        "b.MD",
        "a/z.txt",
        "a/keep.gen.md",
        "a/x.gen.md",
        "out/a.md",
        "skip/a.md",
        "code.py",
        "requirements.txt",
    ):
        write(name, TYPO)
    write(".gitignore", "out/\n*.gen.md\n")
    write("a/.gitignore", "!keep.gen.md\n")
    write("spelllsp.toml", 'exclude = ["skip"]')
    write("binary.md", bytes(range(256)) * 9)
    (tmp_path / "a/loop").symlink_to(tmp_path)
    (tmp_path / "link.md").symlink_to("b.MD")
    assert found(cli) == ["a/keep.gen.md", "a/z.txt", "b.MD"]
    assert found(cli, "a") == ["a/keep.gen.md", "a/z.txt"]
    assert found(cli, "requirements.txt", "out/a.md") == ["out/a.md", "requirements.txt"]
    assert "excludes it" in cli("check", "skip/a.md").err
    assert (cli("check", "binary.md").code, cli("check").code) == (2, 1)


def test_include(cli, write, tmp_path):
    for name in ("a.qmd", "docs/b.html", "docs/c.csv", "docs/d.wiki", "old/e.html", "README"):
        write(name, TYPO)
    write("spelllsp.toml", 'exclude = ["old", "*.toml"]')
    assert found(cli) == ["a.qmd"]
    assert "2 files in other formats passed over (--all)" in cli("check").out
    assert "1 file in other formats" in cli("check", ".", "README").out
    assert found(cli, "--include", "*") == ["README", "a.qmd", "docs/b.html"]
    assert found(cli, "--include=docs/", "--include=*.wiki") == [
        "a.qmd",
        "docs/b.html",
        "docs/d.wiki",
    ]
    assert found(cli, "--include=*.wiki") == ["a.qmd", "docs/d.wiki"]
    assert found(cli, "../old", "../docs", "--include=*.html", cwd=tmp_path / "old") == [
        "../docs/b.html"
    ]
    write("spelllsp.toml", 'include = ["*.html", "!old/*"]')
    assert found(cli) == ["a.qmd", "docs/b.html"]


def test_the_pre_commit_hooks_take_their_formats(cli, write):
    hooks = (ROOT / ".pre-commit-hooks.yaml").read_text()
    (pattern,) = re.findall("files: (.*)", hooks)
    markdown = {s for s, format in names._SUFFIXES.items() if format in ("markdown", "mdx")}
    assert {suffix for suffix in names._SUFFIXES if re.search(pattern, suffix)} == markdown
    files = ["a.html", "b.txt", "c.csv", "requirements.txt", "Makefile"]
    for name in files:
        write(name, TYPO)
    flags = re.findall("entry: spelllsp check(.*)", hooks)[1].split()
    assert found(cli, *flags, *files) == ["a.html", "b.txt"]


def test_unreadable_files_are_reported_and_the_rest_checked(cli, write, tmp_path):
    write("z.md", TYPO)
    write("big.md", "word " * 2_000_001)
    (tmp_path / "loop.md").symlink_to("loop.md")
    run = cli("check", ".", "missing.md")
    assert run.code == 2
    assert "recieved" in run.out
    assert all(word in run.err for word in ("loop.md", "missing.md", "10 MB"))


def test_standard_input(cli, write):
    write("docs/spelllsp.toml", 'words = ["recieved"]')
    assert found(cli, "-", stdin=TYPO.encode()) == ["-"]
    assert found(cli, "-", "--stdin-filename", "docs/new.md", stdin=TYPO.encode()) == []
    assert cli("check", "--fix", "-", stdin=TYPO.encode()).out == "We received the message.\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_files_as_people_save_them(cli, write, encoding, end):
    write("a.md", f"# Café{end}{end}Zörblax and Qüux recieved it.".encode(encoding))
    write("spelllsp.toml", f'# é{end}words = ["Qüux"]{end}'.encode(encoding))
    write(".spelllsp-words.txt", f"# names{end}Zörblax{end}".encode(encoding))
    assert found(cli, "--show", "flag", field="start") == [23 + 2 * len(end)]


def test_the_nearest_settings_apply_and_word_lists_add_up(cli, write):
    write("pyproject.toml", '[tool.spelllsp]\ndialect = "en-US"\ndictionaries = ["terms.txt"]')
    write("terms.txt", "Qwertix")
    write("uk/spelllsp.toml", 'dialect = "en-GB"')
    write("us/pyproject.toml", "[tool.other]")
    write(".spelllsp-words.txt", "Zorblax")
    add_words(user_list(), ["Plughy"])
    for folder in ("uk", "us"):
        write(f"{folder}/a.md", "The color and colour of Zorblax, Plughy and also of Qwertix.")
    assert found(cli, "--show", "flag", field="word") == ["color", "Qwertix", "colour"]


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("dialct = 1", ['"dialct"', '"dialect"']),
        ('dialect = "en_gb"', ['"dialect"', 'mean "en-GB"']),
        ("error-rate = 2", ['"error-rate"', "below 1"]),
        ("[thresholds]\nsugest = 0.5", ['"thresholds.suggest"']),
        ('words = "one"', ['"words"', "list"]),
        ('dictionaries = ["gone.txt"]', ['"dictionaries"', "gone.txt"]),
        ("words = [", ["TOML"]),
        ('disable = ["dubled"]', ['"disable"', 'mean "doubled"']),
        ('disable = "doubled"', ['"disable"', "list"]),
        ('deep-model = "a.gguf"', ['"deep-model"', "--deep-model"]),
    ],
)
def test_bad_settings_stop_the_run(cli, write, setting, words):
    page = write("a.md", TYPO)
    write("spelllsp.toml", setting)
    run = cli("check", "--fix")
    assert (run.code, page.read_text()) == (2, TYPO)
    assert all(word in run.err for word in ["spelllsp.toml", *words])


def test_a_closed_pipe_is_no_error(write, tmp_path):
    write("a.md", f"{TYPO}\n" * 2000)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    command = [sys.executable, "-m", "spelllsp", "check", "--show", "flag", "--fail-on", "never"]
    command += ["--verbose"]
    with subprocess.Popen(command, cwd=tmp_path, **pipes) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.skipif(sys.platform != "linux", reason="sets the processor affinity")
def test_all_cores_give_the_output_of_one(cli, write):
    for number in range(12):
        write(
            f"{number}.md",
            "".join(f"Line {n} of page {number} is fine.\n\n" for n in range(1500)) + TYPO,
        )
    one = cli(
        "check",
        "--no-cache",
        preexec_fn=lambda: os.sched_setaffinity(0, {min(os.sched_getaffinity(0))}),
    )
    assert cli("check").out == one.out
    assert "12 findings in 12 files" in one.out


@pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="needs several cores"
)
def test_workers_do_not_outlive_a_killed_command(write, tmp_path):
    for number in range(12):
        write(f"{number}.md", "".join(f"We recieved {n} of {number}.\n\n" for n in range(5000)))
    command = [sys.executable, "-m", "spelllsp", "check", "--verbose"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) as process:
        process.stdout.read(1)
        process.kill()
        # The workers hold the pipe too, so it ends only when they have.
        assert b"12 files" not in process.communicate(timeout=120)[0]


def test_a_file_that_exhausts_memory_spares_the_others(write, monkeypatch):
    examine_all = Engine.examine_all

    def frugal(engine, texts):
        if any("huge" in text for text, _ in texts):
            raise MemoryError
        return examine_all(engine, texts)

    monkeypatch.setattr(Engine, "examine_all", frugal)
    paths = [write("a.md", "It is huge."), write("b.md", TYPO)]
    huge, small = run_batch([Job(str(path), path, "markdown", Settings()) for path in paths])
    assert huge.error.endswith("a.md: out of memory")
    assert [located.finding.word for located in small.findings] == ["recieved"]


def test_check_imports_no_heavy_library(cli, write):
    write("a.md", TYPO)
    imports = cli("check", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}).err
    assert "numpy" in imports
    assert not any(name in imports for name in ("pygls", "nltk", "torch"))


def test_verbose_names_each_skipped_file_and_why(cli, write):
    write("spelllsp.toml", 'exclude = ["./old/", "./b.md"]')
    french = "Nous avons reçu votre lettre ce matin, et nous vous répondrons dès que possible.\n"
    reasons = {
        "old": "exclude",
        "b.md": "exclude",
        "c.md": "not in English",
        "d.md": "binary",
        "e.rst": "include",
        "f.png": "format",
    }
    for name in ("old/a.md", "b.md", "e.rst", "f.png", "new/old/a.md"):
        write(name, "We recieved it.")
    write("c.md", french * 3)
    write("d.md", bytes(range(256)) * 9)
    run = cli("check", "--verbose")
    told = dict(
        line.removeprefix("spelllsp: skipped ").split(": ") for line in run.err.splitlines()
    )
    assert all(reason in told[name] for name, reason in reasons.items()), told
    assert run.out.startswith("new/old/a.md:1:4")
    assert cli("check").err == ""
