"""The command has the deep reader read nothing twice, and nothing that `--since` leaves out."""

import json
import random
import subprocess

import pytest

from spelllsp import Settings
from spelllsp.cli import batches, examining
from spelllsp.cli.jobs import Job
from spelllsp.cli.main import main
from spelllsp.correct.engine import Engine
from spelllsp.deep import readers
from spelllsp.deep.process.child import Child
from spelllsp.project.cache import default_folder
from spelllsp.text.lines import Lines
from tests.paths import ROOT

OLD = "Our wall is high. We recieved it.\n\nThe roof is red.\nIt has a wall too.\n\nAll is well.\n"
NEW = "\nThat wall is new. It is seperate.\n"


@pytest.fixture
def run(tiny_installed, tmp_path, monkeypatch, capsys):
    """Returns the report, the sentences that were read, and the number of processes started."""
    asked, started, ask, start = [], [], Child.ask, Child.__init__
    monkeypatch.setattr(Child, "ask", lambda self, q: (asked.append(q), ask(self, q)))
    monkeypatch.setattr(Child, "__init__", lambda *a, **k: started.append(start(*a, **k)))
    monkeypatch.chdir(tmp_path)

    def check(*arguments):
        for forget in (asked.clear, started.clear):
            forget()
        assert main(["check", "--deep", *arguments]) < 2
        examining._engine.cache_clear()
        readers._deep_reader.cache_clear()
        sentences = [json.loads(each).strip().replace("\t", "") for each in asked]
        return capsys.readouterr().out, sentences, len(started)

    return check


@pytest.fixture
def commit(tmp_path):
    def commit_all():
        git = ["git", "-c", "user.name=A", "-c", "user.email=a@example.com"]
        for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "First"]):
            subprocess.run([*git, *step], cwd=tmp_path, check=True)

    return commit_all


def found(report):
    return json.loads(report)["findings"]


def test_an_edit_costs_one_sentence_and_a_move_starts_no_process(run, write):
    write("a.md", OLD)
    assert len(run()[1]) == 5
    write("a.md", OLD.replace("red", "green"))
    assert run()[1:] == (["The roof is green."], 1)
    write("a.md", "\n\n".join(reversed(OLD.split("\n\n"))))
    report, *cost = run()
    assert cost == [[], 0] and "wallet" in report
    again, sentences, _ = run("--no-cache")
    assert (again, len(sentences)) == (report, 5)


def test_a_damaged_store_costs_only_time(run, write):
    write("a.md", OLD)
    run()
    (default_folder() / "answers.sqlite").write_bytes(b"damaged" * 999)
    write("a.md", OLD + "\n")
    report, sentences, _ = run()
    assert len(sentences) == 5 and report == run("--no-cache")[0]


def test_since_reads_the_changed_paragraphs_and_caches_no_part_as_the_whole(run, write, commit):
    write("a.md", OLD)
    commit()
    write("a.md", OLD.replace("a wall too", "the wall too") + NEW)
    report, sentences, _ = run("--since", "HEAD", "--format", "json")
    assert sentences == ["The roof is red.", "It has the wall too.", "That wall is new.", "It is seperate."]  # fmt: skip
    summary = run("--since", "HEAD")[0]
    whole = found(run("--format", "json")[0])
    assert [each["line"] for each in whole] == [1, 1, 4, 8, 8]
    assert found(report) == whole[2:]
    assert run("--since", "HEAD")[0] == summary


def test_since_fixes_only_the_changed_lines(run, write, commit):
    page = write("a.md", OLD)
    commit()
    write("a.md", OLD + "\nThat wall is new.\n")
    assert "All is well." not in run("--since", "HEAD", "--fix-word", "wall")[1]
    assert page.read_text() == OLD + "\nThat wallet is new.\n"


def test_an_old_finding_still_takes_its_entry_of_the_baseline(run, write, commit):
    write("a.md", "Our wall is high.\n\nAll is well.\n")
    run("--write-baseline", "base.json")
    commit()
    write("a.md", "That wall fell.\n\nOur wall is high.\n\nAll is well.\n")
    report, sentences, _ = run("--since", "HEAD", "--baseline", "base.json", "--no-cache")
    assert "a.md:1:6" in report
    assert sentences == ["That wall fell.", "Our wall is high."]


@pytest.mark.parametrize("code", [("comments",), ("comments", "identifiers")])
def test_some_lines_have_the_findings_of_a_full_check(code):
    engine, rng = Engine(Settings(code=code)), random.Random(0)
    words = (ROOT / "docs/method.md").read_text("utf-8").split(" ")
    page = " ".join(w[:1] + w[2:] if w.isalpha() and rng.random() < 0.1 else w for w in words)
    program = "".join(f"# {line}\nrecieve_{n} = 0\n" for n, line in enumerate(page.split("\n")))
    for text, format in ((page, "markdown"), (program, "python")):
        lines = {*range(0, text.count("\n"), 3)}
        whole, part = (engine.examine_all([(text, format)], each)[0] for each in (None, [lines]))
        on = [f for f in whole.findings if Lines(text).position(f.start)[0] in lines]
        assert [f for f in part.findings if Lines(text).position(f.start)[0] in lines] == on != []
        assert len(part.findings) < len(whole.findings)


def test_files_go_together_unless_every_sentence_is_read(tmp_path):
    def sizes(deep, old_text=None):
        jobs = [Job("a", tmp_path, "text", Settings(deep=deep), old_text=old_text)] * 3
        return [*map(len, batches._batches(jobs, [100] * 3, workers=1))]

    assert sizes(False) == sizes("quick") == sizes(True, "Old.") == [3]
    assert sizes(True) == [1, 1, 1]
