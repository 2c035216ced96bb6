import pytest
import wordfreq

from spelllsp.languages.identify import LISTS, scores_of


@pytest.mark.parametrize("code", ["en", "ar", "it", "ru", "sh", "vi"])
def test_the_table_is_in_step_with_the_catalogue(code):
    """If not, run tools.fit_languages."""
    text = " ".join(wordfreq.top_n_list(code, 60, "small"))
    assert LISTS[scores_of([text]).argmax()] == code


def test_a_word_that_comes_again_says_nothing_new():
    once, often, none = scores_of(["die", "die Die die", "1, 2, 3"])
    assert (once == often).all() and once.any() and not none.any()
