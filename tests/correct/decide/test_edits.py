"""After any fix that is offered, the prose reads as the fix said, and nothing else has changed."""

import json
import random
import re
import unicodedata

import pytest

from spelllsp import Checker, Settings, Tier
from spelllsp.correct.decide.edits import edit_of
from spelllsp.correct.decide.inner_markup import missing_spaces
from spelllsp.correct.engine import Engine, Judged
from spelllsp.correct.weigh.suspects import Place
from spelllsp.correct.wording import message
from spelllsp.text.formats import FORMATS, parse
from spelllsp.text.names import COMPONENT_FORMATS, is_source

SENTENCES = [
    "We have recieved the letter today.",
    "See the catalog for the color of it.",
    "Please read the guidebefore you begin.",
    "We dont know where the adress is.",
    "It is much faster then the old one.",
    "Please open the the door now.",
    "You will be able see the results.",
    "You can use it in the a loop.",
    "We found an problem on Github today.",
    "Her résumée is in the café.",
    "The docu mentation is on the shelf.",
]
_MARKDOWN = ["**§**", "*§*", "[§](a.md)", "<b>§</b>", "~~§~~"]
_HTML = ["<b>§</b>", '<a href="a">§</a>']
# What each format can put around a part of a word, and how else it can write a letter.
MARKUP = {
    **dict.fromkeys(("markdown", "notebook"), (_MARKDOWN, "&eacute;")),
    "mdx": (_MARKDOWN[:3], "&eacute;"),
    **dict.fromkeys(("html", *COMPONENT_FORMATS), (_HTML, "&eacute;")),
    "latex": ([r"\textbf{§}", r"\emph{§}"], r"\'e"),
    "typst": (["#strong[§]", "#emph[§]"], "é"),
    "asciidoc": (["**§**", "__§__", "##§##"], "&#233;"),
    "rst": ([r"\ **§**\ ", r"\ *§*\ "], "é"),
    "org": (["[[https://a.b][§]]"], "é"),
}
_COMMENTS = ["# §\n", "// §\n", "-- §\n", "/* § */\n", "; §\n", "% §\n", "<!-- § -->\n", "(* § *)\n", "! §\n", "' §\n", '" §\n', "<?php // §\n", "REM §\n"]  # fmt: skip


def as_file(format, prose):
    if format == "notebook":
        cell = {"cell_type": "markdown", "source": prose.splitlines(keepends=True)}
        return json.dumps({"cells": [cell]}, indent=1)
    if format in ("html", *COMPONENT_FORMATS):
        return f"<template><p>{prose}</p></template>\n"
    if is_source(format):
        files = (comment.replace("§", prose.replace("\n", " ")) for comment in _COMMENTS)
        return next(each for each in files if len(prose_of(each, format).split()) > 3)
    return prose + "\n"


def prose_of(text, format):
    prose = " ".join(" ".join(block.prose for block in parse(text, format).blocks).split())
    return unicodedata.normalize("NFC", prose)


def marked_up(format, sentence, rng):
    forms, accented = MARKUP.get(format, (["§"], "é"))
    word = rng.choice([*re.finditer(r"\w+", sentence)][1:-1])
    start = rng.randrange(*word.span())
    end = rng.randrange(start, word.end()) + 1
    rest = sentence[end:].replace(" ", rng.choice(" \n"), 1)
    text = sentence[:start] + rng.choice(forms).replace("§", sentence[start:end]) + rest
    return text.replace("é", rng.choice(["é", "e\u0301", accented]))


def markup_of(text, format):
    """All of the file that is not prose."""
    document, rest = parse(text, format), [*text]
    for block, offset in zip(document.blocks, document.offsets, strict=True):
        for start, end in block.sources:
            rest[offset + start : offset + end] = [""] * (end - start)
    return "".join("".join(rest).split())


def readings(page, suspects):
    """Each candidate's edit, and the prose as the candidate has it."""
    for row, text in enumerate(suspects.texts):
        if edit := edit_of(page, suspects, row):
            place = suspects.place_of(row)
            is_dropped = suspects.reason_of(row) in ("doubled", "extra")
            gap = " " * (place.start == place.stop)
            yield edit, page.before(place) + ("" if is_dropped else text + gap) + page.after(place)


