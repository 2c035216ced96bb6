"""The whole checker, with the real transformer and the fitted weights."""

import pytest

from spelllsp import Checker, Settings, Tier
from spelllsp.correct.explanation import explain
from spelllsp.deep.readers import deep_engine

# Each sentence with a slip in brackets, as typed and as meant.
SLIPS = """
Press the button to see [you|your] text as it will be printed.
Each of the tests [need|needs] a database of its own.
The results were confirmed by [others|other] chemists.
This is discussed in more [details|detail] in the next chapter.
The army was forced to [retread|retreat] across the river.
She was elected [major|mayor] of the city in the spring.
The doctor gave him a small [does|dose] of the medicine.
The scheduler can run [task|tasks] as often as once a minute.
He [to|too] had walked all night through the snow.
The castle [wall|walls] were built of local stone.
It has been [build|built] on the ruins of an older church.
If the disk is full, you [need|need to] delete some files.
The server [can to|can] read any file in the folder.
We waited for [a|an] hour outside the station.
The cost is [much much|much] the same as last year.
Water the plants [one|once] a week in winter.
""".strip().splitlines()


def variant(sentence, side):
    before, _, rest = sentence.partition("[")
    choices, _, after = rest.partition("]")
    return before + choices.split("|")[side] + after


def mended(checker, text):
    for finding in reversed(checker.check(text)):
        if finding.tier != Tier.FLAG:
            text = text[: finding.start] + finding.suggestions[0].text + text[finding.end :]
    return text


@pytest.fixture
def deep(installed):
    return Checker(Settings(deep=True))


def test_it_mends_more_than_the_classifier_alone(checker, deep):
    plain, both = (
        sum(mended(each, variant(s, 0)) == variant(s, 1) for s in SLIPS) for each in (checker, deep)
    )
    assert both > plain


def test_it_leaves_the_right_sentences_alone(deep):
    assert deep.check("\n\n".join(variant(sentence, 1) for sentence in SLIPS)) == []


def test_it_makes_no_fix_automatic(checker, deep):
    text = "Prefer sing quotes. It happend twice. The complilers warn of it. See the receipe."
    plain, both = (
        {f.word for f in each.check(text) if f.tier == Tier.AUTOCORRECT} for each in (checker, deep)
    )
    assert both <= plain


def test_explain_shows_its_number(installed):
    engine = deep_engine(Settings(deep=True))
    for side, sign in enumerate((1, -1)):
        suspects = explain(engine, "\n\n".join(variant(s, side) for s in SLIPS), "text")
        numbers = [c.second_opinion for s in suspects for c in s.candidates if c.second_opinion]
        assert side or numbers
        assert sign * sum(numbers) >= 0
