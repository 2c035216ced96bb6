"""Other languages, dialects, and spellings that the writer meant."""

import json

import pytest

from spelllsp import Checker, Settings, Tier
from spelllsp.correct.engine import Engine

FRENCH = "Cette page explique comment préparer votre ordinateur avant de commencer le travail."
ENGLISH = "This page explains how you should prepare your computer before the work begins."


def words(checker, text):
    return [each.word for each in checker.check(text)]


def test_short_lines_follow_their_section(checker):
    text = f"# Exemple\n\n{FRENCH}\n\n- Un exemple\n\n# Example\n\n{ENGLISH}\n\n- An exemple\n"
    assert [each.start for each in checker.check(text)] == [text.rindex("exemple")]


def test_a_declared_language_is_taken_at_its_word(checker):
    assert words(checker, "---\nlang: fr\n---\n\nUn exemple.\n") == []
    assert words(checker, '---\nlang: fr\n---\n\n<p lang="en">An exemple.</p>\n') == ["exemple"]


def test_a_page_mostly_in_another_language_is_named_and_never_changed():
    text = f"{FRENCH}\n\n{FRENCH} Encore.\n\nWe will recieve all of the mail that you have sent."
    examined = Engine(Settings()).examine_all([(text, "markdown")])[0]
    assert examined.foreign
    assert [(f.word, f.tier) for f in examined.findings] == [("recieve", Tier.SUGGEST)]


@pytest.mark.parametrize(
    ("line", "format"),
    [
        ("<!-- cspell:locale fr -->", "markdown"),
        ("<!-- cSpell:language fr-FR -->", "markdown"),
        ("% !TeX spellcheck = fr_FR", "latex"),
        ("# vim: set spell spelllang=fr:", "text"),
        ('% -*- ispell-local-dictionary: "french" -*-', "latex"),
    ],
)
def test_a_language_may_be_declared_to_another_checker(line, format):
    [examined] = Engine(Settings()).examine_all([(f"{line}\n\nPar exemple.\n", format)])
    assert (examined.findings, examined.foreign) == ([], True)


def test_an_example_declares_nothing(checker):
    assert words(checker, "```\n<!-- cspell:locale fr -->\n```\n\nAn exemple.\n") == ["exemple"]


@pytest.mark.parametrize(
    ("comment", "settings"),
    [("<!-- cspell:locale en,fr -->", "{}"), ("", '{"language": "en-GB, fr"}')],
)
def test_a_second_language_that_has_no_dictionary(cli, write, comment, settings):
    text = f"{comment}\n\n{ENGLISH}\n\n- Langage\n- Paramétre\n\n{ENGLISH} We recieve it.\n"
    write("a.md", text)
    write("cspell.json", settings)
    found = json.loads(cli("check", "a.md", "--format", "json").out)["findings"]
    assert [(each["word"], each["tier"]) for each in found] == [("recieve", "suggest")]


PACKAGES = "tzdata php-gmp php-intl php-mbstring php-ctype php-fileinfo php-iconv libxslt libjpeg"


@pytest.mark.parametrize(
    ("text", "format"),
    [
        (f"FROM alpine\n# Keep this layer seperate.\nRUN apk add {PACKAGES}\n", "data"),
        (f"# {PACKAGES}\nFROM alpine\n# seperate layer\nRUN make\n", "docker"),
        (f"/* {FRENCH} */\na {{ top: 0 }}\n/* seperate rows */\nb {{ top: 0 }}\n/* Exemple */", "css"),
        (f"/* {FRENCH[:-1]} */\n/* Keep these seperate */\n", "css"),
        (f"/* {FRENCH[:-1]} */\na\n  top 0\n/* seperate rows */\n", "data"),
    ],
)  # fmt: skip
def test_a_program_is_not_skipped_whole_for_a_part_of_it(text, format):
    [examined] = Engine(Settings()).examine_all([(text, format)])
    alarms = [each.word for each in examined.findings if each.tier != Tier.FLAG]
    assert (alarms, examined.foreign) == (["seperate"], False)


def test_short_comments_follow_the_others_unless_they_speak_for_themselves():
    text = f"# {FRENCH}\nx = 1\n# Adresse du serveur\ny = 1\n# Fonction test\n"
    [examined] = Engine(Settings()).examine_all([(text, "python")])
    assert (examined.findings, examined.foreign) == ([], True)


@pytest.mark.parametrize(
    ("dialect", "wrong"),
    [("en-GB", ["organize", "color", "analyze"]), ("en-GB-oxendict", ["organise", "color", "analyze"])],
)  # fmt: skip
def test_oxford_spelling_is_british_with_ize(dialect, wrong):
    text = "We organize or organise by color or colour, and analyze or analyse the rest."
    assert words(Checker(Settings(dialect=dialect)), text) == wrong


@pytest.mark.parametrize(
    ("around", "fix"), [("colour of the centre", "behaviour"), ("color of the center", "behavior")]
)
def test_a_fix_follows_the_dialect_of_the_document(checker, around, fix):
    [finding] = checker.check(f"The {around} changes. This behavoir is normal.")
    assert finding.suggestions[0].text == fix


@pytest.mark.parametrize(
    "text",
    [
        "The pre- and post-war years were geek-ish.",
        "They were singin' and dancin' all night.",
        "We coöperate on the encyclopædia, in one ﬁle.",
        'He wrote that "the goverment" [sic] had failed.',
        "The patient was anaemic and hypoxaemic after the anaesthetisation.",
        "The court ruled sua sponte on the prima facie case of estoppel.",
    ],
)
def test_meant_spellings_raise_no_alarm(checker, text):
    assert [f.word for f in checker.check(text) if f.tier != Tier.FLAG] == []


def test_a_word_that_the_page_uses_in_code_is_no_slip(checker):
    text = "Then call the recieving hook with the parsr object."
    assert "parsr" in words(checker, text)
    assert words(checker, f"{text}\n\n```\nparsr = recieving()\n```\n") == ["recieving"]


@pytest.mark.parametrize(
    "text",
    [
        "Saute the onions at the cafe, and send a naive resume.",
        "The review was focussed on those who benefitted.",
    ],
)
def test_other_right_spellings_are_no_mistakes_for_the_usual_ones(checker, text):
    assert [f.word for f in checker.check(text) if f.tier != Tier.FLAG] == []


def test_comments_may_leave_small_words_out(checker):
    text = "You need install the package first."
    assert [each.reason for each in checker.check(text)] == ["missing"]
    assert checker.check(f"# {text}\n", "python") == []


def test_a_left_quote_inside_a_word_is_a_mistyped_apostrophe(checker):
    [finding] = checker.check("You shouldn‘t do that.")
    assert (finding.word, finding.suggestions[0].text) == ("shouldn‘t", "shouldn't")


def test_a_typo_is_an_alarm_though_some_package_has_taken_it(checker):
    found = checker.check("This will allow simle recursion and reduce repitition.")
    assert [f.word for f in found if f.tier != Tier.FLAG] == ["simle", "repitition"]


def test_the_context_tells_a_short_typo_from_a_package_of_that_name(checker):
    found = checker.check("Get un touch with the team.\n\nSave it as a py file.")
    alarms = [(f.word, f.suggestions[0].text) for f in found if f.tier != Tier.FLAG]
    assert alarms == [("un", "in")]
