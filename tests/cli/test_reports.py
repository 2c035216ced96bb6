"""The report formats, the summary, and every reason in each."""

import json
import os
import re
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
        progress.within_file(share)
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
