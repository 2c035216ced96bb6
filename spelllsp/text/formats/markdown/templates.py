"""Template tags and shortcodes: Liquid, Jinja, Hugo, Quarto, Zola, Hexo and ERB."""

import re

from spelllsp.text.blocks import Role
from spelllsp.text.formats import template_tags
from spelllsp.text.formats.markdown import attributes
from spelllsp.text.formats.markdown.rewriting import Marked, Rewriting

_TAG = re.compile(
    rf"""(?=[{{<])(?<!`) (?: {template_tags.VALUE} | {template_tags.STATEMENT}
        | \{{::(?:comment|nomarkdown)[^{{}}]*+\}} (?:(?!\{{:|```).)*+ \{{:/\w*+\}} )""",
    re.VERBOSE | re.DOTALL,
)
_NAME = re.compile(r"\{(?:%-?|\{[<%])\s*+(?P<closes>/\s*+|end)?(?P<name>[\w-]*+)")
_OPENER = re.compile(r"^[ \t]*+\{(?:[{%]|::comment)", re.MULTILINE)
# A pair of tags holds code, maths or a diagram if its name has one of these words.
_CODE = re.compile(
    r"highlight|comment|code(?![-_]?(?:tab|group))|snippet|prism|mermaid|uml|graph(?:viz)?$|goat"
    r"|kroki|diagram|chart|plotly|vega|markmap|tikz|tex$|math|equation|terminal|console|shell"
    r"|command|rawhtml|script$|style|schema|json|yaml|sql",
    re.IGNORECASE,
)
_ALWAYS_PAIRED = ("highlight", "comment", "mermaid", "katex")
_BLANK_LINE = re.compile(r"\n[ \t\r]*+\n")
_REACH = 2_000
_PROSE = re.compile(
    r"note|notice|alert|hint|tip|warn|info|caution|admonition|callout|quote|details|expand|aside",
    re.IGNORECASE,
)


def rewrite_templates(page: Rewriting) -> None:
    spans: list[tuple[int, int]] = []  # of tags, and of pairs with their code
    opened: dict[str, tuple[int, int]] = {}  # by name, the last opening tag
    for tag in _TAG.finditer(page.syntax):
        start, end = tag.span()
        if named := _NAME.match(tag[0]):
            attributes.note_shown(page, start, end)
            if named["closes"]:
                name = named["name"] or next(reversed(opened), "")  # Zola has a bare "end"
                start = _close(page, tag, name, opened.pop(name, None))
            else:
                opened.pop(named["name"], None)
                opened[named["name"]] = start, end
        while spans and spans[-1][0] >= start:
            spans.pop()
        spans.append((start if not spans else max(start, spans[-1][1]), end))
    for start, end in spans:
        page.skip(start, end)
    page.apply()
    for name, (start, body) in opened.items():
        if _CODE.search(name):  # its end tag may be yet to come, or it may need none
            page.openers.append(start)
            end = len(page.source) if name in _ALWAYS_PAIRED else _first_paragraph_end(page, body)
            page.marked.append(Marked(body, end, Role.DELICATE))
    page.openers += [match.end() - 1 for match in _OPENER.finditer(page.syntax)]


def _close(page: Rewriting, tag: re.Match[str], name: str, opener: tuple[int, int] | None) -> int:
    """Where the range to skip starts, that ends with this closing tag."""
    start, body = opener or (0, 0)
    if opener and _CODE.search(name) and not _has_lone_fence(page.syntax, body, tag.start()):
        page.code.append((body, tag.start()))
        return start
    # Hugo hands the body of {{< name >}} to a template as it is, to be shown or to be run.
    if tag[0].startswith("{{<") and not _PROSE.search(name):
        page.marked.append(Marked(body, tag.start(), Role.DELICATE))
    return tag.start()


def _first_paragraph_end(page: Rewriting, start: int) -> int:
    blank = _BLANK_LINE.search(page.source, start, start + _REACH)
    return blank.start() if blank else start + _REACH


def _has_lone_fence(syntax: str, start: int, end: int) -> bool:
    """Then one of the two tags is only shown, in a block of code."""
    return syntax.count("```", start, end) % 2 == 1
