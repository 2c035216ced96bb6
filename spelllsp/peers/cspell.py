"""cspell, and its extension for VS Code."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

from spelllsp.peers import vscode
from spelllsp.peers.comments import Line, Marks
from spelllsp.peers.peer import Peer
from spelllsp.peers.regexes import from_javascript
from spelllsp.peers.settings import (
    FileSet,
    PeerSettings,
    Target,
    comma_separated,
    globs,
    resolved,
    strings,
    table,
    tables,
)

_DIRECTIVE = r"\b(?:c?spell(?:-?checker)?::?\s*+([a-z_]++(?:-[a-z]++)*+)|(LocalWords):)"
_WORD_LISTS = r"words?|ignore(?:-?words?)?|localwords"
_PROGRAMS = (".js", ".cjs", ".mjs", ".ts", ".cts", ".mts")
_NAMES = ("c[sS]pell.*", ".c[sS]pell.*")
_SUFFIXES = (".json", ".jsonc", ".yaml", ".yml", ".toml", *_PROGRAMS)
_ROOT = r"\$\{(?:workspaceFolder|workspaceRoot|root|cwd)(?::[^}]*+)?\}"
_CUSTOM_LISTS = ("customWorkspaceDictionaries", "customFolderDictionaries")
_LONGEST_CHAIN, _MOST_FILES = 100, 500
_MOST_PARTS = 5_000  # a few lines of YAML can name one table millions of times
# The patterns that it knows by name. Most are for addresses, hashes and its own comments, which
# are no prose to us either.
_NO_PROSE = """
    urls email commithash commithashlink cstylehexvalue csshexvalue hexvalues uuid unicoderef sha
    hashstrings publickey rsacert sshrsa base64 base64singleline base64multiline escapecharacters
    spellcheckerdisable spellcheckerdisableblock spellcheckerdisableline spellcheckerdisablenext
    spellcheckerignoreindocsetting
"""
_PREDEFINED: dict[str, list[str]] = {
    **{name: [] for name in _NO_PROSE.split()},
    "href": [r'\bhref\s*=\s*"[^"\n]*"'],
    "string": [r'"(?:\\.|[^"\\\n])*"' r"|'(?:\\.|[^'\\\n])*'" r"|`[^`]*`"],
    "cstylecomment": [r"(?<!\w:)//.*|/\*[^]*?\*/"],
    "phpheredoc": [r"""/<<<['"]?(\w+)[^]*?^\1;/m"""],
    "everything": [".+"],
}


def _read_line(line: Line, marks: Marks) -> None:
    for match in line.find(_DIRECTIVE):
        name = (match[1] or "").lower()
        if name in ("disable-line", "disable-next", "disable-next-line"):
            marks.mute(line.span)
            marks.mute(line.span if name == "disable-line" else line.following)
    listed_until = 0
    for match in line.find_in_comment(_DIRECTIVE):
        name = (match[1] or match[2]).lower()
        if name in ("disable", "enable"):
            marks.switch("cspell", line.start + match.start(), is_on=name == "enable")
        if match.start() < listed_until:
            continue
        rest = line.rest(match)
        listed_until = match.end() + len(rest)
        if re.fullmatch(_WORD_LISTS, name):
            marks.words.update(_accepted(re.split(r"""[\s,;"()]+""", rest)))
        elif name.replace("_", "") == "ignoreregexp" and rest.strip():
            written = re.match(r"/.*/[a-z]*+|\S++", rest.strip())
            for pattern in _patterns([written[0]] if written else [], _PREDEFINED):
                marks.patterns[pattern] = line.start + match.start()
        elif name in ("locale", "local", "language"):
            marks.declare(line, rest)
        elif name not in ("disable", "enable") and not match[0].lower().startswith("cspell"):
            continue  # "spell: it out" may be prose
        marks.mute_comment(line, match)


class _Part(NamedTuple):
    """A table of settings, with the file that has it, where its paths count from, and the files
    that it is for.
    """

    values: dict[str, Any]
    source: Path
    base: Path
    files: FileSet


def _read_file(path: Path, theirs: PeerSettings) -> None:
    base = path.parent
    if vscode.is_settings(path):
        settings, base = vscode.section(path, "cSpell", theirs), theirs.folder
    elif path.name == "package.json":
        settings = theirs.read_table(path, "cspell", cue='"cspell"')
    else:
        settings = _settings_in(path, theirs) if path.suffix in _SUFFIXES else {}
    tops = [*_with_imports(_Part(settings, path, base, FileSet(theirs.folder)), theirs)]
    parts = [*islice((part for top in tops for part in _with_overrides(top)), _MOST_PARTS)]
    if len(parts) == _MOST_PARTS:
        theirs.note(f"{path} has too many overrides: only {_MOST_PARTS:,} are read")
    _take_words(parts, theirs)
    _take_patterns(parts, theirs)
    for top in tops:
        theirs.languages += comma_separated(top.values.get("language"))
        theirs.excluded += _globs(top.values.get("ignorePaths"))
        for override in tables(top.values.get("overrides")):
            if override.get("enabled") in (False, "false"):
                theirs.excluded += _globs(override.get("filename"))


def _settings_in(path: Path, theirs: PeerSettings) -> dict[str, Any]:
    """None from a file that has been read, so that a cycle of imports ends."""
    if path.suffix in _PROGRAMS:
        theirs.note(f"{path} is a program, and spelllsp runs none")
    elif path not in theirs.inputs:
        return theirs.read_table(path)
    return {}


