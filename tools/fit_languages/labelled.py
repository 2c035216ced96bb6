"""Real typos, set inside clean pages from the same repository, and the clean pages alone."""

import json
import random
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from spelllsp.text.formats import parse
from spelllsp.train.examples import Example, Mistake
from tools.fit.data import hosted

NON_WORD, MADE_UP = "nonword", "made up"
_GUESTS = 5  # paragraphs in one page
# The real typos include no lost spaces, so this share of the pages is given one.
_RUN_TOGETHER = 0.4
_TWO_WORDS = re.compile(r"(?<=\w )[^\W\d_]{2,} [^\W\d_]{2,}(?= \w)")


class Item(NamedTuple):
    example: Example
    language: str
    repository: str


def languages_in(folder: Path) -> list[str]:
    return sorted(path.name.partition("-")[0] for path in folder.glob("*-typos.jsonl"))


def items_of(folder: Path, code: str) -> Iterator[Item]:
    pages, rng = defaultdict(list), random.Random(0)
    for path in sorted((folder / f"{code}-clean").glob("*/*.md")):
        if not parse(text := path.read_text("utf-8-sig"), "markdown").problems:
            pages[path.parent.name].append(text)  # an unclosed fence would hide the guests
        yield Item(Example(text, (), "markdown"), code, path.parent.name)
        if rng.random() < _RUN_TOGETHER and (pairs := [*_TWO_WORDS.finditer(text)]):
            yield Item(_run_together(text, rng.choice(pairs)), code, path.parent.name)
    every = [page for each in pages.values() for page in each]
    for repository, typos in _typos(folder / f"{code}-typos.jsonl").items():
        hosts, count = pages.get(repository, every), -(-len(typos) // _GUESTS)
        for number in range(count):
            yield Item(hosted(hosts[number % len(hosts)], typos[number::count]), code, repository)


def _run_together(text: str, pair: re.Match[str]) -> Example:
    start, typed = pair.start(), pair[0].replace(" ", "")
    mistake = Mistake(start, start + len(typed), pair[0], MADE_UP)
    return Example(text[:start] + typed + text[pair.end() :], [mistake], "markdown")


def _typos(path: Path) -> dict[str, list[Example]]:
    """By repository. Only those with a non-word."""
    found = defaultdict(list)
    for case in map(json.loads, path.read_text("utf-8").rstrip("\n").split("\n")):
        errors = (each for each in case["errors"] if each["kind"] == NON_WORD)
        if mistakes := [Mistake(e["start"], e["end"], e["right"], NON_WORD) for e in errors]:
            repository = case["id"].partition("@")[0].replace("/", "__")
            found[repository].append(Example(case["text"], mistakes, "markdown"))
    return found
