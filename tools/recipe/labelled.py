"""What the shipped classifier is fitted on: injected mistakes, and real ones if there are any.

The folder of real data is described in docs/model.md.
"""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spelllsp.model.model import Model
from spelllsp.text.formats import parse
from spelllsp.text.tokens import is_word, tokenize
from spelllsp.train.datasets import read_examples
from spelllsp.train.examples import Example
from spelllsp.train.noise import Noise
from tools.recipe import prose

FOLDS = 5
TYPO_SETS = ("docs-typos", "essay-typos", "wiki-typos")
CLEAN_SETS = ("docs-clean", "web-clean")
WORD_LIST = "toefl-words"
_CASES_A_HOST = 5
_NOISY_COPIES = 3


class Item(NamedTuple):
    """An example, its set and its fold. One that is `alone` is out of its document, or is a
    variation: it is learned from, but not scored."""

    example: Example
    set: str
    fold: int
    alone: bool = False


def words_in(example: Example) -> int:
    blocks = parse(example.text, example.format).blocks
    return sum(sum(map(is_word, tokenize(block.prose))) for block in blocks)


def injected(work: Path, model: Model) -> Iterator[Item]:
    """Held-out corpus text in documents of every size, clean and with mistakes put in."""
    rng = np.random.default_rng(0)
    noise = Noise(model, rng)
    for number, paragraphs in enumerate(prose.held_out(work).values()):
        at = 0
        while at < len(paragraphs):
            size = int(rng.choice([1, 1, 1, 1, 4, 15, 40, 80]))
            text = "\n\n".join(paragraphs[at : at + size])
            at += size
            yield Item(Example(text), "corpus-clean", number % FOLDS)
            for copy in range(_NOISY_COPIES):
                example = noise.spoil(text, 0.02 * (copy == 0), 0.02)
                if example.mistakes:
                    yield Item(example, "corpus-typos", number % FOLDS)


def real(folder: Path) -> Iterator[Item]:
    """Each paragraph with a mistake is seen both alone and inside a clean page of its source."""
    sources = sorted(path.name for path in (folder / "docs-clean").iterdir())
    folds = {source: number % FOLDS for number, source in enumerate(sources)}
    pages: dict[tuple[str, int], list[str]] = defaultdict(list)
    for name in CLEAN_SETS:
        for number, path in enumerate(sorted((folder / name).rglob("*.md"))):
            text, fold = path.read_text("utf-8"), folds.get(path.parent.name, number % FOLDS)
            pages[path.parent.name, fold].append(text)
            yield Item(Example(text, (), "markdown"), name, fold)
            for block in parse(text, "markdown").blocks:
                yield Item(Example(block.prose), name, fold, alone=True)
    # Right words alone in a file balance the word list's wrong ones.
    texts = (
        block.prose
        for each in pages.values()
        for page in each
        for block in parse(page, "markdown").blocks
    )
    for word in sorted({token for text in texts for token in tokenize(text) if is_word(token)}):
        yield Item(Example(word), WORD_LIST, zlib.crc32(word.lower().encode()) % FOLDS, alone=True)
    for name in TYPO_SETS:
        groups: dict[tuple[str, int], list[Example]] = defaultdict(list)
        path = folder / f"{name}.jsonl"
        ids = re.findall(r'^\{"id": "([^"]*)"', path.read_text("utf-8"), re.MULTILINE)
        for case, example in zip(ids, read_examples(path), strict=True):
            source = case.partition("@")[0].replace("/", "__")
            # Essays repeat their topic's mistakes, so a mistake keeps to one fold.
            fold = zlib.crc32(example.mistakes[0].right.encode()) % FOLDS
            groups[(source, folds[source]) if source in folds else ("web-clean", fold)].append(
                example
            )
        for key, examples in groups.items():
            yield from (Item(example, name, key[1], alone=True) for example in examples)
            count = -(-len(examples) // _CASES_A_HOST)
            for number in range(count):
                page = pages[key][number % len(pages[key])]
                yield Item(_hosted(page, examples[number::count]), name, key[1])
                # Writers also make one mistake again and again, which no single case shows.
                if number % 3 == 0:
                    uses = range(2 + (number % 9 == 0))
                    again = [
                        e._replace(text=e.text + " ." * n)
                        for e in examples[number::count]
                        for n in uses
                    ]
                    yield Item(_hosted(page, again), name, key[1], alone=True)
    for example in read_examples(folder / f"{WORD_LIST}.tsv"):
        yield Item(
            example, WORD_LIST, zlib.crc32(example.mistakes[0].right.lower().encode()) % FOLDS
        )


def _hosted(page: str, examples: Sequence[Example]) -> Example:
    mistakes = []
    for example in examples:
        page += "\n\n<!-- -->\n\n"
        mistakes += [
            m._replace(start=m.start + len(page), end=m.end + len(page)) for m in example.mistakes
        ]
        page += example.text
    return Example(page + "\n", sorted(mistakes), "markdown")
