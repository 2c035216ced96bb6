"""Rewrite what CommonMark does not know (templates, admonitions, MDX) into what it does.

Every rewrite keeps its length, so offsets hold. There are two copies of the source: the parser
reads `syntax`, which is ASCII so that its byte offsets are code-point offsets, and prose is cut
from `visible`. No pattern's body may contain its own opener, which keeps the scan linear.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from spelllsp.text.tokens import SKIPPED

_EXTENSION = re.compile(
    r"""
    (?=[{<$\\\[!?=:/]) (?:
      (?P<comment> \{/\* (?:(?!\{/\*).)+? \*/\} )
    | (?<!`) (?P<skip>
          \{%-?\s*+(?P<tag>highlight|comment|codeblock)\b
              (?:(?!\{%-?\s*+(?:highlight|comment|codeblock)|```).)*? \{%-?\s*+end(?P=tag)\s*+-?%\}
        | \{\{<\s*+highlight\b (?:(?!\{\{<|```).)*+ \{\{<\s*+/highlight\s*+>\}\}
        | \{\{\{?+ (?:(?!\{\{|```).)*? \}\}\}?
        | \{% (?:(?!\{%|```).)*? %\}
        | <% (?:(?!<%|```).)*? %>
        | \{[\w:-]++\}
        | \{[*!][^{}\n]*+\}
        | \[\[[^\[\]\n]++\]\](?!\()
        | \\begin\{ (?:(?!\\begin\{|```).)*? \\end\{[\w*]++\}
        | \\\( (?=[^()\n]{0,200}?[\\^_=]\w) (?:(?!\\\().)*? \\\)
        | \\\[ (?=[^\[\]]{0,200}?[\\^_=]\w) (?:(?!\\\[).)*? \\\]
        | ^\$\$ (?:(?!\$\$|```).)*+ \$\$ )
    | (?P<hide> \{\ ?[\#.:][^{}\n]*+\} | \[\^[^\[\]\s]++\](?!:) | \[![A-Za-z]++\][+-]?(?![(\[]) )
    | (?<![\w\]]) \[(?!\^)[^\[\]]++\] (?P<label> \[(?!\^)[^\[\]\n]++\] )
    | (?<![^\n\ \t]) (?P<admonition> (?:!!!|\?\?\?\+?|===)\ (?:[\w-]++|(?=")) )
    | (?<![^\n\ \t]) (?P<container> (?::{3,20}+|/{3,20}+)\ ?(?:\{?[\w-]++\}?(?:\ \|)?)? )
    )
    """,
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_OPENER = re.compile(
    r"^[ \t]*+(?:\$\$|\{%|\{\{|\{/\*|\\begin\{)|\{%-?\s*+(?:highlight|comment|codeblock)\b",
    re.MULTILINE,
)
_PAIRED_OPENER = re.compile(r"\{(?:%-?|\{<)\s*+(?:highlight|comment|codeblock)\b[^{}]*+\}\}?")
_MODULE_LINES = re.compile(r"(?:import|export)\s(?:[^\n]|\n(?![ \t\r]*+\n))*+")
_IMPORT = re.compile(r"""import\s(?:[^\n]{1,200}\sfrom\s)?["'][^\s"']++["'];?\r?$""", re.MULTILINE)
_BRACES = re.compile(r"(?P<fence>^[ \t]*+(?:```|~~~))|`[^`\n]*+`|\\.|[{}]", re.MULTILINE)
_INDENT = re.compile(r"(?:\A|\r?\n)[ \t]++")
_NOT_ASCII = re.compile(r"[^\x01-\x7f]")
_LONE_CR = re.compile(r"\r(?!\n)")

_Edit = tuple[int, str, str]  # an offset, the new syntax, the new visible text


@dataclass(frozen=True, slots=True)
class Rewritten:
    """`openers` are where a construct starts that may close in a later section."""

    syntax: str
    visible: str
    openers: list[int]


def rewrite(source: str, mdx: bool) -> Rewritten:
    syntax = _NOT_ASCII.sub(lambda match: "a" if match[0].isalnum() else "?", source)
    if "\r" in syntax:
        syntax = _LONE_CR.sub("\n", syntax)
    openers: list[int] = []
    syntax, visible = _apply(syntax, source, _extensions(syntax, openers))
    openers += [match.end() - 1 for match in _OPENER.finditer(syntax)]
    if mdx:
        syntax, visible = _apply(syntax, visible, _expressions(syntax, openers))
    module = _MODULE_LINES.match(syntax) if mdx or _IMPORT.match(source) else None
    if module:
        syntax, visible = _apply(syntax, visible, iter([_fill(*module.span(), " ")]))
    if mdx:
        # MDX has no indented code, so each indent moves to the end of the line before.
        syntax = _INDENT.sub(lambda match: "\n".rjust(len(match[0])), syntax)
    return Rewritten(syntax, visible, openers)


def _fill(start: int, end: int, shown: str) -> _Edit:
    return start, "a" * (end - start), shown * (end - start)


def _extensions(syntax: str, openers: list[int]) -> Iterator[_Edit]:
    for match in _EXTENSION.finditer(syntax):
        kind = next(
            name for name in ("comment", "skip", "hide", "label", "") if not name or match[name]
        )
        start, end = match.span(kind or 0)
        size = end - start
        if kind == "comment":
            yield start, f"<!--{'a' * (size - 7)}-->", " " * size
        elif kind == "label":  # its definition may be in another section
            yield start, f"({'a' * (size - 2)})", " " * size
        elif kind:
            if _PAIRED_OPENER.fullmatch(match[0]):
                openers.append(start)
            yield _fill(start, end, SKIPPED if kind == "skip" else " ")
        elif _starts_line(syntax, start):
            # A list item's body is indented as an admonition's is; a heading holds the title.
            marker = "#" if match["container"] else "-   #" if size > 5 else "-"
            yield start, marker.ljust(size), " " * size


def _starts_line(syntax: str, at: int) -> bool:
    before = syntax[max(0, at - 40) : at].rstrip(" \t")
    return not before or before[-1] == "\n"


def _expressions(syntax: str, openers: list[int]) -> Iterator[_Edit]:
    """MDX's outermost `{...}` expressions."""
    spans: list[tuple[int, int]] = []
    stack: list[int] = []
    for match in _BRACES.finditer(syntax):
        if match["fence"]:
            stack.clear()
        elif match[0] == "{":
            stack.append(match.start())
        elif match[0] == "}" and stack:
            start = stack.pop()
            while spans and spans[-1][0] > start:
                spans.pop()
            spans.append((start, match.end()))
    openers += stack[:1]
    return (_fill(start, end, SKIPPED) for start, end in spans)


def _apply(syntax: str, visible: str, edits: Iterator[_Edit]) -> tuple[str, str]:
    syntaxes, visibles, at = [], [], 0
    for start, new_syntax, new_visible in edits:
        syntaxes += [syntax[at:start], new_syntax]
        visibles += [visible[at:start], new_visible]
        at = start + len(new_syntax)
    if not at:
        return syntax, visible
    return "".join([*syntaxes, syntax[at:]]), "".join([*visibles, visible[at:]])
