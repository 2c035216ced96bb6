"""A whole model. `store` reads and writes one; `train.build` makes one."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from spelllsp.model.attested import Attested
from spelllsp.model.channel import Channel
from spelllsp.model.deletes import DeleteIndex
from spelllsp.model.heads import Head
from spelllsp.model.lexicon import Lexicon
from spelllsp.model.neighbours import Neighbours
from spelllsp.model.network import Network
from spelllsp.model.ngrams import LanguageModel
from spelllsp.model.onsets import Onsets
from spelllsp.model.small_words import SmallWords
from spelllsp.model.spelling import Spelling

if TYPE_CHECKING:
    from spelllsp.model.dictionary import Dictionary

_COMMONEST = 10


@dataclass(frozen=True)
class Parameters:
    """The numbers that are fitted or chosen with a model. Odds are natural logs."""

    error_rate: float = 0.005  # the share of mistyped words at which probabilities hold
    language_weight: float = 1.0  # lambda, in P(typed | meant) P(meant) ** lambda
    bigram_odds: float = -8.6  # what a real word's candidate needs to reach the trigrams
    small_word_odds: float = -8.0  # the same, for a missing or extra word
    real_word_rivals: int = 4  # the most that pass the screen, to the lattice and the network
    autocorrect: float = 0.99  # the probability that a first fix needs for each of these tiers
    suggest: float = 0.75
    quiet: float = 0.015  # below this, a coinage, acronym or doubtful word is not even flagged


@dataclass(frozen=True, eq=False)
class Model:
    lexicon: Lexicon
    attested: Attested
    spelling: Spelling
    channel: Channel
    spellings: DeleteIndex
    sounds: DeleteIndex
    neighbours: Neighbours
    small_words: SmallWords
    onsets: Onsets
    language: LanguageModel
    network: Network | None
    heads: Mapping[str, Head]
    parameters: Parameters
    dictionary: Dictionary | None = None  # an installed language has one, beside its folder

    @cached_property
    def is_english(self) -> bool:
        """Whether "the" is among its commonest tokens, as it is in English of any kind."""
        the, frequencies = self.lexicon.id("the"), self.lexicon.frequencies
        return bool(the >= 0 and (frequencies > frequencies[the]).sum() < _COMMONEST)

    def with_heads(self, heads: Mapping[str, Head]) -> Model:
        return replace(self, heads={**self.heads, **heads})
