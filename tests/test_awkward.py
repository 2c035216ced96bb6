"""Awkward input under a 2 GB cap on address space. `tools/benchmark.py awkward` times it."""

import json
import resource
import sys

import pytest

from tools.awkward import awkward_files, awkward_inputs

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the cap is Linux's")
# A shorter line would follow gibberish in being taken for another language.
INPUTS = [
    f"We recieved it from them today.\n\n{text}" for text in awkward_inputs(scale=0.1).values()
]


def test_the_command(cli, write):
    for number, text in enumerate(INPUTS):
        for suffix in ("md", "mdx", "txt"):
            write(f"{number}.{suffix}", text)
    run = cli(
        "check",
        "--format",
        "json",
        "--show",
        "flag",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30,) * 2),
    )
    assert (run.code, run.err) == (1, "")
    assert sum(f["start"] == 3 for f in json.loads(run.out)["findings"]) == 3 * len(INPUTS)


def test_other_formats(cli, write):
    files = awkward_files(scale=0.1)
    for name, text in files.items():
        write(name, text)
    cap = resource.RLIMIT_AS, (2 << 30,) * 2
    run = cli("check", "--format", "json", *files, preexec_fn=lambda: resource.setrlimit(*cap))
    assert run.code == 1
    found = json.loads(run.out)["findings"]
    assert {each["path"] for each in found if each["word"] == "recieved"} == set(files)


def test_the_server(connect):
    client = connect(limit=f"-v {2 << 20}")
    for text in [*INPUTS, "We recieved it. \udc00\ud800" + "\0" * 999]:
        assert client.diagnostics(client.open(text))[0]["range"]["start"] == {
            "line": 0,
            "character": 3,
        }
