"""Source files from the packages in WORK/code, and real misspellings to put into them."""

import random
import re
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from spelllsp.correct.identifiers.report import Use, in_case_of, uses_of
from spelllsp.correct.identifiers.vocabulary import Vocabulary
from spelllsp.correct.settings import CODE_PARTS
from spelllsp.text.blocks import Document, Role
from spelllsp.text.formats import ReaderOptions, format_of, is_source, parse
from spelllsp.text.identifiers import blanked, count_names, parts_of
from spelllsp.text.names import is_made_by_machine
from spelllsp.train.examples import Example, Mistake
from tools.fit.data import Item, fold_of
from tools.fit.stage import NoData, present

COMMENTS, STRINGS, NAMES = CODE_PARTS
_FILE_SIZES = range(2_000, 40_000)  # bytes
_FROM_A_PACKAGE = 400_000  # bytes
_PLAIN_WORD = re.compile(r"[a-z]{4,}")
_WORDS_A_TYPO = 15  # different ones
# How far a name's typo has spread: to one use, to all the name's uses, or to each use of the word.
_SPREADS = {"use": 0.25, "name": 0.6, "word": 0.15}

Misspellings = Mapping[str, Sequence[str]]  # by the word that was meant


class Part(NamedTuple):
    """A word of a comment or a string, or a part of one use of a name."""

    text: str
    start: int
    name: str
    place: str


class SourceFile(NamedTuple):
    """As a check of all three places reads it. `parts` are by their lower case."""

    example: Example
    vocabulary: Vocabulary
    parts: Mapping[str, Sequence[Part]]

    @classmethod
    def of(cls, example: Example) -> SourceFile:
        options = ReaderOptions(code=frozenset(CODE_PARTS))
        document = parse(example.text, example.format, options=options)
        code = blanked(example.text, document.muted)
        vocabulary, parts = Vocabulary(count_names(code)), defaultdict(list)
        split = {name: parts_of(name) for name in vocabulary.names}
        for use in uses_of({*split}, code, document):
            for text, at in split[use.name]:
                parts[text.lower()].append(Part(text, use.start + at, use.name, _of(use, document)))
        return cls(example, vocabulary, parts)

    def keys_in(self, place: str) -> list[str]:
        return [key for key, parts in self.parts.items() if any(p.place == place for p in parts)]


def _of(use: Use, document: Document) -> str:
    if use.block is None or not use.is_word:
        return NAMES
    return STRINGS if document.blocks[use.block].role == Role.STRING else COMMENTS


def source_files(work: Path) -> list[Item]:
    """The same ones on every run. A package keeps to one fold, and `source` is a file's name."""
    items = [
        Item(example, "code", fold_of(package.name), source=path.name)
        for package in sorted(present(work, "code").iterdir())
        for path, example in _sample(package)
    ]
    if not items:
        raise NoData(f"{work / 'code'} has no source code: run the model recipe's `fetch` step")
    return items


def _sample(package: Path) -> Iterator[tuple[Path, Example]]:
    room, paths = _FROM_A_PACKAGE, sorted(package.rglob("*"))
    for path in sorted(paths, key=lambda each: zlib.crc32(bytes(each.relative_to(package)))):
        format = format_of(path)
        if not (format and is_source(format)) or is_made_by_machine(path) or path.is_symlink():
            continue
        if path.is_file() and (size := path.stat().st_size) in _FILE_SIZES:
            if (room := room - size) < 0:
                return
            yield path, Example(path.read_text("utf-8", "replace"), (), format)


def misspellings_in(examples: Iterable[Example]) -> Misspellings:
    """Each counts once, since the commonest are well known and so teach the least."""
    found = defaultdict(set)
    for example in examples:
        for start, end, right, kind in example.mistakes:
            typed, meant = example.text[start:end].lower(), right.lower()
            is_plain = typed.isascii() and typed.isalpha() and _PLAIN_WORD.fullmatch(meant)
            if kind == "nonword" and is_plain and typed != meant:
                found[meant].add(typed)
    return {meant: sorted(typed) for meant, typed in found.items()}


def misspelt(file: SourceFile, misspellings: Misspellings, places: Iterable[str]) -> Example:
    """Each typo is marked once, at its first use in its place, which is the mistake's kind."""
    rng, edits = random.Random(file.example.text), {}
    used: set[str] = set()
    for place in places:
        words = [key for key in file.keys_in(place) if key in misspellings and key not in used]
        count = int(len(words) / _WORDS_A_TYPO + rng.random())
        lengths = [*map(len, words)]  # each letter is a chance to err
        for word in dict.fromkeys(rng.choices(words, lengths, k=count) if words else ()):
            used.add(word)
            typo, parts = rng.choice(misspellings[word]), _spread(file.parts[word], place, rng)
            first = next(part for part in parts if part.place == place)
            edits |= {part: (in_case_of(part.text, typo), part == first) for part in parts}
    return _edited(file.example, edits)


def _spread(parts: Sequence[Part], place: str, rng: random.Random) -> Sequence[Part]:
    own = [part for part in parts if part.place == place]
    name = rng.choice([*dict.fromkeys(part.name for part in own)])
    own = [part for part in own if part.name == name]
    (spread,) = rng.choices([*_SPREADS], [*_SPREADS.values()]) if place == NAMES else ["use"]
    return {"use": [rng.choice(own)], "name": own, "word": parts}[spread]


def _edited(example: Example, edits: Mapping[Part, tuple[str, bool]]) -> Example:
    """Each part is given its typo, and whether to mark it."""
    text, mistakes, done = "", [], 0
    for part in sorted(edits, key=lambda each: each.start):
        typo, is_marked = edits[part]
        text += example.text[done : part.start]
        if is_marked:
            mistakes.append(Mistake(len(text), len(text) + len(typo), part.text, part.place))
        text, done = text + typo, part.start + len(part.text)
    return Example(text + example.text[done:], mistakes, example.format)
