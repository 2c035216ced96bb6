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
    ],
)  # fmt: skip
def test_a_fixed_heading(format, text, expected):
    fix = Edit(text.index("Geting"), text.index("Geting") + 6, "Getting")
    for start, end, new in sorted([fix, *link_edits(text, format, *fix)], reverse=True):
        text = text[:start] + new + text[end:]
    assert text == expected
