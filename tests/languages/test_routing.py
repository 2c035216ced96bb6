import pytest

from spelllsp import Settings
from spelllsp.correct.engine import Engine
from spelllsp.correct.parts import Parts, scores_of
from spelllsp.languages.routing import language_of

ENGLISH = "We have received your letter, and we will answer it as soon as we can."
GERMAN = "Wir haben Ihren Brief erhalten und werden so bald wie möglich antworten."
FRENCH = "Nous avons reçu votre lettre, et nous vous répondrons dès que possible."
ITALIAN = "Abbiamo ricevuto la sua lettera e le risponderemo non appena sarà possibile."
SPANISH = "Hemos recibido su carta y le responderemos tan pronto como sea posible."


def page_of(text, format="markdown"):
    return Engine(Settings()).judge_all([(text, format)])[0].page


def owners(blocks, listed, format="markdown"):
    """None for a block that is skipped."""
    parts = Parts.split(page_of("\n\n".join(blocks), format), listed)
    by_offset = {offset: code for code, part in parts.of.items() for offset in part.offsets}
    return [by_offset.get(offset) for offset in parts.whole.offsets]


def test_each_paragraph_goes_by_its_words():
    assert owners([ENGLISH, GERMAN, FRENCH, ENGLISH], {"en", "de", "fr"}) == ["en", "de", "fr", "en"]  # fmt: skip


def test_a_language_that_is_not_listed_is_not_taken_for_its_neighbour():
    assert owners([SPANISH, ITALIAN], {"en", "es"}) == ["es", None]


def test_a_short_block_follows_its_section_and_a_short_section_its_page():
    blocks = ["# Setup", ENGLISH, "- Name", "# Einrichtung", GERMAN, "- Name"]
    assert owners(blocks, {"en", "de"}) == ["en"] * 3 + ["de"] * 3
    assert owners([GERMAN, "# Server", "- Name"], {"en", "de"}) == ["de"] * 3


def test_english_terms_do_not_make_a_paragraph_english():
    text = "Der Event Loop ruft den Callback auf, sobald der Request fertig ist."
    assert owners([ENGLISH, text], {"en", "de"}) == ["en", "de"]


@pytest.mark.parametrize(
    ("text", "format", "expected"),
    [
        (f"---\nlang: de-AT\n---\n\n{ENGLISH}", "markdown", ["de"]),
        (f'<p lang="de">{ENGLISH}</p><p lang="en">{GERMAN}</p>', "html", ["de", "en"]),
        (f'<p lang="it">{GERMAN}</p>', "html", [None]),
        (f"\\usepackage[ngerman]{{babel}}\n\\begin{{document}}\n{ENGLISH}\n\\end{{document}}", "latex", ["de"]),
    ],
)  # fmt: skip
def test_a_declared_language_wins(text, format, expected):
    assert owners([text], {"en", "de"}, format) == expected


def test_languages_with_one_frequency_list_go_to_the_listed_one():
    text = "Primili smo vaše pismo i odgovorit ćemo vam čim to bude moguće."
    assert owners([text], {"en", "hr"}) == ["hr"]


def test_a_word_that_comes_again_says_nothing_new():
    once, often, none = scores_of(page_of("der\n\nder der der\n\n1, 2, x"))
    assert (once == often).all() and once.any() and not none.any()


@pytest.mark.parametrize(
    ("text", "code"), [(GERMAN, "de"), (ITALIAN, "it"), ("Zxq vbn.", None), ("", None)]
)
def test_it_names_a_page_s_language_only_if_that_is_plain(text, code):
    page = page_of(text)
    assert language_of(page.document, scores_of(page)) == code
