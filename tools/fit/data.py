"""The English text that heads are fitted on, in folds: with injected mistakes, and real ones.

The folder of real data is described in docs/model.md.
"""

import csv
import re
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spelllsp.model.model import Model
from spelllsp.text.formats import choose_format, is_source, parse
from spelllsp.text.identifiers import count_names
from spelllsp.text.tokens import is_word, tokenize
from spelllsp.train.datasets import read_examples
from spelllsp.train.examples import Example, Mistake
from spelllsp.train.noise import Noise
from tools.recipe.sources import prose

FOLDS = 5
TRAINING = "training"
TYPO_SETS = ("docs-typos", "docs-slips", "essay-typos", "wiki-typos")
CLEAN_SETS = ("docs-clean", "wild-clean", "web-clean")
WORD_LIST = "toefl-words"
LIST = "mistakes.tsv"  # of those that remain in a clean set
EITHER = "either"  # the kind of a matter of taste, which counts neither way
_CASES_A_HOST = 5
_NOISY_COPIES = 2
_PARAGRAPHS = (1, 1, 1, 1, 4, 15, 40, 80)  # in one document: they come in every size
_CAPITAL_SLIPS: dict[str, Callable[[str], str]] = {
    r"(?<!\S)I(?:'\w+)?(?= [a-z])": str.lower,
    r"^[A-Z][a-z]{2,}(?= [a-z])": lambda word: word[:2].upper() + word[2:],
}
_CAPITALS_INJECTED = 400  # of each


class Item(NamedTuple):
    """An example, its set and its fold. One that is `alone` is out of its document, or is a
    variation: it is learned from, but not scored."""

    example: Example
    set: str
    fold: int
    alone: bool = False
    source: str = ""  # of a clean page


Pages = Mapping[tuple[str, int], Sequence[str]]  # by source and fold


def words_in(example: Example) -> int:
    """In source code, each use of a name is a word too."""
    if is_source(example.format):
        return sum(n for name, n in count_names(example.text).items() if not name[0].isdigit())
    blocks = parse(example.text, example.format).blocks
    return sum(sum(map(is_word, tokenize(block.prose))) for block in blocks)


def fold_of(source: str) -> int:
    return zlib.crc32(source.encode()) % FOLDS


def injected(work: Path, model: Model) -> Iterator[Item]:
    """Held-out corpus text, clean and with mistakes put in."""
    rng = np.random.default_rng(0)
    noise = Noise(model, rng)
    for number, paragraphs in enumerate(prose.held_out(work).values()):
        for part in _documents(len(paragraphs), rng):
            text = "\n\n".join(paragraphs[part])
            yield Item(Example(text), "corpus-clean", number % FOLDS)
            for copy in range(_NOISY_COPIES):
                example = noise.spoil(text, 0.02 * (copy == 0), 0.02)
                if example.mistakes:
                    yield Item(example, "corpus-typos", number % FOLDS)


def injected_capitals(work: Path) -> Iterator[Item]:
    """Two slips that are common at the keyboard, and seldom last long enough to be committed."""
    rng = np.random.default_rng(0)
    paragraphs = [each for source in prose.held_out(work).values() for each in source]
    for pattern, spoil in _CAPITAL_SLIPS.items():
        matches = [match for each in paragraphs if (match := re.search(pattern, each))]
        for number, at in enumerate(rng.permutation(len(matches))[:_CAPITALS_INJECTED]):
            match = matches[at]
            text = match.string[: match.start()] + spoil(match[0]) + match.string[match.end() :]
            example = Example(text, [Mistake(*match.span(), match[0], "capital")])
            yield Item(example, "corpus-typos", number % FOLDS)


def training(sources: Mapping[str, Sequence[Example]]) -> Iterator[Item]:
    """Each source's passages, put together as documents.

    Their other words count as right. So the mistakes and the clean text come from the same
    pages, and nothing about a page gives the label away.
    """
    rng = np.random.default_rng(0)
    for source, examples in sources.items():
        shuffled = [examples[at] for at in rng.permutation(len(examples))]
        for part in _documents(len(shuffled), rng):
            document = hosted("", shuffled[part])._replace(complete=True)
            yield Item(document, TRAINING, fold_of(source))


