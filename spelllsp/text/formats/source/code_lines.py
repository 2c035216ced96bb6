"""Which lines of a comment are not addressed to a reader: code, and orders for tools."""

import re

LONGEST_LINE = 2_000  # a longer one is data
_FOR_TOOLS = re.compile(
    r"""(?x)
      /{3}\ script | SBATCH\b | PBS\ - | compdef\b | schema\ \S++\Z | ~[\^|v]*+\ [A-Z]{4}
    | (?:RUN|CHECK[\w-]*+|[\w-]*-(?:NEXT|SAME|NOT|DAG|LABEL|COUNT-\d++))(?:\{\w++\})?:
    | (?:want|ERROR|GC_ERROR)\ ++(?:\w++:)?["`] | \{\ dg-
    | [\w-]+-(?:error|warning|note|remark)\S*+\ .*\{\{
    | /\S*/(?:env|\w*sh|python[\d.]*+|node|lua)\b | -\*- | (?:vim?|ex):\s | \+build\s
    | (?:en)?coding[:=] | (?:go|lint|cgo|sys|export|line|nolint|kubebuilder):\S | \+[\w-]++[:=]
    | type:(?!(?:\ [A-Za-z]++){3})
    | (?: noqa|pragma|pylint|pyright|mypy|pytype|pyre|ty|ruff|flake8|fmt|isort|yapf|cython
        | distutils|doctest|codespell|c[sS]pell|spell-?checker|typos|ltex|LTeX|luacheck|stylua
        | selene|yaml-language-server|renovate|rustfmt|clippy|checkov|tflint|skipcq|CHECKSTYLE
        | SPDX-[\w-]++|sourcery|language|cppcheck-suppress|coverity|zizmor|IWYU\ pragma ) \s?[:=]
    | (?: noqa|nosec|nolint|nosemgrep|noinspection|NOLINT\w*+|NOSONAR|NOQA|NOPMD|LCOV_\w++
        | (?:es|ts|js|style|ox|deno-)lint[\w-]*+|jshint|shellcheck|yamllint|hadolint|clang-format
        | (?:prettier|biome|dprint|pyre|deno-fmt)-(?:ignore|fixme)|(?:istanbul|[cv]8)\ ignore
        | \#?(?:end)?region(?!\ [a-z]) | @ts-[\w-]++|@flow|@jsx\w*+|webpack[A-Z]\w++ )(?![\w-])
    | (?:globals?|exported)\ [\w$:]++(?:,\ ?[\w$:]++)*+\Z | \#?\ ?source(?:Mapping)?URL=
    | (?i: copyright\b.*(?:\d{4}|\(c\)|©) | \(c\)\ \d | © | (?:authors?|maintainers?|contact)\s?:
         | (?:written|contributed|created|modified)\ by\ (?-i:[A-Z]) )
    """
)
# What test tools write before a text that they compare with a program's output.
_EXPECTATION = re.compile(
    r"""(?x) (?!(?:TODO|FIXME|XXX|NOTE|NB|HACK|SAFETY|IMPORTANT|WARNING|CAUTION|TIP)\b)
        [A-Z][A-Z\d_-]*+:
    | [-=\#]?>\s | ~ | \^ | \$Expect | Noncompliant\b
    | (?i:expect(?:ed|s)?(?:[ -]\w++)?|wants?|out(?:put)?|std(?:out|err)
        |error(?:-\w++)?|prints)\s?:"""
)
_MIXED_LABEL = re.compile(r"[A-Za-z][a-z_-]++(?:\d|[A-Z])[\w-]*+:")  # Win64: or CheckMac:
_NAME = r"[*&$@]{0,2}[^\W\d][\w.:>$-]*+(?:\[[^\[\]]*+\][\w.]*+)*+"
_CODE = re.compile(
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
_CONTROL = re.compile(r"(?:if|elif|else|for|while|with|try|except|switch|case|assert|return)\b")
_OPERATOR = re.compile(
    r"\w\((?!\))|\w\[|[=!<>]=|&&|\|\||\w(?:\.\w++)++|->|::| [-+*/%<>=] |\$[\w{(]"
)
_COMMAND = re.compile(r"[a-z./][\w./-]*+(?: [\w./-]++){0,2}? (?:--?[a-zA-Z]|\"?\$|\| |[./~]++/)")
_SETTING = re.compile(
    r"""(?:- )?["']?[a-z_][\w./-]*+["']?:(?: (?P<value>.*))?\Z|- \S++\Z|\[\S++\]\Z"""
)
_QUOTED = re.compile(r"``[^`]++``|`[^`]++`|\{@[^{}]*+\}|https?://\S++")
_LITERAL = re.compile(r""""[^"]*+"|(?<!\w)'[^']*+'""")
# Running text has words in a row, with only a space or a comma between them. Code seldom has four.
_RUNNING_TEXT = re.compile(
    r"(?<![^\s(])(?:[A-Za-z][a-z']*+ ++){3}[A-Za-z][a-z']*+(?![\w(\[=])(?!\.\w)"
)
_SMALL_WORD = re.compile(
    r"(?i)(?<![^\s(])(?:the|an?|of|to|is|are|be|that|this|it|we|for|and|or|in|on|by|if|when|with)\s"
)


def is_for_tools(line: str) -> bool:
    """Also a line that only names people."""
    return bool(_FOR_TOOLS.match(line.lstrip("# ")))


def may_be_matched(line: str, in_docstring: bool) -> bool:
    """In a docstring, a label in mixed case is the name of a class."""
    return bool(_EXPECTATION.match(line) or (not in_docstring and _MIXED_LABEL.match(line)))


def order_at_end(comment: str) -> int | None:
    """Where a second comment starts, for a tool, after the first on its line."""
    hashes = re.finditer(r"\s#\s?", comment[:LONGEST_LINE])
    return next((each.start() for each in hashes if _FOR_TOOLS.match(comment, each.end())), None)


def is_code(line: str, in_settings: bool = False) -> bool:
    """Whether a line is code that was switched off, or an example."""
    line = _QUOTED.sub("x", line)
    if in_settings and (setting := _SETTING.match(line)):
        return not has_running_text(setting["value"] or "")
    if match := _CODE.match(line):
        return not has_running_text(match["value"] or line) or line.endswith((";", "{"))
    is_control = bool(_CONTROL.match(line)) and line[-1] != "."
    if has_running_text(line):
        return is_control and line.endswith((":", "{")) and "(" in line and _is_dense(line)
    if line.endswith(("{", "\\", "(", "[", "},", "};", "; }")) or _COMMAND.match(line):
        return True
    if (is_control or line.endswith((";", " then", " do"))) and _OPERATOR.search(line):
        return True
    is_declaration = line.endswith(";") and line[0].islower() and not _SMALL_WORD.search(line)
    return is_declaration or _is_dense(line)


def may_be_example(line: str) -> bool:
    """Whether a line that is set in from the text around it shows no sign of being a sentence."""
    return not has_running_text(line) and not _SMALL_WORD.search(line)


def has_running_text(line: str) -> bool:
    return bool(_RUNNING_TEXT.search(_LITERAL.sub('""', line)))


def _is_dense(line: str) -> bool:
    operators = len(_OPERATOR.findall(line))
    return operators >= 3 and operators > 2 * len(_SMALL_WORD.findall(line))
