"""Lines of code that no markup sets apart: an example in a comment, or a command in a note.

One set of signs is read at two levels of doubt. What `is_code` is not checked, so that must be
plain. What is `in_line_of_code` only loses its automatic fixes, so a half-typed line counts that
starts as a command does, until it shows that it is a sentence.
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
_NAME = r"[*&$@]{0,2}[^\W\d][\w.:>$-]*+(?:\[[^\[\]]*+\][\w.]*+)*+"
_STATEMENT = re.compile(
    rf"""(?x)
      [}}\])]++(?:[,;]|\Z|\ else|\ catch) | \$\ \w | \.\.\.[ ]
    | \#\s?(?:include|define|if|endif|else|\[)
    | (?:[a-z]\w*+\ ){{0,2}}{_NAME}(?:,\ ?{_NAME})*+(?::\ [\w.\[\]<>]++)?
        \ *+[-+*/|&:?]?=(?!=)(?P<value>.*)
    | (?:await\ |return\ |new\ |raise\ |throw\ (?:new\ )?|\.)?{_NAME}!?\(.*[,;()]\Z
    | (?:from\ \S++\ )?import\ (?:[\w.*]++(?:\ as\ \w++)?(?:,\ |;?\Z))++ | import\ .*["'];?\Z
    | (?:(?:pub|async|export|local|static)\ )*+(?:def|fn|func|function|class)\ [\w.:]++\ ?[(<]
    | (?:class|struct|enum|impl|if|elif|while|except)\ (?:not\ )?\S++:\Z
    | for\ \w++(?:,\ ?\w++)*+\ in\ \S++(?::|;?\ do)\Z
    | (?:return|raise|yield|del|assert|print|echo|export|source|require|use|package|goto)\ \S++\Z
    | (?:const|let|var)\ [{{\[] | ["'][\w./-]++["']:\ \S++\Z
    | (?:echo|printf?)\ ["'$-]
    """
)
_SETTING = re.compile(
    r"""(?:- )?["']?[a-z_][\w./-]*+["']?:(?: (?P<value>.*))?\Z|- \S++\Z|\[\S++\]\Z"""
)
_QUOTED = re.compile(r"``[^`]++``|`[^`]++`|\{@[^{}]*+\}|https?://\S++")
_CONTROL = re.compile(r"(?:if|elif|else|for|while|with|try|except|switch|case|assert|return)\b")
_INVOCATION = re.compile(r"[a-z./][\w./-]*+(?: [\w./-]++){0,2}? (?:--?[a-zA-Z]|\"?\$|\| |[./~]++/)")
_OPEN_ENDS = ("{", "\\", "(", "[", "},", "};", "; }")
_SIGN = re.compile(
    r"""(?x)
      && | \|\| | \ \|\ [a-z] | (?<!\S)--?[A-Za-z] | [=!<>:+]= | [\w}\]]\ ?=(?!>) | => | \w::\w
    | \w\((?!e?s\)) | \w\[ | \$[A-Za-z_{(] | \ [12]?>>?\ ?[\w/&]++[./] | ["']:\ | ;\ (?:do|then)\b
    | \w->\w | \ [+*/%<]\ [\w(]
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
    rf"(?i)(?<!\S)(?:(?P<english>{_ONLY_ENGLISH})|a|is|to|of|in|on|for|and|or|with|by|this|not|when)(?!\S)"
)
# Running text has words in a row, with only a space or a comma between them. Code seldom has four.
_RUNNING_TEXT = re.compile(
    r"(?<![^\s(])(?:[A-Za-z][a-z']*+ ++){3}[A-Za-z][a-z']*+(?![\w(\[=])(?!\.\w)"
)
_SENTENCE_END = re.compile(r"[\w)\ufffc][.?!]++(?:\s++[A-Z]|\s*+\Z)")


def is_code(line: str, in_settings: bool = False) -> bool:
    """Whether a line is plainly code. `in_settings`, any key with a short value is."""
    line = _QUOTED.sub("x", line)
    if in_settings and (setting := _SETTING.match(line)):
        return not has_running_text(setting["value"] or "")
    if match := _STATEMENT.match(line):
        return not has_running_text(match["value"] or line) or line.endswith((";", "{"))
    if has_running_text(line):
        return False
    if line.endswith(_OPEN_ENDS) or _INVOCATION.match(line):
        return True
    signs, words = len(_SIGN.findall(line)), _small_words(line)
    if (_CONTROL.match(line) and line[-1] != ".") or line.endswith((";", " then", " do")):
        return signs > 0 or (line.endswith(";") and line[0].islower() and not words)
    return signs > max(2, 2 * words)


def may_be_example(line: str) -> bool:
    """Whether a line that is set in from the text around it shows no sign of being a sentence."""
    return not has_running_text(line) and not _small_words(line)


def has_running_text(line: str) -> bool:
    return bool(_RUNNING_TEXT.search(_without_literals(line)))


def in_line_of_code(before: str, after: str, is_everyday: IsEveryday) -> bool:
    """Whether the line in which two pieces of prose meet reads as code, or is part of some."""
    above, below = before.split("\n"), after.split("\n")
    lines = [_unmarked(line) for line in (*above[:-1], above[-1] + below[0], *below[1:])]
    own, opens_line = len(above) - 1, not _unmarked(above[-1])

    def may_be_code(number: int) -> bool:
        # The word in question is unknown, which must not make it the name of a program.
        may_name = not (number == own and opens_line)
        goes_on = number > 0 and _breaks_off(lines[number - 1])
        is_command = may_name and _is_command(lines[number], goes_on, is_everyday)
        return is_command or _has_syntax(lines[number]) or _is_query(lines[number], goes_on)

    every = range(len(lines))
    return may_be_code(own) or (not _has_english(lines[own]) and any(map(may_be_code, every)))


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
    signs = len(_SIGN.findall(bare))
    return signs > 0 and signs >= _small_words(bare) + _ends_sentence(bare)


def _has_english(line: str) -> bool:
    bare = _without_literals(line)
    is_worded = any(word["english"] for word in _SMALL_WORD.finditer(bare))
    return is_worded or (_ends_sentence(bare) and not _SIGN.search(bare))


def _small_words(line: str) -> int:
    return len(_SMALL_WORD.findall(line))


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
