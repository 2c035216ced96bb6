"""The rules that keep a fix from being automatic."""

import json

import pytest

from spelllsp import Settings, Tier
from spelllsp.correct.engine import Engine
from spelllsp.correct.explanation import explain


def explained(text, word, **settings):
    return next(
        s for s in explain(Engine(Settings(**settings)), text, "markdown") if s.word == word
    )


def test_a_plain_typo_is_held_back_by_nothing():
    suspect = explained("We recieve the mail every day.", "recieve")
    assert (suspect.tier, suspect.held_back) == (Tier.AUTOCORRECT, None)


@pytest.mark.parametrize(
    ("rule", "word", "text"),
    [
        ("real_word", "then", "It is much faster then the old one."),
        ("capitalised", "Recieve", "We will Recieve the mail every day."),
        ("all_capitals", "RECIEVE", "We will RECIEVE the mail every day."),
        ("set_off", "recieve", 'We will "recieve" the mail every day.'),
        ("repeated", "ckicken", "We fry ckicken. They roast ckicken. You eat a little ckicken."),
        ("after_backtick", "recieve", "Type `we will recieve the mail every day."),
        ("in_brackets", "recieve", "See [how we recieve the mail] for more."),
        ("across_markup", "re*cie*ve", "We re*cie*ve the mail every day."),
    ],
)
def test_explain_names_the_rule_that_held_a_fix_back(rule, word, text):
    suspect = explained(text, word, autocorrect_threshold=0.5, suggest_threshold=0.5)
    assert (suspect.tier, suspect.held_back.rule) == (Tier.SUGGEST, rule)


@pytest.mark.parametrize(
    ("rule", "word", "text"),
    [
        ("heading", "recieve", "# How we recieve the mail"),
        ("dotted", "stoped", "The server stoped.Then it started again."),
        ("dotted", "restaurent", "Our page is at the restaurent?q=fr address for now."),
        ("beside_name", "Recieve", "Recieve Mail is the name of the button."),
        ("in_code", "recieve", "We recieve the mail with `recieve`."),
        ("stretched", "slowwww", "The old server is very slowwww at night."),
        ("beside_correction", "recieve", "Change recieve to receive in the guide."),
        ("rare_target", "bioavailabilty", "The tablets have poor bioavailabilty."),
        ("alone", "askign", "| user | posts |\n|---|---|\n| askign | 4 |"),
        ("cut_short", "reliab", "We need a more efficient and reliab..."),
        ("not_spelling", "the", "Open the the file first."),
    ],
)
def test_more_rules(rule, word, text):
    settings = Settings(autocorrect_threshold=0.01, suggest_threshold=0.01, list_threshold=0.01)
    held = [s.held_back for s in explain(Engine(settings), text, "markdown") if s.word == word]
    assert rule in [each.rule for each in held if each]


def test_nothing_is_automatic_in_a_file_that_may_be_data():
    engine, text = Engine(Settings()), "We recieve the mail every day."
    prose, data = engine.check_all([(text, "text"), (text, "data")])
    assert (prose[0].tier, data[0].tier) == (Tier.AUTOCORRECT, Tier.SUGGEST)


@pytest.mark.parametrize("text", ["Open teh door.", "Teh door is open.", "Salt adn pepper it."])
def test_the_classic_slips_are_automatic_though_they_are_names_somewhere(checker, text):
    assert [each.tier for each in checker.check(text)] == [Tier.AUTOCORRECT]


def test_a_classic_slip_that_the_page_uses_as_a_name_is_not(checker):
    found = checker.check("We spoke with Teh about it. Teh book is on the shelf.")
    assert found and Tier.AUTOCORRECT not in [each.tier for each in found]


def test_a_letter_short_of_a_double_is_no_slang():
    assert explained("See you tomorow at noon.", "tomorow").tier == Tier.AUTOCORRECT


