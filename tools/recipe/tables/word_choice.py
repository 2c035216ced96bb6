"""Choose the English lexicon: SCOWL, what the corpus agrees on, and the safe words of other lists.

A word that exists but may well be a slip for a commoner one is left to `attested`.
"""

import math
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from spelllsp.model.lexicon import DOUBTFUL, ENGLISH, FOREIGN, KNOWN, NAME, POSSESSIVE, SUGGESTED
from spelllsp.text.tokens import is_word, tokenize
from spelllsp.train.entries import Shadows
from spelllsp.train.vocabulary import Entry
from tools.recipe.sources import frequencies, misspellings, scowl, wordlists
from tools.recipe.sources.prose import Training
from tools.recipe.tables import capitals, dialects
from tools.recipe.tables.corpus_usage import Usage
from tools.recipe.tables.slip_rates import Slips

_LONGEST = 24  # bytes; every key is stored this wide
_SHORTEST = 4  # of the other lists' words: a shorter one is a slip for too many
_LEAST_SOURCES = 4
_BASIC_LEVEL, _TERM_LEVEL, _CORPUS_LEVEL, _RARE_LEVEL = 50, 75, 80, 85
_WORDFREQ_WEIGHT = 0.3  # beside the corpus's 1

# The rest are on the Zipf scale.
_UNSEEN = 0.7  # a word that wordfreq does not have
_IN_USE, _FAMILIAR, _WELL_KNOWN = 1.5, 2.0, 3.0
# By how much a word's frequency must exceed that of the slips that would give it.
_MARGIN, _ESTABLISHED_MARGIN, _NAME_MARGIN = 0.5, -0.5, 1.0
_EVERYDAY, _FUNCTION_WORD, _LANGUAGE_GAP = 4.5, 5.7, 1.0


def choose(raw: Path, training: Training) -> tuple[dict[str, Entry], dict[str, float]]:
    """The entries and their counts, both by lower-case word."""
    return _Choice(raw, Usage.of(training)).run()


