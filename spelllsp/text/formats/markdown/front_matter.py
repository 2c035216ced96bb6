"""Front matter in YAML, TOML, JSON or header lines: a few of its values are published prose."""

import re
from collections.abc import Iterator

from spelllsp.text import scanning
from spelllsp.text.blocks import Escapes, Role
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
# `language: go` and `lang: ts` say something else, so only these count. The codes are ISO 639's.
_LANGUAGE = re.compile(
    r"""(af|am|ar|az|be|bg|bn|bo|br|bs|ca|cs|cy|da|de|el|en|eo|es|et|eu|fa|fi|fil|fo|fr|fy|ga|gd|gl
        |gu|ha|he|hi|hr|ht|hu|hy|id|ig|is|it|ja|jv|ka|kk|km|kn|ko|ku|ky|la|lb|lo|lt|lv|mg|mi|mk|mn
        |mr|ms|mt|my|nb|ne|nl|nn|no|oc|pa|pl|pt|ro|ru|si|sk|sl|so|sq|sr|sv|sw|ta|te|tg|th|tl|tr|uk
        |ur|uz|vi|xh|yi|yo|zh|zu) (?:[-_]\w++)*+""",
    re.VERBOSE,
)
# fmt: off
_LANGUAGE_NAMES = {"english": "en", "french": "fr", "german": "de", "spanish": "es", "dutch": "nl",
                   "italian": "it", "portuguese": "pt", "polish": "pl", "swedish": "sv"}
# fmt: on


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


def language_tag(value: str) -> str:
    """The language that a value names, or ""."""
    value = value.strip().lower()
    return value.replace("_", "-") if _LANGUAGE.fullmatch(value) else _LANGUAGE_NAMES.get(value, "")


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
