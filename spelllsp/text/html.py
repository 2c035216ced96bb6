"""HTML inside Markdown: its text is prose; its tags, comments and code elements are not."""

import html
import re

from spelllsp.text.blocks import BlockWriter
from spelllsp.text.directives import Directive, read_directive

_MARKUP = re.compile(
    r"""
    (?P<comment> <!--.*?(?:-->|\Z) )
    | <(?P<close>/?)(?P<tag>[A-Za-z][\w.:-]*+) (?:"[^"<]*+"|'[^'<]*+'|[^<>])*+ >?
    | (?P<entity> &\#?\w{1,32}+; )
    | <[!?][^<>]*+> | `[^`\n]++` | \]\([^()\s]*+\)
    """,
    re.VERBOSE | re.DOTALL,
)
_ALT = re.compile(r"""\salt=(?:"([^"]++)"|'([^']++)')""")
_ENTITY = re.compile(r"&#?\w{1,32}+;")
# fmt: off
_CODE = {"code", "kbd", "math", "pre", "samp", "script", "style", "sub", "sup", "svg", "textarea",
         "tt", "var"}
_INLINE = {"a", "abbr", "b", "big", "cite", "del", "dfn", "em", "font", "i", "ins", "mark", "q",
           "s", "small", "span", "strong", "u", "wbr"}
_BLOCK = {"blockquote", "caption", "center", "dd", "details", "div", "dl", "dt", "figcaption",
          "figure", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "li", "ol", "p", "section",
          "summary", "table", "td", "th", "tr", "ul"}
# fmt: on


class HtmlReader:
    """Feeds a writer. `hidden` names the open element whose content is code, if there is one."""

    def __init__(self, source: str, syntax: str, visible: str, writer: BlockWriter) -> None:
        self.source, self.syntax, self.visible, self.writer = source, syntax, visible, writer
        self.hidden = ""
        self.directives: list[Directive] = []
        self.descriptions = BlockWriter()

    def read(self, start: int, end: int, inline: bool) -> None:
        for match in _MARKUP.finditer(self.syntax, start, end):
            if not self.hidden:
                self.writer.add(self.visible[start : match.start()], start, match.start())
            start = match.end()
            if match["tag"]:
                self._tag(match, inline)
            elif self.hidden:
                continue
            elif match["comment"]:
                self.writer.add(" ", *match.span())
                if directive := read_directive(self.source[match.start() : start], start):
                    self.directives.append(directive)
            elif match["entity"]:
                self.writer.add(html.unescape(match[0]), *match.span())
            else:
                self.writer.skip(*match.span())
        if not self.hidden:
            self.writer.add(self.visible[start:end], start, end)

    def _tag(self, match: re.Match[str], inline: bool) -> None:
        name = match["tag"].lower()
        if self.hidden:
            if match["close"] and name == self.hidden:
                self.hidden = ""
        elif name in _CODE and not match["close"] and not match[0].endswith("/>"):
            self.hidden = name
            self.writer.add(" " if name in ("sub", "sup") else "", *match.span())
            self.writer.skip(*match.span())
        elif name == "br":
            self.writer.add(" ", *match.span())
        elif name in _INLINE and not (inline and match["tag"] != name and len(name) == 1):
            pass  # but <A> and <S> in a sentence are type parameters
        elif name in _BLOCK or match["close"] or not inline:
            self.writer.close()
        else:
            self.writer.skip(*match.span())
        if name == "img" and (alt := _ALT.search(self.syntax, *match.span())):
            start, end = alt.span(alt.lastindex or 0)
            text = _ENTITY.sub(lambda entity: "_" * len(entity[0]), self.visible[start:end])
            self.descriptions.add(text, start, end)
            self.descriptions.close()
