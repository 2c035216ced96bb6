"""The share of keystrokes that word completion would save: `python -m tools.keystrokes FOLDER`.

A sample of the words in a folder's Markdown is typed a letter at a time, with only the text above
each on the page. A word is taken, for one key, as soon as it is among the first offers. Every
character of the prose counts as a keystroke, with the spaces and marks that no offer saves.
"""

import argparse
import random
import statistics
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from spelllsp.correct.completion import NEARBY, Vocabulary, complete
from spelllsp.model import store
from spelllsp.model.model import Model
from spelllsp.text.formats import parse
from spelllsp.text.tokens import is_word, token_spans, tokenize


class Word(NamedTuple):
    """`page` is the prose of a whole file, in which its block starts at `block`."""

    page: str
    block: int
    start: int
    end: int


def words_of(blocks: list[str]) -> Iterator[Word]:
    page, at = "\n\n".join(blocks), 0
    for prose in blocks:
        for token, (start, end) in zip(tokenize(prose), token_spans(prose), strict=True):
            if is_word(token):
                yield Word(page, at, at + start, at + end)
        at += len(prose) + 2


def keys_saved(model: Model, word: Word, offers: int, seconds: list[float]) -> int:
    meant, before = word.page[word.start : word.end], word.page[word.block : word.start]
    vocabulary = Vocabulary(word.page[max(0, word.start - NEARBY) : word.start])
    for typed in range(1, len(meant) - 1):
        started = time.process_time()
        offered = complete(model, before, meant[:typed], vocabulary, offers)
        seconds.append(time.process_time() - started)
        if meant in offered:
            return len(meant) - typed - 1
    return 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--words", type=int, default=5_000, help="the size of the sample")
    parser.add_argument("--offers", type=int, default=3, help="how many the writer looks at")
    args = parser.parse_args()
    texts = (path.read_text("utf-8") for path in sorted(args.folder.rglob("*.md")))
    pages = [[block.prose for block in parse(text, "markdown").blocks] for text in texts]
    words = [word for blocks in pages for word in words_of(blocks)]
    if not words:
        parser.error(f"{args.folder} has no Markdown with words in it")
    sample, model = random.Random(0).sample(words, min(args.words, len(words))), store.load()
    seconds: list[float] = []
    saved = statistics.mean(keys_saved(model, word, args.offers, seconds) for word in sample)
    keys = sum(len(prose) + 1 for blocks in pages for prose in blocks) / len(words)
    print(f"{saved / keys:.1%} of keystrokes saved, by {len(sample):,} of {len(words):,} words")
    print(f"{1000 * statistics.median(seconds or [0]):.1f} ms of processor time for a median offer")


if __name__ == "__main__":
    main()
