"""Typst. Markup and code nest in each other, so the scanner keeps a stack of what is open."""

import re
from enum import Enum, auto

from spelllsp.text.blocks import Document, Role
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.languages import language_tag
from spelllsp.text.scanning import BLANK_LINE, paragraph_end
from spelllsp.text.sections import BREAK, LONGEST_OPEN, Section, SectionMemo, read_sections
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
    | \#(?: (?P<statement> let|set|show|import|include|return ) \b(?!-)
          | (?P<control> if|for|while ) \b(?!-)
          | (?P<call> (?:context\s++)?(?:[^\W\d][\w-]*+|"[^"\r\n]*+"|\d[\w.%]*+|(?=[(\[{{])) ) )
    | {_EITHER}""",
    re.VERBOSE | re.DOTALL,
)
_CODE = re.compile(
    rf"""(?P<string> "(?:(?!{BLANK_LINE})[^"\\]|\\.)*+" ) | (?P<group> [({{] )
    | (?P<group_end> [)}}] ) | (?P<stop> [;\r\n] ) | {_EITHER}""",
    re.VERBOSE | re.DOTALL,
)
_POSTFIX = re.compile(r"(?:\.[^\W\d][\w-]*+)*+(?:(?P<opener>[(\[])|;?)")
_ENDS_DISPLAY = re.compile(r"(?<=\s)\$(?!\w)")
_ELSE = re.compile(r"\s*+else\b")
_COMMENT_MARK = re.compile(r"/\*|\*/")
_LANGUAGE = re.compile(r'#set text\([^()]{0,200}?\blang: *+"(\w++)"')
_LANGUAGE_OF_CALL = re.compile(r'#text\([^()]{0,200}?\blang: *+"(\w++)"[^()]{0,200}+\)\[')
# Their content stays in the sentence.
_INLINE = re.compile(r"link|emph|strong|text|underline|smallcaps|highlight|strike|box|quote|lower")
_ESCAPES = tuple((mark, "\\" + mark) for mark in "\\#$@*_<[]`")


class _Open(Enum):
    STATEMENT = auto()  # code, to the end of the line
    CONTROL = auto()  # code, to the end of its last body
    CALL = auto()  # code, for as long as arguments and fields follow
    INLINE_CALL = auto()
    GROUP = auto()  # code in round or curly brackets
    CONTENT = auto()  # markup that is a block of its own
    INLINE_CONTENT = auto()
    BRACKET = auto()  # a square bracket in markup, which is only text


_IN_MARKUP = (_Open.CONTENT, _Open.INLINE_CONTENT, _Open.BRACKET)


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    return read_sections(text, _section, memo)


def _section(source: str) -> Section:
    scanner = _Scanner(source)
    scanner.scan(0, len(source))
    if not scanner.stack:
        return scanner.writer.finish(scanner.is_open)
    # If it never closes, it is half typed, and must not hide the paragraphs after its own.
    cautious, start = _Scanner(source), 0
    for end in [*(each.end() for each in BREAK.finditer(source)), len(source)]:
        start = cautious.scan(start, end) if start < end else start
        cautious.abandon()
    is_long_content = len(source) > LONGEST_OPEN and scanner.stack[-1] in _IN_MARKUP
    return cautious.writer.finish(not is_long_content)


class _Scanner:
    def __init__(self, source: str) -> None:
        self.source, self.writer = source, Writer(source, _ESCAPES)
        self.stack: list[_Open] = []
        self.is_open = False  # a comment or a fence is
        self._in_heading = False
        self._language = ""  # of the content that comes next
        if language := _LANGUAGE.search(source):
            self.writer.language = language_tag(language[1])

    def scan(self, at: int, end: int) -> int:
        """Returns where it stopped, which a comment or a fence may put past `end`."""
        while at < end:
            top = self.stack[-1] if self.stack else _Open.CONTENT
            if top in (_Open.CALL, _Open.INLINE_CALL):
                at = self._postfix(at, end)
                continue
            in_markup = top in _IN_MARKUP
            token = (_MARKUP if in_markup else _CODE).search(self.source, at, end)
            stop = token.start() if token else end
            if in_markup:
                self.writer.copy(at, stop)
            else:
                self.writer.note_code(self.source[at:stop])
            at = (self._markup if in_markup else self._code)(token) if token else end
        while self.stack and self.stack[-1] not in (*_IN_MARKUP, _Open.GROUP):
            self.stack.pop()
        return at

    def abandon(self) -> None:
        """Give up on whatever is open."""
        while self.stack:
            if self.stack.pop() is _Open.CONTENT:
                self.writer.end()
        self.writer.close()

    def _markup(self, token: re.Match[str]) -> int:
        kind, (start, end), writer = token.lastgroup, token.span(), self.writer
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

    def _call(self, token: re.Match[str]) -> int:
        name, (start, end) = token["call"], token.span()
        language = _LANGUAGE_OF_CALL.match(self.source, start)
        self._language = language_tag(language[1]) if language else ""
        is_inline = bool(_INLINE.fullmatch(name)) and not language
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
            self.stack.append(_Open.GROUP)
        elif after["opener"] and self.stack[-1] is _Open.INLINE_CALL:
            self.stack[-1:] = [_Open.CALL, _Open.INLINE_CONTENT]
        elif after["opener"]:
            self._begin_content()
        elif self.stack.pop() is _Open.INLINE_CALL:  # it had no content after all
            self.writer.skip(at - 1, at)
        return after.end()

    def _code(self, token: re.Match[str]) -> int:
        kind, in_group = token.lastgroup, self.stack[-1] is _Open.GROUP
        if kind == "group":
            self.stack.append(_Open.GROUP)
        elif kind == "content":
            self._begin_content()
        elif kind == "group_end" and in_group:
            self.stack.pop()
            if token[0] == "}":
                self._end_body(token.end())
        elif kind == "content_end" or (kind == "stop" and not in_group):
            self.stack.pop()
            return token.end() if token[0] == ";" else token.start()
        elif kind not in ("stop", "string", "group_end"):
            return self._opaque(token, in_sentence=False)
        return token.end()

    def _begin_content(self) -> None:
        self.stack.append(_Open.CONTENT)
        self.writer.begin(language=self._language)
        self._language = ""

    def _end_content(self, start: int, end: int) -> None:
        closed = self.stack.pop() if self.stack else _Open.BRACKET
        if closed is _Open.BRACKET:
            self.writer.copy(start, end)
        elif closed is _Open.CONTENT:
            self.writer.end()
            self._end_body(end)

    def _end_body(self, at: int) -> None:
        if self.stack[-1:] == [_Open.CONTROL] and not _ELSE.match(self.source, at):
            self.stack.pop()

    def _opaque(self, token: re.Match[str], in_sentence: bool) -> int:
        """Pass a comment, raw text, maths or a reference."""
        kind, (start, end) = token.lastgroup, token.span()
        if kind in ("long_comment", "fence", "display"):
            end = self._closer(token) or paragraph_end(self.source, end)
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
        self.is_open, self.writer.draft.role = True, Role.DELICATE
        return None
