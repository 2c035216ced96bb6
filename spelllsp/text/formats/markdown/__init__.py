"""Markdown and its dialects: rewrite them into CommonMark, then walk the parser's events.

Most pages use few dialects, so the module for one is imported when its marks are seen.
"""

import re
from functools import partial

from spelllsp.text.blocks import Document
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.formats.markdown.extensions import rewrite_inline, rewrite_lines
from spelllsp.text.formats.markdown.rewriting import Rewriting
from spelllsp.text.formats.markdown.walk import walk
from spelllsp.text.sections import Section, SectionMemo, read_sections, with_head

# A rule at the top is front matter only if a key, a comment or the closing rule comes next. Header
# lines are only if one of them has a usual key.
_FRONT_MATTER = re.compile(
    r"""\ufeff? (?:
        \s{0,9}+ (---|\+\+\+|;;;)(?:yaml|toml|json|js)?[ \t]*+(?=[\r\n])
            (?=\s*+(?:\1|[\#\[{]|["']?[\w.$ -]{1,80}+["']?[:=]))
            .*? [\r\n](?:\1|\.\.\.)[ \t]*+(?:[\r\n]++|\Z)
        | \{\s*+"[^"\r\n]*+"\s*+: (?:[^\r\n]*\}|.*?[\r\n]\})[ \t]*+(?:[\r\n]++|\Z)
        | (?=(?:[^\r\n]++\r?\n){0,20}?(?i:title|date|slug|authors?|tags|category|template):)
            (?:\w[\w -]{0,30}+:(?!//)[^\r\n]*+(?:\r?\n[ \t]++\S[^\r\n]*+)*+(?:\r?\n|\Z))++
            (?:[\r\n]++|\Z)
    )?""",
    re.VERBOSE | re.DOTALL,
)
_SPECIAL_FENCE = re.compile(r":::|///|(?:```|~~~)[ \t]*+(?:\{|ad-)")
_TEMPLATE = re.compile(r"\{[{%]|<%|\{::")


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    front_matter = _FRONT_MATTER.match(text)
    start = front_matter.end() if front_matter else 0
    document = read_sections(text, partial(read_section, mdx=format == "mdx"), memo, start)
    if start <= 1:
        return document
    from spelllsp.text.formats.markdown.front_matter import read_front_matter

    return with_head(document, text[:start], read_front_matter, memo)


def read_section(source: str, mdx: bool = False) -> Section:
    page = Rewriting(source)
    if _SPECIAL_FENCE.search(source):
        from spelllsp.text.formats.markdown.fences import rewrite_fences

        rewrite_fences(page)
    if _TEMPLATE.search(source):
        from spelllsp.text.formats.markdown.templates import rewrite_templates

        rewrite_templates(page)
    rewrite_inline(page)
    rewrite_lines(page)
    if mdx or source.startswith("import") or "\nimport " in source:
        from spelllsp.text.formats.markdown.mdx import rewrite_imports, rewrite_mdx

        (rewrite_mdx if mdx else rewrite_imports)(page)
    return walk(page)
