"""LaTeX: text is prose, and a table says which arguments of a command are.

Of a command that is not in the table, an argument is read only if it looks like running text, and
is never fixed unasked. Nor is the body of an unknown environment.
"""

import re
import unicodedata
from dataclasses import replace
from typing import NamedTuple

from spelllsp.text.blocks import Document, Role
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.formats.latex import commands, verbatim
from spelllsp.text.formats.latex.arguments import Argument, Arguments
from spelllsp.text.formats.latex.commands import Command, Kind
from spelllsp.text.formats.latex.scopes import Scope, main_language
from spelllsp.text.formats.latex.verbatim import SHORT_MARKS, Declared
from spelllsp.text.languages import language_named
from spelllsp.text.scanning import BLANK_LINE, paragraph_end
from spelllsp.text.sections import LONGEST_OPEN, Section, SectionMemo, read_chain
from spelllsp.text.writer import Writer

_TEXT = rf"(?!{BLANK_LINE})[^$\\%]|%[^\r\n]*+"
_TOKEN = re.compile(
    rf"""(?=[\\%$&~`'{{}}\r\n{SHORT_MARKS}]) (?:
      (?P<gap> {BLANK_LINE} | & | \\\\\*?(?:\[[^\[\]\r\n]*+\])? )
    | (?P<comment> %[^\r\n]*+ ) (?:(?!{BLANK_LINE})(?:\r\n?|\n)[ \t]*+)?
    | (?P<code> \{{[ ]?\\tt(?:family)?\b(?:[^{{}}]|\{{[^{{}}]*+\}})*+\}} )
    | (?P<maths> \$\$(?:{_TEXT}|\\.|\$(?!\$))*+\$\$ | \$(?:{_TEXT}|\\.)++\$
        | \\\((?:{_TEXT}|\$|\\[^()])*+\\\) | \\\[(?:{_TEXT}|\$|\\[^\[\]])*+\\\] )
    | (?P<unclosed> \$ | \\[(\[] )
    | (?P<accent> \\(?P<mark>[`'^~=."]|[urHvdck](?![a-zA-Z]))[ ]?
        (?P<letter>\{{\\?[a-zA-Z]\}}|\\[ij]\b[ ]?|[a-zA-Z]) )
    | \\begin[ ]?\{{(?P<begin>[^{{}}\\]{{1,60}}+)\}} | \\end[ ]?\{{(?P<end>[^{{}}\\]{{1,60}}+)\}}
    | \\(?P<command>[a-zA-Z][a-zA-Z@]{{0,60}}+)\*?
    | (?P<space> ~ | \\[\s,;:] )
    | \\(?P<literal>[%$&\#_{{}}]) | (?P<quote> ``? | '' )
    | (?P<joined> (?<=[a-zA-Z])\{{(?=[a-zA-Z]) ) | (?P<unseen> \\. | [{{}}] )
    | (?P<short> [{SHORT_MARKS}] ) )""",
    re.VERBOSE | re.DOTALL,
)
_DEFINED = re.compile(r"[ ]*+(?:\\(?:[a-zA-Z@]++|.)[^{}\\\r\n]{0,40}+(?=\{)|\\[a-zA-Z@]++)?")
_ASSIGNED = re.compile(r"\s*+\\[a-zA-Z@]++\s*+=?\s*+\\[a-zA-Z@]++|")  # after \let
_CONDITIONAL = re.compile(
    r"""\\newif\s*+\\\w++ | \\(?P<opens> if(?!f\b)[a-zA-Z@]*+ (?![ ]?\{) )
    | \\(?P<ends> fi|else ) (?![a-zA-Z@]) | \\. | %[^\r\n]*+""",
    re.VERBOSE,
)
_BLANK_LINE = re.compile(BLANK_LINE)
_AFTER_LETTER = re.compile(r"(?:\{\}|[ \t]++)?")
_SENTENCE = re.compile(r"(?<![\\\w])[a-zA-Z]{2,}+[ ~\r\n]++[a-zA-Z$\\]")
_SETTING = re.compile(r"\s*+[\w ./,-]{1,80}+=")
_LONG_SENTENCE = re.compile(r"(?<![^\s{])(?:[a-zA-Z]++\s++){2}[a-zA-Z]++(?![^\s.,!?])")
_ESCAPES = tuple((mark, "\\" + mark) for mark in "%$&#_")
_MOST_ARGUMENTS = 9  # TeX's own limit
_DEEPEST = 20  # arguments inside arguments; anything deeper is left out


