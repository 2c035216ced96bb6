"""HTML, alone or inside Markdown: its text is prose; its tags, comments and code are not."""

import re
from typing import NamedTuple

from spelllsp.text.blocks import Document, Role
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.formats.pages import read_page
from spelllsp.text.sections import Section, SectionMemo
from spelllsp.text.writer import Writer

_MARKUP = re.compile(
    r"""
    (?P<comment> <!--.*?(?:-->|\Z) )
    | <(?P<close>/?)(?P<tag>[A-Za-z][\w.:-]*+)
        (?: =\s*+"(?:[^"<]|<(?!/?[A-Za-z][\w-]*+\s[^<>"]*+"))*+"
            | =\s*+'(?:[^'<]|<(?!/?[A-Za-z][\w-]*+\s[^<>']*+'))*+'
            | "[^"<]*+" | '[^'<]*+' | [^<>] )*+ >?
    | (?P<entity> &\#?\w{1,32}+; )
    | <!\[CDATA\[.*?(?:\]\]>|\Z) | <\?(?:php|=).*?(?:\?>|\Z) | <[!?%][^<>]*+>
    | (?P<statement> \{%-?\s*+(?P<pair>highlight|comment)\b.*?(?:\{%-?\s*+end(?P=pair)[^{}]*+\}|\Z)
        | \{[%\#][^{}]*+\} )
    | \{\{[^{}]*+\}\}? | (?P<code> `[^`\n]++` ) | \]\([^()\s]*+\)
    | \\\((?:[^\\]|\\[^()])*+\\\) | \\\[(?:[^\\]|\\[^\[\]])*+\\\] | \$\$[^$<]++\$\$
    """,
    re.VERBOSE | re.DOTALL,
)
_BREAK = re.compile(r"\n(?=[ \t]{0,28}+<(?:p|h[1-6]|div|li|tr|section)[\s>])")
_ATTRIBUTE = re.compile(r"""\s([\w:-]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|([^\s"'>]++))""")
_IN_VALUE = re.compile(r"(&#?\w{1,32}+;)|\{[^{}]*+\}|<[^<>]*+>")
_WANTED = re.compile(r"lang|alt|title|label|placeholder|description|translate")
_ESCAPES = (("&", "&amp;"), ("<", "&lt;"))
_QUOTED = {'"': (*_ESCAPES, ('"', "&quot;")), "'": (*_ESCAPES, ("'", "&#39;"))}
# fmt: off
_RAW = {"script", "style", "textarea"}  # no tag inside them is one
_CODE = {*_RAW, "code", "codeblock", "kbd", "listing", "math", "mermaid", "pre", "rt", "samp",
         "sub", "sup", "svg", "tt", "var", "xmp"}
_APART = {*_RAW, "svg"}  # no part of the word beside them
_INLINE = {"a", "abbr", "b", "bdi", "bdo", "big", "cite", "data", "del", "dfn", "em", "font", "i",
           "ins", "mark", "q", "s", "small", "span", "strong", "time", "u", "wbr"}
_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_TEXT_BLOCKS = {*_HEADINGS, "dd", "li", "p", "td"}
_BLOCK = {*_HEADINGS, "blockquote", "caption", "center", "dd", "details", "div", "dl", "dt",
          "figcaption", "figure", "hr", "li", "ol", "p", "pre", "section", "summary", "table", "td",
          "th", "tr", "ul"}
_VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source",
         "track", "wbr"}
# These need no end tag: the next of their kind ends them, and so does the end of their parent.
_SELF_ENDING = {"dd": "dl", "dt": "dl", "li": "ul ol", "option": "select", "td": "tr table",
                "th": "tr table", "tr": "table", "p": "div section article main body blockquote"}
# fmt: on
_SHOWN = ("alt", "title", "aria-label", "placeholder")
_SUMMARIES = ("description", "og:description", "og:title", "twitter:description", "twitter:title")
_NO_LANGUAGE = "zxx"  # the tag for what is not language at all
_DEEPEST = 20  # elements with a language, one inside another


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    return read_page(text, _section, memo, _BREAK)