def _with_imports(top: _Part, theirs: PeerSettings, depth: int = 0) -> Iterator[_Part]:
    """The weakest first."""
    for name in strings(top.values.get("import")):
        if name.startswith("@cspell/"):  # its own dictionaries say nothing of this project
            continue
        if "://" in name:
            theirs.note(f"{name} is not fetched")
        elif depth == _LONGEST_CHAIN or len(theirs.inputs) >= _MOST_FILES:
            limits = (
                f"a chain may have {_LONGEST_CHAIN} imports, and all may read {_MOST_FILES} files"
            )
            theirs.note(f"too many imports, so those of {top.source} are not followed: {limits}")
            break
        else:
            path = _imported(name, top.base, theirs)
            imported = _Part(_settings_in(path, theirs), path, path.parent, top.files)
            yield from _with_imports(imported, theirs, depth + 1)
    yield top


def _imported(name: str, base: Path, theirs: PeerSettings) -> Path:
    path = _path(name, base, theirs)
    packaged = (resolved(folder / "node_modules", name) for folder in (base, *base.parents))
    path = next(filter(os.path.exists, (path, *packaged)), path)
    return path / "cspell-ext.json" if os.path.isdir(path) else path


def _with_overrides(top: _Part) -> Iterator[_Part]:
    # The globs of a file that is kept aside, as in .config/ or a package, are for the project.
    root = top.base if top.files.folder.is_relative_to(top.base) else top.files.folder
    root = resolved(top.base, named[0]) if (named := _globs(top.values.get("globRoot"))) else root
    overrides = (
        top._replace(values=each, files=FileSet(root, _globs(each.get("filename"))))
        for each in tables(top.values.get("overrides"))
    )
    for part in chain([top], overrides):
        yield part
        for each in tables(part.values.get("languageSettings")):
            ids = tuple(comma_separated(each.get("languageId")))
            types = ids if ids and "*" not in ids else None
            yield part._replace(values=each, files=part.files._replace(types=types))


def _take_words(parts: list[_Part], theirs: PeerSettings) -> None:
    """A dictionary holds where it is turned on. If that is nowhere, a document may turn it on."""
    turned_on = defaultdict(set)
    for part in parts:
        for name in strings(part.values.get("dictionaries")):
            turned_on[name].add(part.files)
    for part in parts:
        for key in ("words", "ignoreWords", "userWords"):
            theirs.only_in(part.files).accept(_accepted(strings(part.values.get(key))))
        for definition in _dictionaries(part.values):
            words = _accepted(_dictionary_entries(definition, part.base, theirs))
            for files in turned_on.get(str(definition.get("name")), [part.files]):
                theirs.only_in(files).accept(words)


def _take_patterns(parts: list[_Part], theirs: PeerSettings) -> None:
    named = _PREDEFINED | {
        str(each.get("name")).lower(): strings(each.get("pattern"))
        for part in parts
        for each in tables(part.values.get("patterns"))
    }
    for part in parts:
        for pattern in _patterns(strings(part.values.get("ignoreRegExpList")), named):
            theirs.only_in(part.files).accept_matching(pattern, Target.TEXT, part.source)


def _dictionaries(part: dict[str, Any]) -> list[dict[str, Any]]:
    """All that are defined and not turned off."""
    found = [d for key in ("dictionaryDefinitions", *_CUSTOM_LISTS) for d in tables(part.get(key))]
    found += tables([*table(part, "customDictionaries").values()])
    unwanted = strings(part.get("dictionaries"))
    return [each for each in found if f"!{each.get('name')}" not in unwanted]


def _dictionary_entries(definition: dict[str, Any], base: Path, theirs: PeerSettings) -> list[str]:
    entries = [*strings(definition.get("words")), *strings(definition.get("ignoreWords"))]
    name = "/".join([*strings(definition.get("path")), *strings(definition.get("file"))])
    if "://" in name or re.search(r"\.(?:b?trie|gz)$", name):
        theirs.note(f"{name} is not a plain word list on this machine")
    elif name:
        entries += [line.partition("#")[0] for line in theirs.lines(_path(name, base, theirs))]
    return entries


def _globs(value: Any) -> tuple[str, ...]:
    return globs([re.sub(_ROOT, "", each) for each in strings(value)])


def _path(name: str, base: Path, theirs: PeerSettings) -> Path:
    return resolved(base, re.sub(_ROOT, lambda _: str(theirs.folder), name))


def _accepted(entries: list[str]) -> list[str]:
    """Less the forbidden ones, and the marks for compounds and for matching in any case."""
    kept = (entry.strip() for entry in entries if not re.match(r"\s*!|.*->", entry))
    return [bare for entry in kept if (bare := entry.strip("~*+"))]


def _patterns(listed: list[str], named: Mapping[str, list[str]]) -> Iterator[str]:
    """Each is a name, in any case, or `/pattern/flags`, or a bare pattern."""
    pending, seen = [*listed], set()
    while pending:
        written = pending.pop()
        if (name := written.lower()) in named and name not in seen:
            seen.add(name)
            pending += named[name]
        elif found := re.fullmatch(r"(?s)\s*+/(.*)/([gimsuxy]*+)\s*+", written):
            yield from_javascript(found[1], found[2])
        elif name not in named or written in named[name]:  # a pattern may spell its own name
            yield from_javascript(written.strip(), "im")


PEER = Peer(
    "cspell",
    cues=("spell:", "spell-checker:", "spellchecker:", "localwords:"),
    read_line=_read_line,
    files=(
        *(folder + name for folder in ("", ".config/", ".vscode/") for name in _NAMES),
        "package.json",
        *vscode.FILES,
    ),
    read_file=_read_file,
)
