"""The attributes of a shortcode, a Pandoc div or a span: a few are prose, or name a language."""

import re

from spelllsp.text.blocks import Role
from spelllsp.text.formats.markdown.rewriting import Aside, Rewriting
from spelllsp.text.languages import language_tag

_SHOWN = re.compile(r'[\s{](?:title|caption|alt|fig-cap|fig-alt)="([^"\n{}]++)"')
_LANGUAGE = re.compile(r"""[\s{]lang=["']?([\w-]++)""")


def note_shown(page: Rewriting, start: int, end: int) -> None:
    """A template is free to use them as names too, so they are delicate."""
    for match in _SHOWN.finditer(page.syntax, start, end):
        page.asides.append(Aside(*match.span(1), Role.DELICATE))


def language_in(attributes: str) -> str:
    match = _LANGUAGE.search(attributes)
    return language_tag(match[1]) if match else ""
