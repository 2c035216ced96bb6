"""Kinds of word that look like mistakes and are none, and the reverse. Each has a near miss."""

import pytest

from spelllsp import Checker, Settings, Tier
from spelllsp.correct import gathering
from spelllsp.correct.engine import Engine
from spelllsp.correct.memo import Memo
from spelllsp.errors import TooManyUnknown

TERM = (
    "Each buildslave has a name.\n\nA buildslave runs one job.\n\nRestart the buildslave daily.\n\n"
)


def alarms(checker, text, format="markdown"):
    found = [f for f in checker.check(text, format) if f.tier != Tier.FLAG]
    return [(f.word, f.suggestions[0].text) for f in found]


@pytest.mark.parametrize(
    "text",
    [
        "Push it to github first. Then open github and merge it.",
        "Keywords: web, linux, github actions, javascript",
        'We took pages from prometheus/docs, and the tag is "linux".',
        "Every finite poset has a maximal element.",
        pytest.param(
            "Run the browser headlessly in the tests.",
            marks=pytest.mark.xfail(reason='The head prefers "heedlessly".', strict=True),
        ),
        "When a exceeds b, swap the two.",
        "Node B sends the packet. A acknowledges it.",
        "Smith, J. (2001). Proc. Natl. Acad. Sci. 98, 12. See also Ann. Statist. 4.",
        "Fix typos: seperate, occured and teh",
        "Fixed the spelling in the guide: recieve",
        "Typo: recieve should be receive.",
        "Common misspellings in English: recieve, seperate.",
        'Correct the spelling of "recieve" in the manual.',
        "Rename `x`; adress → address.",
        'Changed "propigate"->"propagate" and teh => the everywhere.',
        "Call setUp before each test, and the callBack after it.",
        "The CoW layer is written in PowerPaint, as in eXtreme Programming.",
        "They would like to improve their home's value.",
        '"Them\'uns are not from here," she said.',
    ],
)
def test_what_was_meant_raises_no_alarm(checker, text):
    assert alarms(checker, text) == []


@pytest.mark.parametrize(
    ("text", "word", "fix"),
    [
        ("GitHub hosts the code. Push it to github first.", "github", "GitHub"),
        ("We support the web, linux, and a few others.", "linux", "Linux"),
        ("Plan b is to buy a apple.", "a", "an"),
        ("It was in Paris. Definately.", "Definately", "Definitely"),
        ("Fix a typo that we recieved in a report.", "recieved", "received"),
        ("It checks spelling in three places: titles, paragrahps and tables.", "paragrahps", "paragraphs"),
        ("It finds typos in one place: paragrahps.", "paragrahps", "paragraphs"),
        ("We care about spelling: it is importnat, and so is grammar.", "importnat", "important"),
        ("We teach spelling: grammer and style come later.", "grammer", "grammar"),
        ("Misspelled words have two colours (red and yelow).", "yelow", "yellow"),
        ("The adress -> the server.", "adress", "address"),
        ("Open teh 🚪 the way that we did.", "teh", "the"),
        ("The page is written in JavaScirpt and HTML.", "JavaScirpt", "JavaScript"),
        ("We wrote tHis page last year.", "tHis", "this"),
        ("Please open the winDow when you leave.", "winDow", "window"),
        ("She want's to publish the book.", "want's", "wants"),
        ('"I dosen\'t know," she said.', "dosen't", "doesn't"),
        ("The childs are playing outside.", "childs", "children"),
        ("Yesterday he goed home early.", "goed", "went"),
        ("The file was overwrited by the script.", "overwrited", "overwritten"),
        ("The same problem keeps reoccuring in the tests.", "reoccuring", "reoccurring"),
        ("The first line is in English.\n\n먼저 configurtion을 보세요 and then the rest.", "configurtion", "configuration"),
        (TERM + "Spaces are not allowed in buildslaave names.", "buildslaave", "buildslave"),
    ],
)  # fmt: skip
def test_a_slip_gets_its_own_fix(checker, text, word, fix):
    assert alarms(checker, text) == [(word, fix)]


