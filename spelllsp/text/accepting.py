"""Write the directive that accepts a word in one document."""

import re
from collections.abc import Iterator, Sequence

from spelllsp.text.anchors import Edit
from spelllsp.text.formats import parse
from spelllsp.text.names import GRAMMAR_FORMATS, LEXED_FORMATS

_COMMENTS = {
    **dict.fromkeys(("markdown", "html", "xml", "vue", "svelte"), "<!-- {} -->"),
    "mdx": "{{/* {} */}}",
    "rst": ".. {}",
    "latex": "% {}",
    "asciidoc": "// {}",
    "typst": "// {}",
    "org": "# {}",
}
# Of a language without a grammar, only its lexer can tell which of these it has.
_USUAL_COMMENTS = ("// {}", "# {}", "-- {}", "/* {} */", "; {}", "% {}", "! {}", "(* {} *)")
_LISTED = re.compile(r"spelllsp: ?words(?:[ ,]++\w[\w'’-]*+)++")
_LINE_END = re.compile(r"\r\n?|\n")
_MOST_TRIED = 3  # of the directives that the text seems to have


def accepting_edit(text: str, format: str, word: str) -> Edit | None:
    """None if the format has no comments, or no place is found in which one is read as such.

    The word joins a `words` directive that is there, or else starts one at the end.
    """
    directives = [comment.format(f"spelllsp: words {word}") for comment in _comments(format)]
    for edit in _places(text, word, directives) if directives else ():
        # What looks like a directive may be an example, and the end may be in an open fence.
        if word in parse(text[: edit.start] + edit.text + text[edit.end :], format).words:
            return edit
    return None


def _comments(format: str) -> Sequence[str]:
    """The ways in which it may write one."""
    if format in _COMMENTS:
        return [_COMMENTS[format]]
    if format in GRAMMAR_FORMATS:
        from spelllsp.text.formats.source.languages import LANGUAGES

        return [f"{LANGUAGES[format].line} {{}}"]
    return _USUAL_COMMENTS if format in LEXED_FORMATS else []


def _places(text: str, word: str, directives: list[str]) -> Iterator[Edit]:
    for listed in [*_LISTED.finditer(text)][-_MOST_TRIED:]:
        yield Edit(listed.end(), listed.end(), f" {word}")
    line_end = found[0] if (found := _LINE_END.search(text)) else "\n"
    present = len(_LINE_END.findall(text, len(text.rstrip("\r\n"))))
    gap = line_end * max(0, 2 - present)
    yield from (Edit(len(text), len(text), gap + each + line_end) for each in directives)
    if (last := text.rfind("\\end{document}")) >= 0:  # LaTeX reads no further
        yield Edit(last, last, directives[0] + line_end)
