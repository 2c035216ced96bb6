"""Usage: where what is known of a word outweighs the classifier."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import compress, count

import numpy as np

from spelllsp.correct.propose import irregular
from spelllsp.correct.propose.candidates import SPELLING
from spelllsp.correct.reasons import REASONS
from spelllsp.correct.weigh.channel import log_odds
from spelllsp.correct.weigh.classifier import Verdict
from spelllsp.correct.weigh.feature_table import Features
from spelllsp.correct.weigh.suspects import Suspects
from spelllsp.model.arrays import Bools, Floats, Ints, ranks
from spelllsp.model.lexicon import FUNCTION_WORD
from spelllsp.model.model import Parameters

_WELL_KNOWN, _WELL_KNOWN_LOWER_CASE = log_odds(0.9), log_odds(0.998)
_PACKAGE, _PACKAGE_IN_SOURCE = -1.25, -2.5  # no bounds: people register typos as packages too
_TERM = log_odds(0.15)
_IN_USE = log_odds(0.01)
_TERSE = -1.2  # comments use real words in ways that the language models have seldom seen
_RARE_WORD, _RARE_REAL_WORD = -16.0, -14.0
_RARER_AS_A_SLIP = 2.0  # the least by which a word's log frequency exceeds that of a slip for it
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
    bounded = np.where(unknown & _is_term_of_art(verdict), np.minimum(bounded, _TERM), bounded)
    odds = verdict.odds + (bounded - odds)[suspects.suspect]
    return _with_obvious_fixes(replace(verdict, odds=odds))


def lacks_apostrophe(suspects: Suspects, row: int) -> bool:
    """Whether a candidate is a contraction, and the word as typed is that without its apostrophe.

    `cant` and `wont` are words, and `Ive` in mid-sentence is a name.
    """
    typed, meant = suspects.words[row], suspects.texts[row]
    if typed != meant.lower().replace("'", "") or not _CONTRACTION.fullmatch(meant):
        return False
    return bool(suspects.anchors.is_unknown.item(row)) and not _is_name(suspects.features.row(row))


def _is_term_of_art(verdict: Verdict) -> Bools:
    """A word in use, or a regular derivation, whose likeliest fix is too rare to explain it."""
    suspects = verdict.suspects
    is_fix = suspects.features.column("unlisted_fix") == 0
    best = ranks(suspects.suspect, np.where(is_fix, verdict.odds, -np.inf)) == 0
    column = suspects.features.where(np.flatnonzero(best)).column
    meant, zipf = column("meant_frequency"), column("zipf")
    is_as_common = (zipf > 0) & (math.log(10) * (zipf - 9) > meant - _RARER_AS_A_SLIP)
    is_plain_slip = sum(map(column, ("misspelling", "split", "join", "shifted"))) > 0
    is_plain_slip |= column("doubling") * (column("typed_ed") + column("typed_ing")) > 0
    is_explained = is_as_common | (column("suffixed") > 0)
    return np.asarray((meant < _RARE_WORD) & (column("edits") > 0) & is_explained & ~is_plain_slip)


def _with_obvious_fixes(verdict: Verdict) -> Verdict:
    """Edited text has too few of two slips to teach the classifier, which takes `dont` for a
    package and `payed` for "played". So the noisy channel decides, where it is the surer.
    """
    suspects, odds = verdict.suspects, verdict.odds.copy()
    lacking = np.flatnonzero(suspects.features.column("apostrophe") * suspects.anchors.is_unknown)
    obvious = [(row, -math.inf) for row in lacking.tolist() if lacks_apostrophe(suspects, row)]
    obvious += [(row, irregular.CHANNEL) for row in _irregular_forms(suspects)]
    for row, least_channel in obvious:
        rows = suspects.rows_of(suspects.suspect.item(row))
        own, at = suspects.features.where(rows), row - rows.start
        plain = np.where(own.column("unlisted_fix"), odds[rows], _PRIOR + own.column("total"))
        plain[at] += max(0, least_channel - own.column("channel").item(at))
        if not suspects.anchors.is_unknown.item(row):  # it is no likelier to be wrong for that
            plain += np.logaddexp.reduce(odds[rows]) - np.logaddexp.reduce(plain)
        if np.exp(plain[at] - np.logaddexp.reduce([0, *plain])) > verdict.probabilities.item(row):
            odds[rows] = plain
    return replace(verdict, odds=odds)


def _irregular_forms(suspects: Suspects) -> Iterator[int]:
    """The rows that mend a regular ending on an irregular word, unless that made a name or word."""
    forms = irregular.made_regular()
    for row in compress(count(), map(forms.__contains__, suspects.words)):
        if suspects.texts[row] in forms[suspects.words[row]]:
            features = suspects.features.row(row)
            is_word = features["typed_frequency"] > _RARE_REAL_WORD or features["in_dictionary"]
            if not (is_word or _is_name(features)):
                yield row


def _is_name(features: Mapping[str, float]) -> bool:
    return any(features[each] for each in ("title_inside", "upper", "named", "in_code"))


def within_usage(
    odds: Floats, features: Features, unknown: Bools, reason: Ints, is_source: bool = False
) -> Floats:
    """Each suspect's log odds of being a mistake, held to what is known of the word.

    A well-known misspelling is a mistake, whatever its case and however often it comes. Any other
    word that the document uses in code, or as a name, is no slip for a commoner one. A package's
    name is less likely one, and in source code deserves a flag at most if the lexicon has met it.
    """

    def has(feature: str) -> Bools:
        return np.asarray(features.column(feature) > 0)

    in_code, title = has("in_code"), has("title")
    # Ordinary words turn up in any page's code, as keywords and in comments.
    in_use = (in_code & (unknown | is_source)) | (has("named") & (unknown | title))
    in_use &= reason == SPELLING
    in_use |= (reason == _CAPITALS) & in_code & (is_source | ~(title | has("mixed")))
    # A writer who never gives a name its capitals has made a choice. "I" is no name.
    is_lower = ~(title | has("mixed")) & (features.column("length") > 1)
    in_use |= (reason == _CAPITALS) & is_lower & has("typed_repeats") & ~has("named")
    # In quotes or beside a slash, it is a literal or part of a path.
    in_use |= (reason == _CAPITALS) & is_lower & has("set_off")
    is_package = unknown & has("known_package")
    most = np.where(is_package, odds + (_PACKAGE_IN_SOURCE if is_source else _PACKAGE), np.inf)
    most[is_package & has("listed") & is_source] = _TERM
    most[in_use] = _IN_USE
    may_be_acronym = has("upper") & has("short")
    well_known = unknown & has("misspelling") & ~may_be_acronym
    least = np.where(title | has("upper") | in_code, _WELL_KNOWN, _WELL_KNOWN_LOWER_CASE)
    return np.asarray(np.where(well_known, np.maximum(odds, least), np.minimum(odds, most)))


def _in_comments(odds: Floats, features: Features, unknown: Bools, reason: Ints) -> Floats:
    """Comments leave small words out on purpose, and put a name beside its kind: "list list"."""
    is_name = features.column("in_code") > 0
    is_name &= features.column("typed_frequency") < FUNCTION_WORD
    meant = (reason == _MISSING) | (reason == _EXTRA) | ((reason == _DOUBLED) & is_name)
    odds = odds + _TERSE * ((reason == SPELLING) & ~unknown)
    return np.asarray(np.where(meant, np.minimum(odds, _IN_USE), odds))
