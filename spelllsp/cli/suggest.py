"""Rank the corrections for words that have no context."""

import argparse
from dataclasses import asdict, dataclass, replace

import numpy as np

from spelllsp.cli import options
from spelllsp.cli.console import Console
from spelllsp.cli.escaping import printable
from spelllsp.cli.tables import table
from spelllsp.correct.decide.style import Style
from spelllsp.correct.decide.suggestions import MOST_SUGGESTIONS
from spelllsp.correct.engine import Engine
from spelllsp.correct.findings import Suggestion
from spelllsp.correct.wording import percent
from spelllsp.errors import SpelllspError
from spelllsp.languages.catalogue import ENGLISH
from spelllsp.model.candidates import candidates
from spelllsp.text.tokens import LONGEST_WORD, is_word, normalize, tokenize


@dataclass(frozen=True)
class _Answer:
    """For an `accepted` word, the probabilities suppose that it is a mistake all the same."""

    word: str
    accepted: bool
    suggestions: tuple[Suggestion, ...]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs="+", metavar="WORD")
    options.add_format(parser)
    options.add_model(parser)


def run(args: argparse.Namespace, console: Console) -> int:
    engine = Engine(options.local_settings(args, console))
    answers = [_best_answer(engine, word.strip()) for word in args.words]
    if args.format == "json":
        console.json({"version": 1, "words": [*map(asdict, answers)]})
        return 0
    for answer in answers:
        remark = " is accepted; if it is a slip, then for:" if answer.accepted else ":"
        console.line(printable(answer.word) + remark)
        rows = [[each.text, percent(each.probability)] for each in answer.suggestions]
        console.line("\n".join(table(rows)) or "  (no corrections)")
    return 0


def _best_answer(engine: Engine, word: str) -> _Answer:
    """A lone word says little of its language: the one that accepts it, or is surest of a fix."""
    alone = [
        Engine(replace(each.settings, languages={ENGLISH}), each.model)
        for each in engine.by_language.values()
    ]
    return max(
        (_answer(each, word) for each in alone),
        key=lambda each: (
            each.accepted,
            each.suggestions[0].probability if each.suggestions else 0,
        ),
    )


def _answer(engine: Engine, word: str) -> _Answer:
    tokens = tokenize(word)
    if not tokens or len(word.split()) > 1 or not all(is_word(t) or t == "-" for t in tokens):
        raise SpelllspError(
            f"{word[:LONGEST_WORD]!r} is not one word; for a sentence, use `spelllsp explain`"
        )
    for finding in engine.check_all([(word, "text")])[0]:
        before, after = word[: finding.start], word[finding.end :]
        fixes = (Suggestion(before + s.text + after, s.probability) for s in finding.suggestions)
        return _Answer(word, False, tuple(fixes))
    near = candidates(engine.model, [normalize(word).lower()[:LONGEST_WORD]])[0]
    weight, style = engine.model.parameters.language_weight, Style(word)
    scores = np.array([each.channel + weight * each.frequency for each in near])
    chances = np.exp(scores - np.logaddexp.reduce(scores)).round(4).tolist()
    fixes = (Suggestion(style.match(word, c.text), p) for c, p in zip(near, chances, strict=True))
    return _Answer(
        word, True, tuple(sorted(fixes, key=lambda s: -s.probability)[:MOST_SUGGESTIONS])
    )
