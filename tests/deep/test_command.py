"""`check --deep`, with the real model."""

import json
import os

from spelllsp.cli.console import Console
from spelllsp.cli.main import main

PAGE = "She could not here the bell.\n\nPress the button to see you text as it will be printed.\n"
REPORT = ("check", "--format", "json", "--show", "flag")


def test_the_flag_and_the_setting_change_the_odds_and_share_a_cache(cli, write):
    write("a.md", PAGE)
    plain, deep = cli(*REPORT), cli(*REPORT, "--deep")
    assert "here" in [each["word"] for each in json.loads(deep.out)["findings"]]
    assert deep.out != plain.out
    write("spelllsp.toml", "deep = true")
    again = cli(*REPORT, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert again.out == deep.out
    assert "spelllsp.deep" not in again.err
    assert cli(*REPORT, "--no-deep") == plain


def test_a_damaged_file_is_named(cli, write):
    write("a.md", PAGE)
    run = cli("check", "--deep-model", write("damaged.gguf", "GGUF" + "\0" * 99))
    assert (run.code, run.out) == (2, "")
    assert "damaged.gguf" in run.err


def test_the_bar_moves_within_one_file(write, monkeypatch):
    shares = []
    monkeypatch.setattr(Console, "progress", lambda _, message, share: shares.append(share))
    page = write("a.md", "We like it.\n\nYou can not here the owl form this side of the lake.\n")
    main(["check", "--deep", str(page)])
    assert 0 < shares[0] < shares[-1] == 1
