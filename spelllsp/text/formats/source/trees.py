"""Run a tree-sitter grammar within a time limit, and pick out the nodes that matter."""

import re
from functools import cache
from importlib import import_module
from time import thread_time
from typing import NamedTuple

from tree_sitter import Language as Grammar
from tree_sitter import Node, Parser

from spelllsp.text.formats.source.languages import Language

# A grammar recovers from a long run of errors in quadratic time. Real code needs about a
# fiftieth of this allowance of processor time.
_SECONDS, _SECONDS_A_BYTE = 0.1, 1e-5
_CHUNK = 512


class TooTangled(Exception):
    """The text is too deep for its grammar, or has errors enough to run it out of time."""


class Nodes(NamedTuple):
    """Each string comes with its parent. `macros` are the values of C's `#define`."""

    comments: list[Node]
    strings: list[tuple[Node, Node]]
    macros: list[Node]
    has_error: bool


def allowance(size: int) -> float:
    """The seconds of processor time that a text may take."""
    return _SECONDS + _SECONDS_A_BYTE * size


def nodes_of(text: bytes, language: Language) -> Nodes:
    """A walk of the tree, since a query is quadratic in the width of an error."""
    root = _parse(text, language)
    found = Nodes([], [], [], root.has_error)
    comments, strings = language.comments.split(), language.strings.split()
    parents = [root]
    while parents:
        parent = parents.pop()
        for node in parent.named_children:
            kind = node.type
            if kind in comments:
                found.comments.append(node)
            elif kind in strings:
                found.strings.append((node, parent))
            elif kind == "preproc_arg":
                found.macros.append(node)
            if node.named_child_count:
                parents.append(node)
    return found


def _parse(text: bytes, language: Language) -> Node:
    if language.too_deep and re.search(language.too_deep.encode(), text, re.MULTILINE):
        raise TooTangled
    parser = Parser(_grammar(language.grammar, language.function))
    deadline, is_late = thread_time() + allowance(len(text)), False

    def read(at: int, _: object) -> bytes:
        nonlocal is_late
        is_late = thread_time() > deadline
        return b"" if is_late else text[at : at + _CHUNK]

    tree = parser.parse(read)
    if is_late:
        raise TooTangled
    return tree.root_node


@cache
def _grammar(module: str, function: str) -> Grammar:
    return Grammar(getattr(import_module(module), function)())
