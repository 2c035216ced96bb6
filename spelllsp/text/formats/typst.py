"""Typst. Markup and code nest in each other, so the scanner keeps a stack of what is open."""

import re
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from spelllsp.text.blocks import Document, Role
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.languages import UNKNOWN_LANGUAGE, language_tag
from spelllsp.text.scanning import BLANK_LINE, nested, paragraph_end
from spelllsp.text.sections import BREAK, LONGEST_OPEN, Section, SectionMemo, read_chain
from spelllsp.text.writer import Writer

_EITHER = rf"""
      (?P<comment> //[^\r\n]*+ ) | (?P<long_comment> /\* ) | (?P<fence> `{{3,}}+ )
    | (?P<raw> `(?:(?!{BLANK_LINE})[^`])*+` )
    | (?P<maths> \$(?:(?!{BLANK_LINE})[^$\\]|\\.)*+\$ )
    | (?P<display> \$(?=\s) ) | (?P<unclosed> [`$] )
    | (?P<content> \[ ) | (?P<content_end> \] )"""
_MARKUP = re.compile(
    rf"""
      (?P<heading> (?<![^\r\n\[\ufeff])[ \t]*+=++[ \t] )
    | (?P<item> (?<![^\r\n\[])[ \t]*+(?:[-+/]|\d++\.)[ \t] )
    | (?P<blank> (?={BLANK_LINE})\r?\n? ) | (?P<line_end> \r\n? | \n )
    | (?P<reference> https?://[^\s\[\]<>]*[\w/] | (?<!\w)@\w++(?:[:.-]++\w++)*+
        | \\u\{{\w*+\}} )
    | (?P<space> <[\w:.-]++> | ~ | \\(?!\S) ) | (?P<escape> \\. )
    | (?P<emphasis> (?<![^\W_])[*_] | [*_](?![^\W_]) | -\? )
    | \#(?:context\b(?!-)[ \t]*+)?
        (?: (?P<statement> let|set|show|import|include|return ) \b(?!-)
          | (?P<control> if|for|while ) \b(?!-)
          | (?P<call> [^\W\d][\w-]*+ | \d[\w.%]*+ | (?=[(\[{{"]) ) )
    | {_EITHER}""",
    re.VERBOSE | re.DOTALL,
)
_CODE = re.compile(
    rf"""(?P<string> " ) | (?P<group> [({{] ) | (?P<group_end> [)}}] ) | (?P<stop> [;\r\n] )
    | {_EITHER}""",
    re.VERBOSE | re.DOTALL,
)
_POSTFIX = re.compile(r"(?:\.[^\W\d][\w-]*+)*+(?:(?P<opener>[(\[])|;?)")
_REST_OF_STRING = re.compile(r'(?:[^"\\]++|\\.)*+"', re.DOTALL)
_ENDS_DISPLAY = re.compile(r"(?<=\s)\$(?!\w)")
_ENDS_INLINE = re.compile(r"(?<![ \t(])[`$](?![\w`])")
_ELSE = re.compile(r"\s*+else\b")
# A block that comes after one of these, or is joined to a name, is still part of a condition.
_WANTS_OPERAND = re.compile(r"(?:(?<![\w-])(?:if|while|in|and|or|not)|[=<>+*/]|\s-)\s*+\Z")
_COMMENT_MARK = re.compile(r"/\*|\*/")
_TEXT_CALL = re.compile(r"(?:(?P<shown>(?<!show):\s*+)?\b(?P<rule>set)\s++|(?<![\w.-]))text\Z")
_LANGUAGE = re.compile(
    rf'''(?:"[^"\r\n]*+"|{nested("(", ")")}|[^()\[\]"]){{0,200}}?\blang\s*+:\s*+"(\w++)"'''
)
_CONDITIONAL = re.compile(
    rf"""(?:"[^"\r\n]*+"|{nested("(", ")")}|[^()"]){{0,200}}+\)[ \t]*+if\b(?!-)"""
)
_PERHAPS = "?"  # marks the language in force where a rule with a condition may have changed it
_REACH = 40
# Their content stays in the sentence.
_INLINE = re.compile(r"link|emph|strong|text|underline|smallcaps|highlight|strike|box|quote|lower")
_ESCAPES = tuple((mark, "\\" + mark) for mark in "\\#$@*_<[]`")


