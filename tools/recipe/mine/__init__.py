"""The `mine` step: labelled data from the git history of the listed repositories.

`history` finds the paragraphs that a commit changed, and `fixes` the one-word fixes in them.
"""

import csv
import json
import random
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from spelllsp.errors import SpelllspError
from spelllsp.model import store
from spelllsp.model.lexicon import Lexicon
from spelllsp.project.decoding import read_text
from tools.recipe.mine.fixes import fixes_in
from tools.recipe.mine.history import Clone, Repository

REPOSITORIES = Path(__file__).with_name("repositories.tsv")
_CLEAN_WORDS = {"docs": 13_000, "wild": 25_000}  # from each repository
_SETS = ("training", *_CLEAN_WORDS)
_SPELLING_KINDS = ("nonword", "realword", "grammar")

Case = dict[str, Any]  # a line of the labelled data


def mine(listing: Path, clones: Path, output: Path) -> None:
    """A repository that cannot be cloned is named and left out: some will be gone in time."""
    repositories, lexicon = read_repositories(listing), store.load().lexicon
    if output.exists() and any(output.iterdir()):
        raise SpelllspError(f"{output} is not empty: mine into a new folder")
    for repository in repositories:
        try:
            _mine_one(Clone(repository, clones), lexicon, output)
        except SpelllspError as error:
            print(f"{repository.name} is left out: {error}", flush=True)
    if not output.exists():
        raise SpelllspError(f"nothing could be mined from the repositories in {listing}")


def read_repositories(listing: Path) -> list[Repository]:
    """The columns are `set`, `repository` and `commit`, and `url` for one that is not on GitHub."""
    found = []
    for line, row in enumerate(
        csv.DictReader(read_text(listing).text.split("\n"), dialect="excel-tab"), 2
    ):
        name, commit = row.get("repository"), row.get("commit")
        if not (name and commit and row.get("set") in _SETS):
            sets = ", ".join(_SETS)
            raise SpelllspError(f"{listing}:{line}: expected a set ({sets}), a name and a commit")
        url = row.get("url") or f"https://github.com/{name}.git"
        found.append(Repository(row["set"], name, commit, url))
    return found


def _mine_one(clone: Clone, lexicon: Lexicon, output: Path) -> None:
    repository = clone.repository
    if repository.set == "training":
        _append(output / f"training/{repository.stem}.jsonl", _cases(clone, lexicon))
        return
    if repository.set == "docs":
        cases = [*_cases(clone, lexicon)]
        _append(output / "docs-typos.jsonl", _of_kinds(cases, spelling=True))
        _append(output / "docs-slips.jsonl", _of_kinds(cases, spelling=False))
    _copy_pages(clone, output / f"{repository.set}-clean" / repository.stem)


def _cases(clone: Clone, lexicon: Lexicon) -> Iterator[Case]:
    """A paragraph that was mended in several copies or branches comes once."""
    seen = set()
    for commit, before, after in clone.changed_paragraphs():
        if before not in seen and (mistakes := fixes_in(before, after, lexicon)):
            seen.add(before)
            errors = [m._asdict() | {"wrong": before[m.start : m.end]} for m in mistakes]
            yield {"id": f"{clone.repository.name}@{commit}", "text": before, "errors": errors}


def _of_kinds(cases: Iterable[Case], spelling: bool) -> Iterator[Case]:
    for case in cases:
        if own := [
            each for each in case["errors"] if (each["kind"] in _SPELLING_KINDS) == spelling
        ]:
            yield case | {"errors": own}


def _append(path: Path, cases: Iterable[Case]) -> None:
    if lines := [json.dumps(case) + "\n" for case in cases]:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8") as file:
            file.writelines(lines)
        print(f"{path.name}: {len(lines):,} passages", flush=True)


def _copy_pages(clone: Clone, folder: Path) -> None:
    """Whole Markdown files at the listed commit, in a fixed shuffle, until there are enough."""
    names, wanted = clone.pages(), _CLEAN_WORDS[clone.repository.set]
    random.Random(clone.repository.name).shuffle(names)
    while names and wanted > 0:
        text = clone.read(name := names.pop())
        folder.mkdir(parents=True, exist_ok=True)
        (folder / name.replace("/", "__")).write_text(text, "utf-8")
        wanted -= len(text.split())
