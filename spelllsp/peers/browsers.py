"""HTML's attribute `spellcheck`, which holds for an element and is inherited."""

import re
from collections import Counter

from spelllsp.peers.comments import Line, Marks
from spelllsp.peers.peer import Peer

_TAG = r"""<(/?)([A-Za-z][\w.:-]*+)(?:"[^"<]*+"|'[^'<]*+'|[^<>])*+>"""
_ATTRIBUTE = r"""(?i)\sspellcheck\s*+=\s*+["'{]?(true|false)\b"""
_VOID = ("area", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "wbr")
_SELF_ENDING = ("dd", "dt", "li", "option", "p", "td", "th", "tr")


def _read_line(line: Line, marks: Marks) -> None:
    for match in line.find(r"(?<!\S)spellcheck\s*+="):
        at = line.start + match.start()
        if at >= marks.read_until["browsers"] and not marks.fence_end(at):
            start = line.whole.rfind("<", marks.read_until["browsers"], at)
            tag = re.compile(_TAG).match(line.whole, start) if start >= 0 else None
            is_inside = tag is not None and tag.end() > at and not tag[1]
            marks.read_until["browsers"] = _read_element(start, marks) if is_inside else at


def _read_element(start: int, marks: Marks) -> int:
    """Returns where it ends: at its end tag, at its parent's, or at the next of its kind."""
    stack: list[tuple[str, bool]] = []  # the open elements, and whether each is checked
    open_names, end = Counter[str](), len(marks.text)

    def close(name: str) -> None:
        wanted = open_names[name] - 1
        while stack and open_names[name] != wanted:
            open_names[stack.pop()[0]] -= 1

    for tag in re.compile(_TAG).finditer(marks.text, start):
        name = tag[2].lower()
        if tag[1] or (stack and name == stack[-1][0] and name in _SELF_ENDING):
            close(name)
            if not stack:
                end = tag.start()
                break
        if not tag[1]:
            said = re.search(_ATTRIBUTE, tag[0])
            is_on = said[1].lower() == "true" if said else not stack or stack[-1][1]
            marks.switch("browsers", tag.start(), is_on)
            if name not in _VOID and not tag[0].endswith("/>"):
                stack.append((name, is_on))
                open_names[name] += 1
        if not stack:
            end = tag.end()
            break
        marks.switch("browsers", tag.end(), stack[-1][1])
    marks.switch("browsers", end, is_on=True)
    return end


PEER = Peer("browsers", cues=("spellcheck",), read_line=_read_line)
