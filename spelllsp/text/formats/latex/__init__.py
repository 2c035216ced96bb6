"""LaTeX: text is prose, and a table says which arguments of a command are.

Of a command that is not in the table, an argument is read only if it looks like running text, and
is never fixed unasked.
"""

import re
import unicodedata

from spelllsp.text.blocks import Document, Role
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.formats.latex import commands
from spelllsp.text.formats.latex.arguments import VERBATIM, Argument, Arguments
from spelllsp.text.formats.latex.commands import Command, Kind
from spelllsp.text.languages import language_tag
from spelllsp.text.scanning import BLANK_LINE, paragraph_end
from spelllsp.text.sections import LONGEST_OPEN, Section, SectionMemo, read_sections
from spelllsp.text.writer import Writer

_TEXT = rf"(?!{BLANK_LINE})[^$\\%]|%[^\r\n]*+"
_TOKEN = re.compile(
    rf"""(?=[\\%$&~`'{{}}\r\n]) (?:
      (?P<gap> {BLANK_LINE} | & | \\\\\*?(?:\[[^\[\]\r\n]*+\])? )
    | (?P<comment> %[^\r\n]*+ ) (?:(?!{BLANK_LINE})(?:\r\n?|\n)[ \t]*+)?
    | (?P<code> {VERBATIM} | \{{[ ]?\\tt(?:family)?\b(?:[^{{}}]|\{{[^{{}}]*+\}})*+\}} )
    | (?P<maths> \$\$(?:{_TEXT}|\\.|\$(?!\$))*+\$\$ | \$(?:{_TEXT}|\\.)++\$
        | \\\((?:{_TEXT}|\$|\\[^()])*+\\\) | \\\[(?:{_TEXT}|\$|\\[^\[\]])*+\\\] )
    | (?P<unclosed> \$ | \\[(\[] | \\(?:verb\*?|lstinline)[^\w\s{{\[] )
    | (?P<accent> \\(?P<mark>[`'^~=."]|[urHvdck](?![a-zA-Z]))[ ]?
        (?P<letter>\{{\\?[a-zA-Z]\}}|\\[ij]\b[ ]?|[a-zA-Z]) )
    | \\begin[ ]?\{{(?P<begin>[^{{}}\\]{{1,60}}+)\}} | \\end[ ]?\{{(?P<end>[^{{}}\\]{{1,60}}+)\}}
    | \\(?P<command>[a-zA-Z][a-zA-Z@]{{0,60}}+)\*?
    | (?P<space> ~ | \\[\s,;:] )
    | \\(?P<literal>[%$&\#_{{}}]) | (?P<quote> ``? | '' )
    | (?P<joined> (?<=[a-zA-Z])\{{(?=[a-zA-Z]) ) | (?P<unseen> \\. | [{{}}] ) )""",
    re.VERBOSE | re.DOTALL,
)
_DEFINED = re.compile(r"[ ]*+(?:\\(?:[a-zA-Z@]++|.)[^{}\\\r\n]{0,40}+(?=\{)|\\[a-zA-Z@]++)?")
_AFTER_LETTER = re.compile(r"(?:\{\}|[ \t]++)?")
_SENTENCE = re.compile(r"(?<![\\\w])[a-zA-Z]{2,}+[ ~\r\n]++[a-zA-Z$\\]")
_SETTING = re.compile(r"\s*+[\w ./,-]{1,80}+=")
_MAIN_LANGUAGE = re.compile(
    r"^\\(?:usepackage\[(?:[^\[\]]{0,200}?main=(\w++)[^\[\]]*+|(?:\w++, *+)*+(\w++))\]\{babel\}"
    r"|set(?:main|default)language(?:\[[^\[\]]*+\])?\{(\w++)\})",
    re.MULTILINE,
)
_ESCAPES = tuple((mark, "\\" + mark) for mark in "%$&#_")
_MOST_ARGUMENTS = 9  # TeX's own limit
_DEEPEST = 20  # arguments inside arguments; anything deeper is left out


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    return read_sections(text, lambda source: _Scanner(source, options).section(), memo)


