"""What MDX adds to Markdown: imports, exports and `{expressions}`."""

import re

from spelllsp.text.formats.markdown.rewriting import Rewriting

_MODULE_LINES = re.compile(r"(?:import|export)\s(?:[^\n]|\n(?![ \t\r]*+\n))*+")
_IMPORT = re.compile(r"""import\s(?:[^\n]{1,200}\sfrom\s)?["'][^\s"']++["'];?\r?$""", re.MULTILINE)
_BRACES = re.compile(r"(?P<fence>^[ \t]*+(?:```|~~~))|`[^`\n]*+`|\\.|[{}]", re.MULTILINE)
_INDENT = re.compile(r"(?:\A|\r?\n)[ \t]++")


def rewrite_mdx(page: Rewriting) -> None:
    for start, end in _expressions(page):
        page.skip(start, end)
    page.apply()
    _hide_module_lines(page)
    # MDX has no indented code, so each indent moves to the end of the line before.
    page.syntax = _INDENT.sub(lambda match: "\n".rjust(len(match[0])), page.syntax)


def rewrite_imports(page: Rewriting) -> None:
    """Docusaurus takes them in .md files too, where a sentence may also start with "import"."""
    if _IMPORT.match(page.source):
        _hide_module_lines(page)


def _hide_module_lines(page: Rewriting) -> None:
    if lines := _MODULE_LINES.match(page.syntax):
        page.hide(*lines.span())
        page.code.append(lines.span())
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
