"""Plain text: paragraphs and list items, with `code` in backticks left out."""

import math
import re
from functools import partial

from spelllsp.text.blocks import Document, Role
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.sections import Section, SectionMemo, read_sections
from spelllsp.text.tokens import SKIPPED
from spelllsp.text.writer import Writer

_SYNTAX = re.compile(
    r"""
    (?P<fence> ^[ \t]*+```.*? (?: \n[ \t]*+``` | (?P<unclosed>\Z) ) )
    | (?P<code> `++[^`\r\n]++`++ )
    | (?P<comment> <!--(?:[^<>]|<(?!!--))*+> )
    | (?P<gap> (?:\r\n|\r(?!\n)|\n)[ \t]*+ (?: (?=[\r\n]) | (?:[-*+•]|\d{1,3}[.)])(?=[ \t]) ) )
    | (?P<doctest> ^[ \t]*+>>>(?=[ ]) )
    | ``++
    """,
    re.VERBOSE | re.MULTILINE | re.DOTALL,
)
# A word list or a table of values, whatever the file is called: no line has a space in it.
_LIST = re.compile(r"(?:[^\s]++[ \t]*+(?:\r\n?|\n)|\#[^\r\n]*+\r?\n){2,}+\S*+\s*+")
_BARE_WORDS = re.compile(r"(?:[\w'’.-]++[ \t]*+(?:\r\n?|\n|\Z)|\#[^\r\n]*+\r?\n)++\s*+")
_FEWEST_LISTED = {"data": 3, "text": 20}  # lines of one word that make a word list
# Lines that a program wrote: JSON, metrics, and keys with values.
_RECORD = re.compile(
    r"""
    ^[ \t]*+ (?: \{[ ]?"[^"\r\n]++"[ ]?: | \[[ ]?[{\[]" | [\w:.]++\{\w++="
               | [\w.]++=(?:"[^"\r\n]*+"|\S++)[ ][\w.]++= )
    [^\r\n]*+
    """,
    re.VERBOSE | re.MULTILINE,
)


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    return read_sections(text, partial(_section, format=format), memo)


def _section(source: str, format: str) -> Section:
    if _BARE_WORDS.fullmatch(source) and len(source.split()) >= _FEWEST_LISTED.get(
        format, math.inf
    ):
        return Section()  # such a list is there to say that its words are right
    if format == "text":
        source = _RECORD.sub(lambda record: SKIPPED * len(record[0]), source)
    writer, at, is_open = Writer(source), 0, False
    if _LIST.fullmatch(source):
        writer.draft.role = Role.DELICATE
    for match in _SYNTAX.finditer(source):
        writer.copy(at, match.start())
        at, is_open = match.end(), match["unclosed"] is not None
        if match["fence"] or match["gap"]:
            writer.close()
        else:
            writer.skip(*match.span())
        if match["fence"] or match["code"]:
            writer.note_code(match[0])
        elif match["comment"]:
            writer.comment(*match.span())
        elif match["doctest"]:  # or a letter, quoted three times over
            writer.mark(Role.DELICATE)
        if is_open:
            writer.hidden_by_unclosed(source.index("`", match.start()))
    writer.copy(at, len(source))
    return writer.finish(is_open)