class _Scanner:
    """Methods that take a token, and the end of the range being read, return where to go on."""

    def __init__(self, source: str, options: ReaderOptions) -> None:
        self.source, self.writer = source, Writer(source, _ESCAPES)
        self.arguments = Arguments(source)
        self.skipped_commands = {name.strip("\\*") for name in options.latex_commands}
        self.skipped_environments = {name.rstrip("*") for name in options.latex_environments}
        self.is_open = False  # an environment that is not prose is
        self.depth = 0

    def section(self) -> Section:
        if language := _MAIN_LANGUAGE.search(self.source):
            self.writer.language = language_tag(language[language.lastindex or 0])
        self._read(0, len(self.source))
        may_close = self.arguments.has_open_brace and len(self.source) < LONGEST_OPEN
        return self.writer.finish(self.is_open or may_close)

    def _read(self, at: int, end: int) -> None:
        while at < end and (token := _TOKEN.search(self.source, at, end)):
            self.writer.copy(at, token.start())
            if token["command"]:
                at = self._command(token, end)
            elif token["begin"]:
                at = self._environment(token, end)
            else:
                self._simple(token)
                at = token.end()
        self.writer.copy(at, end)

    def _simple(self, token: re.Match[str]) -> None:
        kind, (start, end), writer = token.lastgroup, token.span(), self.writer
        if kind == "gap" or kind == "end":
            writer.close()
        elif kind == "comment":
            writer.comment(*token.span(kind))
        elif kind == "code":
            writer.code(start, end)
        elif kind == "accent":
            letter = token["letter"].strip("{}\\ ") + commands.ACCENTS[token["mark"]]
            writer.add(unicodedata.normalize("NFC", letter), start, end)
        elif kind == "space" or kind == "literal":
            writer.add(token["literal"] or " ", start, end)
        elif kind == "quote":
            writer.add("‘" if token[0] == "`" else '"', start, end)
        elif kind != "unseen":
            writer.skip(start, end)
            if kind == "unclosed":
                writer.mark(Role.DELICATE)

    def _command(self, token: re.Match[str], end: int) -> int:
        name, (start, at) = token["command"], token.span()
        if name in commands.LETTERS:
            after = _AFTER_LETTER.match(self.source, at, end)
            at = after.end() if after else at
            self.writer.add(commands.LETTERS[name], start, at)
        elif name in commands.MARKS:
            self.writer.add(commands.MARKS[name], start, at)
        elif name in commands.PAIRS:
            at = self._pass_to(commands.PAIRS[name], at, end)
        else:
            is_skipped = name in self.skipped_commands
            command = Command(Kind.WORD) if is_skipped else commands.command_named(name)
            at = self._with_arguments(command, start, at, end)
            if self.arguments.is_unclosed(at):
                self.writer.mark(Role.DELICATE)
        return at

    def _with_arguments(self, command: Command, start: int, at: int, end: int) -> int:
        kind = command.kind
        if kind in (Kind.INLINE, Kind.ASIDE, Kind.HEADING, Kind.FOREIGN):
            return self._with_prose(command, at, end)
        if kind is Kind.SWITCH:
            self.writer.add(" ", start, at)
            return at
        if kind is Kind.BREAK:
            self.writer.close()
            if not self.source.startswith("\\bibitem", start):
                return at
        spaced = 0 if kind is Kind.UNKNOWN else 1
        if kind is Kind.DEFINITION and (defined := _DEFINED.match(self.source, at, end)):
            at, spaced = defined.end(), _MOST_ARGUMENTS
        arguments = [*self.arguments.following(at, end, spaced)]
        stop = arguments[-1].end if arguments else at
        if kind in (Kind.WORD, Kind.CODE, Kind.UNKNOWN):
            self.writer.add(" ", start, start)  # the word before it is still a word
            self.writer.skip(start, stop)
        if kind is Kind.CODE:
            self.writer.note_code(self.source[at:stop])
        elif kind is Kind.UNKNOWN:
            self._read_if_sentences(arguments)
        return stop

    def _with_prose(self, command: Command, at: int, end: int) -> int:
        wanted = 2 if command.kind is Kind.FOREIGN else command.before + 1
        braced: list[Argument] = []
        for argument in self.arguments.following(at, end, wanted):
            at = argument.end
            if not argument.is_optional:
                braced.append(argument)
            elif command.kind is not Kind.INLINE:  # a short title
                self._read_if_sentences([argument])
            if len(braced) == wanted:
                break
        else:
            return at
        if command.kind is Kind.INLINE:
            return braced[-1].start + 1
        language = ""
        if command.kind is Kind.FOREIGN:
            language = language_tag(self.source[slice(*braced[0].inside)]) or "und"
            self.writer.skip(braced[0].start, at)
        self._read_apart(
            braced[-1], Role.HEADING if command.kind is Kind.HEADING else None, language
        )
        return at

    def _environment(self, token: re.Match[str], end: int) -> int:
        name, at = token["begin"], token.end()
        if name.rstrip("*") in self.skipped_environments or not commands.holds_prose(name):
            stop = self._pass_to(f"\\end{{{name}}}", at, end)
            self.writer.add(" ", token.start(), token.start())
            self.writer.code(token.start(), stop)
            return stop
        self.writer.close()
        arguments = [*self.arguments.following(at, end, commands.is_laid_out(name))]
        at = arguments[-1].end if arguments else at
        if name.startswith("otherlanguage") and arguments:
            stop = self._pass_to(f"\\end{{{name}}}", at, end)
            language = language_tag(self.source[slice(*arguments[-1].inside)]) or "und"
            self._read_apart(Argument(at - 1, stop + 1, False), None, language)
            return stop
        for argument in arguments:
            if argument.is_optional:
                self._read_if_sentences([argument])
            elif name in commands.TITLED_ENVIRONMENTS:
                self._read_apart(argument, Role.HEADING)
        return at

    def _pass_to(self, closer: str, at: int, end: int) -> int:
        """Once something has no end, none is looked for: each hides only its own paragraph."""
        found = -1 if self.is_open else self.source.find(closer, at, end)
        self.is_open |= found < 0
        return min(paragraph_end(self.source, at), end) if found < 0 else found + len(closer)

    def _read_if_sentences(self, arguments: list[Argument]) -> None:
        for argument in arguments:
            inside = argument.inside
            if _SENTENCE.search(self.source, *inside) and not _SETTING.match(self.source, *inside):
                self._read_apart(argument, Role.DELICATE)

    def _read_apart(self, argument: Argument, role: Role | None, language: str = "") -> None:
        if self.depth < _DEEPEST:
            self.depth += 1
            self.writer.begin(role, language)
            self._read(*argument.inside)
            self.writer.end()
            self.depth -= 1
