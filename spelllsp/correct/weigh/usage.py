"""Usage: where what is known of a word outweighs the classifier."""

import re
from dataclasses import replace

import numpy as np

from spelllsp.correct.findings import REASONS
from spelllsp.correct.propose.candidates import SPELLING
from spelllsp.correct.weigh.channel import log_odds
from spelllsp.correct.weigh.classifier import Verdict
from spelllsp.correct.weigh.feature_table import Features
from spelllsp.correct.weigh.suspects import Suspects
from spelllsp.model.arrays import Bools, Floats, Ints
from spelllsp.model.model import Parameters

_WELL_KNOWN, _WELL_KNOWN_LOWER_CASE = log_odds(0.9), log_odds(0.99)
_PACKAGE = -2.5  # not a bound, since people also register typos as packages
_TERM = log_odds(0.15)
_IN_USE = log_odds(0.01)
_TERSE = -1.2  # comments use real words in ways that the language models have seldom seen
_FUNCTION_WORD = -7.0  # log frequency
_PRIOR = log_odds(Parameters.error_rate)
_CONTRACTION = re.compile(
    r"\w+n't|(?:i|you|he|she|it|we|they|that|there|here|who|what|where|how|\w+ould)'[a-z]{1,2}",
    re.IGNORECASE,
)
_DOUBLED, _MISSING, _EXTRA, _CAPITALS = map(
    REASONS.index, ("doubled", "missing", "extra", "capitals")
)


def by_usage(verdict: Verdict, is_source: bool) -> Verdict:
    suspects, firsts = verdict.suspects, verdict.suspects.firsts
    if not len(suspects):
        return verdict
    unknown, reason = suspects.anchors.is_unknown[firsts] == 1, suspects.anchors.reason[firsts]
    odds = np.logaddexp.reduceat(verdict.odds, firsts)
    features = suspects.features.where(firsts)
    bounded = _in_comments(odds, features, unknown, reason) if is_source else odds
    bounded = within_usage(bounded, features, unknown, reason, is_source)
    odds = verdict.odds + (bounded - odds)[suspects.suspect]
    return _with_apostrophes(replace(verdict, odds=odds))


def lacks_apostrophe(suspects: Suspects, row: int) -> bool:
    """Whether a candidate is a contraction, and the word as typed is that without its apostrophe.

    `cant` and `wont` are words, and `Ive` in mid-sentence is a name.
    """
    typed, meant = suspects.words[row], suspects.texts[row]
    if typed != meant.lower().replace("'", "") or not _CONTRACTION.fullmatch(meant):
        return False
    features = suspects.features.row(row)
    is_name = features["title_inside"] or features["upper"] or features["named"]
    return bool(suspects.anchors.is_unknown.item(row)) and not (is_name or features["in_code"])


def _with_apostrophes(verdict: Verdict) -> Verdict:
    """Edited text has too few contractions to teach the classifier, which takes `dont` for a
    package and `ive` for a suffix. So the noisy channel decides, where it is the surer.
    """
    suspects, odds, features = verdict.suspects, verdict.odds.copy(), verdict.suspects.features
    for row in np.flatnonzero(features.column("apostrophe") * suspects.anchors.is_unknown).tolist():
        if lacks_apostrophe(suspects, row):
            rows = suspects.rows_of(suspects.suspect.item(row))
            own = features.where(rows)
            plain = np.where(own.column("unlisted_fix"), odds[rows], _PRIOR + own.column("total"))
            chance = np.exp(plain[row - rows.start] - np.logaddexp.reduce([0, *plain]))
            if chance > verdict.probabilities.item(row):
                odds[rows] = plain
    return replace(verdict, odds=odds)


def within_usage(
    odds: Floats, features: Features, unknown: Bools, reason: Ints, is_source: bool = False
) -> Floats:
    """Each suspect's log odds of being a mistake, held to what is known of the word.

    A well-known misspelling is a mistake, whatever its case and however often it comes. Any other
    word that the document uses in code, or as a name, is no slip for a commoner one. A package's
    name is less likely one, and deserves a flag at most if the lexicon has met it too.
    """

    def has(feature: str) -> Bools:
        return np.asarray(features.column(feature) > 0)

    in_code, title = has("in_code"), has("title")
    # Ordinary words turn up in any page's code, as keywords and in comments.
    in_use = (in_code & (unknown | is_source)) | (has("named") & (unknown | title))
    in_use &= reason == SPELLING
    in_use |= (reason == _CAPITALS) & in_code & (is_source | ~(title | has("mixed")))
    is_package = unknown & has("known_package")
    most = np.where(is_package, odds + _PACKAGE, np.inf)
    most[is_package & has("listed")] = _TERM
    most[in_use] = _IN_USE
    may_be_acronym = has("upper") & has("short")
    well_known = unknown & has("misspelling") & ~may_be_acronym
    least = np.where(title | has("upper") | in_code, _WELL_KNOWN, _WELL_KNOWN_LOWER_CASE)
    return np.asarray(np.where(well_known, np.maximum(odds, least), np.minimum(odds, most)))


def _in_comments(odds: Floats, features: Features, unknown: Bools, reason: Ints) -> Floats:
    """Comments leave small words out on purpose, and put a name beside its kind: "list list"."""
    is_name = features.column("in_code") > 0
    is_name &= features.column("typed_frequency") < _FUNCTION_WORD
    meant = (reason == _MISSING) | (reason == _EXTRA) | ((reason == _DOUBLED) & is_name)
    odds = odds + _TERSE * ((reason == SPELLING) & ~unknown)
    return np.asarray(np.where(meant, np.minimum(odds, _IN_USE), odds))
