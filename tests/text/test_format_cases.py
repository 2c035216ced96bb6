"""Small files in every format, each with exactly the findings that it should get."""

import json
from pathlib import Path, PurePath

import pytest

from spelllsp.text.formats import format_of

_FILE = Path(__file__).parents[1] / "data/format-cases.jsonl"
CASES = [json.loads(line) for line in _FILE.read_bytes().splitlines()]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"], ids=["lf", "crlf"])
@pytest.mark.parametrize("case", CASES, ids=[case["id"] for case in CASES])
def test_only_the_prose_is_checked(checker, case, line_end):
    text = case["text"].replace("\n", line_end)
    found = checker.check(text, format_of(PurePath(case["name"])))
    assert [[text[f.start : f.end], f.suggestions[0].text] for f in found] == case["flag"]
