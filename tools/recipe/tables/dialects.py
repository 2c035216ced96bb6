"""Each word's spelling in every dialect: SCOWL's, and by rule for the words that it lacks."""

import re
from collections.abc import Container, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from spelllsp.model.lexicon import KNOWN, oxford
from spelllsp.train.vocabulary import Entry
from tools.recipe.sources import pronunciations, scowl, wordlists

_ISE = re.compile(
    r"(?:(?<=\w\w[^\Waeos]i)(?<!pri)|(?<=(?:the|pha|sta)si)|(?<=\w\wly))"
    r"z(?=(?:e[ds]?|ers?|ing|ations?|ational|able|ability)$)"
)
# Greek and Latin roots whose "ae" or "oe" American spelling makes "e". Each matches before the "e".
_AE = re.compile(
    r"(?<=\w{3})(?<!acad)(?<!epid)(?<!pand)(?<!boh)(?<!anth)(?<!art)(?<!pol)(?<!syst)"
    r"(?<![ao])(?=emias?$)"
    r"|(?:(?<=^h)|(?<=[^cprst]h)|(?<=meth))(?=em(?:o|at|ang|arth))"
    r"|(?<=an)(?=esth)|(?<=[^a])(?=esthesi)|(?<=p)(?=ediatr)|(?<=orthop)(?=ed)|(?<=gyn)(?=eco)"
)
_OE = re.compile(
    r"(?<!o)(?=esophag|estrogen|estradiol|edemas?$|edematous)"
    r"|(?<=rrh)(?=e(?:as?|al|ic)$)|(?<=pn)(?=e(?:as?|ic)$)"
)
_PREFIX = re.compile(r"(?:anti|de|inter|mis|multi|non|over|pre|re|semi|sub|un|under)+")
_SHORTEST_STEM, _SHORTEST_PREFIX = 5, 2
_SETTLED = 60  # beyond this level, SCOWL gives some American words to every dialect


class Spellings(NamedTuple):
    """In the order of the lexicon's `respellings`."""

    american: str
    british: str
    canadian: str
    australian: str
    oxford: str


def respellings(
    raw: Path, entries: Mapping[str, Entry]
) -> tuple[dict[str, Spellings], list[set[str]]]:
    """Each dialect-bound entry's form in every dialect, and the groups of variant spellings."""
    listed = (word for word in scowl.read(raw) if word.form.lower() in entries)
    rows, variants = scowl.dialects(listed, pronunciations.homophones(raw))
    found = {word: _with_oxford(*row) for word, row in rows.items()}
    for word, row in found.items():
        if row.oxford not in entries:
            found[word] = row._replace(oxford=row.british)
    for row in derived(raw, entries).values():
        if all(form in entries for form in row):
            found |= {form: row for form in row if form not in found}
            variants.append(set(row))
    return found, variants


def derived(raw: Path, entries: Mapping[str, Entry]) -> dict[str, Spellings]:
    """The regular spellings of the American words that SCOWL does not pair."""
    lists, paired = wordlists.read(raw), _scowl_rows(raw)
    listed, in_britain = set().union(*lists.edited), wordlists.british(raw)
    shared = {w.form for w in scowl.read(raw) if w.spelling == "english" and w.level <= _SETTLED}
    stems = {word: row for word, row in paired.items() if word == row.american and _is_firm(row)}
    rows = {}
    for word, entry in entries.items():
        if not entry.flags & KNOWN or word in paired:
            continue
        as_it_is = word in shared or word in in_britain
        row = (not as_it_is and _by_stem(word, stems, listed)) or Spellings(*[word] * 5)
        british, australian = by_rule(row.british, listed), by_rule(row.australian, listed)
        # Where SCOWL has one spelling for all, only another dictionary can gainsay it.
        if british != word and (word not in shared or british in listed):
            rows[word] = _with_oxford(word, british, row.canadian, australian)
    return rows


def by_rule(american: str, words: Container[str]) -> str:
    """The British form, by -ise, -yse, ae and oe. `words` tells anemic from phonemic."""
    if american.endswith("emic") and (noun := american[:-1] + "a") in words:
        return by_rule(noun, words)[:-1] + "c"
    return _ISE.sub("s", _OE.sub("o", _AE.sub("a", american)))


def _by_stem(word: str, stems: Mapping[str, Spellings], listed: Container[str]) -> Spellings | None:
    """The spellings of a word that is made from one of SCOWL's: mislabeled, but not igniter."""
    for cut in range(_SHORTEST_PREFIX, len(word) - _SHORTEST_STEM + 1):
        if stem := stems.get(word[cut:]):
            row = Spellings(*(word[:cut] + form for form in stem))
            if row.british in listed or (word in listed and _PREFIX.fullmatch(word[:cut])):
                return row
    return None


def _is_firm(row: Spellings) -> bool:
    """Whether the difference is more than a silent "e", which compounds keep or drop at will."""
    lengths_differ = len(row.american) != len(row.british)
    return not (lengths_differ and row.american.replace("e", "") == row.british.replace("e", ""))


def _with_oxford(american: str, british: str, canadian: str, australian: str) -> Spellings:
    return Spellings(american, british, canadian, australian, oxford(british, american))


@cache
def _scowl_rows(raw: Path) -> dict[str, Spellings]:
    rows, _ = scowl.dialects(scowl.read(raw), pronunciations.homophones(raw))
    return {word: _with_oxford(*row) for word, row in rows.items()}
