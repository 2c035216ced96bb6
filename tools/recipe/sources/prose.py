"""The extracted prose, split into what the models train on and what they never see."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from spelllsp.model.arrays import Ints
from spelllsp.text.tokens import CODE, SKIPPED
from spelllsp.train.corpus import Corpus

# The share of each source, from its end, that is kept for the classifier. Mostly whole sources:
# the language models must find this text as new as they find a user's.
HELD_OUT = {
    "buildbot": 0.5,
    "cfi": 0.5,
    "debian-devref": 1.0,
    "endless-sky": 0.1,
    "gitmagic": 1.0,
    "hypothesis": 1.0,
    "renpy": 1.0,
    "scrapy": 1.0,
    "sotu-modern": 0.08,
    "wikipedia-vital": 0.12,
    "wireshark": 1.0,
}


@dataclass(frozen=True)
class Training:
    """Source i holds the paragraphs from `firsts[i]` up to `firsts[i + 1]`."""

    corpus: Corpus
    sources: list[str]
    firsts: Ints

    def source_tokens(self) -> Iterator[tuple[str, slice]]:
        edges = self.corpus.starts[self.firsts].tolist()
        return zip(self.sources, map(slice, edges, edges[1:], strict=False), strict=True)


def split(work: Path, source: str) -> tuple[list[str], list[str]]:
    """One source's training and held-out paragraphs."""
    text = (work / "prose" / f"{source}.txt").read_text("utf-8")
    paragraphs = text.replace(CODE, SKIPPED).split("\n")[:-1]
    cut = round(len(paragraphs) * (1 - HELD_OUT.get(source, 0)))
    return paragraphs[:cut], paragraphs[cut:]


def held_out(work: Path) -> dict[str, list[str]]:
    return {source: split(work, source)[1] for source in HELD_OUT}


def training(work: Path) -> Training:
    """The tokenized training text, cached in `work`."""
    arrays_path, names_path = work / "tokens.npz", work / "tokens.json"
    if not names_path.exists():
        sources = sorted(path.stem for path in (work / "prose").glob("*.txt"))
        texts = [split(work, source)[0] for source in sources]
        corpus = Corpus.read(paragraph for text in texts for paragraph in text)
        firsts = np.cumsum([0, *map(len, texts)])
        np.savez(arrays_path, tokens=corpus.tokens, starts=corpus.starts, firsts=firsts)
        names_path.write_text(json.dumps([corpus.types, sources]))
    types, sources = json.loads(names_path.read_text())
    arrays = np.load(arrays_path)
    return Training(Corpus(types, arrays["tokens"], arrays["starts"]), sources, arrays["firsts"])
