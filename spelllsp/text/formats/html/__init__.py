"""HTML, alone or inside Markdown: its text is prose; its tags, comments and code are not."""

import re

from spelllsp.text.blocks import Document, Role
from spelllsp.text.formats import ReaderOptions, template_tags
from spelllsp.text.formats.html.elements import (
    BLOCK,
    CODE,
    HEADINGS,
    INLINE,
    RAW,
    TABLE_PARTS,
    VOID,
    Element,
    OpenElements,
)
from spelllsp.text.formats.pages import read_page
from spelllsp.text.sections import LONGEST_OPEN, Section, SectionMemo
from spelllsp.text.tokens import SKIPPED
from spelllsp.text.writer import Writer

_TEMPLATE = re.compile(
    rf"""(?=[{{<$\#]) (?:
        (?P<unseen> \{{%-?\s*+(?P<pair>highlight|comment)\b
            .*?(?:\{{%-?\s*+end(?P=pair)[^{{}}]*+\}}|\Z)
            | {template_tags.STATEMENT} | {template_tags.between("[{][#]", "[#][}]")}
            | {template_tags.between("[{][{]!--", "--[}][}]")} )
        | {template_tags.VALUE} | {template_tags.INTERPOLATION} | <\?(?:php|=).*?(?:\?>|\Z)
        | {template_tags.between("<[?]", "[?]>")} )""",
    re.VERBOSE | re.DOTALL,
)
_NO_TAG = r"(?!</?[a-zA-Z]\w*+(?:>|\s++[\w-]++=))"
_MARKUP = re.compile(
    r"""
    (?P<comment> <!--.*?(?:-->|\Z) )
    | <(?P<close>/?)(?P<tag>[A-Za-z][\w.:-]*+)
        (?: =\s*+"(?:[^"<]|<(?!/?[A-Za-z][\w-]*+\s[^<>"]*+"))*+"
            | =\s*+'(?:[^'<]|<(?!/?[A-Za-z][\w-]*+\s[^<>']*+'))*+'
            | "[^"<]*+" | '[^'<]*+' | [^<>] )*+ >?
    | (?P<entity> &\#?\w{1,32}+; )
    | <!\[CDATA\[.*?(?:\]\]>|\Z) | <[!?][^<>]*+> | (?P<unclosed> \{[{%] | <% )
    | \\\((?:NO_TAG[^\\]|\\[^()])*+\\\) | \\\[(?:NO_TAG[^\\]|\\[^\[\]])*+\\\] | \$\$[^$<]++\$\$
    """.replace("NO_TAG", _NO_TAG),
    re.VERBOSE | re.DOTALL,
)
# Some renderers read Markdown inside a block of HTML.
_MARKUP_IN_MARKDOWN = re.compile(
    rf"{_MARKUP.pattern} | (?P<code>`(?:{_NO_TAG}[^`\n])++`|`<[^`\n]*+`) | \]\([^()\s<>]*+\)",
    _MARKUP.flags,
)
_BREAK = re.compile(r"(?i)\n(?=[ \t]{0,28}+<(?:p|h[1-6]|div|li|tr|section)[\s>])")
_ATTRIBUTE = re.compile(r"""\s([\w:-]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|([^\s"'>]++))""")
_IN_VALUE = re.compile(r"(&#?\w{1,32}+;)|\{[^{}]*+\}|<[^<>]*+>")
# As in @t("a") or {t s="a"}: the sign of a template language whose tags are not known.
_STRING_IN_CODE = re.compile(r"""[(=](?<=\w.)["']""")
_WANTED = re.compile(r"(?i)lang|alt|title|label|placeholder|description|translate")
_ESCAPES = (("&", "&amp;"), ("<", "&lt;"))
_QUOTED = {'"': (*_ESCAPES, ('"', "&quot;")), "'": (*_ESCAPES, ("'", "&#39;"))}
_UNQUOTED = (*_QUOTED["'"], (" ", "&#32;"))
_APART = {*RAW, "svg"}  # no part of the word beside them
_REOPENED = ("code", "tt")  # a browser goes on with these after the block that they were left in
_SHOWN = ("alt", "title", "aria-label", "placeholder")
_SUMMARIES = ("description", "og:description", "og:title", "twitter:description", "twitter:title")
_NO_LANGUAGE = "zxx"  # the tag for what is not language at all


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    return read_page(text, read_section, memo, _BREAK)


