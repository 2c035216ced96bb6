"""Git commit messages: plain text, less what git and its conventions put there."""

import re
from dataclasses import replace

from spelllsp.text.blocks import Document
from spelllsp.text.formats import ReaderOptions, plain
from spelllsp.text.sections import SectionMemo

_SCISSORS = re.compile(r"^(?:\S -++ >8 -++|diff --git .*+)\r?$", re.MULTILINE)
_NOT_PROSE = re.compile(
    r"""
    ^\#[^\r\n]*+                                            # git's comments
    | ^(?:\ {4}|\t)[^\r\n]*+                                # quoted code and output
    | ^(?:[A-Za-z]++(?:-[A-Za-z]++)++|Cc|CC):\ [^\r\n]*+    # trailers: Signed-off-by: ...
    | \A(?:\w++!\ )*+[\w./-]++(?:\([^()\r\n]*+\))?!?:(?=\ ) # the subject's area: fix(parser):
    | \A(?:Revert|Reapply)\ "[^\r\n]*"                      # another commit's subject
    | \A(?:fixup|squash|amend)!
    """,
    re.VERBOSE | re.MULTILINE,
)


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    if scissors := _SCISSORS.search(text):
        text = text[: scissors.start()]
    text = _NOT_PROSE.sub(lambda match: " " * len(match[0]), text)
    document = plain.read(text, memo, format, options)
    return replace(document, message="\n".join(block.prose for block in document.blocks))
