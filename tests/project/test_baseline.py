"""Reporting only what is new: baselines and `--since`."""

import json
import subprocess

import pytest

from spelllsp import Finding, Tier
from spelllsp.project.baseline import unseen

OLD = "We recieved the message.\n\nIt occured twice.\n"


def lines(cli, *arguments, **options):
    run = cli("check", "--format", "json", *arguments, **options)
    return [(f["path"], f["line"]) for f in json.loads(run.out)["findings"]]


def test_a_baseline_survives_edits_and_reports_what_is_new(cli, write, tmp_path):
    write("docs/a.md", OLD)
    assert cli("check", "--write-baseline", "base.json").code == 0
    write(
        "docs/a.md",
        "# Title\n\nThat occured yesterday.\n\nThey recieved a parcel.\n\nWe recieved the message.\n",
    )
    assert lines(cli, "--baseline", "base.json") == [("docs/a.md", 5)]
    assert lines(cli, "--baseline", "../base.json", cwd=tmp_path / "docs") == [("a.md", 5)]


def test_rewriting_part_of_a_baseline_keeps_the_rest(cli, write, tmp_path):
    write("a.md", OLD)
    write("b.md", OLD)
    cli("check", "--write-baseline", "base.json")
    write("a.md", "Fine.")
    cli("check", "--write-baseline", "base.json", "a.md")
    assert {
        row["path"] for row in json.loads((tmp_path / "base.json").read_text())["findings"]
    } == {"b.md"}


def test_a_version_1_baseline_opens_and_other_files_are_refused(cli, write):
    page = write("a.md", "We recieved the message.")
    write(
        "base.json",
        '{"version": 1, "findings": [{"path": "a.md", "word": "recieved", "context": "We _ the"}]}',
    )
    assert cli("check", "--baseline", "base.json").code == 0
    write("base.json", '{"version": 2}')
    assert "upgrade" in cli("check", "--baseline", "base.json").err
    assert cli("check", "--write-baseline", "a.md").code == 2
    assert page.read_text() == "We recieved the message."


@pytest.mark.parametrize(
    ("word", "context", "text", "span", "matches"),
    [
        ("doesnt", "It _ work", "It doesnt' work", "doesnt'", True),
        ("an", "is _ problem", "It is an problem here", "an problem", True),
        ("in teh", "is _ box", "It is in teh box", "teh", True),
        ("the\nthe", "in _ box", "It is in the the box", "the the", True),
        ("teh", "_ end", "teh' end", "teh'", True),
        ("teh", "the _", "See the teh'", "teh'", True),
        ("teh", "in _ bxo", "It is in teh bxo now", "bxo", False),
        ("teh", "in _ bxo", "It is in teh bxo", "bxo", False),
        ("an", "is _ problem", "It was an issue here", "an issue", False),
    ],
)
def test_a_baseline_matches_a_span_that_is_now_drawn_otherwise(word, context, text, span, matches):
    start = text.index(span)
    finding = Finding(start, start + len(span), span, "non-word", Tier.LIST, 1, ())
    assert unseen([finding], text, [(word, context)]) == ([] if matches else [finding])


def test_since(cli, write, tmp_path):
    def git(*arguments):
        subprocess.run(
            ["git", "-c", "user.name=A", "-c", "user.email=a@example.com", *arguments],
            cwd=tmp_path,
            check=True,
        )

    write("same.md", OLD)
    write("old name.md", OLD + "\nA line.\n" * 9)
    write("wide.md", OLD.encode("utf-16"))
    assert "git" in cli("check", "--since", "HEAD").err
    git("init", "-q")
    git("add", ".")
    git("commit", "-qm", "First")
    git("mv", "old name.md", "né.md")
    write("né.md", "It is seperate.\n\n" + OLD + "\nA line.\n" * 9)
    write("wide.md", (OLD + "\nIt is seperate.").encode("utf-16"))
    write("new.md", "It is seperate.")
    assert lines(cli, "--since", "HEAD") == [("new.md", 1), ("né.md", 1), ("wide.md", 5)]
    assert "no such revision" in cli("check", "--since=--output=x").err