def read_section(source: str) -> Section:
    writer = Writer(source, _ESCAPES)
    syntax, visible, is_open = _without_templates(writer)
    if (stray := syntax.find("<!--", syntax.rfind("-->") + 1)) >= 0:
        syntax = syntax[:stray] + syntax[stray:].replace("<!--", "<!x>")
        writer.doubt_the_rest(stray)
    reader = HtmlReader(writer, syntax, visible, in_markdown=False)
    reader.read(0, len(source))
    reader.finish()
    is_open |= stray >= 0 or reader.is_cut_short or reader.has_open_element()
    return writer.finish(is_open or (reader.may_close and len(source) < LONGEST_OPEN))


def _without_templates(writer: Writer) -> tuple[str, str, bool]:
    """The syntax and the visible text, and whether a tag runs to the end."""
    source, syntax, visible, at, is_open = writer.source, [], [], 0, False
    for tag in _TEMPLATE.finditer(source):
        syntax += [source[at : tag.start()], "_" * len(tag[0])]
        visible += [source[at : tag.start()], (" " if tag["unseen"] else SKIPPED) * len(tag[0])]
        at = tag.end()
        if is_open := at == len(source) and not tag[0].endswith(("}", ">")):
            writer.hidden_by_unclosed(tag.start())
    return "".join([*syntax, source[at:]]), "".join([*visible, source[at:]]), is_open


