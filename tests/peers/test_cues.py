from hypothesis import given
from hypothesis import strategies as st

from spelllsp.peers.cues import CueFinder

WORDS = ("spell:", "ltex")
TEXTS = st.lists(st.sampled_from(["SPELL", "spell", ":", "lt", "ex", "é", "\n", "x" * 9])).map("".join)  # fmt: skip


@given(st.lists(TEXTS, min_size=1, max_size=4), TEXTS, TEXTS)
def test_after_any_edit_it_finds_what_a_whole_search_does(middles, before, after):
    finder = CueFinder()
    for text in (before + middle + after for middle in middles):
        every = [
            (at, w) for at in range(len(text)) for w in WORDS if text.lower().startswith(w, at)
        ]
        assert sorted(finder.find(text, WORDS)) == every
