"""The further languages that Pygments knows, by a file's name. No lexer is loaded to tell."""

import re
from collections import defaultdict
from fnmatch import fnmatchcase
from functools import cache
from typing import NamedTuple

from pygments.lexers import get_all_lexers

# Documents, data and transcripts: their text is in no comment or string, so it would go unread.
_NOT_PROGRAMS = re.compile(
    r"""literate-.* | .*(?:console|session|objdump.*|log|patch|diff|tb) | text | groff | scdoc | tid
    | markdown | restructuredtext | tex | html | org | typst | email | irc | kmsg | todotxt | pot
    | json.* | asc | bibtex | postscript | gherkin | bdd | rd | tap | debcontrol | ldif | erl
    | asciidoc | texinfo | fountain | markless | text-with-comments | csv | fasta | hledger""",
    re.VERBOSE,
)
_PROGRAMS = ("prolog", "verilog", "systemverilog", "visualprolog")  # which only end as logs do


class _Index(NamedTuple):
    """Each lexer goes by its first alias."""

    by_alias: dict[str, str]
    by_suffix: dict[str, set[str]]
    by_pattern: list[tuple[str, str]]


def lexer_called(alias: str) -> str | None:
    return _index().by_alias.get(alias)


def lexer_for(file_name: str) -> str | None:
    """None if several claim the name: the wrong one would take code for comments."""
    index = _index()
    found = {name for pattern, name in index.by_pattern if fnmatchcase(file_name, pattern)}
    if not found and "." in file_name:
        found = index.by_suffix.get(file_name.rpartition(".")[2], found)
    return next(iter(found)) if len(found) == 1 else None


@cache
def _index() -> _Index:
    index = _Index({}, defaultdict(set), [])
    for _, aliases, patterns, _ in get_all_lexers(plugins=False):
        if not aliases or (_NOT_PROGRAMS.fullmatch(aliases[0]) and aliases[0] not in _PROGRAMS):
            continue
        index.by_alias.update(dict.fromkeys(aliases, aliases[0]))
        for pattern in patterns:
            if suffix := re.fullmatch(r"\*\.([\w+-]+)", pattern):
                index.by_suffix[suffix[1]].add(aliases[0])
            else:
                index.by_pattern.append((pattern, aliases[0]))
    return index
