"""A string literal is English, or data, or neither: a key or some code, whose names may be checked.

One of several lines is told line by line, since a message may quote code and a template hold text.
"""

import re
from collections.abc import Iterator

from spelllsp.text import scanning
from spelllsp.text.blocks import Role
from spelllsp.text.formats.source.markers import Span
from spelllsp.text.scanning import Inline, nested
from spelllsp.text.tokens import SKIPPED
from spelllsp.text.writer import Writer

_OPENING = re.compile(
    r"""(?:[A-Za-z@$~]{0,3}+|u8R?)\#*+ (?P<quote>"{3}|'{3}|''(?=\s)|["'`]) | \[=*+\[ | [|>][-+\d]*+
    | %[qQ]?[({\[] | qq?[({\[] |""",
    re.VERBOSE,
)
_BRACED = nested("{", "}")
_PLACEHOLDER = rf"""(?: [$\#%]?{_BRACED} | [$\\]{nested("(", ")")} | \$\w++ | (?<!\w)@\w++
    | %(?:\(\w++\)|<\w++>|\[\d\]|\d++\$)?[-+\#0]*+[\d*]*+(?:\.[\d*]++)?(?:hh?|ll?|z)?[A-Za-z@]
    | %\d++ | (?<![\w~])~[\d.]*+t?[a-zA-Z] )"""
_CONTROL = r"\\(?:e|033|x1[bB]|u001[bB]|u\{1[bB]\})\[[\d;]*+[A-Za-z] | \\[abfnrtv0\r\n]"
_CHARACTER = r"\\(?:[uNx]\{[^{}]*+\}|[uUx][\da-fA-F]{2,8}+|\d{1,3}+|[A-Za-z])"
_NOT_TEXT = re.compile(rf"{_PLACEHOLDER} | {_CONTROL} | \\(?=\W) | </?[a-zA-Z]\w*+/?>", re.VERBOSE)

_QUERY = re.compile(
    r"""\s*+\(?(?: SELECT\s | (?i:select\s(?=.{0,200}?[*_,(=].{0,200}?\sfrom\s)
        | insert\s++into\s++\S++\s*+(?:\(|values) | update\s++\S++\s++set\s
        | delete\s++from\s++\S++(?:\s++where\s|;?\Z) )
        | (?:INSERT|CREATE|ALTER|DROP|WITH|GRANT|PRAGMA)\s++[A-Z]{2} | (?:WHERE|ORDER\ BY)\s
        | (?:query|mutation)\b[^{}.]{0,200}+\{\s )""",
    re.VERBOSE | re.DOTALL,
)
_PATTERN = re.compile(r"\\[dwsDWS][*+{?]|\.[*+][?)$]|\(\?[:=!<iP]|\[\^|\w-\w\][*+{]|\A\^|\\b\w++\\")
_PATH = re.compile(r"/|\\\\|\A[*.]|\.[a-z]{1,4}\Z")
_CHUNK = re.compile(r"\S++")
_WORD = re.compile(r"""[("'`\[*]*+[^\W\d_][^\W\d_A-Z]*+(?:[-'’][^\W\d_]++)*+[)"'`\]*.,:;!?…]*+""")
_CODE_MARK = re.compile(r"[=;{}]|\w\(|->|\A--?[a-z]|&&|\|")
_SPACE = re.compile(r"\s|\\[nt]")
_LONGEST_LINE = 2_000
_WORD_SHARE, _WORDS_A_MARK = 0.6, 5


def _placeholder(writer: Writer, match: re.Match[str]) -> None:
    writer.add(f" {SKIPPED} ", *match.span())


def _escaped(writer: Writer, match: re.Match[str]) -> None:
    writer.add(match[0][-1], *match.span())


_INLINE = Inline(
    r"""[\\$#%{@~`<&'"\r\n]""",
    # A few letters after a placeholder are its ending or its unit: "%dth", "{}ms".
    (rf"{_PLACEHOLDER}(?:[a-z]{{1,3}}+(?!\w))?", _placeholder),
    (_CONTROL, scanning.gap),
    (_CHARACTER, scanning.skip),  # most likely a letter of the word
    (r"\\\W | (?<=\w)''(?=\w)", _escaped),
    (r"`[^`]++`", scanning.skip),
    (r"</?[a-zA-Z][^<>]{0,200}+> | &\#?\w{1,32}+;", _placeholder),
    (r"(?:\r\n?|\n)\s*+", scanning.space),
)


def content_of(source: str, literal: Span) -> Span:
    """Without its prefix and its quotes."""
    opening = _OPENING.match(source, literal.start, literal.end)
    assert opening
    quote, start = opening["quote"], opening.end()
    end = source.rfind(quote, start, literal.end) if quote else -1
    return Span(start, end if end >= 0 and literal.end - end <= 2 * len(quote) + 1 else literal.end)


def is_data(content: str) -> bool:
    """A query, a pattern or a path. Addresses, hashes and encoded data are no names anywhere."""
    if _QUERY.match(content) or ("\n" not in content and _PATTERN.search(content)):
        return True
    return bool(_PATH.search(content)) and not _SPACE.search(content)


def english_in(source: str, content: Span) -> Iterator[Span]:
    """The stretches of whole lines that are running text, in whatever language."""
    if not _SPACE.search(source, content.start, content.end):
        return
    stretch = None
    for line in scanning.lines_of(source, content.start, content.end):
        if _is_running_text(line.text, goes_on=bool(stretch)):
            stretch = Span(stretch.start if stretch else line.start, line.end)
        elif stretch:
            yield stretch
            stretch = None
    if stretch:
        yield stretch


def write(writer: Writer, stretch: Span, quote: str, apostrophe: str) -> None:
    """`apostrophe` is how the language writes one between single quotes."""
    escapes = (("'", apostrophe),) if quote.count("'") == 1 else ()
    _INLINE.read_apart(writer, stretch.start, stretch.end, Role.STRING, escapes)


def _is_running_text(line: str, goes_on: bool) -> bool:
    if len(line) > _LONGEST_LINE:
        return False
    bare = _NOT_TEXT.sub(" ", line)
    chunks = [chunk for chunk in _CHUNK.findall(bare) if any(map(str.isalpha, chunk))]
    words = sum(1 for chunk in chunks if _WORD.fullmatch(chunk))
    # One word will do if it is more than a key: "Unknown: %s", "Done."
    is_phrase = goes_on or words > 1 or (bare[:1].isupper() and not line.isalpha())
    is_mostly_words = words >= max(1, _WORD_SHARE * len(chunks))
    return is_phrase and is_mostly_words and words >= _WORDS_A_MARK * len(_CODE_MARK.findall(bare))
