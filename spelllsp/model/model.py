"""A whole model. `store` reads and writes one; `train.build` makes one."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from spelllsp.model.attested import Attested
from spelllsp.model.channel import Channel
from spelllsp.model.classifier import Classifier
from spelllsp.model.deletes import DeleteIndex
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
    screen_odds: float = -4.55  # and then, from the screen, to reach the lattice and the network
    real_word_rivals: int = 4  # the most that do
    small_word_odds: float = -8.0  # as `bigram_odds`, for a missing or extra word
    slip_screen_odds: float = -4.0  # as `screen_odds`, for the same
    autocorrect: float = 0.99
    suggest: float = 0.75
    list_non_word: float = 0.5
    list_real_word: float = 0.6
    list_slips: Mapping[str, float] = field(default_factory=dict)  # by reason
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
    screen: Classifier
    non_word: Classifier
    real_word: Classifier
    slips: Mapping[str, Classifier]  # by reason: doubled, article, missing, extra and capitals
    slip_screens: Mapping[str, Classifier]  # for those of them that have many candidates
    parameters: Parameters
    dictionary: "Dictionary | None" = None  # an installed language has one, beside its folder

    @cached_property
    def is_english(self) -> bool:
        """Whether "the" is among its commonest tokens, as it is in English of any kind."""
        the, frequencies = self.lexicon.id("the"), self.lexicon.frequencies
        return bool(the >= 0 and (frequencies > frequencies[the]).sum() < _COMMONEST)
