"""The readers, held against each format's own parser."""

import json
import random
import re
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path, PurePath

import pytest

from spelllsp.cli.fixing import apply_with_links
from spelllsp.text.blocks import Edit
from spelllsp.text.formats import format_of, parse
from tests.text.documents import generate
from tests.text.references import REFERENCES

_DATA = Path(__file__).parents[1] / "data"
_DOCUMENTS, _FIXED = 80, 25
# tools/test installs the other references.
_LACKS = {
    "asciidoc": not shutil.which("asciidoctor"),
    "shell": sys.platform == "win32",
    **dict.fromkeys(("latex", "org"), subprocess.getstatusoutput("pandoc lua -v")[0] != 0),
}
every_format = pytest.mark.parametrize(
    "format",
    [
        pytest.param(f, marks=pytest.mark.skipif(_LACKS.get(f, False), reason="no reference"))
        for f in REFERENCES
    ],
)


@cache
def generated(format):
    """Documents that the reference finds no fault in, each with its misspellings and its view."""
    rng = random.Random(format)
    texts, typos = zip(*(generate(format, rng) for _ in range(_DOCUMENTS)), strict=True)
    rows = zip(texts, typos, REFERENCES[format](texts), strict=True)
    sound = [(text, words, view) for text, words, view in rows if not view.errors]
    assert len(sound) > _DOCUMENTS / 2
    return sound


def own_cases(format):
    files = [_DATA / "format-cases.jsonl", _DATA / "reader-cases.jsonl"]
    cases = [json.loads(line) for file in files for line in file.read_bytes().splitlines()]
    cases = [case for case in cases if not case["name"].endswith(".Rmd")]  # it has no reference
    return [case["text"] for case in cases if format_of(PurePath(case["name"])) == format]


def words(text):
    return set(re.findall(r"[a-z]+", text))


def with_first_fixes(checker, text, format):
    found = [each for each in checker.check(text, format) if each.suggestions]
    return apply_with_links(
        text, format, "", [Edit(f.start, f.end, f.suggestions[0].text) for f in found]
    )


@every_format
def test_we_read_what_the_reference_calls_prose_and_nothing_else(format):
    for text, typos, view in generated(format):
        blocks = parse(text, format).blocks
        ours = words(" ".join(block.prose for block in blocks if not block.language))
        judged = typos - words(view.unjudged)
        assert ours & judged == words(view.prose) & judged, text


@every_format
def test_after_every_first_fix_the_reference_sees_the_same_shape(checker, format):
    texts = [text for text, _, _ in generated(format)[:_FIXED]]
    views = [view for _, _, view in generated(format)[:_FIXED]]
    if cases := own_cases(format):
        texts, views = texts + cases, views + REFERENCES[format](cases)
    fixed = [with_first_fixes(checker, text, format) for text in texts]
    assert sum(map(str.__ne__, texts, fixed, strict=True)) > len(texts) / 3
    for text, before, after in zip(fixed, views, REFERENCES[format](fixed), strict=True):
        assert (after.shape, after.errors) == (before.shape, before.errors), text