def real(folder: Path) -> Iterator[Item]:
    """Of the sets that the folder has."""
    clean = [*clean_pages(folder)]
    pages: dict[tuple[str, int], list[str]] = defaultdict(list)
    for item in clean:
        pages[item.source, item.fold].append(item.example.text)
        yield item
        yield from _blocks_alone(item)
    for name in TYPO_SETS:
        if (path := folder / f"{name}.jsonl").exists():
            yield from _typos(path, pages)
    if (folder / f"{WORD_LIST}.tsv").exists():
        yield from _lone_words(folder, [item.example for item in clean])


def _documents(paragraphs: int, rng: np.random.Generator) -> Iterator[slice]:
    at = 0
    while at < paragraphs:
        size = int(rng.choice(_PARAGRAPHS))
        yield slice(at, at + size)
        at += size


def clean_pages(folder: Path) -> Iterator[Item]:
    """A repository keeps to one fold."""
    for root in filter(Path.is_dir, (folder / name for name in CLEAN_SETS)):
        name = root.name
        known = _known_mistakes(root / LIST)
        sources = sorted(path.name for path in root.iterdir() if path.is_dir())
        paths = sorted(path for path in root.rglob("*") if path.is_file() and path.suffix != ".tsv")
        for number, path in enumerate(paths):
            relative = path.relative_to(root)
            source = relative.parts[0] if sources else name
            mistakes, text = sorted(known[relative.as_posix()]), path.read_text("utf-8")
            example = Example(text, mistakes, choose_format(path), complete=True)
            fold = (sources.index(source) if sources else number) % FOLDS
            yield Item(example, name, fold, source=source)


def _known_mistakes(path: Path) -> dict[str, list[Mistake]]:
    known = defaultdict(list)
    lines = path.read_text("utf-8").split("\n") if path.exists() else []
    for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE):
        kind = EITHER if row["verdict"] == EITHER else ""
        known[row["path"]].append(Mistake(int(row["start"]), int(row["end"]), row["right"], kind))
    return known


def _blocks_alone(page: Item) -> Iterator[Item]:
    text, mistakes, format, _ = page.example
    wrong = {text[each.start : each.end] for each in mistakes}
    for block in parse(text, format).blocks:
        if not any(word in block.prose for word in wrong):
            yield page._replace(example=Example(block.prose), alone=True)


def _typos(path: Path, pages: Pages) -> Iterator[Item]:
    """Each paragraph with a mistake is seen both alone and inside a clean page of its source."""
    folds = dict(pages.keys())
    groups: dict[tuple[str, int], list[Example]] = defaultdict(list)
    ids = re.findall(r'^\{"id": "([^"]*)"', path.read_text("utf-8"), re.MULTILINE)
    for case, example in zip(ids, read_examples(path), strict=True):
        source = case.partition("@")[0].replace("/", "__")
        # Essays repeat their topic's mistakes, so a mistake keeps to one fold.
        other = "web-clean", fold_of(example.mistakes[0].right)
        groups[(source, folds[source]) if source in folds else other].append(example)
    for (source, fold), examples in groups.items():
        yield from (Item(example, path.stem, fold, alone=True) for example in examples)
        hosts, count = pages[source, fold], -(-len(examples) // _CASES_A_HOST)
        for number in range(count):
            page, guests = hosts[number % len(hosts)], examples[number::count]
            yield Item(hosted(page, guests), path.stem, fold)
            # Writers also make one mistake again and again, which no single case shows.
            if number % 3 == 0:
                uses = range(2 + (number % 9 == 0))
                again = [e._replace(text=e.text + " ." * n) for e in guests for n in uses]
                yield Item(hosted(page, again), path.stem, fold, alone=True)


def _lone_words(folder: Path, pages: Sequence[Example]) -> Iterator[Item]:
    """The word list's wrong words, and right ones alone in a file to balance them."""
    for example in read_examples(folder / f"{WORD_LIST}.tsv"):
        yield Item(example, WORD_LIST, fold_of(example.mistakes[0].right.lower()))
    blocks = (block for page in pages for block in parse(page.text, page.format).blocks)
    words = {token for block in blocks for token in tokenize(block.prose) if is_word(token)}
    words -= {page.text[m.start : m.end] for page in pages for m in page.mistakes}
    for word in sorted(words):
        yield Item(Example(word), WORD_LIST, fold_of(word.lower()), alone=True)


def hosted(page: str, examples: Sequence[Example]) -> Example:
    mistakes = []
    for example in examples:
        page += "\n\n<!-- -->\n\n"
        mistakes += [
            m._replace(start=m.start + len(page), end=m.end + len(page)) for m in example.mistakes
        ]
        page += example.text
    return Example(page + "\n", sorted(mistakes), "markdown")
