"""Tell a stretch of source code into comments, docstrings and code, through tree-sitter."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tree_sitter import Node

from spelllsp.text.formats.source.half_typed import (
    Mended,
    without_unclosed_comments,
    without_unclosed_docstring,
)
from spelllsp.text.formats.source.heredocs import without_heredocs
from spelllsp.text.formats.source.languages import Language
from spelllsp.text.formats.source.markers import Span
from spelllsp.text.formats.source.trees import Nodes, nodes_of
from spelllsp.text.scanning import paragraph_end

_NOT_ASCII = re.compile(r"[^\x01-\x7f]")
_LONE_CR = re.compile(r"\r(?!\n)")
_DOCSTRING = re.compile(r"[rRuU]?(?:(\"{3}|'{3})|[\"'])")
_AFTER_MACRO = re.compile(r"""(?:"(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+'|[^/]|/(?!/))*+(//.*)""")
_HEADER_ABOVE = re.compile(
    r"(?:^[ \t]*+(?:async )?(?:def|class) .*|\)(?: ?->.*)?):[ \t\r]*+\n\s*+\Z", re.MULTILINE
)
_PREAMBLE = re.compile(r"(?:\s++|#.*+)*+")
_QUOTE = re.compile("[\"']")
_ENDS_LINE = re.compile(r"[ \t]*+(?:[\r\n#]|\Z)")
_GRAMMAR_RULE = re.compile(
    r"def [pt]_\w++\(\s*+(?:self,\s*+)?\w++(?::[^,()]++)?,?\s*+\)(?: ?->[^:\n]++)?:"
    r"\s*+(?:#.*+\s*+)*+\Z"
)
_SPACES = re.compile(r"\s{2,}+")
_REACH = 200
_WHITESPACE = re.compile(r"\s")


class Syntax(NamedTuple):
    """`comments`, `strings` and `patterns` are each in order. `code` is as `code_of` gives it.

    `is_open` says that a comment or a literal goes on past the end, and `is_doubtful` that code
    may have been taken for a comment.
    """

    comments: list[Span]
    strings: list[Span]
    patterns: list[Span]
    code: str
    is_open: bool
    is_doubtful: bool


def analyse(source: str, language: Language) -> Syntax:
    shadow = _ascii(source)
    if language.heredocs:
        shadow, is_open = without_heredocs(shadow)
        syntax = _analyse(source, Mended(shadow, set()), language)
        return syntax._replace(is_open=True, is_doubtful=True) if is_open else syntax
    mended = without_unclosed_docstring(shadow) if language.docstrings else None
    if mended and mended.is_certain:
        return _analyse(source, mended, language)
    syntax = _analyse(source, without_unclosed_comments(shadow, language), language)
    if mended and syntax.is_open:
        return _analyse(source, mended, language)._replace(is_open=True, is_doubtful=True)
    return syntax._replace(is_doubtful=True) if mended else syntax


def _analyse(source: str, mended: Mended, language: Language) -> Syntax:
    shadow = mended.text
    # A comment added at the end is seen as one unless a literal has swallowed it.
    nodes = nodes_of(f"{shadow}\n{language.line} x\n".encode(), language)
    comments = [Span(node.start_byte, node.end_byte) for node in nodes.comments]
    is_open = all(span.start != len(shadow) + 1 for span in comments)
    comments = [_trimmed(span, shadow) for span in comments if span.start < len(shadow)]
    if unclosed := mended.starts.intersection(span.start for span in comments):
        start, is_open = min(unclosed), is_open or not mended.is_certain
        comments.append(_trimmed(Span(start, paragraph_end(shadow, start)), shadow))
    for node in nodes.macros:  # the grammar takes a comment for part of its value
        if after := _AFTER_MACRO.match(shadow, node.start_byte, node.end_byte):
            comments.append(Span(*after.span(1)))
    strings = [(node, parent) for node, parent in nodes.strings if node.end_byte <= len(shadow)]
    if language.docstrings:
        docstrings = (node for node, parent in strings if _is_doc(node, parent, shadow, nodes))
        comments += [Span(node.start_byte, node.end_byte, True) for node in docstrings]
    comments = _outermost(comments)
    literals = [Span(n.start_byte, n.end_byte) for n, _ in strings if not n.has_error]
    is_doubtful = bool(unclosed)
    if nodes.has_error:
        known = _outermost(comments + literals)
        # What looks like a comment after a stray quote may be the rest of a string.
        quotes = re.finditer(rf"""(["'])(?=[^"'\n]*?{language.line})""", shadow)
        is_doubtful |= any(_outside(known, quotes))
        if language.docstrings:
            is_doubtful |= any(_may_be_string(span, shadow) for span in comments)
        if language.long_string:
            is_open |= any(_outside(known, re.finditer(language.long_string, shadow)))
        if is_open:  # the grammar may have given up, so look for comments by their marker
            lines = re.finditer(rf"(?m)^[ \t]*+({language.line}.*+)", shadow)
            missed = [_trimmed(Span(*each.span(1)), shadow) for each in _outside(known, lines)]
            comments = _outermost(comments + missed)
    if language.heredocs:  # they are blank in the shadow
        literals += [Span(*each.span()) for each in _SPACES.finditer(shadow)]
    patterns = {Span(n.start_byte, n.end_byte) for n, _ in strings if n.type == "regex"}
    others = {*_outermost(comments + literals)}.difference(comments, patterns)
    code = code_of(source, comments, literals)
    return Syntax(comments, sorted(others), sorted(patterns), code, is_open, is_open or is_doubtful)


