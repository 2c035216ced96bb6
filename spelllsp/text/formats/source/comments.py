"""The text of a comment or a docstring, without its markers -> its prose.

Writers mix their markups freely, so one reader knows them all. It builds on reStructuredText's,
whose paragraphs, lists and indentation are those of plain text. Only Markdown is read as itself.
"""

import re

from spelllsp.text import scanning
from spelllsp.text.formats import rst
from spelllsp.text.formats.source import code_lines
from spelllsp.text.formats.source.languages import Markup
from spelllsp.text.scanning import Inline
from spelllsp.text.sections import Section

_BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_INLINE = Inline(
    r"""[`:_\[\]*\\{<&@'"|%]|\b(?=[A-Z]\{|TODO|FIXME|XXX|NOTE|HACK|BUG)|(?<![\w.])(?=\w++=)""",
    *rst.ROLES,
    (r"`[^`'\s]++'(?!\w) | `[^`]++`", scanning.code),
    (r"`++", scanning.unclosed),
    (r"\{@link(?:plain)?\s++[^\s{}(|]++(?:\([^()]*+\))?[\s|]*+([^{}]*+)\}", scanning.text),
    (rf"(?:(?<!\w)[A-Z])?{_BRACED}", scanning.code),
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
    # One word in quotes is a value or a name, more often than English.
    (r"""(?<!\w)(?:'[^\s']++'|"[^\s"]++"|\|[^\s|]++\|)(?!\w)""", scanning.skip),
    (r"(?<![\w*])(\*\*?)(?![\s*])([^*]++)(?<!\s)\1", scanning.text),
    (r"(?<![\w*])\*++\w++", scanning.skip),
    (r"(?:TODO|FIXME|XXX|NOTE|HACK|BUG)(?:\ ?\([^()]*+\))?:?(?!\w)", scanning.gap),
    (r"\w++=[\w.]++", scanning.skip),
    (r"::\Z", scanning.reads_as(":")),
)
_TAG = re.compile(r"[@\\]([a-zA-Z][\w-]++)(?:\[[\w, ]*+\])?(?![\w.(])[ \t]*+")
_TYPE = re.compile(rf"{_BRACED}[ \t]*+|")
_NAME = re.compile(r"(?:\[[^\[\]]*+\]|\S++)[ \t]*+(?:[-:][ \t]++)?|")
# fmt: off
_NAMED_TAGS = {"arg", "argument", "cvar", "exception", "field", "ivar", "keyword", "kwarg", "param",
               "prop", "property", "raise", "raises", "retval", "template", "throw", "throws",
               "tparam", "typeparam"}
_PROSE_TAGS = {"apinote", "attention", "brief", "bug", "classdesc", "deprecated", "desc",
               "description", "details", "file", "fileoverview", "implnote", "implspec",
               "invariant", "note", "overview", "par", "post", "pre", "remark", "remarks", "result",
               "return", "returns", "short", "summary", "todo", "warning", "yield", "yields"}
# fmt: on
_EXAMPLE_TAGS = ("example", "usage")
_CODE_OPENER = re.compile(
    r"(?P<fence>```++(?![^`]*+`)|~~~++(?=\w))|[@\\](?P<tag>code|verbatim|dot)\b(?![^{}]*+\})"
    r"|.*?<pre\b|\{@(?P<snippet>code|snippet)\b[^{}]*+\Z|\\f(?P<formula>\[)"
)
_NAMES_SECTION = re.compile(
    r"(?i)(?:(?:keyword |other )?(?:arg(?:ument)?s|param(?:eter)?s)|attributes|returns?|yields?"
    r"|raises|warns|receives|methods|see also|fields|members|options):?"
)
# "name (type): ", "name : type" and "name -- ", with one name or several.
_ENTRY = re.compile(
    r"""[*\\]{0,4}[^\W\d][\w.]*+(?:\[[^:]{0,80}\])?(?:,\ ?\*{0,2}\w++)*+
        (?: (?P<typed>\ :(?:\ .*)?\Z) | (?:\ \([^:]{0,120}\))?:(?:\s++|\Z) | \ ++--?\ ++ )""",
    re.VERBOSE,
)
_ITEM = re.compile(r"(?:[-*+•]|\d{1,2}[.)]|\(\w\))\s++")
_LINK_DEFINITION = re.compile(r"\[[^\[\]]++\]:\s++\S++\Z")
_LABEL = re.compile(r"\s*+(?:(?:end )?(?:namespace|class|struct) )?[a-z_]\S*+\s*+")
_LONGEST_LINE = 2_000  # a longer one is data


