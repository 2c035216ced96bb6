"""The cases in tests/data: small texts, one for each kind of fault that was met in use."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from tests.paths import DATA

CASES = [
    json.loads(line)
    for name in ("trust", "slip", "switch", "word", "harm")
    for line in (DATA / f"{name}-cases.jsonl").read_bytes().splitlines()
]
KNOWN_MISSES = {
    "package-name-1": "In so short a text, the head takes two packages for slips of common words.",
}
MARKDOWN_CASES = [
    json.loads(line) for line in (DATA / "markdown-cases.jsonl").read_bytes().splitlines()
]


@pytest.fixture(scope="module")
def findings(tmp_path_factory, language_files):
    """By case. Each has a project of its own."""
    root, names = tmp_path_factory.mktemp("cases"), []
    for case in CASES:
        names.append(f"{case['id']}/{case.get('name', 'a.md')}")
        (root / case["id"]).mkdir()
        (root / names[-1]).write_bytes(case["text"].encode())
        for name, text in case.get("files", {}).items():
            (root / case["id"] / name).parent.mkdir(exist_ok=True)
            (root / case["id"] / name).write_bytes(text.encode())
    command = [sys.executable, "-m", "spelllsp", "check", "--format=json", "--show=flag", *names]
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CONFIG_HOME", str(root))
        patch.setenv("SPELLLSP_DATA_DIR", str(language_files))
        done = subprocess.run([*command, "--no-cache"], cwd=root, capture_output=True)
    found = {case["id"]: [] for case in CASES}
    for finding in json.loads(done.stdout)["findings"]:
        found[Path(finding["path"]).parts[0]].append(finding)
    return found


def applied(text, findings, tiers):
    for each in reversed([each for each in findings if each["tier"] in tiers]):
        text = text[: each["start"]] + each["suggestions"][0]["text"] + text[each["end"] :]
    return text


@pytest.mark.parametrize("case", CASES, ids=[case["id"] for case in CASES])
def test_case(findings, case, request):
    if reason := KNOWN_MISSES.get(case["id"]):
        request.applymarker(pytest.mark.xfail(reason=reason, strict=True))
    text, found = case["text"], findings[case["id"]]
    if "flag" in case:
        assert [[f["word"], f["suggestions"][0]["text"]] for f in found] == case["flag"]
    elif "fixed" in case:
        assert applied(text, found, ("autocorrect", "suggest", "list")) == case["fixed"]
    else:
        assert applied(text, found, ("autocorrect",)) in [text, *case["safe"]]


@pytest.mark.parametrize("case", MARKDOWN_CASES, ids=[case["id"] for case in MARKDOWN_CASES])
def test_markdown_traps(checker, case):
    format = "mdx" if case["id"].startswith("mdx") else "markdown"
    found = checker.check(case["text"], format)
    assert [[f.word, *(s.text for s in f.suggestions[:1])] for f in found] == case["flag"]