def test_slang_is_offered_a_fix_at_most():
    suspect = explained("I bought it a coupla weeks back.", "coupla", autocorrect_threshold=0.1)
    assert suspect.held_back.rule == "often_written"


def automatic(checker, text, format="markdown"):
    found = checker.check(text, format)
    return [each.suggestions[0].text for each in found if each.tier == Tier.AUTOCORRECT]


def test_a_well_known_misspelling_is_fixed_however_often_it_comes(checker):
    text = "We recieve mail. They recieve none. You recieve a little."
    assert automatic(checker, text) == ["receive"] * 3


@pytest.mark.parametrize(
    ("text", "fixes"),
    [
        ("I dont know.", ["don't"]),
        ("Dont go. We dont mind, and they dont care.", ["Don't", "don't", "don't"]),
        ("It’s late, and I think ive seen it.", ["I’ve"]),
        ("Im going home now.", ["I'm"]),
        ("We spoke to Jony Ive about it.", []),
        ("We dont run `dont` here.", []),
        ("I cant go, and he wont come.", []),
        ("C'est le livre dont je vous ai parlé hier soir.", []),
    ],
)
def test_an_apostrophe_is_restored_where_nothing_else_could_be_meant(checker, text, fixes):
    assert automatic(checker, text) == fixes


@pytest.mark.parametrize("format", ["text", "markdown"])
@pytest.mark.parametrize(
    "text",
    [
        "mkdir seperate && cd seperate",
        "mkdir seperate ",
        "To set the project up, you run\nmkdir seperate",
        "To set the project up, you run\r\nmkdir seperate\r\n",
        "- touch recieved",
        'git commit -m "fix the recieved mail"',
        "SELECT adress FROM users;",
        "select name, adress from users where recieved is not null",
        "SELECT\n  name,\n  adress\nFROM users",
        "lenght ",
        "run: cargo test recieved",
        "total = lenght + 1",
        "for item in recieved:\n  print(item)",
    ],
)
def test_a_line_of_code_is_reported_and_never_changed_unasked(checker, text, format):
    assert checker.check(text, format) and not automatic(checker, text, format)


@pytest.mark.parametrize(
    "text",
    [
        "git keeps a seperate copy of the file",
        "Select the adress from the list.",
        "Use the --force flag to keep them seperate from the rest.",
        "The value is kept in the place set aside\nfor seperate lists",
        "We keep them seperate, as in:\nmkdir one && mkdir two",
        "- add seperate lists",
    ],
)
def test_a_sentence_about_code_is_prose(checker, text):
    assert len(automatic(checker, text)) == 1


def test_a_notebook_has_lines_of_code_as_markdown_does(checker):
    lines = ["We recieved it, and then you have to run\n", "mkdir seperate"]
    found = checker.check(json.dumps({"cell_type": "markdown", "source": lines}), "notebook")
    assert [each.tier for each in found] == [Tier.AUTOCORRECT, Tier.SUGGEST]


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("commit", "Correct the misspelling of seperate in the guide"),
        ("commit", "Fix a typo\n\nThe guide had seperate in two places."),
        ("commit", "Replace seperate in the guide"),
        ("commit", "Stop writing seperate in the guide\n\nEvery other page says separate."),
        ("markdown", "- Corrected the spelling of seperate in the guide."),
        ("markdown", "The guide had seperate in it, which was a typo."),
    ],
)
def test_a_typo_that_the_text_may_be_naming_is_not_fixed_unasked(checker, format, text):
    assert checker.check(text, format) and not automatic(checker, text, format)


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("commit", "Keep the two lists seperate\n\n# On branch fix-typo\n"),
        ("markdown", "We fixed a typo. The two lists are now seperate."),
        ("markdown", "It checks spelling in a seperate process."),
    ],
)
def test_a_typo_that_the_text_does_not_name_is(checker, format, text):
    assert automatic(checker, text, format) == ["separate"]
