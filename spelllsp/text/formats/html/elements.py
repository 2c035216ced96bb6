"""HTML's elements, and which are open: many end with no end tag, as the standard lays down."""

from collections import Counter
from collections.abc import Container
from typing import NamedTuple

# fmt: off
RAW = {"script", "style", "textarea", "xmp"}  # no tag inside them is one
CODE = {*RAW, "code", "codeblock", "kbd", "listing", "math", "mermaid", "pre", "rt", "samp",
        "sub", "sup", "svg", "tt", "var"}
INLINE = {"a", "abbr", "b", "bdi", "bdo", "big", "cite", "data", "del", "dfn", "em", "font", "i",
          "ins", "mark", "q", "s", "small", "span", "strong", "time", "u", "wbr"}
HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
TABLE_PARTS = {"caption", "table", "tbody", "td", "tfoot", "th", "thead", "tr"}
BLOCK = {*HEADINGS, *TABLE_PARTS, "address", "article", "aside", "blockquote", "body", "center",
         "dd", "details", "dialog", "div", "dl", "dt", "fieldset", "figcaption", "figure", "footer",
         "form", "header", "hgroup", "hr", "li", "main", "menu", "nav", "ol", "p", "pre", "section",
         "summary", "ul"}
VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source",
        "track", "wbr"}
# No tag inside one of these ends an element outside it.
_WALLS = {"button", "caption", "math", "object", "svg", "table", "td", "template", "th"}
_LIST_WALLS = _WALLS | BLOCK - {"address", "div", "p"}
_CELLS = {"caption", "td", "th"}
# For a start tag: the elements that it ends, and those past which it does not look for them.
_ENDS: dict[str, tuple[set[str], set[str]]] = {
    "li": ({"li"}, _LIST_WALLS),
    **dict.fromkeys(("dd", "dt"), ({"dd", "dt"}, _LIST_WALLS)),
    **dict.fromkeys(("option", "optgroup"), ({"option"}, {"select"})),
    **dict.fromkeys(("rt", "rp"), ({"rt", "rp"}, {"ruby"})),
    **dict.fromkeys(("td", "th"), (_CELLS, {"table", "tr"})),
    "tr": ({"tr", *_CELLS}, {"table", "tbody", "tfoot", "thead"}),
    **dict.fromkeys(("tbody", "tfoot", "thead"), (TABLE_PARTS - {"table"}, {"table"})),
}
# fmt: on
_DEEPEST = 100


class Element(NamedTuple):
    """`is_brief` says that in Markdown it goes no further than its paragraph."""

    name: str
    has_language: bool = False
    is_brief: bool = False


class OpenElements:
    """A stack. A section starts with none, so an end tag may be that of an element outside all."""

    def __init__(self) -> None:
        self.stack: list[Element] = []
        self._counts: Counter[str] = Counter()

    def has_room(self) -> bool:
        return len(self.stack) < _DEEPEST

    def push(self, element: Element) -> None:
        self.stack.append(element)
        self._counts[element.name] += 1

    def pop(self) -> Element:
        self._counts[self.stack[-1].name] -= 1
        return self.stack.pop()

    def left_by_start(self, name: str) -> int:
        """How many stay open when an element starts."""
        height = self._lowest({"p"}, _WALLS) if name in BLOCK and self._counts["p"] else None
        if name in _ENDS:
            names, walls = _ENDS[name]
            if name in TABLE_PARTS and not any(self._counts[wall] for wall in walls):
                return 0  # its table is outside all
            height = height if (ended := self._lowest(names, walls)) is None else ended
        return len(self.stack) if height is None else height

    def left_by_end(self, name: str) -> int:
        """How many stay open when an element ends."""
        if self.stack and self.stack[-1].name == name:
            return len(self.stack) - 1
        names = HEADINGS if name in HEADINGS else {name}
        walls = {"table"} if name in TABLE_PARTS else _WALLS if name in BLOCK else _WALLS | BLOCK
        if name in CODE:  # a writer who ends code means it
            walls = set()
        for height in reversed(range(len(self.stack))):
            if self.stack[height].name in names:
                return height
            if self.stack[height].name in walls:
                return len(self.stack)
        is_shown = self._counts["pre"] and name not in TABLE_PARTS  # markup that is not escaped
        return 0 if name in BLOCK and name != "p" and not is_shown else len(self.stack)

    def _lowest(self, names: Container[str], walls: Container[str]) -> int | None:
        found = None
        for height in reversed(range(len(self.stack))):
            if self.stack[height].name in names:
                found = height
            elif self.stack[height].name in walls:
                break
        return found
