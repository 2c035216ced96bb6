"""Markdown and its dialects: rewrite them into CommonMark, then walk the parser's events.

Most pages use few dialects, so the module for one is imported when its marks are seen.
"""

import re
from functools import partial

from spelllsp.text.blocks import Document
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.formats.markdown.extensions import (
    rewrite_inline,
    rewrite_lines,
    rewrite_mathjax,
    rewrite_titled_fences,
)
from spelllsp.text.formats.markdown.rewriting import Rewriting
from spelllsp.text.formats.markdown.walk import walk
from spelllsp.text.formats.pages import read_page
from spelllsp.text.sections import Section, SectionMemo

_FENCES = (":::", "///", "```", "~~~")
_SPECIAL_FENCE = re.compile(r":::|///|(?:```|~~~)[ \t]*+(?:\{|ad-)")
_TEMPLATE = re.compile(r"\{[{%]|<%|\{::")


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    return read_page(text, partial(read_section, mdx=format == "mdx"), memo)


def read_section(source: str, mdx: bool = False, jupyter: bool = False) -> Section:
    page = Rewriting(source)
    if mdx or source.startswith("import") or "\nimport " in source:
        from spelllsp.text.formats.markdown.mdx import rewrite_modules

        rewrite_modules(page, mdx)
    if jupyter:
        rewrite_mathjax(page)
    # A search for plain text is many times quicker than one for a pattern, and mostly enough.
    if '="' in source and "```" in source:
        rewrite_titled_fences(page)
    if any(map(source.__contains__, _FENCES)) and _SPECIAL_FENCE.search(source):
        from spelllsp.text.formats.markdown.fences import rewrite_fences

        rewrite_fences(page)
    if ("{" in source or "%" in source) and _TEMPLATE.search(source):
        from spelllsp.text.formats.markdown.templates import rewrite_templates

        rewrite_templates(page)
    rewrite_inline(page)
    rewrite_lines(page)
    if mdx:
        from spelllsp.text.formats.markdown.mdx import rewrite_mdx

        rewrite_mdx(page)
    return walk(page)
