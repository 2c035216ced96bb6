"""A check that starts from the last one: the same findings as a fresh one, for less work."""

import math
import random
from collections import Counter
from itertools import pairwise, product

import numpy as np
import pytest

from spelllsp import Settings
from spelllsp.correct import engine as pipeline
from spelllsp.correct.engine import Engine, TooMuchChanged
from spelllsp.correct.memo import Memo

# Long enough that most edits leave the document's rounded size as it was.
PAGES = "\n\n".join(
    f"In step {number} the {who} {does} the {what}, and then waits for the next request."
    for number, (who, does, what) in enumerate(
        product(
            ["server", "client", "shedule", "linter", "reciever"],
            ["reads", "writes", "looses", "checks", "minifies"],
            ["file", "frontmatter", "mesage", "table", "form"],
        )
    )
)
PARAGRAPHS = [
    "The frobnicator is faster then teh old one.",
    "We dont use the frobnicator for its colour.",
    "It’s the writer’s choice, and that’s the editor’s job.",
    "It's the writer's choice, and that's the editor's job.",
    "Each reciever has a frobnicator, and a reciever is faster then none.",
    "<!-- spelllsp: ignore-next-line -->",
    "<!-- spelllsp: words frobnicator -->",
    "```",
]


def edited(text, rng):
    at = rng.randrange(len(text))
    paragraphs = text.split("\n\n")
    place = rng.randrange(len(paragraphs))
    match rng.randrange(6):
        case 0:
            return text[:at] + text[at + 1 :]
        case 1:
            return text[:at] + rng.choice([" the ", " frobnicator ", "e", "\n\n"]) + text[at:]
        case 2:
            paragraphs.insert(place, rng.choice(paragraphs))
        case 3:
            paragraphs.insert(place, rng.choice(PARAGRAPHS))
        case 4:
            paragraphs.insert(place, paragraphs.pop(rng.randrange(len(paragraphs))))
        case 5 if added := [each for each in PARAGRAPHS if each in paragraphs]:
            paragraphs.remove(rng.choice(added))
    return "\n\n".join(paragraphs)


@pytest.mark.parametrize(
    ("format", "settings", "pages"),
    [
        ("markdown", Settings(), PAGES),
        ("markdown", Settings(dialect="en-US"), PAGES[:600]),
        ("text", Settings(search="one-error"), PAGES[:3000]),
        ("commit", Settings(), ""),
    ],
    ids=["long", "dialect", "text", "commit"],
)
def test_after_any_edit_findings_equal_a_fresh_check(format, settings, pages):
    engine, memo, rng = Engine(settings), Memo(), random.Random(format)
    text, total = "\n\n".join([*PARAGRAPHS[:5], pages]), 0
    for _ in range(80):
        text = edited(text, rng)
        found = engine.recheck(text, format, memo)
        assert found == engine.check_all([(text, format)])[0]
        total += len(found)
    assert total > 80
    assert engine.recheck("", format, memo) == []


def test_an_edit_judges_only_its_block_and_those_that_count_its_words(monkeypatch):
    engine, memo = Engine(Settings()), Memo()
    text = f"We like the frobnicator.\n\n{PAGES}\n\nWe recieved the widget."
    engine.recheck(text, "markdown", memo)
    judged, assemble = [], pipeline.assemble

    def spy(blocks, *rest):
        judged.extend(block.prose for block in blocks)
        return assemble(blocks, *rest)

    monkeypatch.setattr(pipeline, "assemble", spy)
    engine.recheck(text.replace("the widget.", "the frobnicator."), "markdown", memo)
    assert judged == ["We like the frobnicator.", "We recieved the frobnicator."]


def test_a_check_that_was_too_much_can_be_run_again():
    engine, memo = Engine(Settings()), Memo()
    text = "\n\n".join(f"We dont have {number} of them." for number in range(40))
    engine.recheck(text, "markdown", memo)
    # The first has too much new prose; the second changes the apostrophe of every fix.
    for more in ("\n\n" + "It is new. " * 9, "\n\nIt’s new."):
        with pytest.raises(TooMuchChanged):
            engine.recheck(text + more, "markdown", memo, 20)
        found = engine.recheck(text + more, "markdown", memo)
        assert found == engine.check_all([(text + more, "markdown")])[0]
    assert found[0].suggestions[0].text == "don’t"


def test_repeats_are_plain_counts_over_distinct_paragraphs():
    paragraphs = ["a zorblax is a zorblax", "we need a zorblax", "we need a zorblax", "a zorblax"]
    judged = Engine(Settings()).judge_all([("\n\n".join(paragraphs), "text")])[0]
    words = [each.split() for each in set(paragraphs)]
    pairs = Counter(pair for each in words for pair in pairwise(each))
    features = judged.verdict.suspects.features
    first = features.row(np.flatnonzero(features.column("unlisted_fix"))[0])
    assert [
        round(math.expm1(first[f"typed_{name}repeats"])) for name in ("", "left_", "right_")
    ] == [
        sum(each.count("zorblax") for each in words) - 1,
        pairs["a", "zorblax"] - 1,
        pairs["zorblax", "is"] - 1,
    ]
