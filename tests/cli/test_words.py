"""`spelllsp words`: what it lists, what it takes for a typo, and what `--add` may not do."""

import json
from pathlib import Path

from hypothesis import given
from hypothesis import strategies as st

from spelllsp import Checker, Settings, Tier
from spelllsp.cli.jobs import Job, Outcome
from spelllsp.cli.locating import locate
from spelllsp.cli.words.candidates import candidates
from spelllsp.cli.words.usage import Usage
from spelllsp.correct.findings import Finding, Suggestion

PLACES = ["first", "second", "last", "next", "other", "same"]
MIXED = (
    "Kidney failure can cause hypermagnesaemia, and tablets hypomagnesaemia. We gave Zorblax a "
    "frobnitz and a frobnits. It is much faster then the old kubelet, wich we recieved in the the "
    "post on monday."
)


def listed(cli, key="words"):
    return {row["word"]: row for row in json.loads(cli("words", "--format", "json").out)[key]}


def verdicts(pages, word, fix, kind="non-word", confidence=0.6):
    """What `words` makes of these pages, if a check were so sure of every use of one word."""
    results = []
    for number, text in enumerate(pages):
        job = Job("", Path(f"{number}.md"), "markdown", Settings(), data=text.encode())
        at, fixes = text.find(f" {word} ") + 1, (Suggestion(fix, confidence),)
        found = [Finding(at, at + len(word), word, kind, Tier.SUGGEST, confidence, fixes)]
        results.append((job, Outcome(findings=locate(text, found if at else []))))
    found = candidates(results, Usage.of(job for job, _ in results))
    return {each.entry: each.fix for each in found}


def test_list_add_and_find_unused(cli, write):
    write(
        "docs/a.md",
        "We like Zorblax a lot. It is Zorblax's turn. We recieved it from Qwertix today.",
    )
    words = write(".spelllsp-words.txt", "# ours\r\nObsoletix\r\n!utilize")
    assert cli("words").out.split()[:4] == ["2", "Zorblax", "1", "Qwertix"]
    assert "1 likely typo" in cli("words", "--add").out
    assert words.read_bytes() == b"# ours\r\nObsoletix\r\n!utilize\r\nQwertix\r\nZorblax\r\n"
    assert cli("words", "--unused").out == ".spelllsp-words.txt: Obsoletix\n"


def test_an_entry_that_is_used_only_with_an_ending_is_not_unused(cli, write):
    write("a.md", "We sold two frobnits, and zorblaxised the rest.")
    write(".spelllsp-words.txt", "frobnit\nzorblaxize\nqwertix\n")
    assert cli("words", "--unused").out == ".spelllsp-words.txt: qwertix\n"


def test_a_word_that_many_files_use_is_a_term_unless_they_copy_one_sentence():
    spread = [f"The {place} frobnit is here." for place in PLACES]
    assert verdicts(spread[:1], "frobnit", "forbid") == {"frobnit": "forbid"}
    assert verdicts(spread, "frobnit", "forbid") == {"frobnit": None}
    assert verdicts(spread[:1] * 6, "frobnit", "forbid") == {"frobnit": "forbid"}


def test_a_sure_typo_stays_one_however_many_files_have_it():
    spread = [f"The {place} frobnit is here." for place in PLACES]
    assert verdicts(spread, "frobnit", "forbid", confidence=0.9) == {"frobnit": "forbid"}


def test_a_word_that_code_in_another_file_uses_is_a_term():
    pages = ["The first frobnit is here.", "Call `frobnit` now."]
    assert verdicts(pages, "frobnit", "forbid") == {"frobnit": None}


def test_a_word_is_a_typo_if_its_correction_is_commoner():
    pages = [f"The {place} frobnit is here." for place in PLACES[:4]]
    assert verdicts(pages, "frobnit", "forbid") == {"frobnit": None}
    assert verdicts([*pages, "We forbid it. " * 5], "frobnit", "forbid") == {"frobnit": "forbid"}


