"""The table of heads, by stage. Each stage is fitted on what the stages above it give."""

from dataclasses import replace
from typing import NamedTuple

from spelllsp.correct.weigh.channel import log_odds
from spelllsp.correct.weigh.classifier import LEARNED
from spelllsp.correct.weigh.repeats import DOCUMENT_FEATURES
from spelllsp.correct.weigh.screen import SCREEN_FEATURES
from spelllsp.deep.roberta import gate
from spelllsp.model.heads import (
    GATE,
    IDENTIFIERS,
    NON_WORD,
    OTHER_LANGUAGES,
    READER,
    REAL_WORD,
    SCREEN,
    Head,
)
from spelllsp.model.model import Parameters
from spelllsp.model.neighbours import CHANNEL_WEIGHT
from spelllsp.train.fitting import Schedule


class Row(NamedTuple):
    """How one head is fitted.

    schedule      its features, its size and its training
    start         the weights that it starts from, and keeps where the data says nothing
    false_alarms  its budget in 10,000 words of clean pages; with none, it keeps the least threshold
    is_rescaled   whether its odds are then stretched and shifted to hold on text it never saw
    """

    name: str
    schedule: Schedule
    start: Head
    false_alarms: float | None = None
    least_threshold: float = 0.2
    is_rescaled: bool = False


# fmt: off
# These mistakes are wrong however often a document makes them.
_IN_BLOCK = tuple(name for name in LEARNED if name not in DOCUMENT_FEATURES)
# Which names a committer happens to mend says little of which are wrong: their places say more.
_OF_CAPITALS = (
    "one_form", "mixed", "title", "short", "typed_network", "hyphen_before", "hyphen_after",
    "set_off", "code_before", "code_after",
)
_OPINIONS = ("classifier", "reader")
_READING = (*_OPINIONS, "proposed", "reader_word", "reader_near")
_FLUENCY = (
    *_READING, "typed_frequency", "meant_frequency", "confusion", "channel", "ngrams", "network",
)
_IN_DOCUMENT = (
    *_FLUENCY, "sentence_length", "unfinished", "heading", "typed_repeats",
    "typed_surprise", "meant_surprise", "typed_left_repeats", "typed_right_repeats",
    "meant_left_repeats", "meant_right_repeats", "inflection", "plural_s", "homophone", "title",
    "title_inside", "join", "split", "code_before", "code_after", "hyphen_before", "hyphen_after",
    "set_off", "word_before",
)
_OF_REAL_WORDS = (*_IN_DOCUMENT, "habit", "reader_alone")
_IN_ANY_LANGUAGE = (
    "channel", "ngrams", "meant_frequency", "meant_level", "meant_name", "split", "join",
    "behind_best", "edits", "sound_edits", "inflection", "same_first", "same_last", "longer",
    "shorter", "anagram", "apostrophe", "typed_prefix", "meant_prefix", "meant_suffix", "doubling",
    "accents_only", "listed", "length", "short", "title", "title_inside", "upper", "capital_before",
    "capital_after", "hyphen_before", "hyphen_after", "set_off", "unknown_beside", "best_total",
    "best_channel", "letters", "prefixed", "suffixed", "compound", "accented", "in_dictionary",
    "known_name", "zipf", "unlisted_fix", "typed_repeats", "meant_repeats", "meant_left_repeats",
    "meant_right_repeats", "meant_surprise", "named", "in_code",
)
_OF_NAMES = (
    "log_length", "very_short", "letters", "misspelling", "short_misspelling", "two_words",
    "letter_and_word", "letters_and_word", "word_and_letter", "word_and_letters", "coined",
    "doubtful", "dictionary", "name", "package", "foreign", "zipf", "channel", "meant_frequency",
    "two_edits", "shortened", "vowels_dropped", "cut_short", "letter_before", "letter_after",
    "other_start", "other_end", "doubling", "same_letters", "meant_in_file", "inside_meant",
    "meant_uses", "file_frequency", "twin", "uses", "names", "file_parts", "alone", "words_beside",
    "unknown_beside", "after_capital", "capitals", "relatives", "halves_in_file", "foreign_share",
)
# fmt: on

_SCREEN = Schedule(SCREEN_FEATURES, members=1, hidden=8, steps=1_500)
_SMALL = Schedule(members=2, hidden=12, steps=1_200, decay=3, shrink=1e-3)
_TINY = Schedule(_IN_BLOCK, members=2, hidden=4, steps=600, batch=256, decay=1.0, shrink=2e-2)
_LINEAR = Schedule(_READING, members=1, hidden=0, steps=800, rate=0.03)
_TWO_OPINIONS = replace(_LINEAR, features=_OPINIONS, shrink=2e-2)