class HtmlReader:
    """Feeds a writer from `visible`, by the markup in `syntax`. Both match its source in length.

    `hidden` names the outermost open element whose content is code, if there is one.
    `is_cut_short` says that the text ended inside markup, and `may_close` that it has a template
    tag, or code left open in a block, whose end may be yet to come.
    """

    def __init__(self, writer: Writer, syntax: str, visible: str, in_markdown: bool = True) -> None:
        self.writer, self.syntax, self.visible = writer, syntax, visible
        self.hidden = ""
        self.is_cut_short = False
        self._in_markdown = in_markdown
        self._markup = _MARKUP_IN_MARKDOWN if in_markdown else _MARKUP
        self._open = OpenElements()
        self._code_height = self._code_start = 0  # of `hidden`, in the stack and in the source
        self._left_open = ""  # code that its block has ended, and a browser may still show
        self._has_open_template = False

    def read(self, start: int, end: int, inline: bool = False) -> None:
        """`inline` is for a tag in a Markdown paragraph."""
        while match := self._next_markup(start, end):
            if start < match.start():
                self._text(start, match.start())
            start = match.end()
            self.is_cut_short = start == end and match[0][-1] != ">"
            if match["tag"]:
                self._tag(match, inline)
            elif match["comment"]:
                self.writer.add(" ", *match.span())
                self.writer.comment(*match.span())
            elif self.hidden:
                continue
            elif match["entity"]:
                self.writer.add(_unescape(match[0]), *match.span())
            elif match.lastgroup == "code":
                self.writer.code(*match.span())
            else:
                self.writer.skip(*match.span())
                if match["unclosed"]:
                    self._has_open_template = True
                    self.writer.mark(Role.DELICATE)
            if self.is_cut_short and match[0].startswith("<!"):
                self.writer.hidden_by_unclosed(match.start())
        self._text(start, end)

    def read_block(self, start: int, end: int) -> None:
        """An HTML block in Markdown. A blank line ends it, but not the code that it has opened."""
        self.read(start, end)
        self.writer.close()

    def finish(self) -> None:
        if self.hidden:
            self.writer.hidden_by_unclosed(self._code_start, _BREAK)

    @property
    def may_close(self) -> bool:
        return self._has_open_template or bool(self._left_open)

    def has_open_element(self) -> bool:
        """Whether an element that holds code, or declares a language, has yet to end."""
        return bool(self.hidden) or any(each.has_language for each in self._open.stack)

    def end_paragraph(self) -> None:
        """In Markdown, an inline element that is still open goes no further."""
        stack = self._open.stack
        self._close_down_to(next((n for n, each in enumerate(stack) if each.is_brief), len(stack)))
        self._left_open = ""

    def _next_markup(self, start: int, end: int) -> re.Match[str] | None:
        if self.hidden in RAW:
            closer = re.compile(f"</{self.hidden}", re.IGNORECASE).search(self.syntax, start, end)
            return closer and self._markup.match(self.syntax, closer.start(), end)
        return self._markup.search(self.syntax, start, end)

    def _text(self, start: int, end: int) -> None:
        if not self.hidden:
            self.writer.add(self.visible[start:end], start, end)
            if self._left_open or _STRING_IN_CODE.search(self.visible, start, end):
                self.writer.mark(Role.DELICATE)
        elif self.hidden not in RAW:  # the page's own scripts are not what its text is about
            self.writer.note_code(self.writer.source[start:end])

    def _tag(self, match: re.Match[str], inline: bool) -> None:
        name, closes, was_code = match["tag"].lower(), bool(match["close"]), self.hidden
        opens = not closes and name not in VOID and not match[0].endswith("/>")
        self._close_down_to((self._open.left_by_end if closes else self._open.left_by_start)(name))
        if was_code in _REOPENED and not self.hidden:
            self._left_open = was_code
        if name in TABLE_PARTS or (closes and name == self._left_open):
            self._left_open = ""
        has_language = False
        if not self.hidden:
            self._separate(match, name, inline)
            if name in HEADINGS and opens:
                self.writer.mark(Role.HEADING)
            if opens and name in CODE:
                self.hidden, self._code_start = name, match.start()
                self._code_height = len(self._open.stack)
                self.writer.skip(*match.span())
            elif not closes and _WANTED.search(match[0]):
                has_language = self._describe(match, opens and self._open.has_room())
        if opens and (self._open.has_room() or self._code_start == match.start()):
            is_brief = inline or (name in INLINE and not self.hidden)
            self._open.push(Element(name, has_language, is_brief))

    def _close_down_to(self, height: int) -> None:
        while len(self._open.stack) > height:
            if self._open.pop().has_language:
                self.writer.end()
        if height <= self._code_height:
            self.hidden = ""

    def _separate(self, match: re.Match[str], name: str, inline: bool) -> None:
        """What a tag does to the sentence around it."""
        if name in ("br", "sub", "sup") or name in _APART:
            self.writer.add(" ", *match.span())
        elif name in BLOCK:
            self.writer.close()
        elif name in CODE:
            pass
        elif name in INLINE and not (inline and match["tag"] != name and len(name) == 1):
            self._part_links(match, name)  # but <A> and <S> in a sentence are type parameters
        elif name == "img" or (inline and not match["close"]):
            self.writer.skip(*match.span())
        else:
            self.writer.close()

    def _part_links(self, match: re.Match[str], name: str) -> None:
        """Style sheets set neighbouring links and spans apart, as in a menu."""
        closer = f"</{match['tag']}>"
        if name in ("a", "span") and self.syntax.endswith(closer, 0, match.start()):
            self.writer.add("" if match["close"] else " ", *match.span())
        elif name == "a" and not match["close"]:
            self.writer.open_link(match.start())

    def _attributes(self, tag: re.Match[str]) -> dict[str, tuple[int, int]]:
        found = _ATTRIBUTE.finditer(self.syntax, *tag.span())
        return {each[1].lower(): each.span(each.lastindex or 0) for each in found}

    def _value(self, attributes: dict[str, tuple[int, int]], name: str) -> str:
        return self.syntax[slice(*attributes.get(name, (0, 0)))].strip().lower()

    def _describe(self, tag: re.Match[str], opens: bool) -> bool:
        """Read the prose in a tag's attributes, and return whether a language begins there."""
        name, attributes = tag["tag"].lower(), self._attributes(tag)
        is_component = self._in_markdown and tag["tag"].istitle() and len(name) > 1
        if is_component and name not in ("image", "img"):  # its attributes are its own
            return False
        language = self._value(attributes, "lang") or self._value(attributes, "xml:lang")
        language = language if re.fullmatch(r"[a-z]{2,3}(?:[-_]\w+)*", language) else ""
        if self._value(attributes, "translate") == "no" and name not in ("html", "body"):
            language = _NO_LANGUAGE
        begins_language = bool(language) and opens and name != "html"
        if language and name == "html":
            self.writer.language = language
        elif begins_language:
            if name in INLINE:
                self.writer.skip(*tag.span())
            self.writer.begin(language=language)
        about = self._value(attributes, "name") or self._value(attributes, "property")
        for key in ("content",) if name == "meta" and about in _SUMMARIES else _SHOWN:
            if key in attributes and name != "link":
                self._shown(*attributes[key], language)
        return begins_language

    def _shown(self, start: int, end: int, language: str) -> None:
        quote = self.syntax[start - 1]
        if quote not in _QUOTED and self._in_markdown:  # an expression, in JSX
            return
        self.writer.begin(self.writer.draft.role, language, _QUOTED.get(quote, _UNQUOTED))
        for match in _IN_VALUE.finditer(self.syntax, start, end):
            self._text(start, match.start())
            if match[1]:
                self.writer.add(_unescape(match[1]), *match.span())
            else:
                self.writer.skip(*match.span())
            start = match.end()
        self._text(start, end)
        self.writer.end()


def _unescape(entity: str) -> str:
    from html import unescape  # its table is slow to load, and seldom needed

    return unescape(entity)
