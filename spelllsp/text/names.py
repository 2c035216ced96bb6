"""Which format a file has, by its name or by what an editor calls it."""

import re
from pathlib import PurePath
from typing import NamedTuple


class _Names(NamedTuple):
    """Words separated by spaces. The format's own name is a language id too."""

    suffixes: str
    language_ids: str = ""


_DOCUMENTS = {
    "markdown": _Names(
        "md markdown mdown mkd mkdn mkdown mdwn mdtxt mdtext qmd rmd rmarkdown jmd livemd myst",
        "gfm quarto rmd pandoc myst markdown.pandoc markdown.gfm"
        " skill prompt instructions chatagent chatmode",
    ),
    "mdx": _Names("mdx", "markdown.mdx"),
    "text": _Names("txt text"),
    "commit": _Names("", "gitcommit git-commit scminput"),
    "rst": _Names("rst", "restructuredtext"),
    "latex": _Names("tex ltx latex", "tex plaintex"),
    "html": _Names("html htm xhtml", "xhtml"),
    "asciidoc": _Names("adoc asciidoc", "asciidoctor adoc"),
    "typst": _Names("typ"),
    "org": _Names("org"),
    "notebook": _Names("ipynb"),
}
_SOURCES = {
    "python": _Names("py pyi pyw"),
    "javascript": _Names("js mjs cjs jsx", "javascriptreact javascript.jsx"),
    "typescript": _Names("ts mts cts"),
    "tsx": _Names("tsx", "typescriptreact typescript.tsx"),
    "rust": _Names("rs"),
    "go": _Names("go"),
    "c": _Names("c"),
    "cpp": _Names("h cc cpp cxx c++ hh hpp hxx h++ ipp"),
    "java": _Names("java"),
    "shell": _Names("sh bash zsh ksh", "sh bash zsh shellscript"),
    "lua": _Names("lua"),
    "yaml": _Names("yaml yml", "dockercompose github-actions-workflow"),
    "toml": _Names("toml"),
}
# Code and data that has no reader. A suffix that is not here can still be an editor's to name.
_DATA = _Names(
    "csv tsv psv tab dat json jsonc jsonl json5 ndjson geojson xml xsd xsl svg plist rss ini cfg"
    " conf config env properties lock sum mod log map proto thrift graphql gql sql tf hcl nix"
    " cmake mk gradle bzl css scss sass less vue svelte astro php rb pl pm r jl cs fs vb swift kt"
    " kts scala dart zig nim hs ml ex exs erl clj el lisp scm vim ps1 bat cmd fish m mm asm s"
    " f90 pyx cu sol bib sty cls diff patch po pot dic dict aff add pws words wordlist pem key"
)
SOURCE_FORMATS = tuple(_SOURCES)
_ALL = {**_DOCUMENTS, **_SOURCES, "data": _DATA}
_SUFFIXES = {f".{each}": name for name, row in _ALL.items() for each in row.suffixes.split()}
_LANGUAGE_IDS = {each: name for name, row in _ALL.items() for each in row.language_ids.split()}
_LANGUAGE_IDS |= {name: name for name in _ALL if name not in ("text", "notebook")}
_PLAIN_IDS = ("", "plaintext", "text")  # what editors call every file that they do not know

_COMMIT_FILES = {"COMMIT_EDITMSG", "MERGE_MSG", "SQUASH_MSG", "TAG_EDITMSG"}
_PROSE_FILE = (
    r"(?:readme|licen[cs]e|unlicense|copying|copyright|notice|change(?:s|log)|history|news|todo"
    r"|contributing|install|faq|hacking|security|notes|release[-_]?notes|code[-_]of[-_]conduct)"
    r"(?:[-_.][\w.-]+)?"
)
# The stems of .txt files that programs read, so that a fix could break a build or spoil a list.
_MACHINE_TEXT = r"""(?x)
    .*(?:requirements|constraints).* | cmake(?:lists|cache) | robots | conanfile | runtime
    | (?:app-)?ads | packages | apt | sources | top_level | entry_points | requires | meson_options
    | compile_flags | dependency_links | installed-files | tokens | merges | labels | classes
    | (?:.*[-_.])? (?:
        (?:stop|ignored?|allowed|known|custom|project|bad)?words | word[-_]?lists? | dicts?
        | dictionar(?:y|ies) | vocab(?:ulary)? | lexicon | (?:allow|deny|block|white|black)[-_]?list
        | c?spell | spelling | spellcheck | (?:mis)?spellings | codespell(?:ignore|rc)?
        | [aih](?:un)?spell | ltex | typos | ignores? | freeze | (?:check|md5|sha\d+)sums?
      ) (?:[-_.].*)?
"""
_MACHINE_FOLDER = (
    r"\.?(?:requirements|constraints|dict|dicts|dictionar(?:y|ies)|word[-_]?lists?|vocab"
    r"|vocabularies|c?spell|spelling|spell-?check|codespell|vscode|idea|.*\.(?:egg|dist)-info)"
)


def format_of(path: PurePath) -> str | None:
    """The format that a file's name announces, if any. "data" is code, data or a word list."""
    if path.name in _COMMIT_FILES:
        return "commit"
    format = _SUFFIXES.get(path.suffix.lower())
    if format == "text" and _is_machine_text(path):
        return "data"
    if format is None and _is_prose_file(path):
        return "text"
    return format


def choose_format(path: PurePath | None, language_id: str = "") -> str:
    """The format to read a file in. Its name decides where it can, so editors agree with CI.

    A buffer that has no name yet is plain text, unless the editor says otherwise.
    """
    named = format_of(path) if path else None
    told = _LANGUAGE_IDS.get(language_id) or _LANGUAGE_IDS.get(language_id.partition(".")[0])
    if path and told in ("markdown", "rst") and _is_prose_file(path) and not path.suffix:
        return told  # README says that it is prose, but not in which markup
    return named or told or ("text" if path is None and language_id in _PLAIN_IDS else "data")


def in_default_walk(path: PurePath) -> bool:
    """Whether a folder is searched for this file even if `include` does not name it."""
    format = format_of(path)
    if format == "text":
        return path.suffix.lower() in _SUFFIXES
    return format in ("markdown", "mdx", "commit")


def _is_prose_file(path: PurePath) -> bool:
    """README and LICENSE-MIT are; `install` and `news.cgi` are more likely to be programs."""
    stem = re.split("[-_.]", path.name)[0]
    likely = stem.isupper() or stem.lower() in ("readme", "changelog", "license", "licence")
    ending = path.suffix[1:]
    plain = not ending or not ending.islower() or len(ending) == 2
    return likely and plain and bool(re.fullmatch(_PROSE_FILE, path.name.lower()))


def _is_machine_text(path: PurePath) -> bool:
    # Vale keeps its lists in vocabularies/NAME/, so a folder's own folder may tell too.
    folder, above = path.parent.name.lower(), path.parent.parent.name.lower()
    if path.stem.lower() == "readme":
        return False
    return bool(
        re.fullmatch(_MACHINE_TEXT, path.stem.lower())
        or re.fullmatch(_MACHINE_FOLDER, folder)
        or above in ("vocab", "vocabularies")
    )
