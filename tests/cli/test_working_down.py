"""Old findings: the setting `baseline`, `--fix-word`, and "all like this"."""

import json

import pytest

TYPO = "We recieved the message.\n"
NAME = "Find it on Github today.\n"


def test_the_setting_makes_a_plain_check_pass_until_something_is_new(cli, write, tmp_path):
    write("spelllsp.toml", 'baseline = "old.json"')
    write("docs/a.md", TYPO)
    missing = cli("check")
    assert (missing.code, "--write-baseline" in missing.err) == (2, True)
    assert cli("check", "--write-baseline", cwd=tmp_path / "docs").code == 0
    run = cli("check")
    assert (run.code, "1 older left out (--no-baseline)" in run.out) == (0, True)
    assert cli("check", "a.md", cwd=tmp_path / "docs").code == 0
    assert cli("check", "--no-baseline").code == 1
    write("docs/b.md", TYPO)
    assert cli("check").code == 1


def test_writing_a_baseline_needs_a_name_from_somewhere(cli, write):
    write("a.md", TYPO)
    run = cli("check", "--write-baseline")
    assert (run.code, 'the setting "baseline"' in run.err) == (2, True)


def test_the_editor_shows_what_the_baseline_has(cli, connect, write):
    write("spelllsp.toml", 'baseline = "old.json"')
    write("a.md", TYPO)
    cli("check", "--write-baseline")
    client = connect()
    assert client.underlined(client.open(TYPO, "a.md")) == ["recieved"]


def test_one_word_is_fixed_in_prose_and_nothing_else_is(cli, write):
    text = f"# On Github\n\n{NAME}{TYPO}\nRun `Github` now.\n\n| Site |\n|--|\n| We use Github here |\n"
    page, data = write("a.md", text), write("b.csv", TYPO)
    diff = cli("check", "--fix-word", "Github", "--diff")
    assert (page.read_text(), "+Find it on GitHub" in diff.out) == (text, True)
    assert "received" not in diff.out
    run = cli("check", "--fix-word", "Github", "a.md")
    assert page.read_text() == text.replace(" Github", " GitHub")
    assert "3 fixed" in run.out
    run = cli("check", "--fix-word", "recieved", "a.md", "b.csv")
    assert (data.read_text(), "1 fixed; 1 not fixed" in run.out) == (TYPO, True)


def test_a_fixed_heading_keeps_its_links_and_lower_case_stands_for_any(cli, write):
    text = "## Seperate lists\n\nSee [this](#seperate-lists), and keep them seperate.\n"
    page = write("a.md", text)
    assert cli("check", "--fix-word", "seperate").code == 0
    assert page.read_text() == text.replace("eperate", "eparate")


def test_a_word_is_fixed_although_the_baseline_has_it(cli, write):
    write("spelllsp.toml", 'baseline = "old.json"')
    page = write("a.md", NAME + TYPO)
    cli("check", "--write-baseline")
    assert cli("check", "--fix-word", "Github", "--fix").code == 0
    assert page.read_text() == NAME.replace("Github", "GitHub") + TYPO
    assert "no alarm on 'Github'" in cli("check", "--fix-word", "Github").err


def test_a_word_is_fixed_in_standard_input(cli):
    run = cli("check", "--fix-word", "the the", "-", stdin=b"It is in the the box.\n")
    assert run.out == "It is in the box.\n"


def test_the_hint_under_a_repeat_offers_the_fix(cli, write):
    for number in range(4):
        write(f"{number}.md", NAME)
    assert "4 in all. Fix them with --fix-word Github. If it is right" in cli("check").out


@pytest.mark.parametrize("answers", [b"*\n\n", b"1*\nq\n"])
def test_all_like_this(cli, write, answers):
    other = "It is much faster then the old one.\n"
    pages = [write("a.md", NAME + other), write("b.md", NAME), write("c.md", NAME)]
    run = cli("check", "--interactive", stdin=answers)
    assert run.out.count("all like this") == run.out.count("all like this (2 more)") == 1
    assert "".join(p.read_text() for p in pages).count("GitHub") == 3
    assert run.out.endswith("1 finding in 3 files; 3 fixed.\n")


NOT_PROSE = [
    "mkdir seperate && cd seperate",
    "SELECT seperate FROM lists;",
    "The lists are in docs/seperate for now.",
    'The old key is "seperate" in that file.',
    "Change seperate to separate there.",
    "seperate",
    "Type `the word seperate at the prompt.",
]


def test_a_word_is_fixed_only_where_a_certain_fix_would_be_made(cli, write):
    rest = "\n\n".join(NOT_PROSE)
    page = write("a.md", f"Keep the two lists seperate.\n\n{rest}")
    run = cli("check", "--fix-word", "seperate")
    assert page.read_text() == f"Keep the two lists separate.\n\n{rest}"
    assert f"1 fixed; {rest.count('seperate')} not fixed" in run.out


def test_all_like_this_asks_again_about_a_command(cli, write):
    page = write("a.txt", f"{NAME}\nmkdir Github && ls\n\n{NAME}")
    run = cli("check", "--interactive", stdin=b"*\n\n")
    assert run.out.count("Enter to skip") == 2
    assert page.read_text() == f"{NAME}\nmkdir Github && ls\n\n{NAME}".replace("on Gith", "on GitH")


def test_a_word_is_named_however_its_accents_are_written(cli, write):
    write(".spelllsp-words.txt", "!résumée -> résumé\n")
    page = write("a.md", "Please send us your re\u0301sume\u0301e today.\n")
    cli("check", "--fix-word", "résumée")
    assert page.read_text("utf-8") == "Please send us your re\u0301sume\u0301 today.\n"


def test_a_fix_that_the_user_types_leaves_a_notebook_whole(cli, write):
    page = write("a.ipynb", json.dumps({"cells": [{"cell_type": "markdown", "source": [NAME]}]}))
    cli("check", "--interactive", "a.ipynb", stdin=b'e\n"the site"\n')
    assert json.loads(page.read_text())["cells"][0]["source"] == ['Find it on "the site" today.\n']
