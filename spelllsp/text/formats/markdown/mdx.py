"""What MDX adds to Markdown: imports, exports and `{expressions}`."""

import re
from collections.abc import Iterable

from spelllsp.text.formats.markdown.rewriting import Rewriting

_MODULE_LINES = re.compile(
    r"(?:\A|(?<=\n\n)|(?<=\n\r\n))(?:import|export)\s(?:[^\n]|\n(?![ \t\r]*+(?:\n|```|~~~)))*+"
)
_IMPORT = re.compile(r"""import\s(?:[^\n]{1,200}\sfrom\s)?["'][^\s"']++["'];?\r?$""", re.MULTILINE)
_BRACES = re.compile(r"(?P<fence>^[ \t]*+(?:```|~~~))|`[^`\n]*+`|\\.|[{}]", re.MULTILINE)
_INDENT = re.compile(r"(?:\A|\r?\n)[ \t]++")


def rewrite_mdx(page: Rewriting) -> None:
    for start, end in _expressions(page):
        page.skip(start, end)
    page.apply()
    _hide_code(page, _MODULE_LINES.finditer(page.syntax))
    # MDX has no indented code, so each indent moves to the end of the line before.
    page.syntax = _INDENT.sub(lambda match: "\n".rjust(len(match[0])), page.syntax)


def rewrite_imports(page: Rewriting) -> None:
    """Docusaurus takes them in .md files too, where a sentence may also start with "import"."""
    paragraphs = _MODULE_LINES.finditer(page.syntax)
    _hide_code(page, (each for each in paragraphs if _IMPORT.match(each[0])))


def _hide_code(page: Rewriting, paragraphs: Iterable[re.Match[str]]) -> None:
    for each in paragraphs:
        page.hide(*each.span())
        page.code.append(each.span())
    page.apply()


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