class _Choice:
    def __init__(self, raw: Path, usage: Usage) -> None:
        self.raw, self.usage, self.counts = raw, usage, usage.counts
        self.lists, self.zipfs = wordlists.read(raw), frequencies.english(raw)
        self.misspellings = misspellings.lists(raw)
        self.suspect = {typed for pairs in self.misspellings.values() for typed, _ in pairs}
        self.entries: dict[str, Entry] = {}

    def run(self) -> tuple[dict[str, Entry], dict[str, float]]:
        self._add_scowl()
        listed = set(self.entries)
        shadows = Shadows({key: self.counts[key] for key in listed})
        self._add_terms(listed, shadows)
        self._add_corpus_words(listed, shadows)
        slips = Slips(self.raw, self._accepted_zipfs())
        self._add_other_lists(slips)
        self._suggest_familiar_words()
        self._add_dialect_forms()
        self._mark_languages()
        self.entries |= capitals.marked(self.raw, self.entries, self.usage, slips)
        return self.entries, self._blended_counts()

    def _add(self, form: str, level: int, suggested: bool) -> None:
        key, old = form.lower(), self.entries.get(form.lower())
        if len(key.encode()) > _LONGEST or tokenize(form) != [form] or not is_word(form):
            return
        new = Entry(form, (KNOWN if form == key else NAME) | SUGGESTED * suggested, level)
        if old:
            usual = self.usage.forms.get(key)
            best = min(old, new, key=lambda e: (e.form != usual, e.level, e.form != key))
            new = Entry(best.form, old.flags & ~DOUBTFUL | new.flags, min(old.level, level))
        self.entries[key] = new

    def _set_flag(self, key: str, flag: int) -> None:
        self.entries[key] = self.entries[key]._replace(flags=self.entries[key].flags | flag)

    def _flags(self, key: str) -> int:
        return self.entries[key].flags if key in self.entries else 0

    def _add_scowl(self) -> None:
        wrong = {
            typed for name in ("codespell", "wikipedia") for typed, _ in self.misspellings[name]
        }
        for form, spelling, _, level in scowl.read(self.raw):
            key, variant = form.lower(), "variant" in spelling
            if form.endswith(POSSESSIVE) and self.counts[key] < 3:
                continue  # any word's possessive is accepted anyway
            doubted = (level > 50 or variant) and key in wrong and form == key
            if not (doubted or (level > 60 and key in self.suspect)):
                least = 3 if level > 60 or variant else level > 50
                self._add(form, level, self.counts[key] >= least)

    def _add_unlisted(self, form: str, level: int, suggested: bool, shadows: Shadows) -> None:
        key = form.lower()
        self._add(form, level, suggested)
        shadowed = shadows.count_near(key) > 300 * (self.counts[key] + 1)
        if key in self.entries and (shadowed or (len(key) < _SHORTEST and level == _CORPUS_LEVEL)):
            self.entries[key] = self.entries[key]._replace(flags=DOUBTFUL)

    def _add_terms(self, listed: set[str], shadows: Shadows) -> None:
        for key in sorted(wordlists.folded(self.lists.terms) - self.suspect - listed):
            self._add_unlisted(key, _TERM_LEVEL, self.counts[key] >= 3 or len(key) > 5, shadows)

    def _add_corpus_words(self, listed: set[str], shadows: Shadows) -> None:
        entries, forms = self.entries, self.usage.forms
        # Shorter words first, so that a possessive comes after its owner.
        for key, count in sorted(self.usage.sources.items()):
            entry, base = entries.get(key), entries.get(key.removesuffix(POSSESSIVE))
            if not is_word(key):
                if count >= _LEAST_SOURCES:
                    entries[key] = Entry(key, 0, 0)
            elif key in self.suspect or self._flags(key) & (KNOWN | DOUBTFUL):
                continue
            elif entry:  # a name that is often written in lower case, such as "linux"
                if self.usage.lower_sources[key] >= 2 * _LEAST_SOURCES and len(key) >= _SHORTEST:
                    self._set_flag(key, KNOWN)
            elif not key.isascii() and _unaccented(key) in listed:  # résumé, naïve
                self._add(forms[key], _CORPUS_LEVEL, False)
            elif count >= _LEAST_SOURCES and (base or not key.endswith(POSSESSIVE)):
                self._add_unlisted(forms[key], _CORPUS_LEVEL, self.counts[key] >= 10, shadows)

    def _accepted_zipfs(self) -> dict[str, float]:
        """The higher of the corpus's frequency and wordfreq's, which has little of software."""
        scale = 1e9 / self.counts.total()
        return {
            key: max(self.zipfs.get(key, 0), math.log10(scale * self.counts[key] + 1))
            for key, entry in self.entries.items()
            if entry.flags & (KNOWN | NAME)
        }

    def _add_other_lists(self, slips: Slips) -> None:
        wanted = [
            (form, margin)
            for form, margin in sorted([*self._rare_words(), *self._names(), *self._tools()])
            if len(form) >= _SHORTEST
            and "'" not in form
            and form.lower() not in self.suspect
            and not self._flags(form.lower()) & (KNOWN if form.islower() else KNOWN | NAME)
        ]
        slipped = slips.zipfs(sorted({form.lower() for form, _ in wanted}))
        for form, margin in wanted:
            if self.zipfs.get(form.lower(), _UNSEEN) - slipped[form.lower()] >= margin:
                self._add(form, _RARE_LEVEL, False)

    def _rare_words(self) -> Iterator[tuple[str, float]]:
        """Lower-case words that two lists have, or one list and wordfreq, with their margins."""
        lists = self.lists
        cased = (lists.general, lists.rare, lists.wordnet)
        names = wordlists.folded(lists.names, *(filter(str.istitle, words) for words in cased))
        votes = Counter(word for words in (*cased, lists.medical - names) for word in words)
        for word in filter(str.islower, votes.keys() | lists.scientific):
            zipf, witnesses = self.zipfs.get(word, 0), votes[word] + (word in lists.scientific)
            if word in names and votes[word] < 2:
                continue  # the lists have a few names in lower case too
            if votes[word] >= 2 and zipf >= _FAMILIAR:
                yield word, _ESTABLISHED_MARGIN
            elif witnesses >= 2 or zipf >= (_IN_USE if votes[word] else _FAMILIAR):
                yield word, _MARGIN

    def _names(self) -> Iterator[tuple[str, float]]:
        lists = self.lists
        for form in set().union(lists.general, lists.rare, lists.wordnet, lists.names):
            if not form.islower() and self.zipfs.get(form.lower(), 0) >= _FAMILIAR:
                yield form, _NAME_MARGIN

    def _tools(self) -> Iterator[tuple[str, float]]:
        """Not those that are two words run together, since that is a common slip too."""
        for word in filter(str.islower, self.lists.packages):
            halves = ((word[:cut], word[cut:]) for cut in range(1, len(word)))
            if word not in self.entries and not any(
                min(self.zipfs.get(half, 0) for half in pair) >= _EVERYDAY for pair in halves
            ):
                yield word, _NAME_MARGIN

    def _suggest_familiar_words(self) -> None:
        """A long word is often misspelled, and is a candidate for few others."""
        edited = set().union(*self.lists.edited)
        for key, entry in list(self.entries.items()):
            if entry.flags & (KNOWN | NAME) and entry.form in edited and len(key) > _SHORTEST:
                least = _FAMILIAR if entry.flags & KNOWN and len(key) > 7 else _WELL_KNOWN
                if self.zipfs.get(key, 0) >= least and key not in self.suspect and "'" not in key:
                    self._set_flag(key, SUGGESTED)

    def _add_dialect_forms(self) -> None:
        for american, row in dialects.derived(self.raw, self.entries).items():
            entry = self.entries[american]
            for form in sorted(set(row) - self.suspect):
                if not self._flags(form) & KNOWN:
                    self._add(form, entry.level, entry.flags & SUGGESTED > 0)

    def _mark_languages(self) -> None:
        abroad = frequencies.foreign(self.raw)
        for key in filter(is_word, list(self.entries)):
            here, there = self.zipfs.get(key, 0), abroad.get(key, 0)
            # Among so many languages, one has "ham", "mint" or "Berlin" as a fairly common word.
            at_home = here >= _WELL_KNOWN or self.entries[key].level <= _BASIC_LEVEL
            if here >= max(_EVERYDAY, there + _LANGUAGE_GAP):
                self._set_flag(key, ENGLISH)
            elif there >= max(_FUNCTION_WORD if at_home else _EVERYDAY, here + _LANGUAGE_GAP):
                self._set_flag(key, FOREIGN)

    def _blended_counts(self) -> dict[str, float]:
        """wordfreq tells a word that the corpus happens to lack from one that nobody uses."""
        scale = _WORDFREQ_WEIGHT * self.counts.total() / 1e9
        counts: dict[str, float] = dict(self.counts)
        for key in self.entries.keys() & self.zipfs.keys():
            counts[key] = self.counts[key] + scale * 10 ** self.zipfs[key]
        return counts


def _unaccented(word: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", word) if not unicodedata.combining(c))
