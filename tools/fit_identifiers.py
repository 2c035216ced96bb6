"""Fit the weights that tell a slip in a name from an abbreviation.

    python -m tools.fit_identifiers CODE TYPOS [--true WORDS] [--write]

CODE has a folder of source for each code base. Its odd parts are taken to be meant, but for those
in WORDS, one a line. TYPOS has lines of a real misspelling, a tab and its fix; these are put into
the code's own names. Each code base is scored by weights that were fitted on the others.
"""

import argparse
import json
import random
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spelllsp.correct.identifiers import weighing
from spelllsp.correct.identifiers.oddities import Oddities, Oddity
from spelllsp.correct.identifiers.report import uses_of
from spelllsp.correct.identifiers.vocabulary import Vocabulary
from spelllsp.correct.settings import CODE_PARTS
from spelllsp.model import store
from spelllsp.model.arrays import Floats
from spelllsp.text.formats import ReaderOptions, choose_format, parse
from spelllsp.text.identifiers import blanked, count_names, parts_of

_FOLDS, _STEPS, _RIDGE = 5, 25, 0.5
_WORDS_A_TYPO, _SHORTEST_MEANT = 15, 4
# How far a typo has spread: to one use of a name, to all of them, or to each name with the word.
_SPREADS = {"use": 0.25, "name": 0.6, "word": 0.15}
# The injected typos together weigh this much, against 1 for each part that is meant.
_TYPO_SHARE = 0.08


class File(NamedTuple):
    """`names` counts all that looks like one, and `in_code` has those that are not only prose."""

    base: str
    names: Counter[str]
    in_code: list[str]


class Case(NamedTuple):
    """`fix` is "" for a part that the code really has. One that is never judged has no features."""

    base: str
    key: str
    fix: str
    guess: str = ""
    features: dict[str, float] | None = None


def read(path: Path, base: str) -> File:
    text = path.read_text("utf-8", "replace")
    document = parse(text, choose_format(path), options=ReaderOptions(code=frozenset(CODE_PARTS)))
    code = blanked(text, document.muted)
    names = count_names(code)
    in_code = (use.name for use in uses_of({*names}, code, document) if not use.is_word)
    return File(base, names, [*dict.fromkeys(in_code)])


def real_cases(file: File, oddities: Oddities) -> Iterator[Case]:
    context = _context(file.names, oddities)
    for key in Vocabulary(dict.fromkeys(file.in_code, 1)).holders:
        if isinstance(context.known[key], Oddity):
            yield _case(file.base, key, "", context)


def injected_cases(
    file: File, typos: dict[str, list[str]], oddities: Oddities, chance: random.Random
) -> Iterator[Case]:
    holders = Vocabulary(dict.fromkeys(file.in_code, 1)).holders
    if words := [key for key in holders if key in typos and len(key) >= _SHORTEST_MEANT]:
        weights = [len(word) for word in words]  # each letter is a chance to slip
        count = int(len(words) / _WORDS_A_TYPO + chance.random())
        for word in chance.choices(words, weights, k=count):
            typo, names = chance.choice(typos[word]), file.names.copy()
            (spread,) = chance.choices([*_SPREADS], [*_SPREADS.values()])
            for name in {*holders[word]} if spread == "word" else [chance.choice(holders[word])]:
                moved = 1 if spread == "use" else names[name]
                names[name] -= moved
                names[_misspelt(name, word, typo)] += moved
            yield _case(file.base, typo, word, _context(+names, oddities))


def _misspelt(name: str, word: str, typo: str) -> str:
    part, at = next(each for each in parts_of(name) if each[0].lower() == word)
    typed = typo.upper() if part.isupper() else typo if part.islower() else typo.capitalize()
    return name[:at] + typed + name[at + len(part) :]


def _context(names: Counter[str], oddities: Oddities) -> weighing.Context:
    vocabulary = Vocabulary(names)
    return weighing.Context.of(vocabulary, oddities.look_up(vocabulary.holders))


