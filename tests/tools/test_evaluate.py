"""The evaluation's counts, and the docs' tables that are written from them."""

import json
import os

import pytest

from spelllsp.correct.findings import Finding, Suggestion, Tier
from spelllsp.errors import SpelllspError
from spelllsp.model import store
from spelllsp.train.examples import Example, Mistake
from tools.evaluate import counting, pages, rivals
from tools.evaluate.counting import Checked
from tools.evaluate.parts import PARTS, Folders, fold_models
from tools.evaluate.tables import TABLES
from tools.fit.data import FOLDS
from tools.fit.stage import NoData


@pytest.mark.parametrize("path", pages.all_pages(), ids=lambda path: path.name)
def test_a_page_has_the_measured_figures(path):
    page = path.read_text("utf-8")
    assert len(pages.MARKED.findall(page)) == page.count("<!-- table:")
    assert page == pages.with_tables(page, pages.read_figures()), "run tools.evaluate"


def test_every_table_is_in_one_page():
    text = "\n".join(path.read_text("utf-8") for path in pages.all_pages())
    assert sorted(name for _, name, _ in pages.MARKED.findall(text)) == sorted(TABLES)


def finding(text, word, fix, tier=Tier.LIST, confidence=0.9):
    at = text.index(word)
    return Finding(at, at + len(word), word, "non-word", tier, confidence, (Suggestion(fix, 1),))


def mistake(text, word, right, kind):
    return Mistake(text.index(word), text.index(word) + len(word), right, kind)


def test_only_an_alarm_with_the_right_first_fix_counts_and_an_article_is_no_ending():
    text = "teh wrod fixd it run an"
    rights = {"teh": "the", "wrod": "word", "fixd": "fixed"}
    mistakes = [mistake(text, *each, "nonword") for each in rights.items()]
    mistakes += [mistake(text, "run", "runs", "grammar"), mistake(text, "an", "a", "grammar")]
    findings = [
        finding(text, "teh", "the"),
        finding(text, "wrod", "wood"),
        finding(text, "fixd", "fixed", Tier.FLAG),
        finding(text, "an", "a"),
    ]
    figures = counting.of_mistakes([Checked(Example(text, mistakes), findings)])
    assert figures["mistakes"] == {"all": 4, "non-word": 3, "grammar": 1}
    assert figures["fixed"] == {"all": 1, "non-word": 1, "grammar": 0}


def test_false_alarms_leave_out_flags_capitals_and_what_is_listed():
    text = "teh adaptor Github zork blorp here"
    listed = [mistake(text, "teh", "the", ""), mistake(text, "adaptor", "adapter", "either")]
    fixes = {"teh": "the", "adaptor": "adapter", "Github": "GitHub", "zork": "work"}
    findings = [finding(text, *each) for each in fixes.items()]
    findings += [finding(text, "blorp", "blurb", Tier.FLAG)]
    figures = counting.of_clean_pages([Checked(Example(text, listed), findings)])
    assert figures == {"words": 6, "true": 1, "false": 1, "flags": 1}


@pytest.mark.parametrize("copies", [1, 50])
def test_calibration_does_not_depend_on_how_many_mistakes_were_collected(copies):
    typo = Checked(
        Example("teh", [Mistake(0, 3, "the", "nonword")]), [finding("teh", "teh", "the")]
    )
    page = "word " * 1249 + "zork"  # 3 non-words are expected, against 1 false alarm
    clean = Checked(Example(page), [finding(page, "zork", "work")])
    [band] = counting.calibration([typo] * copies, [clean])["non-word"].values()
    assert band == {"stated": 0.9, "observed": 0.75}


def test_a_part_runs_the_engine_or_says_what_it_lacks(tmp_path):
    folders = Folders(tmp_path / "work", tmp_path)
    with pytest.raises(NoData, match="docs-clean is missing"):
        PARTS["test"](folders)
    (clean := tmp_path / "test/docs-clean/jo__a").mkdir(parents=True)
    (clean / "a.md").write_text("This page has a mistkae that nobody listed.\n")
    error = {"start": 3, "end": 11, "right": "received", "kind": "nonword"}
    case = {"id": "jo/a@1", "text": "We recieved it in time.", "errors": [error]}
    (tmp_path / "test/docs-typos.jsonl").write_text(json.dumps(case))
    figures = PARTS["test"](folders)
    assert figures["docs-mistakes"]["fixed"] == {"all": 1, "non-word": 1}
    assert figures["docs-clean"] == {"words": 8, "true": 0, "false": 1, "flags": 0}


def test_the_folds_of_another_fit_are_not_measured(tmp_path):
    (tmp_path / "folds").mkdir()
    for fold in range(FOLDS):
        (tmp_path / f"folds/{fold}").symlink_to(store.SHIPPED)
    assert len(fold_models(tmp_path)) == FOLDS
    (tmp_path / "folds/3").unlink()
    (tmp_path / "folds/3").symlink_to(pages.ROOT / "tests/data/model-2")
    with pytest.raises(NoData, match="not from the shipped model's fit"):
        fold_models(tmp_path)


def lint(kind, start, suggestion):
    span = {"char_start": start, "char_end": start + 3}
    return {"kind": kind, "span": span, "priority": 1, "matched_text": "teh", "suggestions": [suggestion]}  # fmt: skip


LINTS = [lint("Style", 0, "Remove error"), *[lint("Typo", 5, "Replace with: “the”")] * 2]
ISSUE = {"uri": "file:///a/0.md", "offset": 6, "text": "teh", "suggestionsEx": [{"word": "the"}]}
TYPO = {"type": "typo", "path": "./0.md", "line_num": 2, "byte_offset": 0, "typo": "teh", "corrections": ["the"]}  # fmt: skip


def program(folder, name, script):
    (folder / name).write_text(f"#!/bin/sh\n{script}\nexit 1\n", "utf-8")
    (folder / name).chmod(0o755)
    return f"{folder}{os.pathsep}{os.defpath}"


@pytest.mark.parametrize(
    ("rival", "output"),
    [
        ("Harper", json.dumps([{"file": "0.md", "lints": LINTS}], indent=1)),
        ("cspell", json.dumps({"issues": [ISSUE]})),
        ("codespell", "./0.md:2: teh ==> the"),
        ("typos", json.dumps(TYPO)),
    ],
    ids=["Harper", "cspell", "codespell", "typos"],
)
def test_a_rival_is_read_in_code_points(rival, output, tmp_path):
    path = program(tmp_path, rival.lower(), f"cat <<'END'\n{output}\nEND")
    [[found]] = rivals.check(rival, path, [Example("A 😀.\nteh end")])
    assert (found.start, found.word, found.suggestions[0].text) == (5, "teh", "the")


def test_a_rival_that_fails_is_not_taken_for_a_quiet_one(tmp_path):
    with pytest.raises(SpelllspError, match="codespell failed: broken"):
        rivals.check("codespell", program(tmp_path, "codespell", "echo broken >&2"), [Example("a")])
