"""The tags of template languages, which are run before a page's own markup is read."""

from spelllsp.text.scanning import nested

# No body may contain its own opener, which keeps a scan linear. Nor may it run out of the code in
# which a page only shows it.
_IN_CODE = r"```|</(?i:code|pre|tt|kbd|samp|script|style)\b"
_STRING = r"""(?<!\w)(?:"(?:[^"\\\n]|\\.){0,500}+"|'(?:[^'\\\n]|\\.){0,500}+')"""
_PLAIN = r"""[^{}"'<`]++|[^{}]"""
# A string may hold an opener, so here a bound does it.
_EXPRESSION = rf"(?:(?!{_IN_CODE})(?:{_STRING}|{nested('{', '}', 8)}|{_PLAIN})){{0,200}}+"


def between(opener: str, closer: str) -> str:
    """A pattern for a tag that ends at its first closer."""
    return rf"{opener}(?:(?!{opener}|{_IN_CODE}).)*?{closer}"


# These are for `re.DOTALL`. A closer inside a string, or of a dictionary, does not end a tag.
VALUE = "|".join(
    [rf"\{{\{{{_EXPRESSION}\}}\}}", between(r"\{\{\{?+", r"\}\}\}?"), between("<%", "%>")]
)
STATEMENT = "|".join([rf"\{{%{_EXPRESSION}(?<=%)\}}", between(r"\{%", r"%\}")])
INTERPOLATION = rf"[$\#]\{{{_EXPRESSION}\}}"
