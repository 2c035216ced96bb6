import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spelllsp import Checker, Settings, Tier
from spelllsp.correct.engine import Engine
from tests.paths import ROOT
from tests.strategies import documents, formats


def fixes(checker, text, format="markdown"):
    return [[f.word, *(s.text for s in f.suggestions[:1])] for f in checker.check(text, format)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("She is a stellar and versatile acress whose films we love.", [["acress", "actress"]]),
        ("We walked acress the bridge.", [["acress", "across"]]),
        ("She is leaving in about fifteen minuets to go to her house.", [["minuets", "minutes"]]),
        ("We discussed the design an construction of the system.", [["an", "and"]]),
        ("Can they lave him my messages?", [["lave", "leave"]]),
        ("The study was conducted mainly be John Black.", [["be", "by"]]),
        ("We reached thew end of the road.", [["thew", "the"]]),
        ("I do not know weather or not it will work.", [["weather", "whether"]]),
        ("I think their is a problem with the server.", [["their", "there"]]),
        ("This change does not effect the result.", [["effect", "affect"]]),
        ("Save often, or you will loose all of your work.", [["loose", "lose"]]),
        ("Write it down on a peace of paper.", [["peace", "piece"]]),
        ("The weather had no effect on their peace of mind.", []),
        ("I like thisidea very much.", [["thisidea", "this idea"]]),
        ("Edit the config uration file.", [["config uration", "configuration"]]),
        ("Read the docu-mentation first.", [["docu-mentation", "documentation"]]),
        ("Each file is selfcontained.", [["selfcontained", "self-contained"]]),
        ("She teaches fisics at the school.", [["fisics", "physics"]]),
        ("That is not revelant to us.", [["revelant", "relevant"]]),
        ("hTe iPhone calls toString.", [["hTe", "The"]]),
        ("THIS IS VERY IMPORTNAT.", [["IMPORTNAT", "IMPORTANT"]]),
        ("We flew to Lodnon today.", [["Lodnon", "London"]]),
        ("It’s late and it doesnt work.", [["doesnt", "doesn’t"]]),
        ("Read the libary's manual.", [["libary's", "library's"]]),
        ("The colour and the color of the centre were analysed.", []),
        ("The tokeniser handles the containerisation.", []),
        ("The request is unretryable.", []),
        ("Nous avons reçu votre message et nous vous répondrons bientôt.", []),
        ("Это предложение написано по-русски. 这是中文。", []),
    ],
)
def test_first_suggestions(checker, text, expected):
    assert fixes(checker, text) == expected


def test_a_sentence_of_typos_is_not_taken_for_a_foreign_one(checker):
    assert len(checker.check("Teh qiuck borwn fox jmups.")) == 4


@pytest.mark.parametrize(
    "text",
    [
        "We met Mr Recieve at the station.",
        "We rec*ie*ved the message.",
        "We [recieved] the message.\n\n[recieved]: https://example.com",
        "Run `it when you have recieved the message.",
        "The parser is faster then the old one.",
    ],
)
def test_never_corrected_unasked(checker, text):
    (finding,) = checker.check(text)
    assert finding.tier != Tier.AUTOCORRECT


def test_tiers(checker):
    found = checker.check("We recieved a long message from Zorblax today.")
    assert [(f.kind, f.tier) for f in found] == [("non-word", "autocorrect"), ("non-word", "flag")]


def test_a_word_that_the_document_keeps_using_raises_no_alarm(checker):
    text = "Install vitest first.\n\nRun vitest in the folder.\n\nThen vitest prints a report.\n\n"
    assert {f.tier for f in checker.check(text * 2)} <= {Tier.FLAG}


@pytest.mark.parametrize(
    ("dialect", "expected"),
    [
        ("en-US", [["Colour", "Color"], ["analysed", "analyzed"], ["cheque", "check"]]),
        ("en-GB", [["center", "centre"]]),
        ("en-CA", [["center", "centre"], ["analysed", "analyzed"]]),
        ("en-AU", [["center", "centre"]]),
    ],
)
def test_dialects(dialect, expected):
    text = "Colour at the center was analysed, and we paid by cheque."
    assert fixes(Checker(Settings(dialect=dialect)), text) == expected


def test_corrections_come_in_the_dialect():
    assert fixes(Checker(Settings(dialect="en-GB")), "It is my favorit song.") == [
        ["favorit", "favourite"]
    ]


def test_own_words_cover_their_forms_and_are_suggested():
    checker = Checker(Settings(words=["zorblax"]))
    assert fixes(checker, "Zorblax is here, and ZORBLAX, and zorblax's dog.") == []
    assert fixes(checker, "Please install zorbalx first.") == [["zorbalx", "zorblax"]]


def test_variants_of_own_words_are_not_typos_for_them():
    checker = Checker(Settings(words=["zorblaxization", "plughite"]))
    found = checker.check("After zorblaxisation we met two plughites in the hall.")
    assert {finding.tier for finding in found} <= {Tier.FLAG}


def test_real_words_can_be_turned_off():
    assert fixes(Checker(Settings(real_words=False)), "It is faster then teh old one.") == [
        ["teh", "the"]
    ]


def test_error_rate_moves_the_confidence():
    text = "The parser is much faster then the old one."
    low, high = (
        Checker(Settings(error_rate=r, list_threshold=0.01)).check(text) for r in (0.001, 0.02)
    )
    assert low[0].confidence < next(f for f in high if f.word == "then").confidence


def test_one_error_a_sentence(checker):
    text = "Download it form the website, which is much faster then the old one."
    assert len(checker.check(text)) == 2
    assert len(Checker(Settings(search="one-error")).check(text)) == 1


def test_thresholds_are_settings():
    (finding,) = Checker(Settings(autocorrect_threshold=1, suggest_threshold=1)).check(
        "It occured."
    )
    assert finding.tier == Tier.LIST


@pytest.mark.parametrize(
    ("text", "format", "count"),
    [
        (
            "teh one\n\n<!-- spelllsp: off -->\nteh two\n\n<!-- spelllsp: on -->\n\nteh three",
            "markdown",
            2,
        ),
        ("<!-- spelllsp: ignore-next-line -->\n\nteh one\nteh two", "markdown", 1),
        ("Zorblax and teh rest\n\n<!-- spelllsp: words zorblax teh -->", "markdown", 0),
        ("`<!-- spelllsp: off -->` and teh rest", "markdown", 1),
        ("{/* spelllsp: off */}\n\nteh one", "mdx", 0),
    ],
)
def test_directives(checker, text, format, count):
    assert len(checker.check(text, format)) == count


@given(st.lists(st.tuples(documents, formats), max_size=4))
def test_findings_are_sound_and_do_not_depend_on_other_texts(texts):
    alone = [Checker().check(*each) for each in texts]
    assert Engine(Settings()).check_all(texts) == alone
    for (text, _), findings in zip(texts, alone, strict=True):
        edges = [edge for f in findings for edge in (f.start, f.end)]
        assert edges == sorted(edges)
        for f in findings:
            assert text[f.start : f.end] == f.word != ""
            assert sum(s.probability for s in f.suggestions) <= f.confidence + 0.001
            assert f.kind == "non-word" or f.tier != Tier.FLAG


def test_bad_arguments_are_named(checker):
    with pytest.raises(ValueError, match="markdown, mdx"):
        checker.check("text", "docx")
    with pytest.raises(ValueError, match="dialect"):
        Settings(dialect="en-NZ")


def test_the_documented_example(capsys):
    code, output = re.findall(
        r"```(?:python|text)\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S
    )
    exec(code, {})
    assert capsys.readouterr().out == output
