"""The `mine` step: labelled data from the git history of the listed repositories.

`history` finds the paragraphs that a commit changed, and `fixes` the one-word fixes in them.
"""

import csv
import json
import os
import random
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from spelllsp.errors import SpelllspError
from spelllsp.model import store
from spelllsp.model.lexicon import Lexicon
from spelllsp.project.decoding import read_text
from spelllsp.text.formats import parse
from tools.recipe.mine.fixes import fixes_in, is_english
from tools.recipe.mine.history import Clone, Repository

REPOSITORIES = Path(__file__).with_name("repositories.tsv")
_CLEAN_WORDS = {"docs": 13_000, "wild": 25_000, "test": 13_000}  # from each repository
_SETS = ("training", *_CLEAN_WORDS)
_SPELLING_KINDS = ("nonword", "realword", "grammar")
_MOST_ALIKE = 3  # cases of one correction from a repository
_AROUND = 30  # characters on each side of a mistake, by which its copies are known
_BORROWED = frozenset({"node_modules", "vendor", "third_party"})  # folders of others' pages
_LONGEST_NAME = 120

Case = dict[str, Any]  # a line of the labelled data


def mine(listing: Path, clones: Path, output: Path) -> None:
    """A repository that cannot be cloned is named and left out: some will be gone in time."""
    repositories, lexicon = read_repositories(listing), store.load().lexicon
    if output.exists() and any(output.iterdir()):
        raise SpelllspError(f"{output} is not empty: mine into a new folder")
    os.environ.setdefault("GIT_TERMINAL_PROMPT", "0")  # or git asks for a password when one is gone
    for repository in repositories:
        try:
            found = _mine_one(Clone(repository, clones), lexicon, output)
            print(f"{repository.name}: {found}", flush=True)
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


def _mine_one(clone: Clone, lexicon: Lexicon, output: Path) -> str:
    """Says what it found. All is read before anything is written, so a failure leaves nothing."""
    name, stem = clone.repository.set, clone.repository.stem
    cases = [] if name == "wild" else [*_cases(clone, lexicon)]
    if name == "training":
        _append(output / f"training/{stem}.jsonl", cases)
        return f"{len(cases):,} passages"
    if not (pages := dict(_clean_pages(clone, lexicon))):
        raise SpelllspError("it has no Markdown page in English")
    root = output / "test" if name == "test" else output
    _append(root / "docs-typos.jsonl", _of_kinds(cases, spelling=True))
    _append(root / "docs-slips.jsonl", _of_kinds(cases, spelling=False))
    folder = root / ("wild-clean" if name == "wild" else "docs-clean") / stem
    folder.mkdir(parents=True, exist_ok=True)
    for path, text in pages.items():
        (folder / path.replace("/", "__")[-_LONGEST_NAME:]).write_text(text, "utf-8")
    return f"{len(cases):,} passages, " * bool(cases) + f"{len(pages):,} clean pages"


def _cases(clone: Clone, lexicon: Lexicon) -> Iterator[Case]:
    """A mistake that was mended in several copies or branches comes once, and a search and
    replace only a few times."""
    places: set[str] = set()
    times: Counter[tuple[str, str]] = Counter()
    for commit, before, after in clone.changed_paragraphs():
        mistakes = fixes_in(before, after, lexicon)
        own = {before[max(0, m.start - _AROUND) : m.end + _AROUND] for m in mistakes}
        corrections = Counter((before[m.start : m.end].lower(), m.right.lower()) for m in mistakes)
        is_capped = any(times[each] + n > _MOST_ALIKE for each, n in corrections.items())
        if mistakes and not is_capped and places.isdisjoint(own):
            places |= own
            times.update(corrections)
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


def _clean_pages(clone: Clone, lexicon: Lexicon) -> Iterator[tuple[str, str]]:
    """Whole English pages at the listed commit, in a fixed shuffle, until there are enough."""
    paths, wanted = clone.pages(), _CLEAN_WORDS[clone.repository.set]
    random.Random(clone.repository.name).shuffle(paths)
    while paths and wanted > 0:
        if _BORROWED.isdisjoint((path := paths.pop()).split("/")):
            text = clone.read(path)
            prose = " ".join(block.prose for block in parse(text, "markdown").blocks)
            if is_english(prose, lexicon):
                yield path, text
                wanted -= len(text.split())
