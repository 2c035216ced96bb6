"""Build every table of the English model but the network and the classifiers."""

import json
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from spelllsp.model.lexicon import Lexicon
from spelllsp.model.model import Model
from spelllsp.model.network import Network
from spelllsp.model.ngrams import LanguageModel
from spelllsp.train import edits, smoothing, units, vocabulary
from spelllsp.train.build import Options, assemble, make_table
from tools.recipe.network.data import NOTHING
from tools.recipe.sources import misspellings, pocketsphinx, pronunciations, prose
from tools.recipe.sources.mistakes import MistakeCounts
from tools.recipe.tables import attested, dialects, onsets, word_choice

# Bigrams and trigrams: as many as fit in the model's size.
_CORPUS_LIMITS, _SPHINX_LIMITS = (1_550_000, 2_500_000), (1_120_000, 1_000_000)
_WEIGHTS = (0.75, 0.25)
_REAL_MISSPELLING = 2.0  # beside the weights of the published lists
_ARTICLES = {"a", "an"}  # which of the two is right is a reason of its own


def build_tables(work: Path, mistakes: MistakeCounts) -> Model:
    """Also leaves the groups of words that never correct each other in `variants.json`."""
    raw, training = work / "raw", prose.training(work)
    entries, counts = word_choice.choose(raw, training)
    respellings, variants = dialects.respellings(raw, entries)
    variants.append(_ARTICLES)
    (work / "variants.json").write_text(json.dumps([sorted(group) for group in variants]))
    lexicon = vocabulary.build_lexicon(entries, counts, respellings)
    table = make_table(training.corpus, lexicon, Options(), None, _CORPUS_LIMITS)
    speech = smoothing.packed(pocketsphinx.read(raw, lexicon, _SPHINX_LIMITS))
    real = [(*pair, _REAL_MISSPELLING * count**0.5) for pair, count in mistakes.misspelled.items()]
    channel = edits.learn_channel([*misspellings.weighted_pairs(raw), *real])
    return replace(
        assemble(lexicon, table, channel, pronunciations.homophones(raw), variants),
        language=LanguageModel([table, speech], _WEIGHTS),
        attested=attested.build(raw, lexicon),
        onsets=onsets.build(work),
    )


def variants(work: Path) -> Sequence[Collection[str]]:
    return json.loads((work / "variants.json").read_text())


def trained_network(work: Path, lexicon: Lexicon) -> Network:
    names = json.loads((work / "network.json").read_text())
    own: dict[str, int] = names["words"]
    phrases = sorted([*map(own.__getitem__, key.split()), own[key]] for key in own if " " in key)
    arrays = dict(np.load(work / "network.npz")) | {
        "endings": np.array(list(names["endings"])),
        "phrases": np.array(phrases, np.int32),
        "nothing": np.array([own[NOTHING]], np.int32),
    }
    return units.bind(arrays, own, lexicon)
