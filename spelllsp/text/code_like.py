"""Lines of code that no markup sets apart: a command in a note, or a query in an untitled tab.

A line may be only half typed, so one that starts as a command does counts as code until it shows
that it is a sentence. To take prose for code costs no more than an automatic fix.
"""

import re
from collections.abc import Callable

IsEveryday = Callable[[str], bool]  # whether a word in lower case is ordinary English

# fmt: off
# Programs and keywords that are everyday words too. Any other shows itself by not being one.
_COMMANDS = frozenset([
    "alias", "apt", "assert", "await", "black", "break", "brew", "bun", "bundle", "cargo", "case",
    "cat", "class", "code", "composer", "convert", "copy", "curl", "cut", "declare", "delete",
    "dig", "docker", "echo", "else", "except", "exec", "export", "file", "find", "float", "flutter",
    "for", "from", "function", "gem", "go", "head", "helm", "if", "import", "install", "interface",
    "java", "just", "kill", "less", "let", "local", "make", "man", "module", "mount", "move",
    "node", "open", "package", "patch", "ping", "pip", "poetry", "print", "private", "public",
    "python", "rails", "raise", "rake", "read", "rename", "require", "return", "ruby", "screen",
    "service", "set", "snap", "sort", "source", "static", "swift", "tail", "tar", "tee", "throw",
    "touch", "tree", "type", "unzip", "use", "using", "vim", "void", "watch", "while", "yarn",
    "yield", "yum", "zip",
])
# fmt: on
_MARGIN = re.compile(r"\s*+(?:(?:[-*+•>]|\d{1,3}[.)])\s++)*+")
_PROMPT = re.compile(r"(?:[$%❯]|>>>|PS ?\S*>|[A-Z]:\\\S*>|\S+@\S+[$#]) ?[A-Za-z./]")
# A name; or else a path, a PowerShell command or a key in YAML.
_PROGRAM = re.compile(
    r"[a-z][a-z\d_+-]*+(?= )"
    r"|(?P<is_no_word>[.~]{0,2}/\S++|[A-Z][a-z]++-[A-Z]\w++|[a-z_][\w.-]*+:)(?= )"
)
_QUERY = re.compile(
    r"""(?x)
      (?: SELECT|FROM|WHERE|UPDATE|SET|VALUES|JOIN|LEFT|INNER|HAVING|AND|OR|ON|WITH|CREATE|ALTER
        | DROP|GRANT|RUN|COPY|ENV|ARG|WORKDIR )\b
    | (?i: select | insert\ into | delete\ from | (?:group|order)\ by | update\ \S++\ set
         | (?:create|alter|drop|truncate)\ (?:table|index|view|database|schema) )\b
    | (?:update|where|(?:(?:left|inner)\ )?join)\ \S++\ ?\Z
    """
)
_SYNTAX = re.compile(
    r"""(?x)
      && | \|\| | \ \|\ [a-z] | (?<!\S)--?[A-Za-z] | [=!<>:+]= | [\w}\]]\ ?=(?!>) | => | \w::\w
    | \w\((?!e?s\)) | \w\[ | \$[A-Za-z_{(] | \ [12]?>>?\ ?[\w/&]++[./] | ["']:\ | ;\ (?:do|then)\b
    | [{\\]\s*+\Z | \);\s*+\Z | \A[})\]] | \A[a-z_][\w.-]*+:(?:\ \S++)?\s*+\Z
    """
)
_LITERAL = re.compile(r""""[^"]*+(?:"|\Z)|(?<!\w)'[^']*+(?:'|\Z)""")
_ONLY_ENGLISH = (
    "the|an|that|these|those|you|your|we|our|it|its|they|their|my|are|was|were|be|been|has|have"
    "|had|can|will|would|should|but|which|there|than|because|about"
)
# Queries and programs have the second kind too.
_SMALL_WORD = re.compile(
    rf"(?i)(?<=\s)(?:(?P<english>{_ONLY_ENGLISH})|a|is|to|of|in|on|for|and|or|with|by|this|not)(?!\S)"
)
_SENTENCE_END = re.compile(r"[\w)\ufffc][.?!]++(?:\s++[A-Z]|\s*+\Z)")


def in_line_of_code(before: str, after: str, is_everyday: IsEveryday) -> bool:
    """Whether the line in which two pieces of prose meet reads as code, or is part of some."""
    above, below = before.split("\n"), after.split("\n")
    lines = [_unmarked(line) for line in (*above[:-1], above[-1] + below[0], *below[1:])]
    own, opens_line = len(above) - 1, not _unmarked(above[-1])

    def is_code(number: int) -> bool:
        # The word in question is unknown, which must not make it the name of a program.
        may_name = not (number == own and opens_line)
        goes_on = number > 0 and _breaks_off(lines[number - 1])
        is_command = may_name and _is_command(lines[number], goes_on, is_everyday)
        return is_command or _has_syntax(lines[number]) or _is_query(lines[number], goes_on)

    return is_code(own) or (not _has_english(lines[own]) and any(map(is_code, range(len(lines)))))


def _is_command(line: str, goes_on: bool, is_everyday: IsEveryday) -> bool:
    if _PROMPT.match(line):
        return True
    if not (program := _PROGRAM.match(line)) or _has_english(line):
        return False
    name = program[0]
    if name in _COMMANDS:
        return not goes_on
    return bool(program["is_no_word"]) or not is_everyday(name)


def _is_query(line: str, goes_on: bool) -> bool:
    opening = _QUERY.match(line)
    return bool(opening and (opening[0].isupper() or not goes_on) and not _has_english(line))


def _has_syntax(line: str) -> bool:
    """A sentence may name a flag or a function, but has more small words than that."""
    bare = _without_literals(line)
    signs = len(_SYNTAX.findall(bare))
    return signs > 0 and signs >= len(_SMALL_WORD.findall(f" {bare}")) + _ends_sentence(bare)


def _has_english(line: str) -> bool:
    bare = _without_literals(line)
    is_worded = any(word["english"] for word in _SMALL_WORD.finditer(f" {bare}"))
    return is_worded or (_ends_sentence(bare) and not _SYNTAX.search(bare))


def _breaks_off(line: str) -> bool:
    """Whether it stops in the middle of a sentence, as a wrapped line does."""
    return _has_english(line) and not line.rstrip().endswith((".", ":", "?", "!"))


def _ends_sentence(line: str) -> bool:
    """A full stop after very few words may be that of a file's name, half typed."""
    return bool(_SENTENCE_END.search(line)) and (line[0].isupper() or len(line.split()) > 4)


def _unmarked(line: str) -> str:
    """Without its indent, or the mark of a list's item or of a quotation."""
    return _MARGIN.sub("", line, count=1)


def _without_literals(line: str) -> str:
    return _LITERAL.sub('""', line)
