"""`check --deep`, with the real model."""

import json
import os

PAGE = "She could not here the bell.\n\nPress the button to see you text as it will be printed.\n"
REPORT = ("check", "--format", "json", "--show", "flag")


def test_the_flag_and_the_setting_change_the_odds_and_share_a_cache(installed, cli, write):
    write("a.md", PAGE)
    plain, deep = cli(*REPORT), cli(*REPORT, "--deep")
    assert "here" in [each["word"] for each in json.loads(deep.out)["findings"]]
    assert deep.out != plain.out
    write("spelllsp.toml", "deep = true")
    again = cli(*REPORT, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert again.out == deep.out
    assert "numpy" not in again.err
    assert cli(*REPORT, "--no-deep") == plain
