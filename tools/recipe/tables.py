"""Build every table of the English model but the network and the classifiers."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np

from spelllsp.model.lexicon import Lexicon
from spelllsp.model.model import Model
from spelllsp.model.network import Network
from spelllsp.model.ngrams import LanguageModel
from spelllsp.train import edits, smoothing, units, vocabulary
from spelllsp.train.build import Options, assemble, make_table
from tools.recipe import misspellings, prose, scowl, sounds, sphinx, words

# Bigrams and trigrams: as many as fit in a model of 60 MB.
_CORPUS_LIMITS, _SPHINX_LIMITS = (1_550_000, 2_500_000), (1_120_000, 1_000_000)
_WEIGHTS = (0.75, 0.25)


def build_tables(work: Path) -> Model:
    raw, training = work / "raw", prose.training(work)
    entries, counts = words.choose(raw, training)
    homophones = sounds.homophones(raw)
    listed = (word for word in scowl.read(raw) if word.form.lower() in entries)
    respellings, variants = scowl.dialects(listed, homophones)
    lexicon = vocabulary.build_lexicon(entries, counts, respellings)
    table = make_table(training.corpus, lexicon, Options(), None, _CORPUS_LIMITS)
    speech = smoothing.packed(sphinx.read(raw, lexicon, _SPHINX_LIMITS))
    channel = edits.learn_channel(misspellings.weighted_pairs(raw))
    model = assemble(lexicon, table, channel, homophones, variants)
    return replace(model, language=LanguageModel([table, speech], _WEIGHTS))


def trained_network(work: Path, lexicon: Lexicon) -> Network:
    names = json.loads((work / "network.json").read_text())
    own: dict[str, int] = names["words"]
    phrases = sorted([*map(own.__getitem__, key.split()), own[key]] for key in own if " " in key)
    arrays = dict(np.load(work / "network.npz"))
    arrays |= {"endings": np.array(list(names["endings"])), "phrases": np.array(phrases, np.int32)}
    return units.bind(arrays, own, lexicon)