def same_words(prose):
    return unicodedata.normalize("NFC", " ".join(prose.lower().replace("’", "'").split()))


@pytest.fixture(scope="module")
def british():
    return Engine(Settings(dialect="en-GB"))


@pytest.mark.parametrize("format", FORMATS)
def test_the_prose_reads_as_the_fix_said_and_the_markup_stays(british, format):
    rng, fixes = random.Random(format), 0
    sentences = SENTENCES * 4 if format in MARKUP else [SENTENCES[0], rng.choice(SENTENCES)]
    texts = [(as_file(format, marked_up(format, each, rng)), format) for each in sentences]
    for (text, _), (page, verdict) in zip(texts, british.judge_all(texts), strict=True):
        said = {same_words(prose) for _, prose in readings(page, verdict.suspects)}
        matched = [
            (n, match) for n, each in enumerate(page.evidence) for match in each.rule_matches
        ]
        said |= {
            same_words(page.before(place) + match.text + page.after(place))
            for block, match in (*matched, *missing_spaces(page, verdict.suspects))
            for place in [Place(block, match.start, match.stop)]
        }
        markup = markup_of(text, format)
        for _, finding, *_ in british.decide(Judged(page, verdict)):
            for suggestion in finding.suggestions:
                fixed = text[: finding.start] + suggestion.text + text[finding.end :]
                assert same_words(prose_of(fixed, format)) in said, (text, fixed)
                assert markup_of(fixed, format) == markup, (text, fixed)
                fixes += 1
    assert fixes


@pytest.mark.parametrize(
    ("format", "dialect", "text", "fixed"),
    [
        ("markdown", "en-GB", "See the **c**atalog now.", "See the **c**atalogue now."),
        ("markdown", "en-US", "The colo**u**r is red.", "The colo**r** is red."),
        ("markdown", None, "We don**t** know.", "We don'**t** know."),
        ("markdown", None, "We **don**t know.", "We **don**'t know."),
        ("markdown", None, "Read the [guide](a.md)before you begin.", "Read the [guide](a.md) before you begin."),
        ("markdown", None, "Read the[guide](a.md) before you begin.", "Read the [guide](a.md) before you begin."),
        ("markdown", None, "It is **very good**because it works.", "It is **very good** because it works."),
        ("markdown", None, "* **So** it is**very good** to us.", "* **So** it is **very good** to us."),
        ("markdown", None, "Click **Save**to keep it.", "Click **Save** to keep it."),
        ("markdown", None, "Read the [guide](a.md)first.", "Read the [guide](a.md) first."),
        ("markdown", None, "We *un*pin the **web**hook on **Git**ea.", "We *un*pin the **web**hook on **Git**ea."),
        ("markdown", None, "Read the guide**be**fore you go.", "Read the guide **be**fore you go."),
        ("markdown", None, "Read the**guide**first.", "Read the **guide** first."),
        ("html", None, "Read the <i>guide</i>before you begin.", "Read the <i>guide</i> before you begin."),
        ("latex", None, r"Read the \emph{guide}before you begin.", r"Read the \emph{guide} before you begin."),
        ("text", "en-US", "It is outside our area of expertese.", "It is outside our area of expertise."),
        ("text", "en-CA", "We sell merchandice here.", "We sell merchandise here."),
        ("text", "en-GB-oxendict", "We organise merchandising.", "We organize merchandising."),
    ],
)  # fmt: skip
def test_first_fixes(format, dialect, text, fixed):
    for found in reversed(Checker(Settings(dialect=dialect)).check(text, format)):
        if found.tier != Tier.FLAG:
            text = text[: found.start] + found.suggestions[0].text + text[found.end :]
    assert text == fixed


def test_a_word_that_cannot_be_fixed_between_its_marks_is_still_reported():
    text = "<p>The <b>c</b>o<b>l</b>o<b>u</b>r<i></i> is red.</p>"
    (found,) = Checker(Settings(dialect="en-US")).check(text, "html")
    assert found.suggestions == ()
    assert message(found).endswith("is spelled otherwise in this project's dialect.")