def code_of(source: str, comments: list[Span], literals: list[Span]) -> str:
    """The source without its comments, and without the literals that are more than a name."""
    phrases = [span for span in literals if _WHITESPACE.search(source, span.start, span.end)]
    return _without(source, comments + phrases)


def _outside(spans: list[Span], matches: Iterable[re.Match[str]]) -> Iterator[re.Match[str]]:
    """Those whose last group is not wholly inside any one span."""
    for match in matches:
        start, end = match.span(match.re.groups)
        at = bisect_right(spans, start, key=lambda span: span.start)
        if not at or spans[at - 1].end < end:
            yield match


def _ascii(source: str) -> str:
    """A stand-in whose byte offsets are the source's code-point offsets."""
    shadow = _NOT_ASCII.sub(lambda match: "a" if match[0].isalnum() else " ", source)
    return _LONE_CR.sub("\n", shadow) if "\r" in shadow else shadow


def _trimmed(comment: Span, shadow: str) -> Span:
    """Some grammars take in the line end."""
    return Span(comment.start, comment.start + len(shadow[comment.start : comment.end].rstrip()))


def _is_doc(string: Node, parent: Node, shadow: str, nodes: Nodes) -> bool:
    """A string that is a statement by itself. Where the code is broken, its looks decide."""
    quote = _DOCSTRING.match(shadow, string.start_byte)
    above = max(0, string.start_byte - _REACH), string.start_byte
    if not quote or _GRAMMAR_RULE.search(shadow, *above):  # PLY builds its parser from those
        return False
    if parent.type == "expression_statement":
        return parent.child_count == 1 and (bool(quote[1]) or _is_first(parent))
    stands_alone = _HEADER_ABOVE.search(shadow, *above) and _ENDS_LINE.match(
        shadow, string.end_byte
    )
    return bool(nodes.has_error and quote[1] and stands_alone and parent.type != "pair")


def _may_be_string(comment: Span, shadow: str) -> bool:
    """In broken Python, a lost bracket makes a string a statement, and a lost quote a comment."""
    above = max(0, comment.start - _REACH), comment.start
    if comment.is_docstring:
        return not (
            _HEADER_ABOVE.search(shadow, *above) or _PREAMBLE.fullmatch(shadow, 0, above[1])
        )
    code = shadow[slice(*above)].rpartition("\n")[2]
    return bool(code.strip() and _QUOTE.search(shadow, comment.start - len(code), comment.end))


def _is_first(statement: Node) -> bool:
    before = statement.prev_named_sibling
    return before is None or before.type == "comment"


def _outermost(spans: list[Span]) -> list[Span]:
    kept: list[Span] = []
    for span in sorted(spans, key=lambda span: (span.start, -span.end)):
        if not kept or kept[-1].end <= span.start:
            kept.append(span)
    return kept


def _without(text: str, spans: list[Span]) -> str:
    pieces, at = [], 0
    for span in sorted(spans):
        pieces.append(text[at : span.start])
        at = max(at, span.end)
    return " ".join([*pieces, text[at:]])