class _Open(Enum):
    STATEMENT = auto()  # code, to the end of the line
    CONTROL = auto()  # code, to the end of its last body
    CALL = auto()  # code, for as long as arguments and fields follow
    INLINE_CALL = auto()
    BRANCH = auto()  # a CONTROL, while one of its bodies is open
    GROUP = auto()  # code in round or curly brackets
    CONTENT = auto()  # markup that is a block of its own
    INLINE_CONTENT = auto()
    BRACKET = auto()  # a square bracket in markup, which is only text


_IN_MARKUP = (_Open.CONTENT, _Open.INLINE_CONTENT, _Open.BRACKET)


class _Carried(NamedTuple):
    """A language that is set before any prose is the document's: `main`."""

    main: str = ""
    language: str = ""
    has_prose: bool = False


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    document = read_chain(text, _section, memo)
    return replace(document, language=memo.sections[-1].carried.main) if text else document


def _section(source: str, carried: _Carried | None) -> Section:
    scanner = _Scanner(source, carried or _Carried())
    scanner.scan(0, len(source))
    if not scanner.stack and not scanner.has_open_string:
        return scanner.finish(scanner.is_open or (scanner.may_close and len(source) < LONGEST_OPEN))
    # If it never closes, it is half typed, and must not hide the paragraphs after its own.
    cautious, start = _Scanner(source, carried or _Carried()), 0
    for end in [*(each.end() for each in BREAK.finditer(source)), len(source)]:
        start = cautious.scan(start, end) if start < end else start
        cautious.abandon()
    is_content = not scanner.has_open_string and scanner.stack[-1] in _IN_MARKUP
    return cautious.finish(not (is_content and len(source) > LONGEST_OPEN))


