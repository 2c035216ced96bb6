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
_COMPONENTS = {"vue": _Names("vue"), "svelte": _Names("svelte")}
# The best known of those that Pygments reads, by its names for them. It is asked about any other.
_LEXED = {
    "ruby": _Names("rb rake gemspec ru podspec"),
    "csharp": _Names("cs csx", "cs"),
    "php": _Names("php phtml"),
    "kotlin": _Names("kt kts"),
    "swift": _Names("swift"),
    "scala": _Names("scala sc sbt"),
    "dart": _Names("dart"),
    "r": _Names("r"),
    "haskell": _Names("hs"),
    "elixir": _Names("ex exs"),
    "erlang": _Names("erl hrl"),
    "sql": _Names("sql"),
    "css": _Names("css"),
    "scss": _Names("scss"),
    "sass": _Names("sass"),
    "less": _Names("less"),
    "nix": _Names("nix"),
    "perl": _Names("pl pm t"),
    "julia": _Names("jl"),
    "groovy": _Names("groovy gradle"),
    "objective-c": _Names("m", "objc"),
    "objective-c++": _Names("mm", "objcpp objective-cpp"),
    "fsharp": _Names("fs fsi fsx"),
    "vb.net": _Names("vb", "vb"),
    "ocaml": _Names("ml mli"),
    "clojure": _Names("clj cljc cljs"),
    "common-lisp": _Names("lisp", "lisp"),
    "emacs-lisp": _Names("el"),
    "scheme": _Names("scm"),
    "zig": _Names("zig"),
    "nim": _Names("nim"),
    "fortran": _Names("f90 f95 f03"),
    "cython": _Names("pyx pxd", "pyrex"),
    "cuda": _Names("cu cuh", "cuda-cpp"),
    "solidity": _Names("sol"),
    "powershell": _Names("ps1 psm1", "ps1"),
    "batch": _Names("bat cmd", "bat dosbatch"),
    "fish": _Names("fish"),
    "vim": _Names("vim", "viml"),
    "terraform": _Names("tf hcl", "hcl"),
    "protobuf": _Names("proto", "proto proto3"),
    "graphql": _Names("graphql gql"),
    "cmake": _Names("cmake"),
    "make": _Names("mk", "makefile"),
    "docker": _Names("dockerfile", "dockerfile"),
    "ini": _Names("ini cfg", "dosini"),
    "xml": _Names("xml xsd xsl xslt"),
}
_LEXED_FILES = {
    **dict.fromkeys(("Gemfile", "Rakefile", "Podfile", "Vagrantfile"), "ruby"),
    **dict.fromkeys(("Makefile", "makefile", "GNUmakefile"), "make"),
    **dict.fromkeys(("Dockerfile", "Containerfile"), "docker"),
    "CMakeLists.txt": "cmake",
}
# Data has no reader, whatever an editor or Pygments calls it. Of this, people write the first kind.
_WRITTEN_DATA = "json jsonc json5 plist rss conf config env astro asm s bib sty cls"
_MACHINE_DATA = (
    "csv tsv psv tab dat jsonl ndjson geojson svg xpm xbm lock sum mod log map diff patch po pot"
    " dic dict aff add pws words wordlist pem key"
)
_GENERATED = re.compile(
    r".*[.-](?:min\.(?:js|css)|lock\.(?:json|yaml))|.*(?:shrinkwrap|baseline).*\.json"
)
_DATA = _Names(f"{_WRITTEN_DATA} {_MACHINE_DATA}")
GRAMMAR_FORMATS, COMPONENT_FORMATS, LEXED_FORMATS = map(tuple, (_SOURCES, _COMPONENTS, _LEXED))
_ALL = {**_DOCUMENTS, **_SOURCES, **_COMPONENTS, **_LEXED, "data": _DATA}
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
      ) (?:[-_.\d].*|(?:to)?(?:ignore|skip|allow|accept)(?:list)?|list)?
"""
_MACHINE_FOLDER = (
    r"\.?(?:requirements|constraints|dict|dicts|dictionar(?:y|ies)|word[-_]?lists?|vocab"
    r"|vocabularies|c?spell|spelling|spell-?check|codespell|vscode|idea|.*\.(?:egg|dist)-info)"
)


def format_of(path: PurePath) -> str | None:
    """The format that a file's name announces, if any. "data" is data or a word list."""
    if path.name in _COMMIT_FILES:
        return "commit"
    if path.name in _LEXED_FILES:
        return _LEXED_FILES[path.name]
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
    if path is None and language_id in _PLAIN_IDS:
        return "text"
    return named or told or _further_language(path, language_id) or "data"


def format_called(name: str) -> str | None:
    """The format that a language id or a suffix stands for."""
    return _LANGUAGE_IDS.get(name) or _SUFFIXES.get(f".{name}")


def is_source(format: str) -> bool:
    """Whether it is a programming language."""
    return format not in _DOCUMENTS and format != "data"


def is_made_by_machine(path: PurePath) -> bool:
    """Tables, logs, word lists, lock files and minified code: nobody would mend a typo there."""
    if format_of(path) == "data":
        return path.suffix[1:].lower() not in _WRITTEN_DATA.split() or _is_generated(path)
    return _is_generated(path)


def in_default_walk(path: PurePath) -> bool:
    """Whether a folder is searched for this file even if `include` does not name it."""
    format = format_of(path)
    if format == "text":
        return path.suffix.lower() in _SUFFIXES
    return format in ("markdown", "mdx", "commit")


def is_in_wide_walk(path: PurePath) -> bool:
    """Whether a pattern for a whole folder takes this file, where `code` is not set."""
    format = format_of(path)
    return format in _DOCUMENTS or format in _SOURCES


def _further_language(path: PurePath | None, language_id: str) -> str | None:
    from spelllsp.text import lexers

    name = (path and lexers.lexer_for(path.name)) or lexers.lexer_called(language_id)
    return _LANGUAGE_IDS.get(name, name) if name else None


def _is_generated(path: PurePath) -> bool:
    return bool(_GENERATED.fullmatch(path.name))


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
