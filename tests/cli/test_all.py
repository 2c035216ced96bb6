"""`--all`, and what a check takes without it."""

import json

import pytest

COMMENT = "# Wait until we recieve the reply.\n"


@pytest.fixture(autouse=True)
def repository(write):
    write("a.md", "Call `get_lenght` first.\n")
    write("b.py", COMMENT)
    write("c.rb", COMMENT + 'close_acount("There is not enought room.")\nclose_acount\n')
    write("d.elm", COMMENT.replace("#", "--"))
    write("script", "end\nend\nseperate\n")
    write("e.csv", "seperate\n")
    write("f.min.js", "seperate()\n")
    write("g.png", b"\x89PNG\0\0\0\x01\xff" * 50)


def found(cli, *flags):
    findings = json.loads(cli("check", "--format", "json", *flags).out)["findings"]
    return [f"{each['path']} {each['word']}" for each in findings]


def test_all_takes_every_format_and_part(cli):
    assert found(cli, "--all") == [
        *("a.md lenght", "b.py recieve", "c.rb recieve", "c.rb acount", "c.rb enought"),
        *("d.elm recieve", "script seperate"),
    ]


def test_the_summary_counts_what_was_not_read(cli):
    summary = cli("check", "--all").out.splitlines()[-1]
    assert "in 5 files" in summary and "3 files not read" in summary
    assert "1 file with no reader checked only for well-known misspellings" in summary


def test_json_gives_a_name_and_its_count_also_from_the_cache(cli):
    for _ in range(2):
        word, name, _ = json.loads(cli("check", "--all", "--format", "json", "c.rb").out)[
            "findings"
        ]
        assert (name["identifier"], name["count"]) == ("close_acount", 2)
        assert "identifier" not in word


def test_a_pattern_for_everything_takes_no_more_languages_until_code_is_set(cli, write):
    named = ("--skip-data", "b.py", "c.rb", "d.elm", "script")
    assert found(cli, "--include", "*") == found(cli, *named) == ["b.py recieve"]
    assert found(cli, "--include", "*.rb") == ["c.rb recieve"]
    write("spelllsp.toml", 'code = ["comments"]\n')
    wanted = ["b.py recieve", "c.rb recieve", "d.elm recieve"]
    assert found(cli, "--include", "*") == found(cli, *named) == wanted


def test_no_fix_changes_a_string_or_a_name(cli, tmp_path, write):
    text = 'recieve("We did not recieve the file.")\n'
    write("h.py", text)
    cli("check", "--all", "--fix", "--fix-word", "recieve", "h.py")
    assert (tmp_path / "h.py").read_text() == text


def test_a_baseline_is_not_checked_itself(cli):
    cli("check", "--all", "--write-baseline", "known.json")
    assert found(cli, "--all", "--baseline", "known.json") == []


def test_words_adds_no_misspelt_name_and_keeps_an_entry_for_one(cli, write):
    write("h.py", "destintion_port = 1\n")
    assert "(a typo for destination?)" in cli("words", "--all", "h.py").out
    write(".spelllsp-words.txt", "destintion\nzorblax\n")
    unused = json.loads(cli("words", "--all", "--unused", "--format", "json").out)
    assert "zorblax" in str(unused) and "destintion" not in str(unused)