def _case(base: str, key: str, fix: str, context: weighing.Context) -> Case:
    if not isinstance(oddity := context.known.get(key), Oddity):
        return Case(base, key, fix)
    best = weighing.choices(key, oddity, context.vocabulary)[0].guess
    return Case(base, key, fix, best.word, weighing.features(key, oddity, best, context))


def fit(cases: list[Case], true: set[str]) -> Floats:
    """Logistic regression, by Newton's method."""
    x = matrix(cases)
    is_injected = np.array([bool(case.fix) for case in cases])
    is_typo = is_injected | np.array([case.key in true for case in cases])
    mass = np.where(is_injected, _TYPO_SHARE * (~is_typo).sum() / is_injected.sum(), 1)
    weights, ridge = np.zeros(x.shape[1]), _RIDGE * np.eye(x.shape[1])
    ridge[0, 0] = 0  # the bias
    for _ in range(_STEPS):
        p = chances(x, weights)
        slope = x.T @ (mass * (is_typo - p)) - ridge @ weights
        weights += np.linalg.solve((x.T * (mass * p * (1 - p))) @ x + ridge, slope)
    return weights


def matrix(cases: list[Case]) -> Floats:
    return np.array([[*(case.features or {}).values()] for case in cases], np.float64)


def chances(x: Floats, weights: Floats) -> Floats:
    return np.asarray(1 / (1 + np.exp(-(x @ weights).clip(-30, 30))))


def out_of_fold(fitted_on: list[Case], scored: list[Case], true: set[str]) -> Floats:
    bases, found = sorted({case.base for case in fitted_on}), np.zeros(len(scored))
    for held in (bases[fold::_FOLDS] for fold in range(_FOLDS)):
        weights = fit([case for case in fitted_on if case.base not in held], true)
        if at := [n for n, case in enumerate(scored) if case.base in held and case.features]:
            found[at] = chances(matrix([scored[n] for n in at]), weights)
    return found


def print_scores(cases: list[Case], found: Floats, true: set[str]) -> None:
    for threshold in (0.3, 0.4, 0.5, 0.6, 0.7, 0.8):
        raised = [case for case, chance in zip(cases, found, strict=True) if chance >= threshold]
        mended = sum(case.guess == case.fix for case in raised)
        alarms = [case.key in true for case in raised if not case.fix]
        recall = mended / sum(bool(case.fix) for case in cases)
        print(f"{threshold}: {recall:.1%} mended; {sum(alarms)} of {len(alarms)} alarms true")


def read_typos(path: Path) -> dict[str, list[str]]:
    """Each counts once, since the commonest are well known and so teach the least."""
    typos = defaultdict(set)
    for line in path.read_text("utf-8").lower().splitlines():
        wrong, right = line.split("\t")
        typos[right].add(wrong)
    return {right: sorted(wrongs) for right, wrongs in typos.items()}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("code", type=Path, metavar="CODE")
    parser.add_argument("typos", type=Path, metavar="TYPOS")
    parser.add_argument("--true", type=Path, metavar="WORDS")
    parser.add_argument("--write", action="store_true", help="replace the shipped weights")
    args = parser.parse_args()
    true = {*args.true.read_text("utf-8").split()} if args.true else set()
    oddities, typos, chance = Oddities(store.load(None)), read_typos(args.typos), random.Random(0)
    cases: list[Case] = []
    for path in filter(Path.is_file, sorted(args.code.glob("*/**/*"))):
        file = read(path, path.relative_to(args.code).parts[0])
        cases += [*real_cases(file, oddities), *injected_cases(file, typos, oddities, chance)]
    judged = [case for case in cases if case.features]
    print_scores(cases, out_of_fold(judged, cases, true), true)
    if args.write:
        weights = dict(zip(judged[0].features or (), fit(judged, true).round(3), strict=True))
        weighing.WEIGHTS.write_text(json.dumps(weights, indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    main()
