"""Which words of a user's text, or of their word list, a model should accept."""

from collections.abc import Collection, Mapping

from spelllsp.model.lexicon import DOUBTFUL, KNOWN, NAME, POSSESSIVE, SUGGESTED
from spelllsp.text.tokens import is_word, normalize, tokenize
from spelllsp.train.corpus import Corpus
from spelllsp.train.vocabulary import Entry, folded_counts, usual_forms

LEVEL = 35
_SHADOW = 100  # a word seen once beside one this much commoner is probably a typo for it


class Shadows:
    """Finds the common word that a rare one may be a slip for."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        self._counts: dict[str, int] = {}
        for word, count in counts.items():
            if count >= _SHADOW:
                for cut in _cuts(word):
                    self._counts[cut] = max(self._counts.get(cut, 0), count)

    def count_near(self, word: str) -> int:
        """The count of the commonest word about one edit away, if that is common at all."""
        return max(self._counts.get(cut, 0) for cut in _cuts(word))


def choose_entries(corpus: Corpus, words: Collection[str] | None) -> dict[str, Entry]:
    """The list's words if there is one, else the text's, and the marks that the text uses."""
    counts, forms = folded_counts(corpus.counts()), usual_forms(corpus)
    entries = {key: Entry(key, 0, 0) for key in counts if not is_word(key)}
    if words is None:
        shadows = Shadows(counts)
        for key in filter(is_word, counts):
            doubtful = counts[key] == 1 and shadows.count_near(key)
            entries[key] = Entry(forms[key], DOUBTFUL, LEVEL) if doubtful else _entry(forms[key])
        return entries
    listed = {normalize(word) for word in words}
    for form in sorted({token for word in listed for token in tokenize(word) if is_word(token)}):
        entries[form.lower()] = _entry(forms.get(form.lower(), form))
    # Lists tend to leave out possessives, and tokenized ones give contractions in halves.
    tails = {POSSESSIVE} | {word.lower() for word in listed if "'" in word[:2]}
    for key in counts.keys() - entries.keys():
        if "'" in key and any(
            key.endswith(tail) and key[: -len(tail)] in entries for tail in tails
        ):
            entries[key] = _entry(forms[key])
    return entries


def _entry(form: str) -> Entry:
    return Entry(form, KNOWN | SUGGESTED | NAME * (form != form.lower()), LEVEL)


def _cuts(word: str) -> set[str]:
    return {word[:at] + word[at + 1 :] for at in range(len(word) + 1)}
