"""The programming languages. One with a grammar is a row here, and one in `text/names.py`."""

from enum import Enum, auto
from typing import NamedTuple


class Markup(Enum):
    """What a comment is written in."""

    PLAIN = auto()  # with the tags of Javadoc, JSDoc and Doxygen, and Markdown's code
    SETTINGS = auto()  # the same, among lines of a settings file that are switched off
    LUA = auto()  # the same, where tags give types without braces
    DOCSTRING = auto()  # reStructuredText, with Google's and NumPy's sections
    MARKDOWN = auto()


class Language(NamedTuple):
    """How to find a language's comments.

    grammar      the module of its tree-sitter grammar, and `function` the one that gives it;
                 without one, Pygments reads the language
    strings      the kinds of node that are literals, and `comments` those that are comments
    line         what starts a line comment
    block        patterns for what opens and closes a block comment
    long_string  a pattern for what opens a literal that may have a blank line in it
    members      a pattern for an indented line, after a blank one, from which the rest parses alone
    definitions  the same, where no blank line is needed
    too_deep     a pattern for what would crash the grammar, or make it use up memory
    docstrings   whether a string that is a statement by itself is a comment
    heredocs     whether it has here-documents
    run_as_code  patterns for what starts, and for what follows, comments that the tools run
    split_docs   whether a doc comment goes on after blank lines, attributes and other comments
    apostrophe   how one is written in a string between single quotes
    markup       that of its comments, except those that start with one of `markdown`
    """

    grammar: str
    strings: str
    comments: str = "comment"
    line: str = "//"
    block: tuple[str, str] | None = (r"/\*", r"\*/")
    long_string: str = ""
    members: str = ""
    definitions: str = ""
    too_deep: str = ""
    docstrings: bool = False
    heredocs: bool = False
    run_as_code: tuple[str, str] | None = None
    split_docs: bool = False
    apostrophe: str = "\\'"
    markup: Markup = Markup.PLAIN
    markdown: tuple[str, ...] = ()
    function: str = "language"


_TRIPLE_QUOTE = "\"{3}|'{3}"
_JAVASCRIPT = Language(
    "tree_sitter_javascript",
    "string template_string regex",
    long_string="`",
    members=r"/\*\*|(?:async |static |get )?[\w#]{1,20}+ ?\(",
)
_TYPESCRIPT = _JAVASCRIPT._replace(grammar="tree_sitter_typescript")
LANGUAGES = {
    "python": Language(
        "tree_sitter_python",
        "string",
        line="#",
        block=None,
        long_string=_TRIPLE_QUOTE,
        members=r"class |@",
        definitions=r"def |async def ",
        too_deep=r"^[ \t]{300,}+[^\s#]",
        docstrings=True,
    ),
    "javascript": _JAVASCRIPT._replace(strings=f"{_JAVASCRIPT.strings} jsx_text"),
    "typescript": _TYPESCRIPT._replace(function="language_typescript"),
    "tsx": _TYPESCRIPT._replace(strings=f"{_JAVASCRIPT.strings} jsx_text", function="language_tsx"),
    "rust": Language(
        "tree_sitter_rust",
        "string_literal raw_string_literal char_literal",
        "line_comment block_comment",
        long_string='r#*+"|"',
        members=r"///|#\[|(?:pub )?fn ",
        split_docs=True,
        markdown=("///", "//!", "/**", "/*!"),
    ),
    "go": Language(
        "tree_sitter_go",
        "interpreted_string_literal raw_string_literal",
        long_string="`",
        run_as_code=(
            r"(?i)(?://|/\*|\s)++(?:unordered )?output:",
            r"""[ \t\r]*+\n?[ \t]*+(?:import\s*+(?:\(\s*+)?)?["`]C["`](?![ \t]*+[,:])""",
        ),
    ),
    "c": Language("tree_sitter_c", "string_literal"),
    "cpp": Language(
        "tree_sitter_cpp",
        "string_literal raw_string_literal",
        long_string='R"',
        members=r"/\*\*|///",
    ),
    "java": Language(
        "tree_sitter_java",
        "string_literal",
        "line_comment block_comment",
        long_string='"{3}',
        members=r"/\*\*|@|public |protected |private ",
        too_deep=r"(?:<[^<>;]*+){300}",
        markdown=("///",),
    ),
    "shell": Language(
        "tree_sitter_bash",
        "string raw_string heredoc_body",
        line="#",
        block=None,
        long_string="[\"'`]|<<",
        heredocs=True,
        apostrophe="'\\''",
        too_deep=r"^(?<![|\\]\n)(?:(?:[^|\n\\]|\\(?s:.))*+\|(?:\s|#.*)*+){500}",
    ),
    "lua": Language(
        "tree_sitter_lua",
        "string",
        line="--",
        block=(r"--\[=*+\[", r"\]=*+\]"),
        long_string=r"\[=*+\[",
        markup=Markup.LUA,
    ),
    "yaml": Language(
        "tree_sitter_yaml",
        "double_quote_scalar single_quote_scalar block_scalar plain_scalar",
        line="#",
        block=None,
        long_string="[\"']",
        too_deep=r"^(?:[ \t]|[-?:](?=[ \t])){120}[ \t]*+[^\s#]",
        apostrophe="''",
        markup=Markup.SETTINGS,
    ),
    "toml": Language(
        "tree_sitter_toml",
        "string",
        line="#",
        block=None,
        long_string=_TRIPLE_QUOTE,
        apostrophe="’",
        markup=Markup.SETTINGS,
    ),
}
# A curly apostrophe ends no string, whatever the language's own escape may be.
_LEXED = Language("", "", apostrophe="’")
_BACKSLASH, _DOUBLING = _LEXED._replace(apostrophe="\\'"), _LEXED._replace(apostrophe="''")
_LEXED_LANGUAGES = {
    **dict.fromkeys(("ruby", "php", "perl", "groovy", "r", "cython", "solidity"), _BACKSLASH),
    **dict.fromkeys(("sql", "powershell", "fortran", "vim"), _DOUBLING),
    **dict.fromkeys(("swift", "zig"), _LEXED._replace(markdown=("///",))),
    **dict.fromkeys(("elixir", "julia"), _LEXED._replace(markdown=('"""', '~S"""', '~s"""'))),
    **dict.fromkeys(("ini", "terraform", "nix"), _LEXED._replace(markup=Markup.SETTINGS)),
    "dart": _BACKSLASH._replace(markdown=("///",)),
}
# They are imported by name, so a tool that bundles the program has to be told of them.
GRAMMARS = tuple(sorted({language.grammar for language in LANGUAGES.values()}))


def language_of(format: str) -> Language:
    return LANGUAGES.get(format) or _LEXED_LANGUAGES.get(format, _LEXED)
