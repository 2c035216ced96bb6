"""Fit what the languages share. Each language of the labelled data must be installed."""

import argparse
import json
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from tools.recipe.classifier.thresholds import Outcomes

from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.errors import SpelllspError
from spelllsp.languages import fitted, installed
from spelllsp.languages.catalogue import LANGUAGES
from spelllsp.languages.slips import Slips
from spelllsp.model.model import Parameters
from spelllsp.text.tokens import normalize
from spelllsp.train.samples import Samples, join, label
from tools.fit_languages import classifier, labelled, rates
from tools.fit_languages.classifier import Data
from tools.fit_languages.common_words import save_common_words
from tools.fit_languages.labelled import NON_WORD, Item

_BANDS = (0.05, 0.2, 0.4, 0.6, 0.8, 0.95)


def main() -> None:
    parser = argparse.ArgumentParser("python -m tools.fit_languages", description=__doc__)
    parser.add_argument("labelled", type=Path, metavar="DIR", help="real typos and clean pages")
    folder = parser.parse_args().labelled
    if not (codes := labelled.languages_in(folder)):
        parser.error(f"{folder} has no file such as de-typos.jsonl")
    try:
        installed.require(codes)
    except SpelllspError as error:
        parser.error(str(error))
    save_common_words()
    items = [item for code in codes for item in labelled.items_of(folder, code)]
    slip_rates = rates.fit_rates(_typos(items, code) for code in codes)
    fit_and_report(Data(items, sample(items, slip_rates)), slip_rates)


def sample(items: Sequence[Item], slip_rates: dict[str, float]) -> Samples:
    """Of the blocks that a check takes to be in each item's language."""
    parts, shared = [], fitted.shipped()._replace(rates=slip_rates)
    for code in dict.fromkeys(item.language for item in items):
        engine = Engine(Settings(languages={"en", code}))
        model = shared.applied_to(installed.load(code), code)
        own = Engine(engine.by_language[code].settings, model)
        numbers = [number for number, item in enumerate(items) if item.language == code]
        texts = [items[number].example.text for number in numbers]
        documents = [engine.parts_of(text, "markdown").of[code] for text in texts]
        judged = own.judge_documents(texts, documents)
        parts += (label(each, items[n].example, n) for each, n in zip(judged, numbers, strict=True))
    return join(parts)


def fit_and_report(data: Data, slip_rates: dict[str, float]) -> None:
    found = classifier.cross_validated(data, data.folds)
    limits = classifier.thresholds(data, found)
    stored = {
        "rates": slip_rates,
        "parameters": {"list_non_word": limits.list_non_word, "suggest": limits.suggest},
        "classifier": classifier.fit(data).as_lists(),
    }
    fitted.FILE.write_text(json.dumps(stored) + "\n", "utf-8")
    print(f"{stored['parameters']}\nWith each repository unseen:")
    print_figures(data, found, limits)
    print_calibration(data, found)
    print("With each language unseen:")
    print_figures(data, classifier.cross_validated(data, data.languages), limits)


def print_figures(data: Data, found: Outcomes, limits: Parameters) -> None:
    alarms = (found.wrong >= limits.list_non_word) & (found.best > 0)
    for code, typos in data.typos.items():
        own = alarms & (data.languages == code)
        fixed, raised = (
            np.sum(own & found.right & data.is_real) / typos,
            np.sum(own & ~data.is_typo),
        )
        print(f"{code}: {fixed:.1%} of {typos} fixed, {1e4 * raised / data.words[code]:.1f} alarms")
    for least in (limits.suggest, 0.98):
        sure = found.right[data.is_real & (found.best >= least)]
        print(f"first fixes above {least}: {sure.sum()} of {len(sure)} right")


def print_calibration(data: Data, found: Outcomes) -> None:
    bands = np.digitize(found.wrong, _BANDS)
    weights = np.bincount(bands, data.weights)
    for name, values in (("stated", found.wrong), ("marked", data.is_typo)):
        print(name, (100 * np.bincount(bands, data.weights * values) / weights).round())


def _typos(items: Sequence[Item], code: str) -> rates.Typos:
    examples = (item.example for item in items if item.language == code)
    marked = (
        (each.text[m.start : m.end], m.right)
        for each in examples
        for m in each.mistakes
        if m.kind == NON_WORD
    )
    pairs = [(normalize(typed).lower(), normalize(meant).lower()) for typed, meant in marked]
    letters = sorted({letter for _, meant in pairs for letter in meant if letter.isalpha()})
    return rates.Typos(Slips(LANGUAGES[code].keyboard), letters, pairs)


if __name__ == "__main__":
    main()
