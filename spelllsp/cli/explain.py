"""Show each doubtful word's candidates, with the numbers that the checker used."""

import argparse
import math
from dataclasses import asdict

from spelllsp.checker import full_engine
from spelllsp.cli import options
from spelllsp.cli.console import Console
from spelllsp.cli.escaping import printable
from spelllsp.cli.tables import table
from spelllsp.correct.engine import Engine
from spelllsp.correct.explanation import Option, Suspect, explain
from spelllsp.correct.reasons import DEFINITIONS
from spelllsp.correct.wording import percent
from spelllsp.text.tokens import SKIPPED

_FORMAT, _WORTH_SHOWING = "markdown", 0.02
_NOTED = {"homophone": "homophone", "inflection": "inflection", "meant_name": "name"}
_WORD_NOTES = {
    "title_inside": "capital in mid-sentence",
    "upper": "all capitals",
    "prefixed": "prefix + word",
    "suffixed": "word + suffix",
    "compound": "word + word",
    "set_off": "in quotes or by a slash",
    "misspelling": "a well-known misspelling",
    "in_dictionary": "in a large dictionary",
    "known_name": "a known name",
    "known_package": "a package's name",
    "in_code": "used in the text's code",
    "named": "used as a name elsewhere",
}
# fmt: off
_COLUMNS = (
    "candidate", "meant", "typed", "edits", "notes", "channel", "n-grams", "lattice", "network",
    "uses", "deep", "probability",
)
# fmt: on
_KEY = """\
channel   P(typed | meant), given a mistake; edits read meant>typed, # is a word's edge
n-grams   log odds of the candidate against the typed word, from the trigrams
lattice   the change in those odds once the neighbours may be wrong too
network   log odds from the context network
deep      log odds from the deep reader, for a sentence that it read
uses      how often the text has the candidate elsewhere
--format json gives every input of the classifier."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", nargs="+", metavar="SENTENCE")
    parser.add_argument("--all", action="store_true", help="also words that were cleared easily")
    options.add_format(parser)
    options.add_model(parser)
    options.add_deep(parser)


def run(args: argparse.Namespace, console: Console) -> int:
    engine, text = full_engine(options.local_settings(args, console)), " ".join(args.text)
    found, was_read = explain(engine, text, _FORMAT), _sentences_read(engine, text)
    found = [s for s in found if args.all or s.tier or s.right_as_typed < 1 - _WORTH_SHOWING]
    if args.format == "json":
        sentences = [{"text": each, "read": is_so} for each, is_so in was_read.items()]
        console.json({"version": 1, "suspects": [*map(asdict, found)], "sentences": sentences})
        return 0
    for sentence, is_so in was_read.items():
        said = "The deep reader read" if is_so else "Quick mode had no doubt, and did not read"
        console.line(f'{said} "{printable(sentence)}"\n')
    for suspect in found:
        _print(suspect, engine.model.network is not None, console)
    console.line(_KEY if found else "No word is in doubt.")
    return 0


def _sentences_read(engine: Engine, text: str) -> dict[str, bool]:
    if not engine.settings.deep:
        return {}
    from spelllsp.deep.readers import sentences_read

    found = sentences_read(engine, text, _FORMAT)
    return {sentence.replace(SKIPPED, "…"): is_so for sentence, is_so in found.items()}


def _print(suspect: Suspect, has_network: bool, console: Console) -> None:
    verdict = f"tier {suspect.tier}" if suspect.tier else "not reported"
    word = console.paint(printable(suspect.word), "bold")
    kind = DEFINITIONS[suspect.reason].title or suspect.kind
    console.line(f"{word}: {kind}, {verdict}; right as typed {percent(suspect.right_as_typed)}")
    if held := suspect.held_back:
        effect = "not automatic" if suspect.tier else "taken as meant"
        console.line(f"  {effect} (safety rule {held.rule}): {held.reason}")
    evidence = suspect.candidates[0].evidence if suspect.candidates else {}
    notes = [note for name, note in _WORD_NOTES.items() if evidence.get(name)]
    if repeats := round(math.expm1(evidence.get("typed_repeats", 0))):
        notes.append(f"other uses in the text: {repeats}")
    if notes:
        console.line("  " + "; ".join(notes))
    cells = [_cells(suspect, option, has_network) for option in suspect.candidates]
    if suspect.other_fix:
        cells.append({"candidate": "(another)", "probability": percent(suspect.other_fix)})
    heads = [head for head in _COLUMNS if head != "deep" or any("deep" in row for row in cells)]
    rows = [[row.get(head, "") for head in heads] for row in cells]
    console.line("\n".join(table([heads, *rows], left=5)) + "\n")


def _cells(suspect: Suspect, option: Option, has_network: bool) -> dict[str, str]:
    evidence = option.evidence
    cells = {
        "candidate": option.text or "(nothing)",
        "meant": option.alignment[0],
        "typed": option.alignment[1],
        "edits": " ".join(edit.replace(" ", "_") for edit in option.edits),
        "probability": percent(option.probability),
    }
    if option.second_opinion is not None:
        cells["deep"] = f"{option.second_opinion:+.2f}"
    if not evidence:
        return cells | {"notes": suspect.reason}
    # For a and an, the channel's part is log odds from the next word's sound.
    channel = evidence["channel"]
    return cells | {
        "notes": ", ".join(note for name, note in _NOTED.items() if evidence.get(name)),
        "channel": f"{channel:+.2f}" if suspect.reason == "article" else f"{math.exp(channel):.1e}",
        "n-grams": f"{evidence['ngrams']:+.2f}",
        "lattice": f"{evidence['lattice']:+.2f}",
        "network": f"{evidence['network']:+.2f}" if has_network else "-",
        "uses": str(round(math.expm1(evidence["meant_repeats"]))),
    }
