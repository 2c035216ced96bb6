"""A repository's prose, and its paragraphs before and after each commit that names a typo."""

import re
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from spelllsp.project.git import git

_MARKDOWN = (".md", ".markdown", ".mdx", ".qmd", ".Rmd")
_PROSE = (*_MARKDOWN, ".rst", ".adoc", ".asciidoc", ".asc", ".mediawiki")
_NAMES_A_TYPO = "typo|spell|grammar|grammatical|proof-?read|misprint"
_CONTEXT = 12  # lines on each side of a change, which hold the rest of most paragraphs
_COMMIT, _HUNK = re.compile(r"^\0(\w+)$", re.MULTILINE), re.compile(r"^@@ .*\n", re.MULTILINE)
_OPENS_ITEM = re.compile(r"\s*(?:[-*+]|\d+[.)]|#+)\s")
_NO_PROSE = re.compile(r"\s*(?:$|```|~~~|([-=~^*])\1\1+\s*$|\||\.\. )")
_ROLE = re.compile(r":[\w:-]+:(?=`)")  # reStructuredText's
_ADDRESS = re.compile(r"\b[\w.+-]+@[\w-]+(?:\.[\w-]+)+")


class Repository(NamedTuple):
    set: str
    name: str
    commit: str
    url: str

    @property
    def stem(self) -> str:
        return self.name.replace("/", "__")


class Changed(NamedTuple):
    commit: str
    before: str
    after: str


class Clone:
    """A bare one, which is kept for the next run. Nothing in it is checked out or run."""

    def __init__(self, repository: Repository, clones: Path) -> None:
        self.repository, self._folder = repository, clones.resolve() / f"{repository.stem}.git"
        if not self._folder.exists():
            partial = self._folder.with_suffix(".part")
            shutil.rmtree(partial, ignore_errors=True)
            partial.mkdir(parents=True)
            git(partial, "clone", "--bare", "--quiet", "--", repository.url, ".")
            partial.rename(self._folder)
        wanted = f"{repository.commit}^{{commit}}"
        self._commit = self._git("rev-parse", "--verify", "--end-of-options", wanted).strip()

    def pages(self) -> list[str]:
        names = self._git("ls-tree", "-r", "-z", "--name-only", self._commit).split("\0")
        return [name for name in names if name.endswith(_MARKDOWN)]

    def read(self, name: str) -> str:
        return _without_addresses(self._git("cat-file", "blob", f"{self._commit}:{name}"))

    def changed_paragraphs(self) -> Iterator[Changed]:
        log = self._git(
            *("log", "--no-merges", "--format=%x00%H", "-i", "-E", f"--grep={_NAMES_A_TYPO}"),
            *("--patch", f"--unified={_CONTEXT}", "--diff-filter=M", "--no-color", "--no-textconv"),
            *(self._commit, "--", *(f"*{suffix}" for suffix in _PROSE)),
        )
        _, *parts = _COMMIT.split(log)
        for commit, patch in zip(parts[::2], parts[1::2], strict=True):
            for hunk in _HUNK.split(patch)[1:]:
                lines = hunk.partition("\ndiff --git ")[0].split("\n")
                for before, after in _pairs(lines):
                    yield Changed(commit[:9], before, after)

    def _git(self, *arguments: str) -> str:
        output = git(self._folder, "--git-dir=.", *arguments)
        return output.decode("utf-8", "replace").replace("\r\n", "\n")


def _pairs(hunk: list[str]) -> Iterator[tuple[str, str]]:
    """A hunk that adds or drops a paragraph does more than mend typos."""
    old, new = (_paragraphs([x[1:] for x in hunk if x[:1] in (" ", side)]) for side in "-+")
    if len(old) == len(new):
        yield from ((a, b) for a, b in zip(old, new, strict=True) if a != b)


def _paragraphs(lines: list[str]) -> list[str]:
    found: list[list[str]] = [[]]
    is_fenced = False
    for line in lines:
        if line.lstrip().startswith(("```", "~~~")):
            is_fenced = line.strip() not in ("```", "~~~")  # a bare one may close an unseen one
        is_prose = not (is_fenced or _NO_PROSE.match(line))
        if not is_prose or _OPENS_ITEM.match(line):
            found.append([])
        if is_prose:
            found[-1] += line.lstrip(" \t>").split()
    return [_without_addresses(_ROLE.sub("", " ".join(words))) for words in found if words]


def _without_addresses(text: str) -> str:
    return _ADDRESS.sub("name@example.com", text)