@pytest.mark.parametrize(
    "text",
    [
        "The whole counter is reseted after a write.",
        "If you see no output, it mean's that all is well.",
        "PostgerSQL keeps the data on a second machine.",
    ],
)
def test_a_guess_at_an_ending_or_a_name_is_never_automatic(text):
    [finding] = Checker(Settings(autocorrect_threshold=0)).check(text)
    assert finding.tier in (Tier.SUGGEST, Tier.LIST)


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("html", '<p>Set the limit(<a href="b">documantation</a>) first.</p>'),
        ("asciidoc", "Set the limit(https://example.com/b[documantation]) first."),
    ],
)
def test_link_text_after_a_bracket_is_prose(checker, format, text):
    assert alarms(checker, text, format) == [("documantation", "documentation")]


@pytest.mark.parametrize(
    "line",
    [
        '{"level": "warn", "msg": "recieved nothing"}',
        'level=warn msg="recieved nothing" took=3ms',
    ],
)
def test_a_record_in_plain_text_is_data(checker, line):
    text = f"We recieved this log.\n{line}\n"
    assert [f.start for f in checker.check(text, "text")] == [3]


def test_a_long_list_of_single_words_is_a_word_list(checker):
    assert alarms(checker, "milk\nbread\nrecieve\n", "text") == [("recieve", "receive")]
    assert alarms(checker, "milk\nbread\n" * 10 + "recieve\n", "text") == []


def test_a_reverted_subject_is_quoted(checker):
    text = 'Revert "Add a seperate cache"\n\nIt was not neccessary.\n'
    assert alarms(checker, text, "commit") == [("neccessary", "necessary")]


def test_a_term_that_an_edit_makes_or_unmakes_changes_another_paragraph():
    engine, memo = Engine(Settings()), Memo()
    slip = "Spaces are not allowed in bulidslave names.\n"
    texts = [TERM.replace("buildslave", "builder", 1) + slip, TERM + slip, slip]
    tiers = [engine.recheck(text, "markdown", memo)[-1].tier for text in texts]
    assert tiers == [Tier.FLAG, Tier.LIST, Tier.FLAG]


def test_a_text_is_refused_for_its_unknown_words_and_not_for_a_foreign_language(monkeypatch):
    monkeypatch.setattr(gathering, "MOST_UNKNOWN", 20)
    engine, line = Engine(Settings()), "We recieved the message on time.\n\n"
    assert len(engine.check_all([(line * 20, "text")])[0]) == 20
    assert engine.check_all([("Das ist nicht auf Englisch geschrieben.\n\n" * 30, "text")]) == [[]]
    with pytest.raises(TooManyUnknown, match="limit of 20 unknown words"):
        engine.check_all([(line * 21, "text")])
    with pytest.raises(TooManyUnknown):
        engine.recheck(line * 21, "text", Memo())


def test_the_command_names_a_refused_file_and_checks_the_rest(cli, write):
    write("a.md", "We recieved it, and teh rest of it too.\n\n" * 16_000)
    write("b.md", "We recieved the message.\n")
    run = cli("check")
    assert (run.code, "b.md:1:4" in run.out) == (2, True)
    assert "cannot check a.md: it has more than the limit of 30,000 unknown words" in run.err


@pytest.mark.parametrize(("suggest", "in_comment"), [(0.5, ["then"]), (1.0, [])])
def test_a_real_word_in_a_comment_needs_one_likely_fix(suggest, in_comment):
    checker = Checker(Settings(suggest_threshold=suggest))
    text = "The new parser is much faster then the old one."
    assert [f.word for f in checker.check(text)] == ["then"]
    assert [f.word for f in checker.check(f"# {text}\n", "python")] == in_comment
