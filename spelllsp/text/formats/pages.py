"""A page of a static site, in Markdown or HTML: it may start with front matter."""

import re
from collections.abc import Callable

from spelllsp.text.blocks import Document
from spelllsp.text.sections import BREAK, Section, SectionMemo, read_sections, with_head

# A rule at the top is front matter only if a key, a comment or the closing rule comes next. Header
# lines are only if one of them has a usual key.
_FRONT_MATTER = re.compile(
    r"""\ufeff? (?:
        \s{0,9}+ (---|\+\+\+|;;;)(?:yaml|toml|json|js)?[ \t]*+(?=[\r\n])
            (?=\s*+(?:\1|[\#\[{]|["']?[\w.$ -]{1,80}+["']?[:=]))
            .*? [\r\n](?:\1|\.\.\.)[ \t]*+(?:[\r\n]++|\Z)
        | \{\s*+"[^"\r\n]*+"\s*+: (?:[^\r\n]*\}|.*?[\r\n]\})[ \t]*+(?:[\r\n]++|\Z)
        | (?=(?:[^\r\n]++\r?\n){0,20}?(?i:title|date|slug|authors?|tags|categor(?:y|ies)
                |template|layout|permalink|keywords|aliases|save_as):)
            (?:\w[\w -]{0,30}+:(?!//)[^\r\n]*+(?:\r?\n[ \t]++\S[^\r\n]*+)*+(?:\r?\n|\Z))++
            (?:[\r\n]++|\Z)
    )?""",
    re.VERBOSE | re.DOTALL,
)


def read_page(
    text: str, parse: Callable[[str], Section], memo: SectionMemo, breaks: re.Pattern[str] = BREAK
) -> Document:
    front_matter = _FRONT_MATTER.match(text)
    start = front_matter.end() if front_matter else 0
    document = read_sections(text, parse, memo, start, breaks)
    if start <= 1:
        return document
    from spelllsp.text.formats.front_matter import read_front_matter

    return with_head(document, text[:start], read_front_matter, memo)
