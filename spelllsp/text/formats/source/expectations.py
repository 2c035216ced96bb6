"""What a compiler's tests compare with its output, where a comment's own line does not show it."""

import re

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


def expectations_in(code: str) -> list[tuple[int, int]]:
    """Their ranges."""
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
