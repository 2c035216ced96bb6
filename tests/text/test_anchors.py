"""Fixing a heading keeps it a heading, and keeps the document's links pointing at it."""

import pytest

from spelllsp.text.anchors import Edit, link_edits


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
    for start, end, new in sorted([fix, *link_edits(text, format, *fix)], reverse=True):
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
    assert link_edits(text, format, start, start + 6, "Getting") == []