class _Carried(NamedTuple):
    scope: Scope = Scope()
    declared: Declared = Declared()


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    def parse(source: str, carried: _Carried | None) -> Section:
        return _Scanner(source, carried or _Carried(), options).section()

    document = read_chain(text, parse, memo)
    return replace(document, language=memo.sections[-1].carried.scope.main) if text else document


class _Scanner:
    """Methods that take a token, and the end of the range being read, return where to go on."""

    def __init__(self, source: str, carried: _Carried, options: ReaderOptions) -> None:
        self.source, self.writer = source, Writer(source, _ESCAPES)
        self.arguments = Arguments(source, carried.declared)
        self.skipped_commands = {name.strip("\\*") for name in options.latex_commands}
        self.skipped_environments = {name.rstrip("*") for name in options.latex_environments}
        self.is_open = False  # an environment that is not prose is
        self.depth = 0
        self.scope = Scope()
        self._enter(carried.scope)

    def section(self) -> Section:
        self._read(0, len(self.source))
        may_close = self.arguments.has_open_brace and len(self.source) < LONGEST_OPEN
        carried = _Carried(self.scope, self.arguments.declared)
        return self.writer.finish(self.is_open or may_close, carried)

    def _enter(self, scope: Scope) -> None:
        if scope.role is not self.scope.role:
            self.writer.close()
            self.writer.draft.role = scope.role
        self.writer.switch_language(scope.language)
        self.scope = scope

    def _read(self, at: int, end: int) -> None:
        while at < end and (token := _TOKEN.search(self.source, at, end)):
            start = token.start()
            self.writer.copy(at, start)
            if start in self.arguments.verbatim:
                at = min(self.arguments.verbatim[start], end)
                self._code(start, at)
            elif token["command"]:
                at = self._command(token, end)
            elif token["begin"]:
                at = self._environment(token, end)
            else:
                self._simple(token)
                at = token.end()
        self.writer.copy(at, end)

    def _code(self, start: int, end: int) -> None:
        self.writer.add(" ", start, start)  # the word before it is still a word
        self.writer.code(start, end)

    def _simple(self, token: re.Match[str]) -> None:
        kind, (start, end), writer = token.lastgroup, token.span(), self.writer
        if token[0] == "{":
            self._enter(self.scope.entered())
        elif token[0] == "}" or kind == "end":
            self._enter(self.scope.left())
        if kind == "gap" or kind == "end":
            writer.close()
        elif kind == "short":
            writer.copy(start, end)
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
            at = self._pass_to(self._find(commands.PAIRS[name], at, end), token, end)
        elif name == "iffalse":
            at = self._pass_to(self._end_of_false(at, end), token, end)
        elif name == "let" and (assigned := _ASSIGNED.match(self.source, at, end)):
            at = assigned.end()
        elif name in ("begingroup", "endgroup"):
            self._enter(self.scope.entered() if name == "begingroup" else self.scope.left())
        elif name.startswith("text") and language_named(name[4:]):
            at = self._with_prose(Command(Kind.FOREIGN), at, end, name[4:])
        else:
            is_skipped = name in self.skipped_commands
            command = Command(Kind.WORD) if is_skipped else commands.command_named(name)
            self._follow_language(name, at, end)
            at = self._with_arguments(command, start, at, end)
            may_be_verbatim = command.is_guess and self.source.startswith(("|", "!", "+"), at)
            is_half_typed = at == token.end() and verbatim.is_inline(name)
            if self.arguments.is_unclosed(at) or may_be_verbatim or is_half_typed:
                self.writer.mark(Role.DELICATE)
        return at

    def _follow_language(self, command: str, at: int, end: int) -> None:
        if not command.endswith(("language", "ackage", "class", "provide")):
            return
        given = self._next(at, end, 2 if command == "PassOptionsToPackage" else 1)
        options, argument = ["", "", *map(self._text, given)][-2:]
        if command == "selectlanguage" and given:
            self._enter(self.scope.in_language(argument))
        elif main := main_language(command, options, argument):
            self._enter(self.scope._replace(main=main))

    def _text(self, argument: Argument) -> str:
        return self.source[slice(*argument.inside)]

    def _next(self, at: int, end: int, braced: int) -> list[Argument]:
        """The arguments from `at` on, as far as so many in braces."""
        found = []
        for argument in self.arguments.following(at, end, max(braced, 1)):
            if braced == 0 and not argument.is_optional:
                break
            found.append(argument)
            if not argument.is_optional and not (braced := braced - 1):
                break
        return found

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
        elif command.is_guess or (kind is not Kind.DEFINITION and self._spans_paragraphs(at, stop)):
            braced = [each for each in arguments if not each.is_optional]
            self._read_if_sentences(braced, _LONG_SENTENCE)
        return stop

    def _spans_paragraphs(self, start: int, end: int) -> bool:
        """A name or a label does not, so a brace has probably been paired with the wrong one."""
        return bool(_BLANK_LINE.search(self.source, start, end))

    def _with_prose(self, command: Command, at: int, end: int, language: str = "") -> int:
        is_foreign = command.kind is Kind.FOREIGN
        wanted = 2 if is_foreign and not language else command.before + 1
        arguments = self._next(at, end, wanted)
        braced = [each for each in arguments if not each.is_optional]
        if command.kind is not Kind.INLINE:  # a short title
            self._read_if_sentences([each for each in arguments if each.is_optional])
        if len(braced) < wanted:
            return arguments[-1].end if arguments else at
        prose = braced[-1]
        if command.kind is Kind.INLINE:
            self._enter(self.scope.entered())
            return prose.start + 1
        if is_foreign:
            self.writer.skip(braced[0].start, prose.end)
            language = language or self._text(braced[0])
        self._read_apart(prose, Role.HEADING if command.kind is Kind.HEADING else None, language)
        return prose.end

    def _environment(self, token: re.Match[str], end: int) -> int:
        name, at, declared = token["begin"], token.end(), self.arguments.declared
        if name.rstrip("*") in self.skipped_environments or not declared.holds_prose(name):
            stop = self._pass_to(self._find(f"\\end{{{name}}}", at, end), token, end)
            self._code(token.start(), stop)
            return stop
        self.writer.close()
        self._enter(self.scope.entered())
        braced = commands.arguments_of(name)
        if language_named(name):
            braced = 0
            self._enter(self.scope.in_language(name))
        elif braced is None and name not in declared.prose:
            self._enter(self.scope.in_doubt())
        if braced is None:
            arguments = [*self.arguments.following(at, end, "tab" in name or "figure" in name)]
        else:
            arguments = self._next(at, end, braced)
        for argument in arguments:
            if argument.is_optional or (braced is None and "tab" not in name):
                self._read_if_sentences([argument])
            elif name in commands.TITLED_ENVIRONMENTS:
                self._read_apart(argument, Role.HEADING)
            elif name.rstrip("*") in commands.LANGUAGE_ENVIRONMENTS:
                self._enter(self.scope.in_language(self._text(argument)))
        return arguments[-1].end if arguments else at

    def _find(self, closer: str, at: int, end: int) -> int | None:
        """Where a closer ends. Once something has none, none is looked for."""
        found = -1 if self.is_open else self.source.find(closer, at, end)
        return None if found < 0 else found + len(closer)

    def _end_of_false(self, at: int, end: int) -> int | None:
        """Where the text ends that `\\iffalse` hides. Conditionals nest."""
        depth = 0
        for token in () if self.is_open else _CONDITIONAL.finditer(self.source, at, end):
            if token["ends"] and not depth:
                return token.end()
            depth += bool(token["opens"]) - (token["ends"] == "fi")
        return None

    def _pass_to(self, stop: int | None, opener: re.Match[str], end: int) -> int:
        """With no end, it hides only its own paragraph."""
        if stop is None:
            self.is_open = True
            self.writer.doubt_the_rest(opener.start())
        return stop or min(paragraph_end(self.source, opener.end()), end)

    def _read_if_sentences(
        self, arguments: list[Argument], sentence: re.Pattern[str] = _SENTENCE
    ) -> None:
        for argument in arguments:
            inside = argument.inside
            if sentence.search(self.source, *inside) and not _SETTING.match(self.source, *inside):
                self._read_apart(argument, Role.DELICATE)

    def _read_apart(self, argument: Argument, role: Role | None, language: str = "") -> None:
        if self.depth < _DEEPEST:
            outer, self.depth = self.scope, self.depth + 1
            self.writer.begin(role)
            if language:
                self._enter(outer.in_language(language))
            self._read(*argument.inside)
            self.writer.end()
            self.scope, self.depth = outer, self.depth - 1
