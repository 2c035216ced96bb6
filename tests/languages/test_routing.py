import pytest

from spelllsp.languages.routing import language_of, split
from spelllsp.text.formats import parse

ENGLISH = "We have received your letter, and we will answer it as soon as we can."
GERMAN = "Wir haben Ihren Brief erhalten und werden so bald wie möglich antworten."
FRENCH = "Nous avons reçu votre lettre, et nous vous répondrons dès que possible."
ITALIAN = "Abbiamo ricevuto la sua lettera e le risponderemo non appena sarà possibile."
SPANISH = "Hemos recibido su carta y le responderemos tan pronto como sea posible."


def owners(blocks, listed, format="markdown"):
    document = parse("\n\n".join(blocks), format)
    parts = split(document, listed, {})
    by_offset = {offset: code for code, part in parts.items() for offset in part.offsets}
    return [by_offset[offset] for offset in document.offsets]


def test_each_paragraph_goes_by_its_words():
    assert owners([ENGLISH, GERMAN, FRENCH, ENGLISH], {"en", "de", "fr"}) == ["en", "de", "fr", "en"]  # fmt: skip


def test_a_language_that_is_not_listed_is_not_taken_for_its_neighbour():
    assert owners([SPANISH, ITALIAN], {"en", "es"}) == ["es", "en"]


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
        (f'<p lang="it">{GERMAN}</p>', "html", ["en"]),
        (f"\\usepackage[ngerman]{{babel}}\n\\begin{{document}}\n{ENGLISH}\n\\end{{document}}", "latex", ["de"]),
    ],
)  # fmt: skip
def test_a_declared_language_wins(text, format, expected):
    assert owners([text], {"en", "de"}, format) == expected


def test_languages_with_one_frequency_list_go_to_the_listed_one():
    text = "Primili smo vaše pismo i odgovorit ćemo vam čim to bude moguće."
    assert owners([text], {"en", "hr"}) == ["hr"]


def test_it_keeps_the_scores_of_the_present_text_alone():
    known = {}
    split(parse(f"{GERMAN}\n\n{FRENCH}", "markdown"), {"de"}, known)
    assert split(parse("", "markdown"), {"de"}, known).keys() == {"en", "de"}
    assert known == {}


@pytest.mark.parametrize(
    ("text", "code"), [(GERMAN, "de"), (ITALIAN, "it"), ("Zxq vbn.", None), ("", None)]
)
def test_it_names_a_page_s_language_only_if_that_is_plain(text, code):
    assert language_of(parse(text, "markdown")) == code
