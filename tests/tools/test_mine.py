"""Mining labelled mistakes from the history of a repository that the test makes."""

import subprocess
import sys

import pytest

from spelllsp.model import store
from spelllsp.train.datasets import read_examples
from tests.paths import ROOT
from tools.fit import data as labelled
from tools.recipe.mine import REPOSITORIES, mine, read_repositories
from tools.recipe.mine.fixes import fixes_in
from tools.recipe.sources.mistakes import count_mistakes, read_training

COLUMNS = "set\trepository\tcommit\turl"
PAGE = """# Guide

We recieved the message that you
sent to jo@mail.example.org last week.

- Open the the file in an editor.
- It runs faster then before.

```sh
echo please recieve this text now
```
"""


@pytest.mark.parametrize(
    ("before", "after", "found"),
    [
        ("We recieved it in time.", "We received it in time.", ("recieved", "received", "nonword")),
        ("It is faster then that.", "It is faster than that.", ("then", "than", "realword")),
        ("The tool run on Linux.", "The tool runs on Linux.", ("run", "runs", "grammar")),
        ("The tools is very old.", "The tools are very old.", ("is", "are", "grammar")),
        ("It is an problem now.", "It is a problem now.", ("an", "a", "article")),
        ("Find it on Github now.", "Find it on GitHub now.", ("Github", "GitHub", "capital")),
        ("THe tool is on Linux.", "The tool is on Linux.", ("THe", "The", "capital")),
        ("We meet on monday now.", "We meet on Monday now.", ("monday", "Monday", "capital")),
        ("## Read the Docs here", "## Read the docs here", None),
        ("- open the file now", "- Open the file now", None),
        ("You must not do it.", "You MUST not do it.", None),
        ("Find it on GitHub now.", "Find it on github now.", None),
        ("See section T for more.", "See section R for more.", None),
        ("We want use this tool.", "We want to use this tool.", ("want use", "want to use", "missing")),
        ("It is the a best way.", "It is the best way.", ("the a best", "the best", "extra")),
        ("Open the the file now.", "Open the file now.", ("Open the the", "Open the", "doubled")),
        ("Now setup the new tool.", "Now set up the new tool.", ("setup", "set up", "realword")),
        ("It is a large old file.", "It is a huge old file.", None),
        ("Pick the colour you like.", "Pick the color you like.", None),
        ("Call `recieve` to get it now.", "Call `receive` to get it now.", None),
        ("See the [page](recieve) for it.", "See the [page](receive) for it.", None),
        ("We recieved it in time.", "We received it, and were glad.", None),
        ("Das ist nicht teh gute Sache.", "Das ist nicht the gute Sache.", None),
    ],
)  # fmt: skip
def test_only_a_fix_of_one_word_is_a_mistake(before, after, found):
    mistakes = fixes_in(before, after, store.load().lexicon)
    assert [(before[m.start : m.end], m.right, m.kind) for m in mistakes] == [found] * bool(found)


def history(origin):
    """Starts a repository, and gives a function that commits a page to it."""
    origin.mkdir()

    def git(*arguments):
        identity = ["-c", "user.name=Jo", "-c", "user.email=jo@example.com"]
        done = subprocess.run(["git", *identity, *arguments], cwd=origin, capture_output=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.decode().strip()

    def commit(message, text):
        (origin / "guide.md").write_text(text)
        (origin / "tool.py").write_text(f'"""{text}"""')
        git("add", ".")
        git("commit", "-m", message)
        return git("rev-parse", "--short=12", "HEAD")

    git("init")
    return commit


@pytest.fixture
def listing(tmp_path):
    """One history for three sets, which goes on past the listed commit; and a repository that is gone."""
    commit = history(origin := tmp_path / "origin")
    (origin / "node_modules").mkdir()
    (origin / "node_modules/other.md").write_text("This is the page of another project.")
    (origin / "de.md").write_text("Diese Seite ist nicht auf Englisch geschrieben.")
    commit("Write a guide", PAGE)
    commit("Fix typos", text := PAGE.replace("reciev", "receiv").replace("the the", "the"))
    listed = commit("Move the date", text := text.replace("week", "weekend"))
    commit("Fix another typo", text.replace("then", "than"))
    rows = [f"{each}\tjo/{each}\t{listed}\t{origin}" for each in ("training", "docs", "test")]
    rows += [f"training\tjo/gone\t{listed}\t{tmp_path / 'gone'}"]
    (path := tmp_path / "list.tsv").write_text("\n".join([COLUMNS, *rows]))
    return path


def run_step(work, listing):
    command = [
        sys.executable,
        "-m",
        "tools.recipe",
        work,
        "--steps=mine",
        "--repositories",
        listing,
    ]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)


def test_the_step_writes_a_folder_that_the_other_steps_read(listing, tmp_path):
    done, folder = run_step(tmp_path / "work", listing), tmp_path / "work/labelled"
    assert (done.returncode, "jo/gone is left out" in done.stdout) == (0, True), done.stderr
    sources = read_training(folder)
    assert [example.text for example in sources["jo__training"]] == [
        "We recieved the message that you sent to name@example.com last week.",
        "- Open the the file in an editor.",
    ]
    assert count_mistakes(sources).misspelled == {("recieved", "received"): 1}
    [slip] = read_examples(folder / "docs-slips.jsonl")
    assert slip.mistakes[0].kind == "doubled"
    [page] = (folder / "docs-clean").glob("*/*")
    assert (page.parent.name, "faster then" in page.read_text()) == ("jo__docs", True)
    for root, source in (folder, "jo__docs"), (folder / "test", "jo__test"):
        items = [*labelled.real(root)]
        assert {item.set for item in items} == {"docs-clean", "docs-typos", "docs-slips"}
        assert {item.source for item in items if item.set == "docs-clean"} == {source}
        assert len(read_examples(root / "docs-typos.jsonl")) == 1

    again = run_step(tmp_path / "work", listing)
    assert (again.returncode, "is not empty" in again.stderr) == (2, True)


def test_a_search_and_replace_gives_three_cases_and_a_copy_none(tmp_path):
    things = ["mail", "mail", "money", "answers", "parcels", "visitors"]
    page = (
        "".join(f"We recieve {each} here every day.\n\n" for each in things) + "Read teh page now."
    )
    commit = history(origin := tmp_path / "origin")
    commit("Write", page)
    listed = commit("Fix typos", page.replace("recieve", "receive").replace("teh", "the"))
    (path := tmp_path / "list.tsv").write_text(f"{COLUMNS}\ntraining\tjo/a\t{listed}\t{origin}")
    mine(path, tmp_path / "clones", tmp_path / "labelled")
    [examples] = read_training(tmp_path / "labelled").values()
    assert [each.text.split()[2] for each in examples] == ["mail", "money", "answers", "page"]


def test_a_bad_list_is_refused_by_its_line(tmp_path):
    (path := tmp_path / "list.tsv").write_text("set\trepository\tcommit\ntrain\tjo/a\tabc\n")
    done = run_step(tmp_path / "work", path)
    assert (done.returncode, "list.tsv:2: expected a set" in done.stderr) == (2, True)


def test_every_listed_repository_is_credited():
    notice = (ROOT / "NOTICE").read_text("utf-8")
    names = [each.name for each in read_repositories(REPOSITORIES)]
    assert len(names) == len({*names}) > 100
    assert [name for name in names if name.split("/")[0] not in notice] == []
