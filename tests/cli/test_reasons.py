"""Findings of every reason, through the reports, the baseline and the fixes."""

import json

SLIPS = "It is in the\nthe box.\n\nThis is an problem for us.\n\nWe met on monday at noon.\n\nWe utilize it.\n"


def report(cli, format):
    return json.loads(cli("check", "--format", format).out)


def test_every_reason_reaches_the_reports_and_can_be_disabled(cli, write):
    def reasons():
        return [(f["reason"], f["kind"]) for f in report(cli, "json")["findings"]]

    write("a.md", SLIPS)
    write(".spelllsp-words.txt", "!utilize -> use")
    names = ["doubled", "article", "capitals", "forbidden"]
    assert reasons() == [*zip(names, ["real-word"] * 2 + ["non-word"] * 2, strict=True)]
    assert [each["check_name"] for each in report(cli, "gitlab")] == [
        f"spelllsp/{n}" for n in names
    ]
    assert [r["properties"]["reason"] for r in report(cli, "sarif")["runs"][0]["results"]] == names
    assert "title=spelllsp (doubled)::" in cli("check", "--format", "github").out.splitlines()[0]
    write("spelllsp.toml", 'disable = ["doubled", "capitals"]')
    assert [reason for reason, _ in reasons()] == ["article", "forbidden"]


def test_every_reason_can_be_recorded_and_fixed_by_choice(cli, write):
    page = write("a.md", SLIPS)
    write(".spelllsp-words.txt", "!utilize -> use")
    cli("check", "--write-baseline", "base.json")
    write("a.md", "# Title\n\n" + SLIPS.replace("the\nthe", "the the"))
    assert cli("check", "--baseline", "base.json").code == 0
    assert cli("check", "--interactive", stdin=b"1\n" * 4).code == 0
    assert page.read_text().split("\n\n")[1:] == [
        "It is in the box.",
        "This is a problem for us.",
        "We met on Monday at noon.",
        "We use it.\n",
    ]


def test_the_entry_that_is_offered_accepts_a_slip(cli, write, tmp_path):
    write("a.md", SLIPS + "\nIt is on *the* the table.\n")
    cli("check", "--interactive", stdin=b"a\n" * 3)
    entries = (tmp_path / ".spelllsp-words.txt").read_text().splitlines()
    assert entries == ["the the", "is an problem", "monday"]
    assert cli("check").code == 0


def test_a_word_typed_in_place_of_a_repeat_keeps_the_space(cli, write):
    page = write("a.md", "It is in *the* the box.\n")
    cli("check", "--interactive", stdin=b"e\nred\n")
    assert page.read_text() == "It is in *the* red box.\n"


def test_words_lists_a_habit_of_capitals_but_does_not_add_it(cli, write):
    write("a.md", "".join(f"We {verb} on Github at noon.\n\n" for verb in ("met", "left", "ate")))
    (row,) = json.loads(cli("words", "--format", "json").out)["real_words"]
    assert (row["word"], row["suggestion"]) == ("Github", "GitHub")
    assert cli("words", "--add", "--include-typos").out.startswith("No words to add.")