class _Scanner:
    def __init__(self, source: str, carried: _Carried) -> None:
        self.source, self.writer = source, Writer(source, _ESCAPES)
        self.stack: list[_Open] = []
        self.is_open = False  # a comment or a fence is
        self.may_close = False  # raw text or a formula is open that is more likely half typed
        self.has_open_string = False
        self._in_heading = self._in_item = False
        self._code_start = 0  # of the outermost code that is open
        self._main, self._language, self._had_prose = carried
        self._outer: list[tuple[int, str]] = []  # a height of the stack, and the language below it

    def finish(self, is_open: bool) -> Section:
        self._leave_scopes(item_too=True)
        has_prose = self._had_prose or self.writer.has_prose()
        return self.writer.finish(is_open, _Carried(self._main, self._language, has_prose))

    def scan(self, at: int, end: int) -> int:
        """Returns where it stopped, which a comment or a fence may put past `end`."""
        while at < end:
            self._leave_scopes()
            top = self.stack[-1] if self.stack else _Open.CONTENT
            if top in (_Open.CALL, _Open.INLINE_CALL):
                at = self._postfix(at, end)
                continue
            in_markup = top in _IN_MARKUP
            token = (_MARKUP if in_markup else _CODE).search(self.source, at, end)
            stop = token.start() if token else end
            if in_markup:
                self.writer.switch_language(self._language.removeprefix(_PERHAPS))
                if self._language.startswith(_PERHAPS):
                    self.writer.mark(Role.DELICATE)
                self.writer.copy(at, stop)
                if not self.stack and not self.has_open_string:
                    self._code_start = stop
            else:
                self.writer.note_code(self.source[at:stop])
            at = stop
            if token:
                at = self._markup(token) if in_markup else self._code(token, end)
        while self.stack and self.stack[-1] not in (*_IN_MARKUP, _Open.GROUP):
            self.stack.pop()
        return at

    def abandon(self) -> None:
        """Give up on whatever is open."""
        if self.has_open_string or _Open.GROUP in self.stack:
            self.writer.doubt_the_rest(self._code_start)
        self.has_open_string = False
        while self.stack:
            if self.stack.pop() is _Open.CONTENT:
                self.writer.end()
        self.writer.close()

    def _markup(self, token: re.Match[str]) -> int:
        kind, (start, end), writer = token.lastgroup, token.span(), self.writer
        if not self.stack and (self._in_item or kind == "item"):
            self._follow_items(token)
        if kind in ("heading", "item", "blank") or (kind == "line_end" and self._in_heading):
            writer.close()
            self._in_heading = kind == "heading"
            if self._in_heading:
                writer.mark(Role.HEADING)
        elif kind == "line_end":
            writer.line_break(start, end)
        elif kind == "space" or kind == "escape":
            is_mark = kind == "escape" and not token[0][1].isalpha()
            writer.add(token[0][1] if is_mark else " ", start, end)
        elif kind == "statement" or kind == "control":
            writer.add(" ", start, end)
            self.stack.append(_Open.STATEMENT if kind == "statement" else _Open.CONTROL)
        elif kind == "call":
            return self._call(token)
        elif kind == "content":
            writer.copy(start, end)
            self.stack += [_Open.BRACKET] * bool(self.stack)
        elif kind == "content_end":
            self._end_content(start, end)
        elif kind != "emphasis":
            return self._opaque(token, in_sentence=True)
        return end

    def _follow_items(self, token: re.Match[str]) -> None:
        """A list's item is a block, which the next line at the margin ends."""
        if token.lastgroup == "item":
            self._in_item = True
        elif token[0].endswith(("\r", "\n")) and self.source[token.end() : token.end() + 1].strip():
            self._in_item = False
            self._leave_scopes(item_too=True)

    def _call(self, token: re.Match[str]) -> int:
        name, (start, end) = token["call"], token.span()
        is_foreign = name == "text" and _LANGUAGE.match(self.source, end + 1)
        is_inline = bool(_INLINE.fullmatch(name)) and not is_foreign
        self.stack.append(_Open.INLINE_CALL if is_inline else _Open.CALL)
        if name != "footnote" and not is_inline:
            self.writer.add(" ", start, start)
            self.writer.skip(start, end)
        if self.source.startswith("{", end):
            self.stack.append(_Open.GROUP)
            return end + 1
        return end

    def _postfix(self, at: int, end: int) -> int:
        after = _POSTFIX.match(self.source, at, end)
        assert after
        if after["opener"] == "(":
            self._begin_group(after.end() - 1)
        elif not after[0] and self.source.startswith('#"', at - 1):
            return self._pass_string(at, end)
        elif after["opener"] and self.stack[-1] is _Open.INLINE_CALL:
            self.stack[-1:] = [_Open.CALL, _Open.INLINE_CONTENT]
        elif after["opener"]:
            self._begin_content()
        elif self.stack.pop() is _Open.INLINE_CALL:  # it had no content after all
            self.writer.skip(at - 1, at)
        elif self.stack[-1:] == [_Open.STATEMENT]:  # a semicolon ends that as well
            return after.end() - after[0].endswith(";")
        return after.end()

    def _code(self, token: re.Match[str], end: int) -> int:
        kind, in_group = token.lastgroup, self.stack[-1] is _Open.GROUP
        if token[0] in "[{" and self.stack[-1] is _Open.CONTROL and self._is_body(token.start()):
            self.stack[-1] = _Open.BRANCH
        if kind == "group":
            self._begin_group(token.start())
        elif kind == "content":
            self._begin_content()
        elif kind == "string":
            return self._pass_string(token.start(), end)
        elif kind == "group_end" and in_group:
            self.stack.pop()
            if token[0] == "}":
                self._end_body(token.end())
        elif kind == "content_end" or (kind == "stop" and not in_group):
            self.stack.pop()
            return token.end() if token[0] == ";" else token.start()
        elif kind not in ("stop", "group_end"):
            return self._opaque(token, in_sentence=False)
        return token.end()

    def _is_body(self, at: int) -> bool:
        """Whether a block in an `if` or a loop is a body, and not a part of the condition."""
        before = self.source[max(0, at - _REACH) : at]
        is_argument = self.source[at] == "[" and before[-1] not in ' \t"' and before[-4:] != "else"
        return not is_argument and not _WANTS_OPERAND.search(before)

    def _pass_string(self, start: int, end: int) -> int:
        rest = None if self.has_open_string else _REST_OF_STRING.match(self.source, start + 1, end)
        self.has_open_string = rest is None
        return rest.end() if rest else min(paragraph_end(self.source, start), end)

    def _begin_group(self, at: int) -> None:
        """The arguments of `text` may name a language, for its content or for the scope's rest."""
        call = _TEXT_CALL.search(self.source, max(0, at - _REACH), at)
        if call and not call["shown"] and (named := _LANGUAGE.match(self.source, at + 1)):
            language = language_tag(named[1]) or UNKNOWN_LANGUAGE
            height = len(self.stack) - (self.stack[-1] is _Open.STATEMENT and bool(call["rule"]))
            if is_conditional := call["rule"] and _CONDITIONAL.match(self.source, named.end()):
                language = _PERHAPS + self._language.removeprefix(_PERHAPS)
            if not call["rule"] and self.stack[-1] is not _Open.CALL:
                self.stack.append(_Open.CALL)
                height += 1
            if height or self._in_item:
                self._outer.append((height, self._language))
            elif not (is_conditional or self._had_prose or self.writer.has_prose()):
                self._main = language
            self._language = "" if language == self._main else language
        self.stack.append(_Open.GROUP)

    def _leave_scopes(self, item_too: bool = False) -> None:
        while self._outer and len(self.stack) - item_too < self._outer[-1][0]:
            self._language = self._outer.pop()[1]

    def _begin_content(self) -> None:
        self.stack.append(_Open.CONTENT)
        self.writer.begin()

    def _end_content(self, start: int, end: int) -> None:
        closed = self.stack.pop() if self.stack else _Open.BRACKET
        if closed is _Open.BRACKET:
            self.writer.copy(start, end)
        elif closed is _Open.CONTENT:
            self.writer.end()
            self._end_body(end)

    def _end_body(self, at: int) -> None:
        if self.stack[-1:] == [_Open.BRANCH]:
            self.stack[-1:] = [_Open.CONTROL] if _ELSE.match(self.source, at) else []

    def _opaque(self, token: re.Match[str], in_sentence: bool) -> int:
        """Pass a comment, raw text, maths or a reference."""
        kind, (start, end) = token.lastgroup, token.span()
        if kind in ("long_comment", "fence", "display"):
            end = self._closer(token) or paragraph_end(self.source, end)
        elif kind == "unclosed" and (stop := self._far_closer(token)):
            kind, end = "raw", stop
        if kind in ("comment", "long_comment"):
            self.writer.comment(start, end)
            return end
        if kind in ("raw", "fence"):
            self.writer.note_code(self.source[start:end])
        if in_sentence:
            self.writer.skip(start, end)
            if kind == "unclosed":
                self.writer.mark(Role.DELICATE)
        return end

    def _far_closer(self, opener: re.Match[str]) -> int | None:
        """Raw text and formulas may span paragraphs, if the next such mark looks like an end."""
        at = self.source.find(opener[0], opener.end())
        self.may_close |= at < 0
        return at + 1 if at >= 0 and _ENDS_INLINE.match(self.source, at) else None

    def _closer(self, opener: re.Match[str]) -> int | None:
        """Where something ends that may span paragraphs. Once one has no end, none is sought."""
        if not self.is_open and opener["display"]:
            at = self.source.find("$", opener.end())
            if at >= 0 and _ENDS_DISPLAY.match(self.source, at):  # or else it opens the next one
                return at + 1
        elif not self.is_open and opener["fence"]:
            if (at := self.source.find(opener[0], opener.end())) >= 0:
                return at + len(opener[0])
        elif not self.is_open:
            depth = 0
            for mark in _COMMENT_MARK.finditer(self.source, opener.start()):
                depth += 1 if mark[0] == "/*" else -1
                if not depth:
                    return mark.end()
        self.is_open = True
        self.writer.doubt_the_rest(opener.start())
        return None
