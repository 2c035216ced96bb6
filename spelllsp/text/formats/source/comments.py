"""The text of a comment or a docstring, without its markers -> its prose.

Writers mix their markups freely, so one reader knows them all. It builds on reStructuredText's,
whose paragraphs, lists and indentation are those of plain text. Only Markdown is read as itself.
"""

import re
from functools import lru_cache

from spelllsp.text import code_like, scanning
from spelllsp.text.blocks import Role
from spelllsp.text.formats import rst
from spelllsp.text.formats.source import for_tools, tags
from spelllsp.text.formats.source.languages import Markup
from spelllsp.text.scanning import Inline
from spelllsp.text.sections import Section
from spelllsp.text.tokens import SKIPPED

_INLINE = Inline(
    r"""[`:_\[\]*\\{<&@'"|%]|\b(?=[A-Z]\{|TODO|FIXME|XXX|NOTE|HACK|BUG)"""
    rf"|(?<![\w.])(?=\w++=|[b-z]\b)|{rst.JOINED_REFERENCE}",
    *rst.ROLES,
    (r"`[^`'\s]++'(?!\w) | `[^`]++`", scanning.code),
    (r"`++", scanning.unclosed),
    (r"\{@link(?:plain)?\s++[^\s{}(|]++(?:\([^()]*+\))?[\s|]*+([^{}]*+)\}", scanning.text),
    (r"\{(?:@return|@summary|(?=(?:\s++[A-Za-z]++){4}))\s", scanning.drop),
    (rf"(?:(?<!\w)[A-Z])?{tags.BRACED}", scanning.code),
    (r"<(code|tt|pre|kbd|var|samp)>(?:(?!<\1>).){0,2000}?</\1>", scanning.code),
    (
        r"</?(?:p|li|[uod]l|d[dt]|h\d|t[dhr]|table|blockquote|summary|remarks)\b[^<>]*+>",
        scanning.gap,
    ),
    (r"</?(?:a|b|i|em|strong|u|span|cite)(?:\s[^<>]*+)?>", scanning.drop),
    (r"<br\s?/?>", scanning.space),
    (r"</?[^\W\d][^<>]{0,200}+>", scanning.skip),
    (r"&\#?\w{1,32}+;", scanning.entity),
    (r"\[([^\[\]]++)\](?:\([^()\s]*+\)|\[[^\[\]]*+\])", scanning.text),
    (r"\[[^\s\[\]]++\]", scanning.skip),
    (r"[\\@](?:[acep]|ref|link|see)\s++[\w:.\#]*\w", scanning.code),
    (r"\\f\$[^$]*+\$ | \\[a-zA-Z]\w*+ | %(?:\(\w++\))?[a-zA-Z]\w*+", scanning.skip),
    # A word or two in quotes is a value or a name, more often than English.
    (r"""(?<!\w)(?:'[^\s']++'|"[^\s"]++(?:\ [^\s"]++)?"|\|[^\s|]++\|)(?!\w)""", scanning.skip),
    (r"(?<![\w*])(\*\*?)(?![\s*])([^*]++)(?<!\s)\1", scanning.text),
    (r"(?<![\w*])\*++\w++", scanning.skip),
    (r"(?:TODO|FIXME|XXX|NOTE|HACK|BUG)(?:\ ?\([^()]*+\))?:?(?!\w)", scanning.gap),
    (r"\w++=[\w.]++", scanning.skip),
    (r"(?<![^\s(])[b-z](?=[\s,;)]|\.(?!\w)|\Z)", scanning.skip),  # a variable
    (r"::\Z", scanning.reads_as(":")),
)
_CODE_OPENER = re.compile(
    r"(?P<fence>```++(?![^`]*+`)|~~~++(?=\w))|[@\\](?P<tag>code|verbatim|dot)\b(?![^{}]*+\})"
    r"|.*?<pre\b|\{@(?P<snippet>code|snippet)\b[^{}]*+\Z|\\f(?P<formula>\[)"
)
_NAMES_SECTION = re.compile(
    r"(?i)(?:(?:keyword |other )?(?:arg(?:ument)?s|param(?:eter)?s)|attributes|returns?|yields?"
    r"|raises|warns|receives|methods|see also|fields|members|options):?"
)
# "name (type): ", "name : type", "name -- " and "name  ", with one name or several.
_ENTRY = re.compile(
    r"""[*\\]{0,4}[^\W\d][\w.]*+(?:\[[^:]{0,80}\])?(?:,\ ?\*{0,2}\w++)*+
        (?: (?P<typed>\ :(?:\ .*)?\Z) | (?:\ \([^:]{0,120}\))?:(?:\s++|\Z) | \ ++--?\ ++
          | \ {2,}+ )""",
    re.VERBOSE,
)
_ITEM = re.compile(r"(?:[-*+•]|\d{1,2}[.)]|\(\w\))\s++")
_STARTS = (tags.TAG, _CODE_OPENER, _ITEM, _ENTRY)
_LINK_DEFINITION = re.compile(r"\[[^\[\]]++\]:\s++\S++\Z")
_ITEM_LINK = re.compile(r"(?<![\w\]])\[([\w:!]++)\](?![(\[:])")  # a link to a name in the code
_TERM = re.compile(r"\w++ ::")  # FreeType's, above what it means
_LABEL = re.compile(r"\s*+(?:(?:end )?(?:namespace|class|struct) )?!?[a-z_]\S*+\s*+")
# docopt and its like make a command line's parser out of such a docstring.
_USAGE = re.compile(r"^[\w \t]{0,40}\busage:(?!:|\s*+>>>)", re.IGNORECASE | re.MULTILINE)
_LONGEST_CACHED = 4_000


