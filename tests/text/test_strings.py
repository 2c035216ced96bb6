"""Strings: which are read as English, and how."""

import ast
import json
import tomllib

import pytest

from spelllsp import Checker, Settings, Tier
from spelllsp.correct.wording import apply_fixes


@pytest.fixture(scope="module")
def strings():
    return Checker(Settings(code=["strings"]))


@pytest.fixture(scope="module")
def everything():
    return Checker(Settings(code=["comments", "strings", "identifiers"]))


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("python", 'a = f"There is not enought room for {seperate.count!r} items"'),
        ("python", 'a = "There is not\\tenought\\nroom for %(seperate)s"'),
        ("python", 'a = """\nx = seperate(1);\nThere is not enought\nroom here.\n"""'),
        ("c", 'char *a = "\\033[1mThere is not enought%s for the %dth item";'),
        ("javascript", "a = `There is not enought${seperate} room`"),
        ("javascript", "a = <p>There is not enought room</p>"),
        ("rust", 'let a = r#"There is not enought room in "{}""#;'),
        ("go", "var a = `There is not enought room for %[1]v`"),
        ("shell", "cat <<EOF\nThere is not enought room in $seperate\nEOF\n"),
        ("yaml", "seperate: There is not enought room"),
        ("ruby", 'a = "There is not enought room for #{seperate} items"'),
        ("ruby", "a = <<~A\n  There is not enought room.\nA\n"),
        ("php", '<?php $a = "There is not enought room for {$seperate} or $seperate";'),
        ("csharp", 'var a = $"There is not enought room for {seperate}";'),
        ("swift", 'let a = "There is not enought room for \\(seperate)"'),
        ("java", 'String a = "Our caf\\u00e9 has not enought room"; // they are seperate'),
        ("notebook", json.dumps({"cell_type": "code", "source": 'f("We have not enought room")'})),
    ],
)
def test_english_is_checked_and_never_fixed_unasked(strings, checker, format, text):
    [finding] = strings.check(text, format)
    assert (text[finding.start : finding.end], finding.suggestions[0].text) == ("enought", "enough")
    assert finding.tier == Tier.SUGGEST
    assert "enought" not in [f.word for f in checker.check(text, format)]


def test_a_string_gets_the_whole_engine(strings):
    text = 'a = "This is faster then the the old way, and takes a hour."'
    assert [f.reason for f in strings.check(text, "python")] == ["spelling", "doubled", "article"]


@pytest.mark.parametrize(
    "literal",
    [
        '"src/recieve/main.js"',
        '"recieve.json"',
        '"see https://example.org/recieve"',
        '"write to recieve@example.org"',
        '"^the recieve\\\\s+(.*)$"',
        "/we recieve it/",
        '"SELECT recieve FROM the_table WHERE a = 1"',
        '"select a, recieve from orders"',
        '"dGhlIHRlaCBhZG4gd2hpY2g9teh0Zm9yRecieve9x"',
        '"Die Adresse ist nicht korrekt, bitte geben Sie eine andere ein."',
    ],
)
def test_data_raises_no_alarm(everything, literal):
    assert everything.check(f"const a = {literal};", "javascript") == []


def test_a_key_is_a_name_and_no_string(strings, everything):
    text = 'a = {"max_lenght": 1}'
    assert strings.check(text, "python") == []
    assert [f.identifier for f in everything.check(text, "python")] == ["max_lenght"]


@pytest.mark.parametrize(
    ("format", "load"),
    [("python", lambda text: ast.parse(text).body[0].value.value), ("toml", tomllib.loads)],
)
def test_a_fix_with_an_apostrophe_leaves_the_string_whole(strings, format, load):
    text = "a = 'The file doesnt exist here.'"
    fixes = [(f, f.suggestions[0].text) for f in strings.check(text, format)]
    assert "doesn't exist" in str(load(apply_fixes(text, fixes))).replace("’", "'")
