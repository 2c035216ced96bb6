"""Which names have one right set of capitals, by the dictionaries and the corpus together."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from spelllsp.model.lexicon import (
    DOUBTFUL,
    FOREIGN,
    KNOWN,
    NAME,
    ONE_CAPITALISED,
    ONE_FORM,
    POSSESSIVE,
)
from spelllsp.train.vocabulary import Entry
from tools.recipe.sources import frequencies, scowl, wordlists
from tools.recipe.tables.corpus_usage import Usage
from tools.recipe.tables.slip_rates import Slips

_SHORTEST = 4  # shorter names are also abbreviations and variables
_SETTLED_LEVEL = 60  # SCOWL's rarer lower-case words are seldom what a writer means
_LISTED_VOTES = 3  # a dictionary's form counts as this many sources of the corpus
_LEAST_VOTES, _MANY_VOTES = 2, 8
_CARELESS_WEIGHT = 0.4  # a plain first capital is what people write who do not know: `Powershell`
_CARELESS_SHARE = 0.25  # of the votes, that a name may have in lower case
_MAJORITY, _AGREED, _OVERWHELMING = 0.6, 0.8, 0.9  # shares of the votes
_IN_USE, _FAMILIAR, _WELL_KNOWN, _EVERYDAY = 1.5, 2.0, 3.0, 4.4  # Zipf frequencies


def marked(raw: Path, entries: Mapping[str, Entry], usage: Usage, slips: Slips) -> dict[str, Entry]:
    """The entries whose form or flags change."""
    judge = _Judge(raw, usage)
    forms = {
        key: form
        for key, entry in entries.items()
        if entry.flags & (KNOWN | NAME | DOUBTFUL) and (form := judge.form(key))
    }
    slipped = slips.zipfs(list(forms))
    changed = {}
    for key, form in forms.items():
        entry = entries[key]
        flag = 0 if entry.flags & FOREIGN else judge.flag(form, slipped[key])
        # Lower case stays the usual form of a tool that is mostly written so.
        if judge.lower_share(key) < _MAJORITY:
            changed[key] = entry._replace(form=form, flags=entry.flags | flag)
            if owned := entries.get(key + POSSESSIVE):
                changed[key + POSSESSIVE] = Entry(
                    form + POSSESSIVE, owned.flags | flag, owned.level
                )
    for form in ("I", "I'd", "I'll", "I'm", "I've"):  # the one ordinary word with a capital
        entry = entries[form.lower()]
        changed[form.lower()] = entry._replace(form=form, flags=entry.flags | ONE_FORM)
    return changed


class _Judge:
    def __init__(self, raw: Path, usage: Usage) -> None:
        lists, listed = wordlists.read(raw), list(scowl.read(raw))
        self.votes, self.zipfs = usage.votes, frequencies.english(raw)
        self.ordinary = {w.form for w in listed if w.form.islower() and w.level <= _SETTLED_LEVEL}
        self.rare_words = {w.form for w in listed} | lists.wordnet | lists.general
        self.commands = wordlists.commands(raw)
        self.people = wordlists.folded(lists.names)
        products = set(filter(self._is_product, lists.terms))
        self.listed: dict[str, list[str]] = defaultdict(list)
        for forms in ({w.form for w in listed}, lists.general, lists.wordnet, products):
            for form in sorted(forms):
                if form != form.lower():
                    self.listed[form.lower()].append(form)

    def _is_product(self, term: str) -> bool:
        """The terms include variables, such as errorCode, and names that nobody else writes."""
        key = term.lower()
        if term[0].islower():
            return self.votes.get(key, {}).get(term, 0) >= _LISTED_VOTES
        return key in self.votes or key in self.zipfs

    def form(self, key: str) -> str | None:
        """The capitals that those who use any agree on, for a word that is no ordinary one."""
        if key in self.ordinary or key.endswith(POSSESSIVE):
            return None
        if key in self.rare_words and not self._is_overruled(key):
            return None
        votes, listed = defaultdict(float, self.votes.get(key, {})), self.listed.get(key, [])
        votes.pop(key, None)
        for form in listed:
            votes[form] += _LISTED_VOTES
        form = max(votes, key=votes.__getitem__, default=key)
        if votes[form] < _LEAST_VOTES:
            return None
        if form != key.upper():
            votes.pop(key.upper(), None)
        if form != key.capitalize() and key.capitalize() not in listed:
            votes[key.capitalize()] *= _CARELESS_WEIGHT
        share = _MAJORITY if set(listed) == {form} else _AGREED
        return form if votes[form] >= share * sum(votes.values()) else None

    def flag(self, form: str, slipped: float) -> int:
        """`slipped` is how often slips for other words give this one."""
        key = form.lower()
        zipf, inner = self.zipfs.get(key, 0), form[1:] != key[1:]
        if len(key) < _SHORTEST or form.removesuffix("s").isupper():
            return 0  # how to write an acronym is a matter of taste
        if key in self.people and (inner or zipf < _EVERYDAY):
            return 0  # MacDonald and Macdonald; `alice`, a user
        if (inner and zipf < _IN_USE) or not (zipf or key in self.listed):
            return 0  # an identifier
        if self._needs_capitals(key, inner) and (zipf >= _WELL_KNOWN or max(zipf, 1) > slipped):
            return ONE_FORM
        settled = inner or (key in self.listed and self._witnesses(key) >= _MANY_VOTES)
        return ONE_CAPITALISED if settled and self.lower_share(key) < _MAJORITY else 0

    def lower_share(self, key: str) -> float:
        return self.votes.get(key, {}).get(key, 0) / (self._witnesses(key) + 1)

    def _witnesses(self, key: str) -> float:
        return len(self.listed.get(key, ())) + sum(self.votes.get(key, {}).values())

    def _needs_capitals(self, key: str, inner: bool) -> bool:
        """A name that the wider world knows stays one, even if some package has taken it."""
        zipf = self.zipfs.get(key, 0)
        if key in self.commands and zipf < _WELL_KNOWN:
            return False
        if inner and zipf < _WELL_KNOWN:
            return False  # software, which is installed by that name whether or not a list says so
        familiar = zipf >= _FAMILIAR or self._witnesses(key) >= _MANY_VOTES
        return familiar and self.lower_share(key) <= _CARELESS_SHARE

    def _is_overruled(self, key: str) -> bool:
        """Whether the corpus has as a name what a dictionary has as a rare word."""
        votes = sum(self.votes.get(key, {}).values())
        return votes >= _MANY_VOTES and self.lower_share(key) <= 1 - _OVERWHELMING
