"""The language and the role that hold at a place. A change lasts to the end of its group."""

import re
from typing import NamedTuple

from spelllsp.text.blocks import Role
from spelllsp.text.languages import UNKNOWN_LANGUAGE, language_named, language_tag

_COMMENT = re.compile(r"%[^\r\n]*+")
_DEEPEST = 20


class Scope(NamedTuple):
    """`depth` counts the groups that are open since the last change, before which `outer` held.

    `language` is "" where the document's, `main`, holds.
    """

    main: str = ""
    language: str = ""
    role: Role = Role.BODY
    depth: int = 0
    outer: tuple[tuple[str, Role, int], ...] = ()

    def entered(self) -> Scope:
        """Groups are counted only after a change, so most sections carry the same scope."""
        return self._replace(depth=self.depth + 1) if self.outer else self

    def left(self) -> Scope:
        if self.depth:
            return self._replace(depth=self.depth - 1)
        return Scope(self.main, *self.outer[-1], self.outer[:-1]) if self.outer else self

    def in_language(self, name: str) -> Scope:
        tag = language_tag(name) or UNKNOWN_LANGUAGE
        return self._changed("" if tag == self.main else tag, self.role)

    def in_doubt(self) -> Scope:
        return self._changed(self.language, Role.DELICATE)

    def _changed(self, language: str, role: Role) -> Scope:
        if self.outer and (not self.depth or len(self.outer) > _DEEPEST):
            return self._replace(language=language, role=role)
        return Scope(self.main, language, role, 0, (*self.outer, self[1:4]))


def main_language(command: str, options: str, argument: str) -> str:
    """The document's language, if a command of the preamble names it.

    `argument` is the command's last, and `options` the one before that.
    """
    listed = [each.replace(" ", "").strip() for each in _COMMENT.sub("", options).split(",")]
    loads_babel = command.endswith(("package", "Package")) and re.search(r"\bbabel\b", argument)
    if command == "documentclass" or loads_babel:
        chosen = [each.removeprefix("main=") for each in listed if each.startswith("main=")]
        return next(filter(None, map(language_named, [*chosen, *reversed(listed)])), "")
    is_provided = command == "babelprovide" and "main" in listed
    if is_provided or command in ("setmainlanguage", "setdefaultlanguage"):
        return language_tag(argument) or UNKNOWN_LANGUAGE
    return ""
