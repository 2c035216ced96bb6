"""`ignore-patterns`."""

import pytest

from spelllsp import Checker, Settings, Tier
from spelllsp.project.config import validate

ENDLESS = "(a|aa)+$"


def check(patterns, text):
    return Checker(Settings(ignore_patterns=patterns)).check(text)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("pattern", [r"^>>.*mail\.$", r"(?s)BEGIN\n.*?END", "cie", r"(?<=We )\w+"])
def test_what_a_match_touches_is_not_reported(pattern, line_end):
    text = (
        "\n\n\n\n\n\n\n\n\nBEGIN\n\n>> We recieve the mail.\n\nEND\n\nKeep the lists seperate here."
    )
    assert [f.word for f in check([pattern], text.replace("\n", line_end))] == ["seperate"]


def test_an_empty_match_hides_nothing():
    assert [f.word for f in check(["x*"], "We recieve the mail.")] == ["recieve"]


@pytest.mark.parametrize("pattern", ["(a", "a{99999999999}", "((a{99}){99}){99}", "(" * 999])
def test_a_bad_pattern_is_a_fault_that_names_it(pattern):
    values, [fault] = validate({"ignore-patterns": ["fine", pattern]}, "here")
    assert (values, pattern[:9] in fault.message) == ({}, True)
    with pytest.raises(ValueError, match="ignore_patterns"):
        Settings(ignore_patterns=[pattern])


def test_a_pattern_that_never_ends_is_given_up_and_nothing_is_fixed(cli, write):
    text = f"We recieved the mail.\n\n`{'a' * 99}`\n"
    assert [f.tier for f in check([], text)] == [Tier.AUTOCORRECT]
    write("spelllsp.toml", f"ignore-patterns = ['{ENDLESS}']")
    page = write("a.md", text)
    run = cli("check", "--fix")
    assert (run.code, page.read_text()) == (1, text)
    assert f"'{ENDLESS}' takes too long" in run.err
