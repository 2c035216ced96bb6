"""What a document tells the checker: directives, its language, and the names that its code uses."""

import json

import pytest

from spelllsp import Checker, Settings
from spelllsp.text.formats import parse
from spelllsp.text.formats.source.languages import LANGUAGES

# How each format writes a comment, and a line of prose.
STYLES = {
    "markdown": ("<!-- {} -->", "{}"),
    "mdx": ("{{/* {} */}}", "{}"),
    "html": ("<!-- {} -->", "<p>{}</p>"),
    "rst": (".. {}", "{}"),
    "latex": ("% {}", "{}"),
    "asciidoc": ("// {}", "{}"),
    "typst": ("/* {} */", "{}"),
    "org": ("# {}", "{}"),
    "notebook": ("<!-- {} -->", "{}"),
    **{name: (f"{LANGUAGES[name].line} {{}}",) * 2 for name in LANGUAGES},
}


def found(checker, text, format):
    return [finding.word for finding in checker.check(text, format)]


@pytest.mark.parametrize("format", STYLES)
def test_directives_work_in_each_formats_comments(checker, format):
    comment, line = STYLES[format]
    rows = [
        "spelllsp: words enviroment",
        "We recieved the enviroment.",
        "spelllsp: off",
        "They are seperate.",
        "spelllsp: on",
        "spelllsp: ignore-next-line",
        "It is neccessary.",
        "We wait untill noon.",
        "spelllsp: of",
    ]
    text = "\n\n".join((comment if ":" in row else line).format(row) for row in rows)
    if format == "notebook":
        text = json.dumps({"cells": [{"cell_type": "markdown", "source": text}]})
    assert found(checker, text, format) == ["recieved", "untill"]
    [problem] = parse(text, format).problems
    assert "spelllsp: of" in text[problem.start : problem.end]


@pytest.mark.parametrize(
    ("format", "text", "language"),
    [
        ("markdown", "---\nlang: fr_CA\n---\nUn mot.", "fr-ca"),
        ("markdown", '+++\nlanguage = "German"\n+++\nEin Wort.', "de"),
        ("markdown", "---\nlanguage: go\n---\nA word.", ""),
        ("markdown", "---\ncode:\n  lang: fr\n---\nA word.", ""),
        ("html", '<!doctype html>\n<html lang="es">\n<p>Una palabra.', "es"),
        ("html", "---\nlang: it\n---\n<p>Una parola.", "it"),
        ("latex", "\\usepackage[english,french]{babel}", "fr"),
        ("asciidoc", ":lang: de", "de"),
        ("typst", '#set text(lang: "de")', "de"),
        ("org", "#+LANGUAGE: fr", "fr"),
    ],
)
def test_a_document_declares_its_language(format, text, language):
    assert parse(text, format).language == language


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("html", '<html lang="fr"><p>Un exemple.</p><p lang="en">We recieved it.</p>'),
        ("html", '<div lang="fr"><div>\n<p>Un exemple.</div>Un exemple.</div>We recieved it.'),
        ("markdown", 'We recieved <i lang="fr">un exemple</i> today.'),
        ("markdown", "We recieved [un exemple]{lang=fr} today."),
        ("markdown", "::: {lang=fr}\nUn exemple.\n\nUn exemple.\n:::\n\nWe recieved it."),
        ("latex", "We recieved \\foreignlanguage{french}{un exemple} today."),
    ],
)
def test_a_part_in_another_language_is_passed_over(checker, format, text):
    assert found(checker, text, format) == ["recieved"]


def test_a_name_in_the_code_is_no_mistake_in_its_comments(checker):
    comment = "# Count every mesage, and then reset the checkpoont.\n"
    assert found(checker, comment + "a = 1\n", "python") == ["mesage", "checkpoont"]
    assert found(checker, comment + "lastCheckpoont = 1\n", "python") == ["mesage"]


def test_a_well_known_misspelling_is_reported_but_not_fixed_if_a_name_repeats_it(checker):
    [finding] = checker.check("// We recieve the header here.\nfunc recieve() {}\n", "go")
    assert (finding.word, finding.tier) == ("recieve", "suggest")


def test_latex_commands_and_environments_can_be_left_out(checker):
    text = "\\emph{We recieved it} \\mine{they are seperate}\n\\begin{ours}Wait untill noon.\\end{ours}"
    assert found(checker, text, "latex") == ["recieved", "seperate", "untill"]
    settings = Settings(latex_commands=["\\mine"], latex_environments=["ours"])
    assert found(Checker(settings), text, "latex") == ["recieved"]


@pytest.mark.parametrize(("format", "code"), [("yaml", "- " * 999 + "a"), ("shell", "a|" * 999)])
def test_code_that_would_wedge_its_grammar_is_refused_and_the_rest_is_read(checker, format, code):
    text = f"# We recieved it.\n\n{code}\n\n# They are seperate.\n"
    assert found(checker, text, format) == ["recieved", "seperate"]
    [problem] = parse(text, format).problems
    assert (problem.start, "not checked" in problem.message) == (text.index(code), True)