def _section(source: str) -> Section:
    writer, syntax = Writer(source, _ESCAPES), source
    if (stray := source.find("<!--", source.rfind("-->") + 1)) >= 0:
        syntax = source[:stray] + source[stray:].replace("<!--", "<!x>")
        writer.draft.role = Role.DELICATE
    reader = HtmlReader(writer, syntax, source)
    reader.read(0, len(source))
    return writer.finish(stray >= 0 or reader.is_cut_short or reader.has_open_element())


class _Scope(NamedTuple):
    """An open element that declares a language, and how many of its name are open inside it."""

    name: str
    inner: int = 0


class HtmlReader:
    """Feeds a writer from `visible`, by the markup in `syntax`. Both match its source in length.

    `hidden` names the open element whose content is code, if there is one. `is_cut_short` says
    that the text ended inside markup.
    """

    def __init__(self, writer: Writer, syntax: str, visible: str) -> None:
        self.writer, self.syntax, self.visible = writer, syntax, visible
        self.hidden, self._lasting, self._depth = "", "", 0
        self.scopes: list[_Scope] = []
        self.is_cut_short = False
        self._opened_in_code: set[str] = set()

    def read(self, start: int, end: int, inline: bool = False) -> None:
        """`inline` is for a tag in a Markdown paragraph."""
        while match := self._next_markup(start, end):
            self._text(start, match.start())
            start = match.end()
            self.is_cut_short = start == end and match[0][-1] not in ">}"
            if match["tag"]:
                self._tag(match, inline)
            elif match["comment"]:
                self.writer.add(" ", *match.span())
                self.writer.comment(*match.span())
            elif self.hidden:
                continue
            elif match["statement"]:
                self.writer.add(" ", *match.span())
            elif match["entity"]:
                self.writer.add(_unescape(match[0]), *match.span())
            elif match["code"]:
                self.writer.code(*match.span())
            else:
                self.writer.skip(*match.span())
        self._text(start, end)

    def read_block(self, start: int, end: int) -> None:
        """An HTML block in Markdown. A blank line ends it, but not the code that it has opened."""
        self.read(start, end)
        self.writer.close()
        self._lasting = self.hidden

    def has_open_element(self) -> bool:
        """Whether an element that holds code, or declares a language, has yet to end."""
        return bool(self.hidden or self.scopes)

    def end_paragraph(self) -> None:
        """In Markdown, an inline element that is still open goes no further."""
        if self.hidden != self._lasting:
            self.hidden = self._lasting = ""
        while self.scopes and self.scopes[-1].name in _INLINE:
            self._leave()

    def _next_markup(self, start: int, end: int) -> re.Match[str] | None:
        if self.hidden in _RAW:
            closer = re.compile(f"</{self.hidden}", re.IGNORECASE).search(self.syntax, start, end)
            return closer and _MARKUP.match(self.syntax, closer.start(), end)
        return _MARKUP.search(self.syntax, start, end)

    def _text(self, start: int, end: int) -> None:
        if not self.hidden:
            self.writer.add(self.visible[start:end], start, end)
        elif self.hidden not in _RAW:  # the page's own scripts are not what its text is about
            self.writer.note_code(self.writer.source[start:end])

    def _tag(self, match: re.Match[str], inline: bool) -> None:
        name, closes = match["tag"].lower(), bool(match["close"])
        opens = not closes and name not in _VOID and not match[0].endswith("/>")
        if self.hidden:
            self._tag_in_code(match, name, opens)
            if self.hidden or name in _CODE:
                return
        if self.scopes:
            self._track_scope(name, opens, closes)
        attributes = self._attributes(match) if _WANTED.search(match[0]) else {}
        self._separate(match, name, inline)
        if name in _HEADINGS and opens:
            self.writer.mark(Role.HEADING)
        if opens and name in _CODE:
            self.hidden, self._depth, self._opened_in_code = name, 1, set()
            self.writer.skip(*match.span())
        elif attributes:
            self._describe(match, attributes, opens)

    def _tag_in_code(self, match: re.Match[str], name: str, opens: bool) -> None:
        """Code ends at its end tag or, if that is not typed yet, with the block around it."""
        if name == self.hidden:
            self._depth += opens - bool(match["close"])
            self.hidden = name if self._depth else ""
            if name in _APART:
                self.writer.add(" ", *match.span())
        elif opens:
            self._opened_in_code.add(name)
        elif match["close"] and name in _TEXT_BLOCKS and name not in self._opened_in_code:
            self.hidden = self.hidden if self.hidden == "pre" else ""

    def _separate(self, match: re.Match[str], name: str, inline: bool) -> None:
        """What a tag does to the sentence around it."""
        if name in ("br", "sub", "sup") or name in _APART:
            self.writer.add(" ", *match.span())
        elif name in _BLOCK:
            self.writer.close()
        elif name in _CODE:
            pass
        elif name in _INLINE and not (inline and match["tag"] != name and len(name) == 1):
            self._part_links(match, name)  # but <A> and <S> in a sentence are type parameters
        elif name == "img" or (inline and not match["close"]):
            self.writer.skip(*match.span())
        else:
            self.writer.close()

    def _part_links(self, match: re.Match[str], name: str) -> None:
        """Style sheets set neighbouring links and spans apart, as in a menu."""
        if name in ("a", "span") and self.syntax.endswith(f"</{name}>", 0, match.start()):
            self.writer.add("" if match["close"] else " ", *match.span())

    def _attributes(self, tag: re.Match[str]) -> dict[str, tuple[int, int]]:
        found = _ATTRIBUTE.finditer(self.syntax, *tag.span())
        return {each[1].lower(): each.span(each.lastindex or 0) for each in found}

    def _value(self, attributes: dict[str, tuple[int, int]], name: str) -> str:
        return self.syntax[slice(*attributes.get(name, (0, 0)))].strip().lower()

    def _describe(
        self, tag: re.Match[str], attributes: dict[str, tuple[int, int]], opens: bool
    ) -> None:
        """Take the language and the prose in a tag's attributes. A component's are its own."""
        name = tag["tag"].lower()
        if tag["tag"].istitle() and name not in ("image", "img"):
            return
        language = self._value(attributes, "lang") or self._value(attributes, "xml:lang")
        language = language if re.fullmatch(r"[a-z]{2,3}(?:[-_]\w+)*", language) else ""
        if self._value(attributes, "translate") == "no" and name not in ("html", "body"):
            language = _NO_LANGUAGE
        if language and name == "html":
            self.writer.language = language
        elif language and opens and len(self.scopes) < _DEEPEST:
            if name in _INLINE:
                self.writer.skip(*tag.span())
            self.writer.begin(language=language)
            self.scopes.append(_Scope(name))
        about = self._value(attributes, "name") or self._value(attributes, "property")
        for key in ("content",) if name == "meta" and about in _SUMMARIES else _SHOWN:
            if key in attributes and name != "link":
                self._shown(*attributes[key], language)

    def _shown(self, start: int, end: int, language: str) -> None:
        quote = self.syntax[start - 1]
        if quote not in _QUOTED:
            return
        self.writer.begin(self.writer.draft.role, language, _QUOTED[quote])
        for match in _IN_VALUE.finditer(self.syntax, start, end):
            self._text(start, match.start())
            if match[1]:
                self.writer.add(_unescape(match[1]), *match.span())
            else:
                self.writer.skip(*match.span())
            start = match.end()
        self._text(start, end)
        self.writer.end()

    def _track_scope(self, name: str, opens: bool, closes: bool) -> None:
        scope = self.scopes[-1]
        parents = _SELF_ENDING.get(scope.name, "").split()
        if name == scope.name:
            has_ended = bool(parents) or (closes and not scope.inner)
        else:
            has_ended = closes and name in parents
        if has_ended:
            self._leave()
        elif name == scope.name:
            self.scopes[-1] = _Scope(name, scope.inner + opens - closes)

    def _leave(self) -> None:
        self.scopes.pop()
        self.writer.end()


def _unescape(entity: str) -> str:
    from html import unescape  # its table is slow to load, and seldom needed

    return unescape(entity)
