import pytest
import wordfreq

from spelllsp.languages.identify import LISTS, gains_of


@pytest.mark.parametrize("code", ["en", "ar", "it", "ru", "sh", "vi"])
def test_the_table_is_in_step_with_the_catalogue(code):
    """If not, run tools.recipe.common_words."""
    gains = gains_of(wordfreq.top_n_list(code, 60, "small"))
    assert LISTS[gains.sum(axis=0).argmax()] == code


def test_words_are_looked_up_as_the_lists_write_them():
    elided, article, sharp, folded, none = gains_of(["l'objet", "l", "straße", "strasse", "zxq"])
    assert (elided == article).all() and (sharp == folded).all()
    assert elided.any() and sharp.any() and not none.any()
