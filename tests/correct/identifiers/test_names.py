"""Misspellings in identifiers."""

import json
from pathlib import PurePath

import pytest

from spelllsp import Checker, Settings, Tier
from spelllsp.correct.engine import Engine
from spelllsp.correct.memo import Memo
from spelllsp.correct.settings import CODE_PARTS
from spelllsp.correct.wording import apply_fixes, message
from spelllsp.text.formats import choose_format
from spelllsp.text.identifiers import parts_of
from tests.paths import DATA, ROOT

CASES = [*map(json.loads, (ROOT / "tests/data/code-cases.jsonl").read_bytes().splitlines())]


@pytest.fixture(scope="module")
def everything():
    return Checker(Settings(code=CODE_PARTS))


def fixes(checker, text, format="python"):
    return [(f.word, f.suggestions[0].text) for f in checker.check(text, format)]


@pytest.mark.parametrize("case", CASES, ids=[case["id"] for case in CASES])
def test_the_cases(checker, everything, case):
    text = case["text"]
    found = (everything if "files" in case else checker).check(
        text, choose_format(PurePath(case["name"]))
    )
    if "fixed" in case:
        alarms = [(f, f.suggestions[0].text) for f in found if f.tier != Tier.FLAG]
        assert apply_fixes(text, alarms) == case["fixed"]
    else:
        assert found and Tier.AUTOCORRECT not in [f.tier for f in found]


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("parseHTTPResponse2xx", ["parse", "HTTP", "Response", "xx"]),
        ("__MAX_SIZE_v2", ["MAX", "SIZE", "v"]),
        ("a9f3ba0eafe4c1", []),
        ("D4C4DAA4", []),
        ("0xAADD", []),
        ("afe4c1", []),
        ("facade", ["facade"]),
        ("add2list", ["add", "list"]),
        ("größe", []),
    ],
)
def test_a_name_is_split_at_case_digits_and_underscores(name, parts):
    assert [part for part, _ in parts_of(name)] == parts


def test_the_finding_covers_the_part_and_the_fix_keeps_its_case(everything):
    text = "closeAcount = MAX_LENGHT + recieve2_all"
    wanted = [("Acount", "Account"), ("LENGHT", "LENGTH"), ("recieve", "receive")]
    assert fixes(everything, text) == wanted


def test_a_name_is_reported_once_with_its_count(everything):
    text = "def get_lenght(): ...\n# See get_lenght.\nget_lenght()\nset_lenght()\n"
    first, second = everything.check(text, "python")
    assert (first.start, first.identifier, first.count) == (8, "get_lenght", 3)
    assert (second.identifier, second.count) == ("set_lenght", 1)
    assert message(first) == (
        '"lenght" in "get_lenght" looks misspelled. Did you mean "length"? '
        "The file has this name 3 times."
    )


def test_a_typo_need_not_be_well_known(everything):
    assert not Engine(Settings()).is_misspelling("destintion")
    assert fixes(everything, "newDestintionPort = 1") == [("Destintion", "Destination")]


def test_the_files_own_words_choose_the_fix(everything):
    found = [
        fixes(everything, f"{word}_a = {word}_b + the_contect") for word in ("context", "content")
    ]
    assert found == [[("contect", "context")], [("contect", "content")]]


def test_a_typo_that_the_code_repeats_is_reported_in_a_comment_too(checker, everything):
    text = "# Send it on to the destintion of the call.\ndestintion_port = 1\n"
    assert checker.check(text, "python") == []
    assert [f.identifier for f in everything.check(text, "python")] == [None, "destintion_port"]


def test_abbreviations_and_words_run_together_get_not_even_a_flag(everything):
    text = "cfg_mgr = getattr(ctx, nrows, dest_idx, tmpdir, isinstance, doesnt_exist, zorblax)"
    assert everything.check(text, "python") == []


@pytest.mark.parametrize("entry", ["lenght", "get_lenght", "getLenght"])
def test_a_word_list_accepts_the_part_or_the_name(entry):
    checker = Checker(Settings(code=CODE_PARTS, words=[entry]))
    assert checker.check(f"{entry}()", "python") == []


def test_directives_and_disable_hold(everything):
    text = "# spelllsp: ignore-next-line\nget_lenght()\nset_lenght()\n"
    assert [f.identifier for f in everything.check(text, "python")] == ["set_lenght"]
    assert Checker(Settings(code=CODE_PARTS, disable=["spelling"])).check(text, "python") == []


def test_identifiers_alone_leave_comments_and_strings():
    text = '# We recieve it here.\nget_lenght("They are seperate files.")\n'
    assert fixes(Checker(Settings(code=["identifiers"])), text) == [("lenght", "length")]


def test_the_code_in_a_document_is_checked_but_not_its_markup(checker, everything):
    text = "Call `get_lenght` [here](/seperate).\n\n```\nrecieveAll()\n```\n\n<!-- untill -->\n"
    assert fixes(everything, text, "markdown") == [("lenght", "length"), ("recieve", "receive")]
    assert checker.check(text, "markdown") == []


def test_a_notebooks_outputs_are_not_its_code(everything):
    cell = {"cell_type": "code", "outputs": ["get_lenght"], "source": ["a\n", "get_lenght()"]}
    text = json.dumps({"cells": [cell]})
    [finding] = everything.check(text, "notebook")
    assert (finding.start, finding.count) == (text.rindex("lenght"), 1)


@pytest.mark.parametrize("format", ["python", "ruby"])
def test_an_edit_gives_what_a_fresh_check_does(format):
    engine, memo = Engine(Settings(code=CODE_PARTS)), Memo()
    whole = '# We recieve it.\nget_lenght("a/b")\n\nf("not enought room")\n\nget_lenght()\n'
    for cut in range(0, len(whole), 3):
        text = whole[:cut] + whole[cut + 2 :]
        assert engine.recheck(text, format, memo) == engine.check_all([(text, format)])[0]


def test_a_users_own_model_knows_the_well_known_misspellings_in_names():
    own = Checker(Settings(model=DATA / "model-2", code=CODE_PARTS))
    assert fixes(own, "feed_teh_cat = 1") == [("teh", "the")]
