"""Tell source code into comments, strings and code through Pygments, where there is no grammar.

A lexer is a guess made of patterns, so what it calls a comment is never fixed unasked.
"""

import re
from collections.abc import Iterator
from functools import cache
from time import thread_time
from typing import Literal, NamedTuple

from pygments.lexer import Lexer
from pygments.lexers import get_lexer_by_alias
from pygments.token import Comment, String, _TokenType

from spelllsp.text.formats.source.markers import BLOCK_OPENER, Span, opener_of
from spelllsp.text.formats.source.syntax import Syntax, code_of
from spelllsp.text.formats.source.trees import TooTangled, allowance

_Kind = Literal["comment", "string", "pattern", "code"]
_SLOWER = 5  # than a grammar
_TOKENS_BETWEEN_LOOKS = 16  # at the clock
_LINE = re.compile(r"\S(?:[^\n]*\S)?")
_DOC_ATTRIBUTE = re.compile(r"@(?:module|type)?doc\s++\Z")  # Elixir's
_REACH = 20


class _Run(NamedTuple):
    """Tokens in a row that make one comment or one literal. `last` is the type of the last."""

    kind: _Kind
    start: int
    end: int
    last: _TokenType


def analyse(source: str, name: str) -> Syntax:
    """`name` is that of a lexer. They know only one kind of line end, and need a last one."""
    shadow = source.replace("\r", "\n").replace("\ufeff", " ") + "\n"
    comments, strings, patterns = [], [], []
    for run in _runs(shadow, _lexer(name)):
        span = Span(run.start, run.start + len(shadow[run.start : run.end].rstrip()))
        if span.start == span.end:
            continue
        if run.kind == "comment":
            comments += _comments(shadow, span)
        elif run.kind == "pattern":
            patterns.append(span)
        elif run.last in String.Doc or _follows_doc_attribute(shadow, span):
            is_quoted = opener_of(shadow, docstring := span._replace(is_docstring=True))[1]
            comments += [docstring] if is_quoted else _comments(shadow, span)
        else:
            strings.append(span)
    code = code_of(source, comments, strings + patterns)
    return Syntax(comments, strings, patterns, code, is_open=False, is_doubtful=True)


@cache
def _lexer(name: str) -> Lexer:
    return get_lexer_by_alias(name, startinline=False)  # a PHP file is HTML until `<?php`


def _runs(text: str, lexer: Lexer) -> list[_Run]:
    runs: list[_Run] = []
    for token in _tokens(text, lexer):
        if runs and _continues(text, runs[-1], token):
            runs[-1] = token._replace(start=runs[-1].start)
        else:
            runs.append(token)
    return runs


def _tokens(text: str, lexer: Lexer) -> Iterator[_Run]:
    """All but the code, in order. Some lexers are quadratic, and some miscount their offsets."""
    deadline, end = thread_time() + _SLOWER * allowance(len(text)), 0
    try:
        for number, (at, type, value) in enumerate(lexer.get_tokens_unprocessed(text)):
            if not number % _TOKENS_BETWEEN_LOOKS and thread_time() > deadline:
                raise TooTangled
            if at < end or not text.startswith(value, at):
                at = end
            if value and text.startswith(value, at):
                end = at + len(value)
                if (kind := _kind(type)) != "code":
                    yield _Run(kind, at, end, type)
    except Exception:  # there are hundreds of lexers, and a fault in one must not end the run
        raise TooTangled from None


@cache
def _kind(type: _TokenType) -> _Kind:
    if type in Comment:
        is_code = any(type in each for each in (Comment.Preproc, Comment.PreprocFile))
        return "code" if is_code or type in Comment.Hashbang else "comment"
    if type not in String or any(type in each for each in (String.Symbol, String.Delimiter)):
        return "code"
    return "pattern" if type in String.Regex else "string"


def _continues(text: str, run: _Run, token: _Run) -> bool:
    if run.kind != token.kind or (run.last in String.Doc) != (token.last in String.Doc):
        return False
    if run.kind == "comment" or run.last in String.Doc:
        starts_block = BLOCK_OPENER.match(text, token.start) and text[run.end - 1] == "\n"
        is_apart = starts_block and not BLOCK_OPENER.match(text, run.start)
        return run.end == token.start and not is_apart
    if run.end == token.start:
        return True
    gap = text[run.end : token.start]
    if run.last in String.Interpol and token.last in String.Interpol:
        return "\n" not in gap
    return gap.isspace() and String.Heredoc in (run.last, token.last)


def _comments(text: str, run: Span) -> list[Span]:
    """Lexers also give that name to pragmas, and to the code after `#if 0`, which has no marker."""
    if BLOCK_OPENER.match(text, run.start, run.end):
        return [] if text.startswith(("{-#", "{$"), run.start) else [run]
    lines = (Span(*line.span()) for line in _LINE.finditer(text, run.start, run.end))
    return [line for line in lines if opener_of(text, line)[0]]


def _follows_doc_attribute(text: str, string: Span) -> bool:
    return bool(_DOC_ATTRIBUTE.search(text, max(0, string.start - _REACH), string.start))
