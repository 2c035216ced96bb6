"""Make a correction look as if the writer had typed it: same capitals, apostrophe, accents."""

import re
import unicodedata
from functools import cached_property

_CURLY = re.compile(r"’(?<=\w’)\w")
_STRAIGHT = re.compile(r"'(?<=\w')\w")


class Style:
    def __init__(self, document: str) -> None:
        self._document = document

    @cached_property
    def apostrophe(self) -> str:
        curly = len(_CURLY.findall(self._document))
        return "’" if curly and curly > len(_STRAIGHT.findall(self._document)) else "'"

    def match(self, typed: str, fix: str) -> str:
        """`fix` comes in its usual capitals, which it keeps: `paris` -> `Paris`."""
        if len(typed) > 1 and typed.isupper():
            fix = fix.upper()
        elif not typed.islower() and not typed.split()[0].islower() and fix.split()[0].islower():
            fix = fix[0].upper() + fix[1:]
        if "'" in fix and "'" not in typed:
            fix = fix.replace("'", "’" if "’" in typed else self.apostrophe)
        return fix if unicodedata.is_normalized("NFC", typed) else unicodedata.normalize("NFD", fix)
