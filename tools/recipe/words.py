"""Choose the English lexicon: SCOWL, software terms, and words that many sources agree on."""

import gzip
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from spelllsp.model.lexicon import DOUBTFUL, KNOWN, NAME, POSSESSIVE, SUGGESTED
from spelllsp.text.tokens import is_word, tokenize
from spelllsp.train.entries import Shadows
from spelllsp.train.vocabulary import Entry, folded_counts, usual_forms
from tools.recipe import misspellings, scowl
from tools.recipe.prose import Training

_LONGEST = 24  # bytes; every key is stored this wide
_LEAST_SOURCES = 4
_TERM_LEVEL, _CORPUS_LEVEL = 75, 80


def choose(raw: Path, training: Training) -> tuple[dict[str, Entry], Counter[str]]:
    """The entries and the corpus counts, both by lower-case word."""
    corpus = training.corpus
    counts, forms = folded_counts(corpus.counts()), usual_forms(corpus)
    sources: Counter[str] = Counter()
    lower_sources: Counter[str] = Counter()
    for _, part in training.source_tokens():
        used = {corpus.types[t] for t in np.flatnonzero(np.bincount(corpus.tokens[part])).tolist()}
        sources.update({token.lower() for token in used})
        lower_sources.update(used)
    lists = misspellings.lists(raw)
    suspect = {typed for pairs in lists.values() for typed, _ in pairs}
    wrong = {typed for name in ("codespell", "wikipedia") for typed, _ in lists[name]}
    entries: dict[str, Entry] = {}

    def add(form: str, level: int, suggested: bool) -> None:
        key, old = form.lower(), entries.get(form.lower())
        if len(key.encode()) > _LONGEST or tokenize(form) != [form] or not is_word(form):
            return
        new = Entry(form, (KNOWN if form == key else NAME) | SUGGESTED * suggested, level)
        if old:
            usual = min(old, new, key=lambda e: (e.form != forms.get(key), e.level, e.form != key))
            new = Entry(usual.form, old.flags | new.flags, min(old.level, level))
        entries[key] = new

    for form, spelling, _, level in scowl.read(raw):
        key, doubted = form.lower(), level > 50 or "variant" in spelling
        if form.endswith(POSSESSIVE) and counts[key] < 3:
            continue  # any word's possessive is accepted anyway
        if not ((doubted and key in wrong and form == key) or (level > 60 and key in suspect)):
            add(
                form,
                level,
                counts[key] >= (3 if level > 60 or "variant" in spelling else level > 50),
            )
    listed = set(entries)
    shadows = Shadows({key: counts[key] for key in listed})

    def add_unlisted(form: str, level: int, suggested: bool) -> None:
        key = form.lower()
        add(form, level, suggested)
        shadowed = shadows.count_near(key) > 300 * (counts[key] + 1)
        if key in entries and (shadowed or (len(key) < 4 and level == _CORPUS_LEVEL)):
            entries[key] = entries[key]._replace(flags=DOUBTFUL)

    for key in sorted({form.lower() for form in _terms(raw)} - suspect - listed):
        add_unlisted(key, _TERM_LEVEL, counts[key] >= 3 or len(key) > 5)
    for key, count in sources.items():
        entry, base = entries.get(key), entries.get(key.removesuffix(POSSESSIVE))
        if not is_word(key):
            if count >= _LEAST_SOURCES:
                entries[key] = Entry(key, 0, 0)
        elif key in suspect or (entry and entry.flags & (KNOWN | DOUBTFUL)):
            continue
        elif entry:  # a name that is often written in lower case, such as "linux"
            if lower_sources[key] >= 2 * _LEAST_SOURCES and len(key) > 3:
                entries[key] = entry._replace(flags=entry.flags | KNOWN)
        elif not key.isascii() and _unaccented(key) in listed:  # résumé, naïve
            add(forms[key], _CORPUS_LEVEL, False)
        elif count >= _LEAST_SOURCES and (base or not key.endswith(POSSESSIVE)):
            add_unlisted(forms[key], _CORPUS_LEVEL, counts[key] >= 10)
    return entries, counts


def _unaccented(word: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", word) if not unicodedata.combining(c))


def _terms(raw: Path) -> Iterator[str]:
    for package in ("software-terms", "companies", "fullstack", "data-science"):
        for path in sorted((raw / f"cspell-dict-{package}/dict").glob("*.txt*")):
            data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
            for line in data.decode().splitlines():
                yield from line.partition("#")[0].split()
