"""cspell, and its extension for VS Code."""

import os
import re
from pathlib import Path
from typing import Any

from spelllsp.peers import vscode
from spelllsp.peers.comments import Line, Marks
from spelllsp.peers.peer import Peer
from spelllsp.peers.settings import (
    PeerSettings,
    comma_separated,
    resolved,
    strings,
    table,
    tables,
    without_braces,
)

_DIRECTIVE = r"\b(?:c?spell(?:-?checker)?::?\s*+([a-z_]++(?:-[a-z]++)*+)|(LocalWords):)"
_WORD_LISTS = r"words?|ignore(?:-?words?)?|localwords"
_PROGRAMS = (".js", ".cjs", ".mjs", ".ts", ".cts", ".mts")
_NAMES = ("c[sS]pell.*", ".c[sS]pell.*")
_SUFFIXES = (".json", ".jsonc", ".yaml", ".yml", ".toml", *_PROGRAMS)
_ROOT = r"\$\{(?:workspaceFolder|workspaceRoot|root|cwd)(?::[^}]*+)?\}"
_CUSTOM_LISTS = ("customWorkspaceDictionaries", "customFolderDictionaries")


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
            marks.patterns[_pattern(written[0] if written else "")] = line.start + match.start()
        elif name not in ("disable", "enable") and not match[0].lower().startswith("cspell"):
            continue  # "spell: it out" may be prose
        marks.mute_comment(line, match)


def _read_file(path: Path, theirs: PeerSettings) -> None:
    if vscode.is_settings(path):
        _take(vscode.section(path, "cSpell", theirs), path, theirs.folder, theirs)
    elif path.name == "package.json":
        _take(theirs.read_table(path, "cspell", cue='"cspell"'), path, path.parent, theirs)
    elif path.suffix in _SUFFIXES:
        _read_settings(path, theirs)


def _read_settings(path: Path, theirs: PeerSettings) -> None:
    if path.suffix in _PROGRAMS:
        theirs.note(f"{path} is a program, and spelllsp runs none")
    elif theirs.is_new(path):
        _take(theirs.read_table(path), path, path.parent, theirs)


def _take(settings: dict[str, Any], source: Path, base: Path, theirs: PeerSettings) -> None:
    """Paths count from `base`."""
    for name in strings(settings.get("import")):
        _import(name, base, theirs)
    overrides = tables(settings.get("overrides"))
    parts = [settings, *overrides]
    parts += [each for part in parts for each in tables(part.get("languageSettings"))]
    for part in {id(each): each for each in parts}.values():  # YAML can name one many times
        for key in ("words", "ignoreWords", "userWords"):
            theirs.accept(_accepted(strings(part.get(key))))
        for definition in _dictionaries(part):
            _read_dictionary(definition, base, theirs)
    named = {
        str(each.get("name")): each.get("pattern") for each in tables(settings.get("patterns"))
    }
    for name in strings(settings.get("ignoreRegExpList")):
        for written in strings(named.get(name, name)):
            theirs.accept_matching(_pattern(written), source)
    theirs.languages += comma_separated(settings.get("language"))
    globs = strings(settings.get("ignorePaths"))
    for override in overrides:
        if override.get("enabled") in (False, "false"):
            globs += strings(override.get("filename"))
    theirs.excluded += [each for glob in globs for each in without_braces(re.sub(_ROOT, "", glob))]


def _import(name: str, base: Path, theirs: PeerSettings) -> None:
    if name.startswith("@cspell/"):  # its own dictionaries say nothing of this project
        return
    if "://" in name:
        theirs.note(f"{name} is not fetched")
        return
    path = _path(name, base, theirs)
    packaged = (resolved(folder / "node_modules", name) for folder in (base, *base.parents))
    path = next(filter(os.path.exists, (path, *packaged)), path)
    _read_settings(path / "cspell-ext.json" if os.path.isdir(path) else path, theirs)


def _dictionaries(part: dict[str, Any]) -> list[dict[str, Any]]:
    """All that are defined and not turned off, since a document may turn any of them on."""
    found = [d for key in ("dictionaryDefinitions", *_CUSTOM_LISTS) for d in tables(part.get(key))]
    found += tables([*table(part, "customDictionaries").values()])
    unwanted = strings(part.get("dictionaries"))
    return [each for each in found if f"!{each.get('name')}" not in unwanted]


def _read_dictionary(definition: dict[str, Any], base: Path, theirs: PeerSettings) -> None:
    for key in ("words", "ignoreWords"):
        theirs.accept(_accepted(strings(definition.get(key))))
    name = "/".join([*strings(definition.get("path")), *strings(definition.get("file"))])
    if "://" in name or re.search(r"\.(?:b?trie|gz)$", name):
        theirs.note(f"{name} is not a plain word list on this machine")
    elif name:
        lines = theirs.lines(_path(name, base, theirs))
        theirs.accept(_accepted([line.partition("#")[0] for line in lines]))


def _path(name: str, base: Path, theirs: PeerSettings) -> Path:
    return resolved(base, re.sub(_ROOT, lambda _: str(theirs.folder), name))


def _accepted(entries: list[str]) -> list[str]:
    """Less the forbidden ones, and the marks for compounds and for matching in any case."""
    kept = (entry.strip() for entry in entries if not re.match(r"\s*!|.*->", entry))
    return [bare for entry in kept if (bare := entry.strip("~*+"))]


def _pattern(written: str) -> str:
    """JavaScript's `/pattern/flags`. A bare pattern ignores case."""
    found = re.fullmatch(r"(?s)\s*/(.*)/([gimsuxy]*)\s*", written)
    pattern, flags = (found[1], found[2]) if found else (written, "i")
    flags = "".join(flag for flag in "isx" if flag in flags)
    return f"(?{flags})" * bool(flags) + pattern.replace("[^]", r"[\s\S]")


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
