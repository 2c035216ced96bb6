"""Which format a name announces, and that only known prose is fixed unasked."""

import subprocess
import sys
from pathlib import PurePath

import pytest

from spelllsp.text.formats import choose_format, in_default_walk

# fmt: off
NAMES = {
    "markdown": "a.md a.MD a.markdown a.mkd a.qmd a.Rmd words.md",
    "text": "notes.txt README LICENSE-MIT requirements/README.txt crosswords.txt",
    "data": "a.csv a.json a.v a.dic a.unheard-of install a.lhs a.1 requirements-dev.txt"
            " .spelllsp-words.txt spelling_wordlist.txt dict/medical.txt"
            " styles/config/vocabularies/Base/accept.txt .codespell-ignore.txt robots.txt",
    "python": "a.py readme.py",
    "ruby": "a.rb Gemfile",
    "r": "a.R a.r",
    "cmake": "CMakeLists.txt",
    "elm": "a.elm",
    "shell": "PKGBUILD .bashrc",
    "toml": "pyproject.toml",
    "commit": ".git/COMMIT_EDITMSG",
}
# fmt: on


@pytest.mark.parametrize(
    ("name", "format"), [(name, format) for format in NAMES for name in NAMES[format].split()]
)
def test_the_name_decides(name, format):
    assert choose_format(PurePath(name)) == choose_format(PurePath(name), "plaintext") == format


@pytest.mark.parametrize(
    ("name", "language_id", "format"),
    [
        ("a.csv", "markdown", "data"),
        ("a.toml", "markdown", "toml"),
        ("words.txt", "markdown", "data"),
        ("README", "markdown", "markdown"),
        ("script", "shellscript", "shell"),
        (None, "plaintext", "text"),
        (None, "restructuredtext", "rst"),
        (None, "haskell", "haskell"),
        (None, "cs", "csharp"),
        ("script", "tcl", "tcl"),
        (None, "unheard-of", "data"),
    ],
)
def test_an_editor_decides_only_where_the_name_does_not(name, language_id, format):
    assert choose_format(name and PurePath(name), language_id) == format


def test_a_walk_takes_only_markdown_and_plain_text():
    names = ["a.md", "a.Rmd", "a.mdx", "a.txt", "a.rst", "a.py", "a.csv", "words.txt", "README"]
    assert [name for name in names if in_default_walk(PurePath(name))] == names[:4]


def test_data_is_checked_but_never_fixed(cli, write):
    files = [write(name, "We recieved the message.\n") for name in ("a.csv", "words.txt", "a.txt")]
    assert cli("check", "--fix", *files).code == 1
    assert ["recieved" in file.read_text() for file in files] == [True, True, False]


def test_markdown_imports_no_other_reader():
    program = "import sys, spelllsp; spelllsp.Checker().check('A word.'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    readers = {name.split(".")[3] for name in modules if name.startswith("spelllsp.text.formats.")}
    assert (readers, "tree_sitter" in modules) == ({"markdown", "pages"}, False)