def read_comment(text: str, markup: Markup) -> Section:
    """Most of a section's comments are as they were before the last keystroke."""
    return (_read_cached if len(text) <= _LONGEST_CACHED else _read)(text, markup)


@lru_cache(maxsize=1 << 10)
def _read_cached(text: str, markup: Markup) -> Section:
    return _read(text, markup)


def _read(text: str, markup: Markup) -> Section:
    if markup is Markup.MARKDOWN:
        from spelllsp.text.formats import markdown

        return markdown.read_section(_ITEM_LINK.sub(rf"{SKIPPED}\1{SKIPPED}", text))
    if _LABEL.fullmatch(text):  # a lone word names an argument, or the end of a block
        return Section()
    return _CommentReader(text, markup).read()


class _CommentReader(rst.RstReader):
    inline = _INLINE

    def __init__(self, source: str, markup: Markup) -> None:
        super().__init__(source)
        self._markup, self._is_docstring = markup, markup is Markup.DOCSTRING
        self._is_usage = self._is_docstring and bool(_USAGE.search(source))
        self._section = ""  # the title of the NumPy section that is being read
        self._is_code = [self._line_is_code(line.text) for line in self.lines]
        self._least = min((line.indent for line in self.lines if line.text), default=0)
        self._margin = self._least  # the indentation of the last paragraph of prose

    def block(self, number: int) -> int:
        line = self.lines[number]
        if for_tools.may_be_matched(line.text, self._is_docstring) or self._is_usage:
            self.writer.draft.role = Role.DELICATE
        if opener := _CODE_OPENER.match(line.text):
            return self._code_block(number, opener)
        if tag := tags.TAG.match(line.text):
            return self._tag(number, tag)
        if line.text.startswith((">>>", ".. ")):
            return super().block(number)
        if self._is_code[number] or self._is_example(number):
            return self.pass_code(number, number + 1)
        if self.is_title(number):
            self._section = line.text
        elif self._names_something(number):
            return self.pass_code(number, number + 1)
        return super().block(number)

    def paragraph(self, number: int, at: int) -> int:
        line = self.lines[number]
        entry = _ENTRY.match(line.text, at)
        may_be_name = line.indent > self._least or at or not line.text[0].isupper()
        if entry and may_be_name and not entry["typed"]:
            at = entry.end()
        elif line.indent >= self._margin + 2 and self._stands_apart(number) and not at:
            self.writer.draft.role = Role.DELICATE  # a quotation, or an example that has words
        self._margin = line.indent
        return super().paragraph(number, at)

    def continues(self, first: int, at: int, number: int) -> bool:
        line, above = self.lines[number], self.lines[number - 1]
        if rst.is_doctest(line.text) or for_tools.may_be_matched(line.text, self._is_docstring):
            return False
        starts_afresh = self._is_code[number] or any(each.match(line.text) for each in _STARTS)
        if starts_afresh and not _leaves_span_open(above.text):
            return False
        if above.text.endswith(":") and line.indent > above.indent:
            return False
        if line.text.startswith(":") and not line.text.partition(" ")[0].count("`"):
            return False
        hangs = number == first + 1 and line.indent > above.indent
        wraps = at and line.indent == above.indent and not line.text.startswith((".. ", ">>>"))
        return bool(line.text) and bool(hangs or wraps or super().continues(first, at, number))

    def _stands_apart(self, number: int) -> bool:
        return number > 0 and not self.lines[number - 1].text

    def _line_is_code(self, text: str) -> bool:
        if len(text) > for_tools.LONGEST_LINE:
            return True
        if for_tools.is_for_tools(text) or _LINK_DEFINITION.match(text) or _TERM.fullmatch(text):
            return True
        return bool(text) and code_like.is_code(text, self._markup is Markup.SETTINGS)

    def _is_example(self, number: int) -> bool:
        """A line that is set in, as code is, and does not read as a sentence or an entry."""
        line = self.lines[number]
        if line.indent < self._margin + 2 or _NAMES_SECTION.fullmatch(self._section):
            return False
        is_entry = _ITEM.match(line.text) or _ENTRY.match(line.text) or line.text[0] == ":"
        is_sentence = line.text[0].isupper() and line.text.endswith(".")
        if is_entry or is_sentence or self.lines[number - 1].text.startswith(":"):
            return False
        return code_like.may_be_example(line.text)

    def _names_something(self, number: int) -> bool:
        """A line of NumPy's that gives a name or a type, with the description under it."""
        line = self.lines[number]
        entry = _ENTRY.match(line.text)
        if entry and entry["typed"] and not line.indent:
            return True
        in_names = not line.indent and _NAMES_SECTION.fullmatch(self._section)
        return bool(in_names) and code_like.may_be_example(line.text.replace(" of ", " "))

    def _tag(self, number: int, tag: re.Match[str]) -> int:
        if tag[1] in tags.EXAMPLES:
            rest = range(number + 1, len(self.lines))
            stop = next((n for n in rest if tags.TAG.match(self.lines[n].text)), len(self.lines))
            return self.pass_code(number, stop)
        at = tags.prose_start(tag, self._markup)
        self.writer.note_code(tag.string[tag.end() : at])
        return number + 1 if at is None else super().paragraph(number, at)

    def _code_block(self, number: int, opener: re.Match[str]) -> int:
        """Up to its closer, or else to the end of the comment."""
        line = self.lines[number]
        closer = opener["fence"] or (opener["tag"] and f"end{opener['tag']}") or "</pre>"
        closer = "}" if opener["snippet"] else "\\f]" if opener["formula"] else closer
        if closer == "</pre>":
            self.inline.read_apart(self.writer, line.start, line.start + opener.end() - len("<pre"))
        if closer in line.text[opener.end() :]:
            return self.pass_code(number, number + 1)
        rest = range(number + 1, len(self.lines))
        last = next((n for n in rest if closer in self.lines[n].text), len(self.lines) - 1)
        return self.pass_code(number, last + 1)


def _leaves_span_open(line: str) -> bool:
    """Whether a code span or an inline tag goes on in the next line."""
    return line.replace("``", "`").count("`") % 2 == 1 or line.rfind("{@") > line.rfind("}")
