"""Small files in every format, each with exactly the findings that it should get."""

import json
from pathlib import Path, PurePath

import pytest

from spelllsp.correct.findings import Tier
from spelllsp.correct.wording import apply_fixes
from spelllsp.text.formats import format_of

_FILE = Path(__file__).parents[1] / "data/format-cases.jsonl"
CASES = [json.loads(line) for line in _FILE.read_bytes().splitlines()]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"], ids=["lf", "crlf"])
@pytest.mark.parametrize("case", CASES, ids=[case["id"] for case in CASES])
def test_only_the_prose_is_checked(checker, case, line_end):
    text = case["text"].replace("\n", line_end)
    found = checker.check(text, format_of(PurePath(case["name"])))
    assert [[text[f.start : f.end], f.suggestions[0].text] for f in found] == case["flag"]


_FAULTS = [
    json.loads(line) for line in _FILE.with_name("reader-cases.jsonl").read_bytes().splitlines()
]


@pytest.mark.parametrize("case", _FAULTS, ids=[case["id"] for case in _FAULTS])
def test_no_fix_breaks_a_document_or_a_program(checker, case):
    """A case gives the findings, or the text after every first fix, or else wants no automatic fix."""
    text = case["text"]
    found = checker.check(text, format_of(PurePath(case["name"])))
    if "flag" in case:
        assert [[f.word, f.suggestions[0].text] for f in found] == case["flag"]
    elif "fixed" in case:
        fixes = [(f, f.suggestions[0].text) for f in found if f.tier != Tier.FLAG]
        assert apply_fixes(text, fixes) == case["fixed"]
    else:
        assert Tier.AUTOCORRECT not in [f.tier for f in found]
