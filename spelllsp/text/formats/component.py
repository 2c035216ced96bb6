"""Vue and Svelte components: a page of HTML, with scripts and styles in languages of their own."""

import re

from spelllsp.text.blocks import Document, Role
from spelllsp.text.formats import ReaderOptions, html, source
from spelllsp.text.scanning import Excerpt, nested
from spelllsp.text.sections import Section, SectionMemo, read_sections
from spelllsp.text.writer import Writer

# A block that is never closed runs to the end, as it does for the compilers.
_ISLAND = re.compile(
    r"""(?P<comment><!--.*?(?:-->|\Z))
    | <(?P<tag>script|style|i18n|docs)(?P<attributes>(?:\s(?:"[^"]*+"|[^<>])*+)?)(?<!/)>
        (?P<body>.*?)(?:</(?P=tag)\s*+>|\Z)
    | (?m:^)<template\s[^<>]*?lang=["']?(?!["']|html).*?(?:(?m:^)</template>|\Z)""",
    re.VERBOSE | re.DOTALL,
)
_LANG = re.compile(r"""\b(?:lang|type)=["']?(?:\w++/)?([\w+]++)""")
_SCRIPTS = {"ts": "typescript", "typescript": "typescript", "tsx": "tsx"}
_STYLES = ("scss", "less", "sass")
_SVELTE_EXPRESSION = re.compile(nested("{", "}", depth=5))


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    return read_sections(text, lambda whole: _component(whole, format, options), memo, breaks=None)


def _component(text: str, format: str, options: ReaderOptions) -> Section:
    writer = Writer(text)
    for island in _ISLAND.finditer(text):
        if island["comment"]:
            section = source.read_comment_alone(island[0], options.code)
            Excerpt.of(text, *island.span()).adopt(section, writer)
        elif language := _language_of(island):
            section = source.read_section(island["body"], language, options.code)
            Excerpt.of(text, *island.span("body")).adopt(section, writer)
    markup = _ISLAND.sub(lambda island: "<hr>".ljust(len(island[0])), text)
    if format == "svelte":
        markup = _SVELTE_EXPRESSION.sub(_as_template_tag, markup)
    # Only the compiler knows which of a component's own elements hold text.
    writer.draft.role = Role.DELICATE
    Excerpt.of(markup, 0, len(markup)).adopt(html.read_section(markup), writer)
    return writer.finish()


def _language_of(island: re.Match[str]) -> str | None:
    declared = _LANG.search(island["attributes"] or "")
    name = declared[1].lower() if declared else ""
    if island["tag"] == "script":
        return _SCRIPTS.get(name, "javascript")
    return (name if name in _STYLES else "css") if island["tag"] == "style" else None


def _as_template_tag(expression: re.Match[str]) -> str:
    """One as long, that the reader of HTML knows. `{#if a}` and its like end a sentence."""
    size = len(expression[0])
    if expression[0][1] in "#:/" and size >= len("<hr>"):
        return "<hr>".ljust(size)
    return "${" + "_" * (size - 3) + "}" if size > 2 else expression[0]
