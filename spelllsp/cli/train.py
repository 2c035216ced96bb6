"""Build a model from your own text. Use it with --model, or the `model` setting."""

import argparse
import math
from collections import Counter
from itertools import chain
from pathlib import Path

from spelllsp.cli.console import Console
from spelllsp.cli.escaping import printable
from spelllsp.errors import SpelllspError
from spelllsp.model import store
from spelllsp.project.wordlists import read_words
from spelllsp.train import reading
from spelllsp.train.build import Options, Text, Trained, build
from spelllsp.train.datasets import read_errors
from spelllsp.train.extension import extend
from spelllsp.train.smoothing import SMOOTHINGS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", type=Path, metavar="PATH", help="files and folders of text")
    add("--nltk", metavar="CORPUS", help="an NLTK corpus that you have installed, such as reuters")
    add("--output", type=Path, required=True, metavar="DIR", help="a new folder, or an old model's")
    add("--extend", action="store_true", help="blend the text into the shipped English model")
    add("--words", type=Path, metavar="FILE", help="the vocabulary (default: the text's words)")
    add("--errors", type=Path, metavar="FILE", help="misspellings or edit counts, for the channel")
    add("--order", type=int, choices=(1, 2, 3), default=3, help="(default: 3)")
    add(
        "--smoothing",
        choices=(*SMOOTHINGS, "add-one"),
        default=SMOOTHINGS[0],
        help="(default: %(default)s)",
    )
    add("--k", type=float, help="for add-k and unigram-prior (default: fitted on held-out text)")


def run(args: argparse.Namespace, console: Console) -> int:
    if not args.paths and not args.nltk:
        raise SpelllspError("give files or folders of text, or --nltk CORPUS")
    store.check_destination(args.output)
    options = _options(args)
    console.note("reading the text")
    from_nltk = reading.from_nltk(args.nltk) if args.nltk else ()
    text = Text(chain(reading.from_paths(args.paths, console.note), from_nltk))
    if args.extend:
        trained = extend(store.load(), text, options, console.note)
    else:
        trained = build(text, options, console.note)
    store.save(trained.model, args.output)
    _summarise(trained, text, args, console)
    return 0


def _options(args: argparse.Namespace) -> Options:
    if args.k is not None and args.smoothing not in ("add-k", "unigram-prior"):
        raise SpelllspError("--k goes with --smoothing add-k or unigram-prior")
    if args.k is not None and not (math.isfinite(args.k) and 1e-12 <= args.k <= 1e12):
        raise SpelllspError("--k must be above 0 (from 1e-12 to 1e12)")
    words = read_words(args.words) if args.words else None
    if words is not None and not any(letter.isalpha() for word in words for letter in word):
        raise SpelllspError(f"{args.words} has no words")
    errors = read_errors(args.errors) if args.errors else None
    if errors is not None and not (
        errors.total() if isinstance(errors, Counter) else any(t != m and n for t, m, n in errors)
    ):
        raise SpelllspError(f"{args.errors} has no misspellings to learn from")
    smoothing, k = ("add-k", 1.0) if args.smoothing == "add-one" else (args.smoothing, args.k)
    return Options(args.order, smoothing, k, words, errors)


def _summarise(trained: Trained, text: Text, args: argparse.Namespace, console: Console) -> None:
    model, perplexity = trained.model, trained.perplexity
    rows = {
        "text": f"{(text.whole.tokens != 0).sum():,} tokens in {len(text.sentences):,} sentences",
        "vocabulary": f"{(model.lexicon.flags > 0).sum():,} words",
        "n-grams": f"order {args.order}, {args.smoothing}"
        + (f", k = {trained.k:.3g}" if trained.k else ""),
        "lambda": f"{model.parameters.language_weight:g}",
        **({"new text's share": f"{model.language.weights[-1]:g}"} if args.extend else {}),
        "perplexity": f"{perplexity:,.1f} on held-out text"
        if perplexity
        else "too little text to hold any out",
    }
    for name, value in rows.items():
        console.line(f"{name}: {value}")
    console.line(printable(f"Wrote the model to {args.output}."))
