"""Blend a user's text into the shipped model: its words join the lexicon, its n-grams the mixture.

The classifiers stay as they are, since they were fitted on far more than a small corpus holds.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spelllsp.correct.engine import Engine
from spelllsp.correct.findings import Tier
from spelllsp.correct.settings import Settings
from spelllsp.model.arrays import Ints
from spelllsp.model.heads import is_shared
from spelllsp.model.lexicon import KNOWN, NAME, ONE_FORM, SUGGESTED, Lexicon
from spelllsp.model.model import Model
from spelllsp.model.neighbours import Neighbours
from spelllsp.model.ngrams import LanguageModel, NgramTable
from spelllsp.model.small_words import SmallWords
from spelllsp.text.tokens import tokenize
from spelllsp.train import smoothing, units, vocabulary
from spelllsp.train.build import (
    Options,
    Progress,
    Text,
    Trained,
    choose_channel,
    fit_table,
    make_table,
)
from spelllsp.train.confusions import concatenate, find_pairs
from spelllsp.train.corpus import Corpus
from spelllsp.train.entries import LEVEL, choose_entries
from spelllsp.train.vocabulary import Entry

_SHARES = np.arange(0.05, 0.65, 0.05)  # never so much that general English suffers
_UNFITTED_SHARE = 0.2
_FREQUENCY_SHARE, _FREQUENCY_WORDS = 0.3, 50_000
_SETTLED = 3  # uses after which a word is the user's own, whatever it looks like
_BASE_WORDS = 50_000_000  # about what the shipped frequencies were counted on


def extend(base: Model, text: Text, options: Options, progress: Progress) -> Trained:
    progress("choosing the new words")
    counts = vocabulary.folded_counts(text.whole.counts())
    entries = choose_entries(text.whole, options.words)
    if options.words is None and (typos := _typos(base, text.sentences, counts)):
        progress(f"rare words left out as typos: {len(typos):,} (--words can list the right ones)")
        entries = {key: entry for key, entry in entries.items() if key not in typos}
    lexicon = _merged(base.lexicon, entries, counts)
    old_keys = base.lexicon.keys(np.arange(len(base.lexicon)))
    moved = lexicon.find(old_keys)
    tables = [_renumbered(table, moved, len(lexicon)) for table in base.language.tables]

    progress("counting n-grams, and fitting their share on held-out text")
    k, share, perplexity = options.k, _UNFITTED_SHARE, None
    if text.held_out:
        trial, k = fit_table(text, lexicon, options)
        share, perplexity = _fit_share(
            LanguageModel(tables, base.language.weights), trial, text, lexicon
        )
    table = make_table(text.whole, lexicon, options, k)
    weights = [*(weight * (1 - share) for weight in base.language.weights), share]

    channel = choose_channel(options, text.whole, progress)
    progress("finding the new words' candidates")
    spellings, sounds = vocabulary.build_indexes(lexicon)
    old = base.neighbours.of(np.arange(len(base.lexicon)))
    second = np.where(old.second >= 0, moved[old.second], -1)
    old = old._replace(typed=moved[old.typed], meant=moved[old.meant], second=second)
    # Each new word gets its candidates, and becomes one for the words beside it.
    is_new = np.ones(len(lexicon), bool)
    is_new[moved[base.lexicon.flags & (KNOWN | NAME) > 0]] = False
    beside = spellings.near(lexicon.keys(np.flatnonzero(is_new & (lexicon.flags > 0))), 1)[1]
    new = find_pairs(np.union1d(np.flatnonzero(is_new), beside), lexicon, spellings, channel, table)
    new = new.where(is_new[new.typed] | (is_new[new.meant] & (new.second < 0)))
    _, whole, confusions = base.neighbours.joined(*base.neighbours.splits.T[:2])
    joins = dict(zip(moved[whole].tolist(), confusions.tolist(), strict=True))
    model = replace(
        base,
        lexicon=lexicon,
        channel=channel,
        spellings=spellings,
        sounds=sounds,
        neighbours=Neighbours.build(concatenate([old, new]), len(lexicon), joins),
        language=LanguageModel([*tables, table], weights),
        network=base.network and units.rebind(base.network, base.lexicon, lexicon),
        heads={name: head for name, head in base.heads.items() if not is_shared(name)},
        small_words=SmallWords({**base.small_words.arrays, "ids": moved[base.small_words.ids]}),
    )
    return Trained(model, k, perplexity)


def _typos(base: Model, sentences: Sequence[str], counts: Counter[str]) -> set[str]:
    """The rare new words that the shipped model would correct unasked."""
    rare = [key for key, count in counts.items() if count < _SETTLED]
    new = {key for key, found in zip(rare, base.lexicon.find(rare), strict=True) if found < 0}
    texts = [(s, "text") for s in sentences if not new.isdisjoint(map(str.lower, tokenize(s)))]
    findings = (f for each in Engine(Settings(), base).check_all(texts) for f in each)
    return new & {f.word.lower() for f in findings if f.tier == Tier.AUTOCORRECT}


def _merged(base: Lexicon, new: dict[str, Entry], counts: Counter[str]) -> Lexicon:
    ids = np.arange(len(base))
    keys = base.keys(ids)
    rows = map(Entry, base.forms(ids), base.flags.tolist(), base.levels.tolist(), strict=True)
    entries = dict(zip(keys, rows, strict=True))
    for key, entry in new.items():
        old = entries.get(key)
        if not old or (entry.flags & KNOWN and not old.flags & (KNOWN | NAME)):
            entries[key] = entry
        elif entry.flags & KNOWN and (counts[key] >= _SETTLED or not counts[key]):
            known = KNOWN * entry.form.islower()
            flags = old.flags & ~ONE_FORM if known else old.flags  # lower case is the user's way
            entries[key] = Entry(old.form, flags | known | SUGGESTED, min(old.level, LEVEL))
    # A small text's counts are noisy, so they weigh less.
    weight = _FREQUENCY_SHARE * _BASE_WORDS / (counts.total() + _FREQUENCY_WORDS)
    blended = dict(zip(keys, (np.exp(base.frequencies) * _BASE_WORDS).tolist(), strict=True))
    for key, count in counts.items():
        blended[key] = blended.get(key, 0) + weight * count
    respellings = {
        keys[row[0]]: [keys[i] for i in row[1:]] for row in base.arrays["respellings"].tolist()
    }
    return vocabulary.build_lexicon(entries, blended, respellings)


def _renumbered(table: NgramTable, moved: Ints, size: int) -> NgramTable:
    ids = np.full(size, table.unigrams.shape[1] - 1, np.int32)
    ids[moved] = table.ids
    return replace(table, ids=ids)


def _fit_share(
    old: LanguageModel, trial: NgramTable, text: Text, lexicon: Lexicon
) -> tuple[float, float]:
    """The new table's best share of the mixture, and the perplexity there."""
    corpus = Corpus.read(text.held_out)
    ids = vocabulary.lexicon_ids(corpus, lexicon)[corpus.tokens]
    before = old.score(np.concatenate([ids[:1], ids[:-2]]), ids[:-1], ids[1:])
    after = smoothing.stream_scores(trial, vocabulary.table_stream(corpus, lexicon)[0])
    scores = {
        round(share, 2): smoothing.perplexity(
            np.logaddexp(before + np.log1p(-share), after + np.log(share))
        )
        for share in _SHARES.tolist()
    }
    return min(scores.items(), key=lambda item: item[1])
