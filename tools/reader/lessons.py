"""What the reader learns from: sentences as typed, each word with the edit that mends it."""

import random
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from spelllsp.deep.roberta.choices import Chooser
from spelllsp.deep.roberta.sentences import Sentence, sentences
from spelllsp.text.formats import parse
from spelllsp.text.tokens import CODE, SKIPPED
from spelllsp.train.examples import Example, Mistake

# How many sentences each source of the corpus gives. False alarms come most in other fields.
_GENERAL = {
    **dict.fromkeys(("wikitext2", "wikipedia-vital", "tatoeba"), 12_000),
    **dict.fromkeys(("sotu-modern", "wikibooks-recipes", "endless-sky", "anarchist-faq"), 6_000),
    **dict.fromkeys(("wikipedia-gensim", "cataclysm", "fortunes", "foldoc"), 4_000),
    **dict.fromkeys(("austen", "cfi", "crawl", "dnd-srd", "factbook", "wesnoth"), 2_000),
}
_TECHNICAL = 700
_UNEDITED_OR_DATED = {"bible-web", "chitchat", "devils-dictionary", "gcide", "jargon", "sotu-old"}
_FEWEST_WORDS, _LEAST_ENGLISH = 3, 0.6


class Answer(NamedTuple):
    """`edit` is keep, replace, join, drop or add; or unsure, where no one edit will do."""

    edit: str
    text: str = ""


KEEP, DROP, UNSURE = Answer("keep"), Answer("drop"), Answer("unsure")


class Lesson(NamedTuple):
    words: Sentence
    answers: Sequence[Answer]
    is_made_up: bool = False


class Material(NamedTuple):
    in_context: list[Lesson]  # real mistakes that only the sentence shows
    misspelled: list[Lesson]
    clean: list[Sentence]


def gather(sources: Mapping[str, Sequence[Example]], prose: Path, chooser: Chooser) -> Material:
    """The mistakes' own passages, mended, are clean text too: no style gives an answer away."""
    material = Material([], [], [])
    for example in (example for each in sources.values() for example in each):
        capitals = [mistake for mistake in example.mistakes if mistake.kind == "capital"]
        typed, meant = _read(example.text, capitals), _read(example.text, example.mistakes)
        only_spelling = all(each.kind in ("nonword", "capital") for each in example.mistakes)
        lessons = material.misspelled if only_spelling else material.in_context
        lessons += (each for each in _lessons(typed, meant) if {*each.answers} - {KEEP, UNSURE})
        material.clean.extend(meant)
    clean = dict.fromkeys([*material.clean, *_corpus(prose)])
    return material._replace(clean=[each for each in clean if _is_english(each, chooser)])


def answers_for(typed: Sentence, meant: Sentence) -> list[Answer]:
    before, after = [word.key for word in typed], [word.key for word in meant]
    answers = [KEEP] * len(before)
    for change, i, j, k, m in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        old, new = before[i:j], after[k:m]
        if change == "equal" or i == len(before):
            continue
        if len(old) == 1 and not new:
            answers[j if before[j : j + 1] == old else i] = DROP  # of two alike, the second
        elif not old:
            answers[i] = Answer("add", new[0]) if len(new) == 1 else UNSURE
        elif len(old) == 1:
            text = "".join(" " * word.spaced + word.key for word in meant[k:m])
            answers[i] = Answer("replace", text.lstrip())
        elif len(old) == 2 and new == ["".join(old)]:
            answers[i:j] = Answer("join", new[0]), UNSURE
        else:
            answers[i:j] = [UNSURE] * len(old)
    return answers


def _lessons(typed: Sequence[Sentence], meant: Sequence[Sentence]) -> Iterator[Lesson]:
    answers = answers_for(sum(typed, ()), sum(meant, ()))
    for sentence in typed:
        yield Lesson(sentence, answers[: len(sentence)])
        del answers[: len(sentence)]


def _read(text: str, mended: Iterable[Mistake]) -> list[Sentence]:
    for start, end, right, _ in sorted(mended, reverse=True):
        text = text[:start] + right + text[end:]
    blocks = parse(text, "markdown").blocks
    return [sentence for block in blocks for _, sentence in sentences(block.prose)]


def _corpus(prose: Path) -> Iterator[Sentence]:
    rng = random.Random(0)
    for path in sorted(prose.glob("*.txt")):
        if path.stem not in _UNEDITED_OR_DATED:
            wanted = _GENERAL.get(path.stem, _TECHNICAL)
            paragraphs = path.read_text("utf-8").replace(CODE, SKIPPED).split("\n")[:-1]
            chosen = rng.sample(paragraphs, min(wanted, len(paragraphs)))
            found = [sentence for each in chosen for _, sentence in sentences(each)]
            yield from rng.sample(found, min(wanted, len(found)))


def _is_english(sentence: Sentence, chooser: Chooser) -> bool:
    known = sum(word.is_word and chooser.id_of(word.key) >= 0 for word in sentence)
    return known >= max(_FEWEST_WORDS, _LEAST_ENGLISH * len(sentence))
