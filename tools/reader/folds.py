"""The shipped model's classifiers, fitted again without each fold of the labelled data.

The shipped ones have seen all of it, so a mix that was fitted on their odds would trust them more
than they deserve on a user's text.
"""

from pathlib import Path

from spelllsp.model import store
from spelllsp.model.model import Model
from tools.recipe.classifier import fitting, labelled
from tools.recipe.classifier.calibration import calibrated
from tools.recipe.classifier.sampling import Sampler
from tools.recipe.classifier.word_channel import WordChannel
from tools.recipe.sources import mistakes


def save_folds(work: Path, folder: Path, output: Path) -> None:
    model, sources = store.load(), mistakes.read_training(folder)
    items = [*labelled.injected(work, model), *labelled.injected_capitals(work)]
    items += [*labelled.training(sources), *labelled.real(folder)]
    data = Sampler(WordChannel(model, _variants(model)).learned, sources).sample(model, items)
    unseen = fitting.cross_validate(data)
    unseen, _ = calibrated(data, unseen, unseen.by_fold[0])
    for fold, fitted in enumerate(unseen.by_fold):
        store.save(fitting.with_classifiers(model, fitted), output / str(fold))


def _variants(model: Model) -> list[set[str]]:
    """Words that are never mistakes for each other."""
    lexicon = model.lexicon
    return [{"a", "an"}, *({*lexicon.keys(row)} for row in lexicon.arrays["respellings"])]
