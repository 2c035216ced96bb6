"""Comments that a program reads: orders for tools, and what tests compare with their output."""

import re

LONGEST_LINE = 2_000  # a longer one is data
_FOR_TOOLS = re.compile(
    r"""(?x)
      /{3}\ script | SBATCH\b | PBS\ - | compdef\b | schema\ \S++\Z | ~[\^|v]*+\ [A-Z]{4}
    | (?:RUN|CHECK[\w-]*+|[\w-]*-(?:NEXT|SAME|NOT|DAG|LABEL|COUNT-\d++))(?:\{\w++\})?:
    | (?:want|ERROR|GC_ERROR)\ ++(?:\w++:)?["`] | \{\ dg- | \$[A-Z]\w++:\ .*\$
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
# A test names its own prefixes, which may be any words.
_DECLARED = re.compile(r"""-check-prefix(?:es)?[= ]++["']?([\w,-]++)""")
_LABEL = re.compile(r"(?<![\w-])([\w-]++)(?:\{\w++\})?:")
_SUFFIX = re.compile(r"-(?:NEXT|SAME|NOT|DAG|LABEL|EMPTY|COUNT-\d++)\Z")
_LINE = re.compile(r"[^\r\n]++")
# Clang's `expected-error {{...}}`, whose message may run over lines, and have patterns in it.
_DIAGNOSTIC = re.compile(
    r"""-(?:error|warning|note|remark)(?:-re)?(?:@[^\s{]{1,80}+)?[\s\d+*/\\-]{0,200}+
        \{\{ (?: \{\{[^{}]{0,200}+\}\} | (?!\}\}). ){0,2000}+ \}\}""",
    re.VERBOSE | re.DOTALL,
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


def expectations_in(code: str) -> list[tuple[int, int]]:
    """The ranges that tests match, where a line alone does not show it."""
    diagnostics = _DIAGNOSTIC.finditer(code) if "{{" in code else ()
    return [*(each.span() for each in diagnostics), *_file_checks(code)]


def _file_checks(code: str) -> list[tuple[int, int]]:
    """The lines that have one of FileCheck's prefixes, anywhere in them."""
    if "RUN:" not in code and "-check-prefix" not in code:
        return []
    prefixes = {"CHECK", *",".join(_DECLARED.findall(code)).split(",")}
    return [
        line.span()
        for line in _LINE.finditer(code)
        if any(_SUFFIX.sub("", label) in prefixes for label in _LABEL.findall(line[0]))
    ]
