import pytest

from spelllsp.languages.catalogue import LANGUAGES
from spelllsp.languages.channel import channel_for


def likelier(code, meant, one, other):
    channel = channel_for(meant + one + other, LANGUAGES[code].keyboard)
    first, second = channel.score([one, other], [meant] * 2)
    return first > second


@pytest.mark.parametrize(
    ("code", "meant", "usual", "rare"),
    [
        ("pl", "książka", "ksiazka", "ksiąxka"),
        ("cs", "příliš", "přílis", "přílit"),
        ("it", "della", "dela", "dlla"),
        ("de", "arzt", "arut", "arxt"),
        ("uk", "книга", "книша", "книфа"),
    ],
    ids=["accents", "one accent", "doubling", "QWERTZ", "Cyrillic keys"],
)
def test_a_language_that_it_was_not_fitted_on_has_the_same_kinds_of_slip(code, meant, usual, rare):
    assert likelier(code, meant, usual, rare)
