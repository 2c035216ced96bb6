"""Front matter in YAML, TOML, JSON or header lines: a few of its values are published prose."""

import re
from collections.abc import Iterator

from spelllsp.text import scanning
from spelllsp.text.blocks import Escapes, Role
from spelllsp.text.languages import language_tag
from spelllsp.text.scanning import Inline
from spelllsp.text.sections import Section
from spelllsp.text.writer import Writer

_TITLES = ("title", "subtitle", "linktitle", "sidebar_label", "short_title")
_SUMMARIES = ("description", "summary", "abstract", "excerpt", "tagline", "caption")
_LANGUAGE_KEYS = ("lang", "language", "locale", "languagecode")
_KEY = re.compile(
    r"""(?:^|(?<=[{\r\ufeff])) (?P<indent>[ \t]*+) ["']?(?P<key>[\w-]++)["']?
        [ \t]*+ (?P<sign>[:=]) [ \t]*+""",
    re.VERBOSE | re.MULTILINE,
)
_INDENTED = r"(?:(?:\r\n?|\n)++[ \t][^\r\n]*+)*+"
_QUOTED_VALUE = re.compile(
    r"""  "{3} ((?:[^"\\]|\\.|"(?!""))*+) "{3} | '{3} ((?:[^']|'(?!''))*+) '{3}
        | " ((?:[^"\\]|\\.)*+) " | ' ((?:[^']|'')*+) '
    """,
    re.VERBOSE | re.DOTALL,
)
_BARE_VALUE = re.compile(
    rf"[|>][-+\d]*+[ \t]*+({_INDENTED})"
    rf"|(?![\[{{&*!\"'])(?!\s++(?:-\s|[\w-]++:\s))((?:[^\r\n#]|(?<!\s)#)*+{_INDENTED})"
)
_VALUE = Inline(
    r"[`{$<\]\\'&\n]",
    (r"`[^`]++`", scanning.skip),
    (r"\{[^{}]*+\}\}? | \$[^$\s][^$]*+(?<!\s)\$ | <[^<>]++>", scanning.skip),
    (r"\]\([^()]*+\)", scanning.reads_as("]")),
    (r"\\[nrt]\b | \\n | \\(?=\s)", scanning.space),
    (r"\\(?=\")", scanning.drop),
    (r"(?<=\w)''(?=\w)", scanning.reads_as("'")),
    (r"&\#?\w{1,32}+;", scanning.entity),
    (r"\n[ \t\r]*+\n", scanning.gap),
)
_IN_DOUBLE_QUOTES = (("\\", "\\\\"), ('"', '\\"'))


def read_front_matter(source: str) -> Section:
    writer = Writer(source)
    for key, start, end, escapes in _values(source):
        if key in _TITLES:
            _VALUE.read_apart(writer, start, end, Role.HEADING, escapes)
        elif key in _SUMMARIES:
            _VALUE.read_apart(writer, start, end, Role.BODY, escapes)
        elif key in _LANGUAGE_KEYS:
            writer.language = writer.language or language_tag(source[start:end])
    return writer.finish()


def _values(source: str) -> Iterator[tuple[str, int, int, Escapes]]:
    """Each outermost key that has a string, with the string's range."""
    at, outermost = 0, None
    while key := _KEY.search(source, at):
        at = key.end()
        outermost = key["indent"] if outermost is None else outermost
        value = _QUOTED_VALUE.match(source, at)
        if not value and key["sign"] == ":":
            value = _BARE_VALUE.match(source, at)
        if value and key["indent"] == outermost:
            at = value.end()
            start, end = value.span(value.lastindex or 0)
            yield key["key"].lower(), start, end, _escapes(source[key.end() : start], key["sign"])


def _escapes(quote: str, sign: str) -> Escapes:
    if quote == "'":  # TOML has no way to write a straight apostrophe there
        return (("'", "''" if sign == ":" else "’"),)
    return _IN_DOUBLE_QUOTES if quote.startswith('"') else ()
