"""The report formats, the summary, and every reason in each."""

import json
import os
import re
import subprocess
import sys
from types import SimpleNamespace

import pytest

from spelllsp.cli.progress import Progress

TYPO = "We recieved the message.\n"


def report(cli, format, *arguments):
    return json.loads(cli("check", "--format", format, *arguments).out)


def test_a_repeated_finding_is_folded(cli, write, tmp_path):
    for number in range(5):
        write(f"{number}.md", f"{TYPO}\nIt is much faster then the old one.\n")
    write("other.md", "This one is better then that one.")
    text = cli("check").out
    assert (text.count('"recieved" should'), text.count('"then" may')) == (3, 4)
    assert '"recieved": 2 more, 5 in all. Fix them with --fix-word recieved.' in text
    assert 'If it is right, add the line "recieved" to' in text
    assert '"then": 2 more, 5 in all. Fix them with --fix-word then.' in text
    assert 'If it is right, add the line "faster then the" to' in text
    assert "11 findings in 6 files" in text
    assert cli("check", "--verbose").out.count('"recieved" should') == 5
    assert len(report(cli, "json")["findings"]) == 11
    write(".spelllsp-words.txt", "recieved\nfaster then the\n")
    assert [each["path"] for each in report(cli, "json")["findings"]] == ["other.md"]


def test_sarif_rules_and_fingerprints(cli, write):
    def fingerprints():
        (run,) = report(cli, "sarif")["runs"]
        for rule in run["tool"]["driver"]["rules"]:
            assert all(rule[key]["text"] for key in ("shortDescription", "fullDescription", "help"))
        return [json.dumps(result["partialFingerprints"]) for result in run["results"]]

    write("a.md", f"{TYPO}\n{TYPO}")
    write("b.md", TYPO)
    first = fingerprints()
    assert len(set(first)) == 3
    write("a.md", f"# Title\n\nIt is seperate.\n\n{TYPO}\nMore.\n\n{TYPO}")
    assert fingerprints()[1:] == first


def test_gitlab(cli, write):
    assert report(cli, "gitlab") == []
    page = write("docs/a.md", f"# Title\n\n{TYPO}")
    (issue,) = report(cli, "gitlab", page)
    assert report(cli, "gitlab", "./docs") == [issue]
    assert len(issue.pop("fingerprint")) == 32
    assert issue == {
        "description": '"recieved" should be "received".',
        "check_name": "spelllsp/spelling",
        "severity": "minor",
        "location": {"path": "docs/a.md", "lines": {"begin": 3, "end": 3}},
    }


def test_an_unknown_directive_gets_a_message_and_fails_nothing(cli, write):
    write("a.md", "Fine.\n\n<!-- spelllsp: ingore-next-line -->\nFine.\n")
    run = cli("check", "--format", "json")
    assert (run.code, json.loads(run.out)["findings"]) == (0, [])
    assert "warning: a.md:3:" in run.err
    assert "ingore-next-line" in run.err
    assert cli("check", "--format", "github").out.startswith("::warning file=a.md,line=3,")


def test_the_summary_counts_files_that_are_not_english(cli, write):
    write("en.md", TYPO)
    write(
        "fr.md",
        "# Exemple\n\nCette page explique comment préparer votre ordinateur avant de commencer à travailler sur le projet avec les autres.\n",
    )
    write("de.md", "---\nlang: de\n---\nEin Beispiel.\n")
    assert "2 files skipped as in another language" in cli("check").out
    assert "another language" not in cli("check", "en.md").out


def test_diff_and_fix_report_the_same_count(cli, write):
    write("a.md", f"{TYPO}\nIt occured twice, and was seperate from teh rest.\n")
    (count,) = re.findall(r"(\d+) fixable with --fix", cli("check", "--diff").err)
    assert int(count) > 1
    assert f"; {count} fixed" in cli("check", "--fix").out


def test_progress_goes_by_size_moves_within_a_file_and_never_goes_back():
    drawn = []
    progress = Progress([100, 300], SimpleNamespace(progress=lambda *what: drawn.append(what)))
    progress.file_done()
    for share in (0.5, 0.1):
        progress.within(1, share)
    progress.file_done()
    assert drawn == [("1 of 2 files", 0.25), *[("1 of 2 files", 0.625)] * 2, ("2 of 2 files", 1)]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_long_run_draws_a_bar_on_a_terminal_only(monkeypatch, capsys):
    from spelllsp.cli import console

    monkeypatch.setattr(console, "_PATIENCE", 0)
    console.Console().progress("1 of 2 files", 0.5)
    assert capsys.readouterr().err == ""
    ours, theirs = os.openpty()
    with open(theirs, "w") as terminal, open(ours, "rb", buffering=0) as screen:
        monkeypatch.setattr(sys, "stderr", terminal)
        console.Console().progress("1 of 2 files", 0.5)
        assert screen.read(99).endswith(b"[" + b"#" * 15 + b"-" * 15 + b"]  50% 1 of 2 files")


HOSTILE = "::error::We recieved ##vso[task.complete] \x1b[31m ##[group] \x9b ##teamcity[a b] it.\n"


def assert_only_text(log, ours="^$"):
    lines = [line for line in log.split("\n") if not re.match(ours, line)]
    assert [line for line in lines if line.lstrip().startswith("::")] == []
    assert re.findall(r"##\w*\[|[\x00-\x09\x0b-\x1f\x7f-\x9f]", log) == []


@pytest.mark.skipif(sys.platform == "win32", reason="needs odd file names")
@pytest.mark.parametrize(
    "command",
    [
        *(f"check --format {format}" for format in ("text", "json", "github", "gitlab", "sarif")),
        "check --diff",
        "check --interactive",
        "check --no-such-\x1b[1m##[flag]",
        "check missing\x1b##[x].md",
        "words --unused",
        "words --unused --format json",
        "init --yes",
    ],
)
def test_a_users_text_is_no_command_in_a_log(command, cli, write):
    text = f"{HOSTILE}\n\u2003 ::notice::Keep them seperate.\n\n<!-- spelllsp: \x1b[2J##[x] -->\n"
    for name in ("::warning::a.md", "b\n::error::\x1b[1m##[error].md"):
        write(name, text)
    write(".spelllsp-words.txt", "::error::qwertix\n##[error]zorblax\nx##vso[plughy]\n")
    run = cli(*command.split(), env=os.environ | {"GITHUB_ACTIONS": "true"})
    assert "\ufffd" in run.out + run.err or "\\u005b" in run.out
    assert_only_text(run.out + run.err, "::warning file=" if "github" in command else "^$")


def test_json_and_a_patch_that_is_no_log_lose_nothing(cli, write, tmp_path):
    page = write("##[a].md", f"{TYPO}\n{HOSTILE}")
    assert report(cli, "json")["findings"][0]["path"] == page.name
    elsewhere = {k: v for k, v in os.environ.items() if k not in ("CI", "GITHUB_ACTIONS")}
    assert HOSTILE in cli("check", "--diff", env=elsewhere).out
    with open(patch := tmp_path / "a.patch", "wb") as file:
        command = [sys.executable, "-m", "spelllsp", "check", "--diff"]
        subprocess.run(command, cwd=tmp_path, stdout=file, env=os.environ | {"CI": "1"})
    assert HOSTILE in patch.read_text("utf-8")