def test_a_real_word_is_a_term_only_if_it_is_used_as_a_name():
    names = [f"The {place} Jest run failed." for place in PLACES]
    assert verdicts(names, "Jest", "Test", "real-word") == {"Jest": None}
    slips = [f"It is {place} then us." for place in PLACES]
    assert verdicts(slips, "then", "than", "real-word") == {"then": "than"}


def surveyed(checker, pages):
    """What `words` makes of these pages, after a real check."""
    results = []
    for number, text in enumerate(pages):
        job = Job("", Path(f"{number}.md"), "markdown", Settings(), data=text.encode())
        results.append((job, Outcome(findings=locate(text, checker.check(text)))))
    found = candidates(results, Usage.of(job for job, _ in results))
    return {each.entry: each.fix for each in found if each.kind != "phrase"}


def test_a_word_that_is_used_throughout_is_a_term_however_sure_each_check_is():
    pages = [f"{start} {place} frobnit is here." for place in PLACES for start in ("The", "Our")]
    assert verdicts(pages, "frobnit", "forbid", confidence=0.99) == {"frobnit": None}
    habit = [*pages, "We forbid it. " * 40]
    assert verdicts(habit, "frobnit", "forbid", confidence=0.99) == {"frobnit": "forbid"}
    assert verdicts(pages[:1] * 12, "frobnit", "forbid", confidence=0.99) == {"frobnit": "forbid"}


def test_a_well_known_misspelling_is_no_term_however_often_it_is_used(checker):
    pages = [f"{who} recieved the {place} letter." for place in PLACES for who in ("We", "They")]
    assert surveyed(checker, pages) == {"recieved": "received"}


def test_lower_case_is_a_house_style_if_the_project_keeps_to_it(checker):
    pages = [f"The {place} copy is on github now." for place in PLACES]
    assert surveyed(checker, pages) == {"github": None}
    assert surveyed(checker, [*pages, "It is on GitHub. " * 6]) == {"github": "GitHub"}
    assert surveyed(checker, [p.replace("git", "Git") for p in pages]) == {"Github": "GitHub"}


def test_a_slip_for_one_of_the_terms_is_refused(checker):
    pages = [f"The {place} zorblaxion has a name." for place in PLACES]
    slips = ["Restart the zorlbaxion daily.", "Two zorlbaxions have gone."]
    sibling = ["Ask the zorblaxiom for it."]
    found = surveyed(checker, pages + slips + sibling)
    assert (found["zorlbaxion"], found["zorlbaxions"]) == ("zorblaxion", "zorblaxions")
    assert found["zorblaxion"] is found["zorblaxiom"] is None
    assert surveyed(checker, pages[:2] + slips)["zorlbaxion"] == "zorblaxion"


def test_a_typo_that_one_file_repeats_is_not_added(cli, write):
    write("a.md", "".join(f"We recieved the {place} letter.\n\n" for place in PLACES))
    assert listed(cli)["recieved"]["suggestion"] == "received"
    assert cli("words", "--add").out.startswith("No words to add.")


def test_a_recurring_phrase_is_listed_and_added_only_on_request(cli, write, tmp_path):
    for number in range(3):
        write(f"{number}.md", "It is much faster then the old one.")
    assert listed(cli, "phrases")["faster then the"]["files"] == 3
    assert "1 recurring phrase (--phrases" in cli("words", "--add").out
    cli("words", "--add", "--phrases")
    assert (tmp_path / ".spelllsp-words.txt").read_text() == "faster then the\n"
    assert cli("check").code == 0


@given(st.sets(st.sampled_from(MIXED.replace(",", "").replace(".", "").split()), max_size=6))
def test_no_entry_raises_a_new_alarm_or_fix(checker, entries):
    before, after = checker.check(MIXED), Checker(Settings(words=entries)).check(MIXED)
    for tier in (Tier.LIST, Tier.AUTOCORRECT):
        old, new = ({f.start for f in found if f.tier.at_least(tier)} for found in (before, after))
        assert new <= old
