"""Put mistakes into clean text through the channel, since real ones are too few to learn from."""

import numpy as np

from spelllsp.correct.decide.style import Style
from spelllsp.model.arrays import Floats, offsets
from spelllsp.model.channel import EDGE, encode
from spelllsp.model.model import Model
from spelllsp.model.network import MIXED, shape
from spelllsp.text.tokens import is_word, token_spans
from spelllsp.train.examples import Example, Mistake

_SECOND_EDIT, _LOST_SPACE = 0.25, 0.015
_CHANNEL_POWER = 0.6  # flatter than the channel, or the classifier would take it to be exact
_FAMILIAR_POWER = 0.3  # a slip is likelier to land on a common word, and to stay unnoticed
_USUAL_RISK = 0.02


class Noise:
    def __init__(self, model: Model, rng: np.random.Generator) -> None:
        self.model, self.rng = model, rng
        lexicon = model.lexicon
        pairs = model.neighbours.of(np.arange(len(lexicon)))
        pairs = pairs.where(np.argsort(pairs.meant, kind="stable"))
        self.pairs, self.starts = pairs, offsets(pairs.meant, len(lexicon))
        familiar = _FAMILIAR_POWER * (lexicon.frequencies[pairs.typed] + 8)
        self.chances = np.exp(_CHANNEL_POWER * pairs.channel + familiar, dtype=np.float64)
        risk = np.bincount(pairs.meant, self.chances * (pairs.second < 0), len(lexicon))
        self.risk = np.sqrt(risk / _USUAL_RISK)

    def spoil(self, text: str, non_words: float, real_words: float) -> Example:
        """The text with about those shares of its words mistyped."""
        spans = [(a, b) for a, b in token_spans(text) if a < b and is_word(text[a:b])]
        ids = self.model.lexicon.find([text[a:b].lower() for a, b in spans])
        draws, style = self.rng.random(len(spans)), Style(text)
        risks = real_words * self.risk[ids] * (ids >= 0)
        slips = np.array([non_words * min(b - a - 1, 9) / 4 for a, b in spans]) * (ids >= 0)
        parts, mistakes, at, size = [], [], 0, 0
        for i in np.flatnonzero(draws < risks + slips).tolist():
            start, end = spans[i]
            if start < at or shape(text[start:end]) == MIXED:
                continue
            spaced = i + 1 < len(spans) and text[end : spans[i + 1][0]] == " "
            if draws[i] < risks[i]:
                typed, took_next = self._real_word(ids[i], ids[i + 1] if spaced else -1)
            elif took_next := spaced and self.rng.random() < _LOST_SPACE:
                typed = (text[start:end] + text[end + 1 : spans[i + 1][1]]).lower()
            else:
                typed = self._mistype(text[start:end].lower())
            end = spans[i + 1][1] if took_next else end
            if typed and typed != text[start:end].lower():
                typed = style.match(text[start:end], typed)
                size += start - at
                parts += [text[at:start], typed]
                mistakes.append(Mistake(size, size + len(typed), text[start:end]))
                at, size = end, size + len(typed)
        return Example("".join([*parts, text[at:]]), mistakes)

    def _real_word(self, word: int, following: int) -> tuple[str, bool]:
        """A word that lists this one as a candidate, and whether it replaces the next one too."""
        rows = slice(self.starts[word], self.starts[word + 1])
        second = self.pairs.second[rows]
        chances = self.chances[rows] * ((second < 0) | (second == following))
        row = self.rng.choice(len(chances), p=chances / chances.sum())
        return self.model.lexicon.keys(self.pairs.typed[rows][[row]])[0], bool(second[row] >= 0)

    def _mistype(self, word: str) -> str:
        exchange = np.exp(self.model.channel.arrays["exchange"][0]) * len(word) ** 2 / 2
        if len(word) > 3 and self.rng.random() < exchange**_CHANNEL_POWER:
            a, b = sorted(self.rng.choice(len(word), 2, replace=False).tolist())
            return word[:a] + word[b] + word[a + 1 : b] + word[a] + word[b + 1 :]
        word = self._edit(word)
        return self._edit(word) if len(word) > 4 and self.rng.random() < _SECOND_EDIT else word

    def _edit(self, word: str) -> str:
        get, alphabet = self.model.channel.arrays.__getitem__, self.model.channel.alphabet
        places = encode(alphabet, np.array([*map(ord, EDGE + word)]))
        before, own = places[:-1], places[1:]
        # The channel's "any other letter" column stands for the word's own letters here.
        letters = [str(self.rng.choice(list(word))), *map(chr, alphabet[1:].tolist())]
        typable = np.array([letter in self.model.lexicon.letters for letter in letters])
        tables = [
            np.exp(get("deletion")[before, own]),
            np.exp(get("transposition")[own[:-1], own[1:]]),
            np.exp(get("insertion")[places]) * typable,
            np.exp(get("substitution")[before, own]) * typable,
        ]
        kind = self._draw(np.array([table.sum() for table in tables]))
        at = self._draw(tables[kind].ravel() ** _CHANNEL_POWER)
        if kind == 0:
            return word[:at] + word[at + 1 :]
        if kind == 1:
            return word[:at] + word[at + 1] + word[at] + word[at + 2 :]
        at, letter = divmod(at, len(letters))
        return word[:at] + letters[letter] + word[at + (kind == 3) :]

    def _draw(self, weights: Floats) -> int:
        totals = np.cumsum(weights)
        return int(np.searchsorted(totals, self.rng.random() * totals[-1], "right"))
