"""The stage for the other languages: one head for the unknown words of them all.

For each language, the labelled data's `languages` folder has a file of typos and clean pages.
"""

import json
import random
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from spelllsp.correct.engine import Engine
from spelllsp.correct.findings import Finding
from spelllsp.correct.settings import Settings
from spelllsp.errors import SpelllspError
from spelllsp.languages import installed
from spelllsp.languages.catalogue import ENGLISH
from spelllsp.languages.channel import RATES
from spelllsp.model.heads import OTHER_LANGUAGES
from spelllsp.model.model import Model, Parameters
from spelllsp.text.formats import parse
from spelllsp.train.examples import Example, Mistake
from spelllsp.train.samples import Samples, join, label
from tools.fit.data import Item, fold_of, hosted, words_in
from tools.fit.edit_rates import count_rates
from tools.fit.stage import Cases, EngineStage, Models, NoData, present

# An item's set is its language, a hyphen and one of these.
CLEAN, TYPOS, JOINED = "clean", "typos", "joined"
_NON_WORD = "nonword"
_GUESTS = 5  # paragraphs with typos in one page
# The real typos include no lost spaces, so this share of the pages is given one.
_RUN_TOGETHER = 0.4
_TWO_WORDS = re.compile(r"(?<=\w )[^\W\d_]{2,} [^\W\d_]{2,}(?= \w)")
_NON_WORD_RATE = 0.5 * Parameters.error_rate  # as in English
_UNMARKED = 0.3  # typos in the clean pages, for each that the weights put in


class Languages(EngineStage):
    """The rates of the edits are in the package, so only a fit of the shipped model saves them."""

    def __init__(self, labelled: Path | None, saves_rates: bool = False) -> None:
        self._labelled, self._saves_rates = labelled, saves_rates

    @cached_property
    def codes(self) -> list[str]:
        folder = present(self._labelled, "languages")
        codes = sorted(path.name.partition("-")[0] for path in folder.glob(f"*-{TYPOS}.jsonl"))
        if not codes:
            raise NoData(f"{folder} has no file such as de-{TYPOS}.jsonl")
        try:
            installed.require(codes)
        except SpelllspError as error:
            raise NoData(error) from None
        return codes

    @cached_property
    def items(self) -> list[Item]:
        folder = present(self._labelled, "languages")
        return [item for code in self.codes for item in _items(folder, code)]

    def examples(self, code: str, kind: str) -> list[Example]:
        return [item.example for item in self.items if item.set == f"{code}-{kind}"]

    def cases(self, models: Models) -> Cases:
        """The unknown words of the clean pages, and the typos."""
        if self._saves_rates:
            rates = count_rates({code: self.examples(code, TYPOS) for code in self.codes})
            RATES.write_text(json.dumps(rates, indent=1) + "\n", "utf-8")
        samples = join([_sample(self.items, code, models.whole) for code in self.codes])
        is_clean = np.array([not item.example.mistakes for item in self.items])[samples.example]
        samples = samples.where(samples.unknown & (is_clean | (samples.mistake >= 0)))
        words = sum(words_in(page.example) for page in self.clean_pages())
        typos = sum(len(e.mistakes) for code in self.codes for e in self.examples(code, TYPOS))
        weights = np.where(samples.mistake >= 0, _NON_WORD_RATE * words / typos, 1.0)
        return Cases.of_one_head(OTHER_LANGUAGES, self.items, samples, weights, _UNMARKED)

    def clean_pages(self) -> Iterable[Item]:
        return [item for item in self.items if not item.example.mistakes]

    def engine(self, model: Model, list_threshold: float) -> Engine:
        """Without English, whose alarms are another head's."""
        return Engine(Settings(languages={*self.codes}, list_threshold=list_threshold), model)

    def head_of(self, finding: Finding) -> str:
        return OTHER_LANGUAGES


def _sample(items: Sequence[Item], code: str, model: Model) -> Samples:
    """Of the blocks that a check takes to be in the language."""
    engine = Engine(Settings(languages={ENGLISH, code}), model)
    own = {n: item.example for n, item in enumerate(items) if item.set.startswith(f"{code}-")}
    texts = [example.text for example in own.values()]
    documents = [engine.parts_of(text, "markdown").of[code] for text in texts]
    judged = engine.by_language[code].judge_documents(texts, documents)
    return join([*map(label, judged, own.values(), own, strict=True)])


def _items(folder: Path, code: str) -> Iterator[Item]:
    """The clean pages alone, and with the typos of their repository, which keeps to one fold."""

    def item(example: Example, kind: str, repository: str) -> Item:
        return Item(example, f"{code}-{kind}", fold_of(f"{code}/{repository}"), source=repository)

    pages, rng = defaultdict(list), random.Random(0)
    for path in sorted(present(folder, f"{code}-{CLEAN}").glob("*/*.md")):
        if not parse(text := path.read_text("utf-8-sig"), "markdown").problems:
            pages[path.parent.name].append(text)  # an unclosed fence would hide the guests
        yield item(Example(text, (), "markdown"), CLEAN, path.parent.name)
        if rng.random() < _RUN_TOGETHER and (pairs := [*_TWO_WORDS.finditer(text)]):
            yield item(_run_together(text, rng.choice(pairs)), JOINED, path.parent.name)
    if not (every := [page for each in pages.values() for page in each]):
        raise NoData(f"{folder / f'{code}-{CLEAN}'} has no page such as owner__repository/a.md")
    for repository, typos in _typos(folder / f"{code}-{TYPOS}.jsonl").items():
        hosts, count = pages.get(repository, every), -(-len(typos) // _GUESTS)
        for number in range(count):
            yield item(hosted(hosts[number % len(hosts)], typos[number::count]), TYPOS, repository)


def _run_together(text: str, pair: re.Match[str]) -> Example:
    start, typed = pair.start(), pair[0].replace(" ", "")
    mistake = Mistake(start, start + len(typed), pair[0], _NON_WORD)
    return Example(text[:start] + typed + text[pair.end() :], [mistake], "markdown")


def _typos(path: Path) -> dict[str, list[Example]]:
    """By repository. Only those with a non-word."""
    found = defaultdict(list)
    for case in map(json.loads, path.read_text("utf-8").rstrip("\n").split("\n")):
        errors = (each for each in case["errors"] if each["kind"] == _NON_WORD)
        if mistakes := [Mistake(e["start"], e["end"], e["right"], _NON_WORD) for e in errors]:
            repository = case["id"].partition("@")[0].replace("/", "__")
            found[repository].append(Example(case["text"], mistakes, "markdown"))
    return found
