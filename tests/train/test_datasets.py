import pytest

from spelllsp.errors import SpelllspError
from spelllsp.model.distance import Step
from spelllsp.train.datasets import read_errors, read_examples


@pytest.mark.parametrize(
    "content",
    ["$a_lot\nalot 2\nallot\n", "a lot: alot*2, allot\n", "alot\ta lot\t2\r\nallot\ta lot"],
)
def test_pair_formats(write, content):
    assert read_errors(write("pairs", content)) == [("alot", "a lot", 2), ("allot", "a lot", 1)]


def test_edit_counts_and_tagged_text(write):
    counts = read_errors(write("edits", "e|i\t9\nc|ct\t3\n>a|>\t2\nie|ei\t1\n"))
    assert counts == {
        Step("", "i", "e"): 9,
        Step("c", "t", ""): 3,
        Step("\x01", "", "a"): 2,
        Step("", "ei", "ie"): 1,
    }
    (example,) = read_examples(write("tagged", "My <ERR targ=sister> siter\n</ERR> won ."))
    assert (example.text, example.mistakes) == ("My siter won .", [(3, 8, "sister", "")])


@pytest.mark.parametrize(
    "content",
    [
        "a\tb\nalone",
        '{"text": "a", "errors": []}\n{"text": "a", "errors": [{"start": 0, "end": 9, "right": "b"}]}',
    ],
)
def test_a_bad_line_is_named(write, content):
    with pytest.raises(SpelllspError, match="data:2: "):
        read_examples(write("data", content))
