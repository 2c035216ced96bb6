"""The shell's here-documents. Its grammar ends them at lines where the shell does not."""

import re
from collections.abc import Iterator
from typing import NamedTuple


def _tokens(openers: str, others: str = "(?!)") -> re.Pattern[str]:
    """What matters in a context, besides the escapes and expansions that all of them have."""
    return re.compile(rf"(?xs) {others} | \\(?:\r\n|.) | (?P<opener>\$\(\(|\$[({{\[]|{openers})")


_COMMANDS = _tokens(
    r'\(\(?|"',
    r"""(?<![^\s;(])\#[^\n]*+ | \$'(?:[^'\\]|\\.)*+' | '[^']*+' | (?<=\w)\[[^\s\[\]]*+\] | <<<
    | <<(?P<dash>-?)[ \t]*+(?P<word>(?:[^\s'"<>|&;()`]|'[^'\n]*+'|"[^"\n]*+")++)
    | (?P<line_end>\n) | \)""",
)
_STRING = _tokens('"')
# In arithmetic and in a parameter's expansion, `<<` is a shift or mere text.
_EXPRESSION = _tokens('[("]', r"[)}\]]")
_LINE = re.compile(r"([^\r\n]*+)\r?\n?")
_QUOTING = re.compile(r"""['"\\]""")


class _Context(NamedTuple):
    tokens: re.Pattern[str]
    closer: str


_OPENS = {
    '"': [_Context(_STRING, '"')],
    "$(": [_Context(_COMMANDS, ")")],
    "${": [_Context(_EXPRESSION, "}")],
    "$[": [_Context(_EXPRESSION, "]")],
    **{opener: [_Context(_EXPRESSION, ")")] * 2 for opener in ("$((", "((")},
}


def without_heredocs(text: str) -> tuple[str, bool]:
    """With each made a plain redirection and blank lines, and whether one has no end.

    From one that has no end on, the text is left as it is.
    """
    if "<<" not in text:
        return text, False
    letters = list(text)
    for opener, body in _heredocs(text):
        if body is None:
            return "".join(letters), True
        letters[opener.start() : opener.end()] = "<x".ljust(len(opener[0]))
        letters[body] = re.sub(".", " ", text[body])
    return "".join(letters), False


def _heredocs(text: str) -> Iterator[tuple[re.Match[str], slice | None]]:
    """Each opener with its body, which starts at the next line end that is outside any string."""
    stack, at = [_Context(_COMMANDS, "")], 0
    waiting: list[re.Match[str]] = []
    while token := stack[-1].tokens.search(text, at):
        at = token.end()
        if token[0] == stack[-1].closer:
            stack.pop()
        elif token.lastgroup == "opener":
            stack += _OPENS.get(token[0], [stack[-1]._replace(closer=")")])
        elif token.lastgroup == "word":
            waiting.append(token)
        elif token.lastgroup == "line_end":
            for opener in waiting:
                end = _end_of_body(text, at, opener)
                yield opener, slice(at, end) if end else None
                at = end or len(text)
            waiting.clear()
    yield from ((opener, None) for opener in waiting)


def _end_of_body(text: str, start: int, opener: re.Match[str]) -> int | None:
    """Unless the marker is quoted, a backslash joins the next line, so that it ends nothing."""
    marker, margin = _QUOTING.sub("", opener["word"]), "\t" * len(opener["dash"])
    is_joined = False
    for line in _LINE.finditer(text, start):
        if line[0] and line[1].lstrip(margin) == marker and not is_joined:
            return line.end()
        backslashes = len(line[1]) - len(line[1].rstrip("\\"))
        is_joined = marker == opener["word"] and backslashes % 2 == 1
    return None