_PRIOR = log_odds(Parameters.error_rate)
_NOISY_CHANNEL = Head.of_weights({"channel": CHANNEL_WEIGHT, "ngrams": 1}, _PRIOR)
_ALL_SCORES = Head.of_weights({"total": 0.7}, _PRIOR)
# Edited text has few lost apostrophes, wrong past tenses and terms of art to learn these from.
_SELDOM_SEEN = {"contraction": 5, "irregular": 4, "typed_lead": -0.5, "rare_for_derived": -1}
_OF_NON_WORDS = Head.of_weights({"total": 0.7, **_SELDOM_SEEN}, _PRIOR)
_BOTH_OPINIONS = Head.of_weights(dict.fromkeys(_OPINIONS, 0.6), -1)
_PASSES = 0.018

STAGES: dict[str, list[Row]] = {
    "screens": [
        Row(
            SCREEN + REAL_WORD,
            replace(_SCREEN, hidden=24, steps=4_000),
            _NOISY_CHANNEL,
            least_threshold=_PASSES,
        ),
        Row(SCREEN + "missing", _SCREEN, _NOISY_CHANNEL, least_threshold=_PASSES),
        Row(SCREEN + "extra", _SCREEN, _NOISY_CHANNEL, least_threshold=_PASSES),
    ],
    "plain": [
        Row(NON_WORD, Schedule(hidden=16, steps=2_500, decay=0.15), _OF_NON_WORDS, 0.7),
        Row(
            REAL_WORD,
            Schedule(members=6, hidden=32, decay=0.18),
            _ALL_SCORES,
            1.3,
            is_rescaled=True,
        ),
        Row("missing", _SMALL, _ALL_SCORES, 0.1, is_rescaled=True),
        Row("extra", _SMALL, _ALL_SCORES, 0.05, is_rescaled=True),
        # Nearly every suspect of these is a mistake, marked or not: the start says how nearly.
        Row("doubled", _TINY, Head.of_weights({"network": 0.5}, 1.5), 0.1),
        Row("article", _TINY, Head.of_weights({"channel": 0.7, "network": 0.3}, -2), 0.1),
        Row(
            "capitals",
            replace(_TINY, features=_OF_CAPITALS),
            Head.of_weights({"one_form": 1, "mixed": 1, "set_off": -4}, 1.5),
            least_threshold=0.3,  # the clean pages' wrong capitals are not listed
        ),
    ],
    "reader": [
        Row(
            READER + NON_WORD,
            replace(_LINEAR, features=(*_FLUENCY, "unlisted_fix")),
            _BOTH_OPINIONS,
            0.55,
        ),
        Row(
            READER + REAL_WORD,
            Schedule(_OF_REAL_WORDS, hidden=12, steps=1_500, decay=1, shrink=1e-3),
            Head.of_weights({**dict.fromkeys(_OPINIONS, 0.6), "habit": -0.5}, -1),
            2.1,
            is_rescaled=True,
        ),
        Row(
            READER + "missing",
            replace(_LINEAR, features=_IN_DOCUMENT, shrink=5e-3),
            _BOTH_OPINIONS,
            0.42,
            is_rescaled=True,
        ),
        Row(READER + "extra", _LINEAR, _BOTH_OPINIONS, 0.36, is_rescaled=True),
        Row(READER + "doubled", _TWO_OPINIONS, _BOTH_OPINIONS, 0.1),
        Row(READER + "article", _TWO_OPINIONS, _BOTH_OPINIONS, 0.1),
    ],
    "gate": [
        Row(
            GATE,
            Schedule(gate.FEATURES, members=2, hidden=32, steps=2_500, batch=256, decay=0.3),
            Head.of_weights({"total": 0.5}, _PRIOR),
            65,  # sentences that are read
            least_threshold=0.001,
        ),
    ],
    "languages": [
        Row(
            OTHER_LANGUAGES,
            Schedule(_IN_ANY_LANGUAGE, hidden=10, steps=1_500, batch=256, decay=1.0, shrink=3e-4),
            Head.of_weights({"channel": 0.8, "ngrams": 0.5, "unlisted_fix": -2}, -3),
            11,  # the clean pages' own typos are not listed, so they are among these
        ),
    ],
    "identifiers": [
        Row(
            IDENTIFIERS,
            Schedule(_OF_NAMES, members=1, hidden=0, steps=1_500, rate=0.03, shrink=5e-4),
            Head.of_weights({}, -3),
            0.48,  # true typos that are not well known are among these
        ),
    ],
}
