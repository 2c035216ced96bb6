"""The directive that accepts a word in one document."""

import pytest

from spelllsp.text.accepting import accepting_edit
from spelllsp.text.formats import parse
from spelllsp.text.names import GRAMMAR_FORMATS


def accepted(text, format):
    edit = accepting_edit(text, format, "Zorblax")
    return edit and text[: edit.start] + edit.text + text[edit.end :]


@pytest.mark.parametrize(
    "format",
    ["markdown", "mdx", "html", "rst", "latex", "asciidoc", "typst", "org", *GRAMMAR_FORMATS],
)
def test_every_format_with_comments_reads_its_own(format):
    assert parse(accepted("", format), format).words == {"Zorblax"}


@pytest.mark.parametrize(
    ("format", "text", "result"),
    [
        ("markdown", "A.\r\nB.", "A.\r\nB.\r\n\r\n<!-- spelllsp: words Zorblax -->\r\n"),
        ("markdown", "<!-- spelllsp: words a -->\nB.", "<!-- spelllsp: words a Zorblax -->\nB."),
        (
            "markdown",
            "`spelllsp: words a`\n",
            "`spelllsp: words a`\n\n<!-- spelllsp: words Zorblax -->\n",
        ),
        ("markdown", "A.\n\n```\ncode\n", None),
        ("python", "x = 1\n", "x = 1\n\n# spelllsp: words Zorblax\n"),
        ("sql", "SELECT 1;\n", "SELECT 1;\n\n-- spelllsp: words Zorblax\n"),
        ("css", "a {}\n", "a {}\n\n/* spelllsp: words Zorblax */\n"),
        ("fortran", "end\n", "end\n\n! spelllsp: words Zorblax\n"),
        ("commit", "Fix it\n", None),
    ],
)
def test_where_it_goes(format, text, result):
    assert accepted(text, format) == result


def test_latex_has_it_where_it_is_read():
    text = "\\begin{document}\nZorblax\n\\end{document}\n"
    assert parse(accepted(text, "latex"), "latex").words == {"Zorblax"}
