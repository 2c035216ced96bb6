"""Fixing a heading keeps it a heading, and keeps the document's links pointing at it."""

import json
import re

import pytest

from spelllsp.cli.fixing import apply_with_links
from spelllsp.text import anchors
from spelllsp.text.anchors import Edit, with_links
from spelllsp.text.formats import parse


@pytest.mark.parametrize(
    ("format", "text", "expected"),
    [
        ("markdown", "# Geting on\n[a](#geting-on) [[#Geting on]] `](#geting-on)`", "# Getting on\n[a](#getting-on) [[#Getting on]] `](#geting-on)`"),
        ("markdown", "# Geting on {#geting-on}\n[a](#geting-on)", "# Getting on {#geting-on}\n[a](#geting-on)"),
        ("markdown", "# Geting on\n# Geting on\n[a](#geting-on) [b](#geting-on-1)", "# Getting on\n# Geting on\n[a](#getting-on) [b](#geting-on)"),
        ("rst", "Geting on\n=========\n\n`Geting on`_", "Getting on\n==========\n\n`Getting on`_"),
        ("rst", "------\r\nGeting\r\n------\r\n", "-------\r\nGetting\r\n-------\r\n"),
        ("rst", "Geting\n~~~~~~~~~~", "Getting\n~~~~~~~~~~"),
        ("asciidoc", "== Geting on\n\n<<_geting_on>> <<Geting on>>", "== Getting on\n\n<<_getting_on>> <<Getting on>>"),
        ("org", "* TODO Geting on :a:\n[[*Geting on][b]]", "* TODO Getting on :a:\n[[*Getting on][b]]"),
        ("rst", "Geting\n=======\n\n:ref:`Geting` :ref:`a <b:geting>` :ref:`geting`", "Getting\n=======\n\n:ref:`Getting` :ref:`a <b:Getting>` :ref:`geting`"),
        ("markdown", '# Geting\n\n[a]: #geting\n\n<a href="#geting">b</a>', '# Getting\n\n[a]: #getting\n\n<a href="#getting">b</a>'),
        # A label is renamed wherever it stands, and a table stays in line.
        ("markdown", "[Geting on] [a][geting on]\n\n[geting on]: b", "[Getting on] [a][Getting on]\n\n[Getting on]: b"),
        ("rst", "`Geting on <a>`_ `geting on`_", "`Getting on <a>`_ `Getting on`_"),
        ("rst", "+---------+\n| Geting  |\n+---------+", "+---------+\n| Getting |\n+---------+"),
        ("rst", "+--------+---+\n| Geting | a |\n+========+===+\n| spans them |\n+------------+", "+---------+---+\n| Getting | a |\n+=========+===+\n| spans them  |\n+-------------+"),
        ("rst", "====== ==\nGeting a\nb      c\n====== ==", "======= ==\nGetting a\nb       c\n======= =="),
    ],
)  # fmt: skip
def test_what_changes_with_a_fix(format, text, expected):
    fix = Edit(text.index("Geting"), text.index("Geting") + 6, "Getting")
    for start, end, new in reversed(with_links(text, format, [fix])):
        text = text[:start] + new + text[end:]
    assert text == expected


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("rst", ".. _geting:\n\nGeting\n=======\n\n:ref:`Geting` :ref:`a <geting>` Geting_"),
        ("rst", "Geting\n=======\n\n``a Geting_`` b::\n\n  Geting_\n\n.. code:: c\n\n   `Geting`_"),
        ("markdown", "# Geting\n\n    a [geting] [b](#geting)\n\n<pre>[geting]</pre>\n\n$[geting]$ ``[geting] ` ``"),
        ("markdown", '# Geting\n\n<a id="geting"></a> [a](#geting)'),
        ("asciidoc", "[[geting]]\n== Geting\n\n<<geting>>"),
        ("asciidoc", "== Geting\n\n----\n<<Geting>>\n----\n\n`+<<_geting>>+`"),
        ("org", "* Geting\n<<Geting>> [[Geting]] ~[[*Geting]]~\n#+begin_src c\n[[*Geting]]\n#+end_src"),
    ],
)  # fmt: skip
def test_labels_and_code_that_look_like_links_to_a_heading_stay(format, text):
    start = text.index("Geting")
    fix = Edit(start, start + 6, "Getting")
    assert with_links(text, format, [fix]) == [fix]


def with_all_fixed(text, format, wrong="Geting", right="Getting"):
    """Wherever the word stands alone."""
    found = re.finditer(rf"(?<=[ `]){wrong}(?![\w-])", text)
    return apply_with_links(text, format, "", [Edit(*each.span(), right) for each in found])


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("markdown", "# Geting and Geting\n\n[a](#geting-and-geting)"),
        ("markdown", "# Geting\n\n# Geting\n\n[a](#geting) [b](#geting-1)"),
        ("markdown", "# Geting cafe\u0301\n\n[a](#geting-cafe\u0301) [b](#geting-café)"),
        ("markdown", "# Geting café\n\n[a](#geting-caf%C3%A9) [b](#geting-cafe%CC%81) [c](#geting-cafe)"),
        ("org", "* Geting cafe\u0301\n[[*Geting cafe\u0301]]"),
    ],
)  # fmt: skip
def test_several_fixes_and_any_way_of_writing_an_accent(format, text):
    assert with_all_fixed(text, format) == text.replace("eting", "etting")


def test_two_fixes_in_one_cell_share_its_room():
    fixed = with_all_fixed("+----------------+\n| Geting Geting  |\n+----------------+", "rst")
    assert len({*map(len, fixed.splitlines())}) == 1


@pytest.mark.parametrize("ensure_ascii", [False, True])
@pytest.mark.parametrize(
    ("wrong", "right", "title", "link"),
    [
        ("Geting", "Getting", "Geting", "Geting"),
        ("Geting", "Getting", "Geting on", "geting-on"),
        ("Geting", "Getting", "1. Geting the café's key (again)", "1.-Geting-the-café's-key-(again)"),
        ("Github", "GitHub", "On Github", "On-Github"),
    ],
)  # fmt: skip
def test_a_notebook_keeps_its_links_from_cell_to_cell(wrong, right, title, link, ensure_ascii):
    def notebook(title, link, code):
        cells = [
            {"cell_type": "markdown", "source": ["Hello.\n", f"[Go](#{link})"]},
            {"cell_type": "code", "source": [f'"[Go](#{code})"']},
            {"cell_type": "markdown", "source": ["Hello.\n", f"# {title}\n", "Text."]},
        ]
        return json.dumps({"cells": cells}, indent=1, ensure_ascii=ensure_ascii)

    moved = link.replace(wrong, right).replace(wrong.lower(), right.lower())
    fixed = with_all_fixed(notebook(title, link, link), "notebook", wrong, right)
    assert fixed == notebook(title.replace(wrong, right), moved, link)


def test_the_text_is_not_parsed_again_for_each_heading(monkeypatch):
    parses = []
    monkeypatch.setattr(anchors, "parse", lambda *given: parses.append(given) or parse(*given))
    text = "".join(f"# Geting {n}\n\n[a](#geting-{n})\n\n" for n in range(50))
    assert (with_all_fixed(text, "markdown"), len(parses)) == (text.replace("eting", "etting"), 1)
