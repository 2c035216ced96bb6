import pytest

from spelllsp.model.onsets import Onsets

PREFIXES = {
    **dict.fromkeys("bcdfghjklmnpqrstvwxyz", -7.0),
    **dict.fromkeys("aeiou", 7.0),
    **{"hon": 7.0, "hone": -7.0, "uni": -7.0, "unin": 7.0, "eu": -7.0},
}
WORDS = {"one": -7.0, "herb": 0.0, "SQL": 0.0, "URL": -7.0, "HTML": 7.0, "mr": -7.0}
ONSETS = Onsets(Onsets.build(WORDS, PREFIXES, ["", *"bcdfghlmnprst", "pr", "str"]).arrays)


@pytest.mark.parametrize(
    "token",
    "apple Honour uninstalled html HTMLParser MRI MR x86 S3 f XPath iPhone OEM "  # noqa: SIM905
    "8 80x24 11th 18 11,000 18000 $8 8.5".split(),
)
def test_these_take_an(token):
    assert ONSETS.vowel_odds([token])[0] > 4


@pytest.mark.parametrize(
    "token",
    "problem honey unicorns European one-time One URL URLs Mr u8 PDF STRING "  # noqa: SIM905
    "1 110 180,000 1,800 7th".split(),
)
def test_these_take_a(token):
    assert ONSETS.vowel_odds([token])[0] < -2.5


@pytest.mark.parametrize(
    "token",
    ["herb", "SQL", "sql", "SQL-based", "FOB", "msg", "1800", "1/8", "", "<", "éclair", "hôtel"],
)
def test_these_could_take_either(token):
    assert abs(ONSETS.vowel_odds([token])[0]) < 1


def test_an_empty_table_has_no_opinion():
    assert Onsets.empty().vowel_odds(["apple", "8", "apple"]).tolist() == [0, 0, 0]
    assert ONSETS.vowel_odds([]).shape == (0,)
