"""Sorted words -> a model. It has no n-grams, so every word is as likely in one place as in any."""

from collections import Counter

import numpy as np

from spelllsp.languages.catalogue import LANGUAGES
from spelllsp.languages.channel import channel_for
from spelllsp.model.arrays import Array
from spelllsp.model.attested import Attested
from spelllsp.model.dictionary import Dictionary
from spelllsp.model.hashed import HashedTable
from spelllsp.model.lexicon import UNKNOWN, UNKNOWN_NAME, UNKNOWN_POSSESSIVE, Lexicon
from spelllsp.model.model import Model, Parameters
from spelllsp.model.neighbours import Neighbours, Pairs
from spelllsp.model.ngrams import LanguageModel, NgramTable
from spelllsp.model.onsets import Onsets
from spelllsp.model.small_words import SmallWords
from spelllsp.text.tokens import HYPHEN
from spelllsp.train import vocabulary
from spelllsp.train.languages.words import Listed

_STAND_INS = {UNKNOWN: 7.0, UNKNOWN_NAME: 7.0, UNKNOWN_POSSESSIVE: 7.0, HYPHEN: 5.5}  # Zipf
_RAREST_LETTER = 2e-4  # uses for each word
_COMMON = 4.5  # Zipf


def language_model(code: str, listed: Listed, attested: Attested) -> Model:
    counts = {key: 10**zipf for key, zipf in (listed.zipfs | _STAND_INS).items()}
    lexicon = vocabulary.build_lexicon(listed.entries, counts)
    spelling, none = vocabulary.build_spelling(lexicon), np.zeros(0, np.int64)
    spellings, sounds = vocabulary.build_indexes(lexicon)
    return Model(
        lexicon=lexicon,
        attested=attested,
        spelling=spelling,
        channel=channel_for(_letters(listed), LANGUAGES[code].keyboard),
        spellings=spellings,
        sounds=sounds,
        neighbours=Neighbours.build(
            Pairs.unseen(none, none, none, np.zeros(0), none > 0), len(lexicon)
        ),
        small_words=SmallWords.empty(),
        onsets=Onsets.empty(),
        language=LanguageModel([_unigrams(lexicon)], [1.0]),
        network=None,
        heads={},
        parameters=Parameters(),
    )


def dictionary_tables(listed: Listed) -> dict[str, Array]:
    return {"letters": np.array(_letters(listed)), "runs": Dictionary.count_runs([*listed.entries])}


def _letters(listed: Listed) -> list[str]:
    """Those of many words, and those of common ones: French has few words with an à."""
    counts = Counter("".join(listed.entries))
    usual = {
        letter for letter, count in counts.items() if count > _RAREST_LETTER * len(listed.entries)
    }
    common = (key for key, zipf in listed.zipfs.items() if zipf >= _COMMON)
    return sorted(usual.union(*common))


def _unigrams(lexicon: Lexicon) -> NgramTable:
    values = np.array([lexicon.frequencies, np.zeros(len(lexicon))], np.float32)
    empty = HashedTable.build(np.zeros(0, np.int64), np.zeros((0, 2)))
    return NgramTable(np.arange(len(lexicon), dtype=np.int32), values, empty, empty)
