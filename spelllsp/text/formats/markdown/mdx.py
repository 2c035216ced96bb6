"""What MDX adds to Markdown: imports, exports and `{expressions}`."""

import re

from spelllsp.text.blocks import Role
from spelllsp.text.formats.markdown.rewriting import FENCED, Marked, Rewriting
from spelllsp.text.scanning import nested, paragraph_end

# It cannot interrupt a paragraph.
_MODULE = re.compile(
    rf"{FENCED}|(?:\A\s*+|\n[ \t\r]*+\n|^\#[^\n]*+\n)(?P<keyword>(?:import|export)\s)",
    re.MULTILINE | re.DOTALL,
)
_JAVASCRIPT = re.compile(
    r"""(?<!\w)"(?:[^"\\\n]|\\.)*+" | (?<!\w)'(?:[^'\\\n]|\\.)*+' | (?<!:)//[^\n]*+
    | (?P<long> /\*.*?(?:\*/|\Z) | `(?:\$(?:BRACES|\{.*+)|[^`\\]|\\.)*+(?:`|\Z) )
    | (?P<closes> [)\]}] | </ | /> )
    | (?P<opens> [(\[{] | (?<![\w)\]])<(?=[A-Za-z>]) )
    | (?:=>?|[,+?:|&])\s*+ | (?P<blank> \n[ \t\r]*+(?=\n|\Z) | \Z )
    """.replace("BRACES", nested("{", "}")),
    re.VERBOSE | re.DOTALL,
)
_IMPORT = re.compile(r"""import\s(?:[^\n]{1,200}\sfrom\s)?["'][^\s"']++["'];?\r?$""", re.MULTILINE)
_BRACES = re.compile(r"(?P<fence>^[ \t]*+(?:```|~~~))|`[^`\n]*+`|\\.|[{}]", re.MULTILINE)
_INDENT = re.compile(r"(?:\A|\r?\n)[ \t]++")


def rewrite_mdx(page: Rewriting) -> None:
    for start, end in _expressions(page):
        page.skip(start, end)
    page.apply()
    # MDX has no indented code, so each indent moves to the end of the line before.
    page.syntax = _INDENT.sub(lambda match: "\n".rjust(len(match[0])), page.syntax)


def rewrite_modules(page: Rewriting, mdx: bool) -> None:
    """Docusaurus takes imports in .md files too, where a sentence may also start with "import"."""
    at, syntax = 0, page.syntax
    while found := _MODULE.search(syntax, at):
        start, at = found.start("keyword"), found.end()
        if not found["keyword"] or not (mdx or _IMPORT.match(syntax, start)):
            continue
        end = _end_of_code(syntax, start) if mdx and not page.is_open else None
        if mdx and end is None and not page.is_open:
            page.is_open = True
            page.marked.append(Marked(start, len(syntax), Role.DELICATE))
        at = end or paragraph_end(syntax, start)
        page.hide(start, at)
        page.code.append((start, at))
    page.apply()


def _end_of_code(syntax: str, start: int) -> int | None:
    """The first blank line at which it is complete."""
    depth = 0
    for token in _JAVASCRIPT.finditer(syntax, start):
        depth += bool(token["opens"]) - bool(token["closes"])
        if token["blank"] is not None and depth <= 0:
            return token.start()
        if token.end() == len(syntax) and token[0][-1:].isspace():
            break  # the text has ended in a string, or after an operator
    return None


def _expressions(page: Rewriting) -> list[tuple[int, int]]:
    """The outermost ones."""
    spans: list[tuple[int, int]] = []
    stack: list[int] = []
    for match in _BRACES.finditer(page.syntax):
        if match["fence"]:
            stack.clear()
        elif match[0] == "{":
            stack.append(match.start())
        elif match[0] == "}" and stack:
            start = stack.pop()
            while spans and spans[-1][0] > start:
                spans.pop()
            spans.append((start, match.end()))
    page.openers += stack[:1]
    return spans
