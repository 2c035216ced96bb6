"""Text that TeX takes as it stands, in which a per cent sign or a brace means nothing."""

import re
from typing import NamedTuple

from spelllsp.text.formats.latex import commands
from spelllsp.text.scanning import nested

SHORT_MARKS = '|!"+@=§'  # those that a document may make into a delimiter
_GROUP = nested("{", "}", 4)
_OPTIONS = rf"(?:[ ]?\[(?:[^\[\]{{}}]|{_GROUP}|\[[^\[\]]*+\])*+\])?"
_DELIMITED = r"(?P<mark>[^a-zA-Z\s{])(?:(?!(?P=mark))[^\r\n]){0,1000}+(?P=mark)"
_ON_ONE_LINE = r"\{(?:[^{}\r\n]|\{[^{}\r\n]*+\})*+\}|\{[^}\r\n]{0,1000}+\}"
_ARGUMENT = rf"[ ]?(?:{_ON_ONE_LINE}|{_DELIMITED})"
_SHORT = re.compile(_DELIMITED)
# For a command that may also be an ordinary one, as \path is in TikZ.
_CAUTIOUS = re.compile(rf"{_OPTIONS}(?:{_ON_ONE_LINE}|(?=[{SHORT_MARKS}]){_DELIMITED})")
# What follows each command's name.
_FORMS = {
    name: re.compile(form)
    for names, form in {
        "verb spverb": rf"\*?{_ARGUMENT}",
        "Verb lstinline EscVerb pyv pyb pyc": rf"\*?{_OPTIONS}{_ARGUMENT}",
        "mintinline mint SaveVerb pygment": rf"\*?{_OPTIONS}[ ]?\{{[^{{}}]*+\}}{_ARGUMENT}",
        "url nolinkurl path": _CAUTIOUS.pattern,
    }.items()
    for name in names.split()
}
_GAP = r"(?:\s|%[^\r\n]*+)*+"
_DECLARATION = re.compile(
    rf"""\\[a-zA-Z]++\*?{_GAP} (?:\[(?P<alias>[a-zA-Z]++)\]|{_OPTIONS}) {_GAP}
        (?: \{{\s*+(?P<name>\\?[a-zA-Z@*\d-]++)\s*+\}} | (?P<bare>\\[a-zA-Z@]++)(?:\#\d)*+ )
        (?:{_GAP}(?:\[[^\[\]]*+\]|{_GROUP}))*+""",
    re.VERBOSE,
)
_DECLARES = re.compile(r"(?i)[egx]?def|(?:lst|re)?(?:new|declare|define|custom|provide|exclude).+")
_VERBATIM_WORD = re.compile(
    r"(?i)\\(?:[a-z]*(?:verbatim|listing|mint|alltt)|verb\b|lst(?:new|inl))"
)
_SETS_TYPE = re.compile(r"\\(?:texttt|ttfamily|tt|excludecomment|comment)\b")
_BEGIN = re.compile(r"\\begin\s*+\{([^{}]++)\}")
_SHORT_VERB = re.compile(rf"\*?{_OPTIONS}\s*+\{{?\\?([{SHORT_MARKS}])\}}?")
_MAKES_SHORT = ("MakeShortVerb", "DefineShortVerb", "lstMakeShortInline")
_ENDS_SHORT = ("DeleteShortVerb", "UndefineShortVerb", "lstDeleteShortInline")


class Declared(NamedTuple):
    """What a document has said so far of its own commands, environments and delimiters.

    Commands have their backslash. `prose` has the other environments that it defines.
    """

    verbatim: frozenset[str] = frozenset()
    prose: frozenset[str] = frozenset()

    def after(self, command: str, source: str, start: int, at: int) -> tuple[Declared, int]:
        """Take in the command from `start` to `at`. Also gives the end of what it declares."""
        if command in (*_MAKES_SHORT, *_ENDS_SHORT) and (short := _SHORT_VERB.match(source, at)):
            others = self.verbatim - {short[1]}
            marks = others | {short[1]} if command in _MAKES_SHORT else others
            return self._replace(verbatim=marks), short.end()
        if not _DECLARES.fullmatch(command) or not (found := _DECLARATION.match(source, start)):
            return self, at
        name = found["alias"] or found["name"] or found["bare"]
        if command in ("newmint", "newmintinline"):  # named after the language
            name = f"\\{name}{'' if found['alias'] else command.removeprefix('newmint')}"
        if self._is_verbatim(name, found[0]):
            return self._replace(verbatim=self.verbatim | {name}), found.end()
        if name[0] != "\\":
            return self._replace(prose=self.prose | {name}), found.end()
        return self, found.end() if commands.is_definition(command) else at

    def _is_verbatim(self, name: str, declaration: str) -> bool:
        if _VERBATIM_WORD.search(declaration):
            return True
        if name[0] == "\\":
            return False
        wrapped = _BEGIN.findall(declaration)
        return bool(_SETS_TYPE.search(declaration)) or not all(map(self.holds_prose, wrapped))

    def holds_prose(self, environment: str) -> bool:
        return environment.rstrip("*") not in self.verbatim and commands.holds_prose(environment)

    def end_of_inline(self, opener: str, source: str, at: int) -> int | None:
        """Where the verbatim text ends, if a command or a mark that ends at `at` opens any."""
        form = _FORMS.get(opener[1:])
        if not form and opener in self.verbatim:
            form, at = (_CAUTIOUS, at) if opener[0] == "\\" else (_SHORT, at - 1)
        found = form.match(source, at) if form else None
        return found.end() if found else None


def is_inline(command: str) -> bool:
    return command in _FORMS