def read_comment(text: str, markup: Markup) -> Section:
    if markup is Markup.MARKDOWN:
        from spelllsp.text.formats import markdown

        return markdown.read_section(text)
    if _LABEL.fullmatch(text):  # a lone word names an argument, or the end of a block
        return Section()
    return _CommentReader(text, markup).read()


class _CommentReader(rst.RstReader):
    inline = _INLINE

    def __init__(self, source: str, markup: Markup) -> None:
        super().__init__(source)
        self._markup = markup
        self._section = ""  # the title of the NumPy section that is being read
        self._is_code = [self._line_is_code(line.text) for line in self.lines]
        self._margin = 0  # the indentation of the last paragraph of prose

    def block(self, number: int) -> int:
        line = self.lines[number]
        if opener := _CODE_OPENER.match(line.text):
            return self._code_block(number, opener)
        if tag := _TAG.match(line.text):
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
        if entry and (line.indent or at or not line.text[0].isupper()) and not entry["typed"]:
            at = entry.end()
        self._margin = line.indent
        return super().paragraph(number, at)

    def continues(self, first: int, at: int, number: int) -> bool:
        line, above = self.lines[number], self.lines[number - 1]
        starts_afresh = (_TAG, _CODE_OPENER, _ITEM, _ENTRY)
        if self._is_code[number] and not self._is_in_span(first, number):
            return False
        if any(each.match(line.text) for each in starts_afresh) and not self._is_in_span(
            first, number
        ):
            return False
        if above.text.endswith(":") and line.indent > above.indent:
            return False
        if line.text.startswith(":") and not line.text.partition(" ")[0].count("`"):
            return False
        hangs = number == first + 1 and line.indent > above.indent
        wraps = at and line.indent == above.indent and not line.text.startswith((".. ", ">>>"))
        return bool(line.text) and bool(hangs or wraps or super().continues(first, at, number))

    def _is_in_span(self, first: int, number: int) -> bool:
        """Whether the line above left a code span or an inline tag open."""
        above = self.lines[number - 1].text
        return above.replace("``", "`").count("`") % 2 == 1 or above.rfind("{@") > above.rfind("}")

    def _line_is_code(self, text: str) -> bool:
        if len(text) > _LONGEST_LINE:
            return True
        if code_lines.is_for_tools(text) or _LINK_DEFINITION.match(text):
            return True
        return bool(text) and code_lines.is_code(text, self._markup is Markup.SETTINGS)

    def _is_example(self, number: int) -> bool:
        """A line that is set in, as code is, and does not read as a sentence or an entry."""
        line = self.lines[number]
        if line.indent < self._margin + 2 or _NAMES_SECTION.fullmatch(self._section):
            return False
        is_entry = _ITEM.match(line.text) or _ENTRY.match(line.text) or line.text[0] == ":"
        is_sentence = line.text[0].isupper() and line.text.endswith(".")
        return not (is_entry or is_sentence) and code_lines.may_be_example(line.text)

    def _names_something(self, number: int) -> bool:
        """A line of NumPy's that gives a name or a type, with the description under it."""
        line = self.lines[number]
        entry = _ENTRY.match(line.text)
        if entry and entry["typed"] and not line.indent:
            return True
        in_names = not line.indent and _NAMES_SECTION.fullmatch(self._section)
        return bool(in_names) and code_lines.may_be_example(line.text.replace(" of ", " "))

    def _tag(self, number: int, tag: re.Match[str]) -> int:
        line, name = self.lines[number], tag[1].lower()
        if name in _EXAMPLE_TAGS:
            rest = range(number + 1, len(self.lines))
            stop = next((n for n in rest if _TAG.match(self.lines[n].text)), len(self.lines))
            return self.pass_code(number, stop)
        if name not in _NAMED_TAGS and name not in _PROSE_TAGS:
            if line.text[0] == "@" and line.text[tag.end() :].startswith(":"):
                return super().paragraph(number, tag.end() + 1)  # the kernel's "@name: text"
            return self.pass_code(number, number + 1)
        at = tag.end()
        for part in (_TYPE, _NAME) if name in _NAMED_TAGS else (_TYPE,):
            at = found.end() if (found := part.match(line.text, at)) else at
        self.writer.note_code(line.text[tag.end() : at])
        return super().paragraph(number, at)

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
