"""The shell's here-documents. Its grammar ends them at lines where the shell does not."""

import re

from spelllsp.text.lines import split_lines

# Strings are passed over, but not the commands inside them.
_TOKEN = re.compile(
    r"""(?<![^\s;])\#.*+ | \\. | '[^']*+' | "(?:[^"\\$]|\\.|\$(?!\())*+" | \(\([^()]*+\)\) | <<<
    | <<(?P<dash>-?)[ \t]*+(?P<word>(?!\d)(?:[^\s'"<>|&;()]|'[^']*+'|"[^"]*+")++)""",
    re.VERBOSE,
)
_QUOTING = re.compile(r"""['"\\]""")


def without_heredocs(text: str) -> tuple[str, bool]:
    """With each made a plain redirection and blank lines, and whether one has no end.

    From one that has no end on, the text is left as it is.
    """
    if "<<" not in text:
        return text, False
    lines, number = split_lines(text), 0
    while number < len(lines):
        first, number = number, number + 1
        for opener in [each for each in _TOKEN.finditer(lines[first]) if each["word"]]:
            while lines[number - 1].rstrip("\r\n").endswith("\\") and number < len(lines):
                number += 1
            last = _last_line(lines, number, opener)
            if last is None:
                return "".join(lines), True
            start, end = opener.span()
            lines[first] = lines[first][:start] + "<x".ljust(end - start) + lines[first][end:]
            lines[number : last + 1] = ["\n".rjust(len(line)) for line in lines[number : last + 1]]
            number = last + 1
    return "".join(lines), False


def _last_line(lines: list[str], first: int, opener: re.Match[str]) -> int | None:
    """Unless the marker is quoted, a backslash joins the next line, so that it ends nothing."""
    marker, margin = _QUOTING.sub("", opener["word"]), "\t" * len(opener["dash"])
    is_joined = False
    for number in range(first, len(lines)):
        line = lines[number].rstrip("\r\n")
        if line.lstrip(margin) == marker and not is_joined:
            return number
        is_joined = marker == opener["word"] and (len(line) - len(line.rstrip("\\"))) % 2 == 1
    return None
