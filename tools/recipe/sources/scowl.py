"""SCOWL's word lists, and which spellings are each dialect's form of one word."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import OSA
from rapidfuzz.process import extractOne

LARGEST_LEVEL = 70
_IRREGULAR_LEVEL = 50  # rarer words are paired only by the regular differences
_DIALECTS = ("american", "british", "canadian", "australian")  # as in `settings.DIALECTS`
# The regular differences between dialects, each towards the American form.
_REGULAR = [
    *(("our", "or"), ("(?<=[iy])s(?=[aeio])", "z"), ("[ao]e(?=..)", "e"), ("ll", "l")),
    *(
        ("(?<=[bght])re(?!d)", "er"),
        ("(?<=[bght])r(?=ed|ing)", "er"),
        ("ogu(?=ed|ing)", "og"),
        ("ence", "ense"),
    ),
    *(
        ("ogue?", "og"),
        ("mme", "m"),
        ("e(?=ment|ing|abl)", ""),
        ("sulph", "sulf"),
        ("grey", "gray"),
    ),
]


class Listed(NamedTuple):
    form: str
    spelling: str  # "english" is every dialect's
    kind: str
    level: int


def read(raw: Path) -> Iterator[Listed]:
    for path in sorted((raw / "scowl/usr/share/dict/scowl").iterdir()):
        (spelling, _, kind), level = path.stem.partition("-"), int(path.suffix[1:])
        if level <= LARGEST_LEVEL and spelling != "variant_3":
            yield from (Listed(w, spelling, kind, level) for w in path.read_text("utf-8").split())


def rare(raw: Path) -> set[str]:
    """The next level, whose words are real, but often old spellings of commoner ones."""
    paths = (raw / "scowl/usr/share/dict/scowl").glob("*.80")
    lists = (path for path in paths if not path.name.startswith("variant_3"))
    return {word for path in lists for word in path.read_text("utf-8").split()}


def dialects(
    listed: Iterable[Listed], homophones: Iterable[set[str]]
) -> tuple[dict[str, list[str]], list[set[str]]]:
    """Each dialect-bound word's form in every dialect, and the groups of variant spellings."""
    lists: dict[str, set[str]] = defaultdict(set)
    common = set()
    for word in listed:
        if word.form.islower():
            lists[word.spelling].add(word.form)
            if word.level <= _IRREGULAR_LEVEL and "'" not in word.form:
                common.add(word.form)
    shared = lists["english"]
    by_skeleton: dict[str, set[str]] = defaultdict(set)
    for form in set().union(*lists.values()):
        by_skeleton[_skeleton(form)].add(form)
    sounds: dict[str, set[str]] = defaultdict(set)
    for group in homophones:
        for form in group:
            sounds[form] |= group

    def form_in(dialect: str, word: str) -> str:
        own, regular = lists[dialect], by_skeleton[_skeleton(word)]
        if word in own:
            return word
        searches = [(regular & own, 9)]
        # An irregular spelling stands if the dialect has it as an equal variant: adapter, adaptor.
        if word in common and word not in lists[f"{dialect}_variant_1".removeprefix("american_")]:
            searches += [(regular & shared, 9), (sounds[word] & own, 3), (own & common, 1)]
            searches += [(sounds[word] & shared, 3)] * (word not in lists["american"])
        for choices, edits in searches:
            if best := extractOne(word, sorted(choices), scorer=OSA.distance, score_cutoff=edits):
                return best[0]
        return word

    bound = set().union(*(lists[name] for name in (*_DIALECTS, "british_z"))) - shared
    forms = {word: [form_in(dialect, word) for dialect in _DIALECTS] for word in sorted(bound)}
    forms = {word: row for word, row in forms.items() if set(row) != {word}}
    groups = [group for group in by_skeleton.values() if len(group) > 1 and group - shared]
    return forms, groups + [{word, *row} for word, row in forms.items()]


def _skeleton(word: str) -> str:
    for pattern, replacement in _REGULAR:
        word = re.sub(pattern, replacement, word)
    return word
