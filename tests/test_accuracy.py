"""Floors on the plain model's accuracy, which an honest refit clears and a broken model does not."""

import re
import tomllib

import pytest

from spelllsp import Tier
from tests.paths import DATA

SENTENCES = tomllib.loads((DATA / "sentences.toml").read_text("utf-8"))
MISTAKE = re.compile(r"\[(?P<written>.+)>(?P<meant>.+)\]")
# The sentences are short and plain, so the shares are well above those of docs/accuracy.md.
LEAST_FIXED = {
    "non-word": 0.93,
    "real-word": 0.7,
    "ending": 0.45,
    "missing-or-extra": 0.1,
    "capitals": 0.6,
    "doubled": 0.8,
    "article": 0.75,
}
MOST_FALSE_ALARMS = 2


def raised(checker, sentence):
    """What `spelllsp check` reports by default."""
    return [each for each in checker.check(sentence) if each.tier.at_least(Tier.LIST)]


def is_fixed(checker, line):
    """Whether a first suggestion gives the sentence that was meant."""
    written, meant = MISTAKE.sub(r"\g<written>", line), MISTAKE.sub(r"\g<meant>", line)
    return any(
        written[: each.start] + each.suggestions[0].text + written[each.end :] == meant
        for each in raised(checker, written)
    )


@pytest.mark.parametrize("kind", SENTENCES["mistakes"])
def test_mistakes_are_fixed(checker, kind):
    lines = SENTENCES["mistakes"][kind].splitlines()
    missed = [line for line in lines if not is_fixed(checker, line)]
    assert 1 - len(missed) / len(lines) >= LEAST_FIXED[kind], missed


def test_clean_sentences_are_left_alone(checker):
    lines = SENTENCES["clean"].splitlines()
    alarms = [(each.word, line) for line in lines for each in raised(checker, line)]
    assert len(alarms) <= MOST_FALSE_ALARMS, alarms
