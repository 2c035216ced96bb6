"""Paragraphs -> a model of their own. A trial model fits the numbers; the final one sees it all."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace

import numpy as np

from spelllsp.errors import SpelllspError
from spelllsp.model import store
from spelllsp.model.attested import Attested
from spelllsp.model.channel import Channel
from spelllsp.model.distance import Step
from spelllsp.model.lexicon import Lexicon
from spelllsp.model.model import Model, Parameters
from spelllsp.model.neighbours import Neighbours
from spelllsp.model.ngrams import LanguageModel, NgramTable
from spelllsp.model.onsets import Onsets
from spelllsp.model.small_words import SmallWords
from spelllsp.text.tokens import is_word, tokenize
from spelllsp.train import edits, smoothing, tuning, vocabulary
from spelllsp.train.confusions import find_pairs
from spelllsp.train.corpus import Corpus
from spelllsp.train.entries import choose_entries

_SENTENCE_END = re.compile(r"(?<=[^\W\d_]{2}[.!?])\s+")
_HELD_OUT_SHARE, _HELD_OUT_LETTERS = 0.1, 200_000
_LIMITS = (3_000_000, 4_000_000)  # bigrams and trigrams
_K_GRIDS = {"add-k": np.logspace(-6, 0, 13), "unigram-prior": np.logspace(-1, 4, 11)}

Progress = Callable[[str], None]


@dataclass(frozen=True)
class Options:
    """`k` is fitted if it is None. Without `errors`, the shipped channel is used."""

    order: int = 3
    smoothing: str = "kneser-ney"
    k: float | None = None
    words: Collection[str] | None = None
    errors: list[edits.Pair] | Counter[Step] | None = None


@dataclass(frozen=True)
class Trained:
    """`perplexity` is on held-out text, and None if there was too little to hold any out."""

    model: Model
    k: float | None
    perplexity: float | None


class Text:
    """Sentences, of which evenly spread runs are held out."""

    def __init__(self, paragraphs: Iterable[str]) -> None:
        self.sentences = [s for paragraph in paragraphs for s in _SENTENCE_END.split(paragraph)]
        if not any(is_word(token) for sentence in self.sentences for token in tokenize(sentence)):
            raise SpelllspError("there are no words to train on")
        share = min(_HELD_OUT_SHARE, _HELD_OUT_LETTERS / sum(map(len, self.sentences)))
        run, period = (4 if len(self.sentences) > 400 else 1), round(1 / share)
        held = [number // run % period == period - 1 for number in range(len(self.sentences))]
        self.held_out = [s for s, out in zip(self.sentences, held, strict=True) if out]
        self.trial = Corpus.read(s for s, out in zip(self.sentences, held, strict=True) if not out)
        self.whole = Corpus.read(self.sentences)


def build(text: Text, options: Options, progress: Progress) -> Trained:
    channel = choose_channel(options, text.whole, progress)
    trial, k, perplexity = None, options.k, None
    if text.held_out and any(map(is_word, text.trial.types)):
        progress("counting n-grams for a trial model")
        lexicon = _lexicon(text.trial, options, seen_only=True)
        table, k = fit_table(text, lexicon, options)
        unseen = vocabulary.table_stream(Corpus.read(text.held_out), lexicon)[0]
        perplexity = smoothing.perplexity(smoothing.stream_scores(table, unseen))
        trial = assemble(lexicon, make_table(text.trial, lexicon, options, k), channel)
        progress("fitting lambda and the classifier on held-out text")
        trial = tuning.tuned(trial, *tuning.held_out_samples(trial, text.held_out))
    progress("building the model from all the text")
    lexicon = _lexicon(text.whole, options)
    model = assemble(lexicon, make_table(text.whole, lexicon, options, k), channel)
    if trial:
        model = replace(model, heads=trial.heads, parameters=trial.parameters)
    return Trained(model, k, perplexity)


def choose_channel(options: Options, corpus: Corpus, progress: Progress) -> Channel:
    if options.errors is None:
        return store.load().channel
    progress("learning the channel")
    if isinstance(options.errors, Counter):
        words = {
            key: n for key, n in vocabulary.folded_counts(corpus.counts()).items() if is_word(key)
        }
        return edits.from_edit_counts(options.errors, words)
    return edits.learn_channel(options.errors)


def fit_table(text: Text, lexicon: Lexicon, options: Options) -> tuple[NgramTable, float | None]:
    """The trial text's table, in its own ids, at the k that best predicts the held-out text."""
    seen, unseen = (
        vocabulary.table_stream(c, lexicon)[0] for c in (text.trial, Corpus.read(text.held_out))
    )
    counts, k = smoothing.Counts.of(seen, len(lexicon), options.order), options.k
    if k is None and options.smoothing in _K_GRIDS:

        def likelihood(k: float) -> float:
            return float(
                smoothing.stream_scores(
                    smoothing.estimate(counts, options.smoothing, k), unseen
                ).sum()
            )

        k = max(_K_GRIDS[options.smoothing].tolist(), key=likelihood)
    return smoothing.estimate(counts, options.smoothing, k), k


def make_table(
    corpus: Corpus,
    lexicon: Lexicon,
    options: Options,
    k: float | None,
    limits: tuple[int, int] = _LIMITS,
) -> NgramTable:
    """A table ready to be stored."""
    stream, ids = vocabulary.table_stream(corpus, lexicon)
    counts = smoothing.Counts.of(stream, len(lexicon), options.order)
    fits = all(len(keys) <= limit for keys, limit in zip(counts.keys[1:], limits, strict=True))
    table = smoothing.estimate(counts, options.smoothing, k, None if fits else limits)
    return replace(smoothing.packed(table), ids=ids)


def _lexicon(corpus: Corpus, options: Options, seen_only: bool = False) -> Lexicon:
    """`seen_only` leaves held-out text some right but unknown words, as any new text has."""
    counts = vocabulary.folded_counts(corpus.counts())
    entries = choose_entries(corpus, options.words).items()
    return vocabulary.build_lexicon(
        {k: e for k, e in entries if counts[k] or not seen_only}, counts
    )


def assemble(
    lexicon: Lexicon,
    table: NgramTable,
    channel: Channel,
    homophones: Iterable[Collection[str]] = (),
    variants: Iterable[Collection[str]] = (),
) -> Model:
    """A plain noisy-channel model, with nothing fitted yet."""
    spellings, sounds = vocabulary.build_indexes(lexicon)
    every = np.arange(len(lexicon))
    pairs = find_pairs(every, lexicon, spellings, channel, table, homophones, variants)
    return Model(
        lexicon=lexicon,
        attested=Attested.empty(),
        spelling=vocabulary.build_spelling(lexicon),
        channel=channel,
        spellings=spellings,
        sounds=sounds,
        neighbours=Neighbours.build(pairs, len(lexicon)),
        small_words=SmallWords.empty(),
        onsets=Onsets.empty(),
        language=LanguageModel([table], [1.0]),
        network=None,
        heads=tuning.unfitted_heads(),
        parameters=Parameters(),
    )
