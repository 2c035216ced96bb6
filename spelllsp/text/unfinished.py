"""Markup that the writer has opened and not closed yet, which the parser still takes for prose."""

import re

_REACH = 4_000
_BLANK_LINE = re.compile(r"\n[ \t]*+\r?\n|\r[ \t]*+\r")
_CLOSED_CODE = re.compile(r"(?<!`)(`++)[^`]*+\1(?!`)")
_OPEN = re.compile(r"<[A-Za-z/!%][^<>]*+\Z|\{[^{}]*+\Z|\]\([^()]*+\Z|\\[(\[][^()\[\]]*+\Z")
_MATHS = re.compile(r"(?<!\\)\$(?!\$|\d[\d,.]*+[kKmM]?(?:[\s-]|\Z))")
_FRONT_MATTER = re.compile(r"(---|\+\+\+)[ \t]*+\r?\n(?=\S)")


def in_open_markup(text: str, offset: int, is_source: bool = False) -> bool:
    """Whether a tag, template, link address, formula or front matter is open at an offset."""
    if is_source:  # a brace that the code above has opened is not the comment's
        text = text[text.rfind("\n", 0, offset) + 1 : offset]
        offset = len(text)
    if (rule := _FRONT_MATTER.match(text)) and f"\n{rule[1]}" not in text[:offset]:
        return True
    recent = text[max(0, offset - _REACH) : offset]
    paragraph = _CLOSED_CODE.sub("", _BLANK_LINE.split(recent)[-1])
    return bool(_OPEN.search(paragraph)) or len(_MATHS.findall(paragraph)) % 2 == 1
