"""List the unknown words by frequency, add them to a dictionary, or find entries no longer used."""

import argparse
import json
import os
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from spelllsp.cli import options
from spelllsp.cli.batches import run_jobs
from spelllsp.cli.console import Console, plural, printable
from spelllsp.cli.jobs import Job
from spelllsp.correct.findings import Tier
from spelllsp.correct.propose.own_words import own_words
from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import LARGEST_DOCUMENT, NotText, read_text
from spelllsp.project.discovery import Finder, Source
from spelllsp.project.wordlists import add_words, headword, user_list
from spelllsp.text.formats import parse
from spelllsp.text.tokens import is_word, tokenize


@dataclass
class _Unknown:
    forms: Counter[str] = field(default_factory=Counter)
    lists: set[Path] = field(default_factory=set)
    fix: str | None = None  # set if it looks like a typo anywhere

    @property
    def word(self) -> str:
        return max(self.forms, key=lambda form: (form.islower(), self.forms[form]))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="files and folders (default: this folder)")
    add("--min-count", type=int, default=1, metavar="N", help="only words used at least N times")
    action = parser.add_mutually_exclusive_group().add_argument
    action("--add", action="store_true", help="add the words that do not look like typos")
    action("--unused", action="store_true", help="list dictionary entries that no document uses")
    add("--include-typos", action="store_true", help="with --add, add those that do as well")
    add(
        "--user", action="store_true", help="with --add, use your own dictionary, not the project's"
    )
    options.add_format(parser)
    options.add_model(parser)


def run(args: argparse.Namespace, console: Console) -> int:
    finder = Finder(console.fail, console.note)
    sources = finder.find(args.paths or ["."])
    options.require_sound([source.project for source in sources], console)
    if args.unused:
        _print_unused(sources, args.format, console)
    elif args.add:
        _add(_unknown(sources, args, console), args, console)
    else:
        _print_unknown(_unknown(sources, args, console), args.format, console)
    return 2 if console.failed else 0


def _unknown(sources: list[Source], args: argparse.Namespace, console: Console) -> list[_Unknown]:
    jobs = [
        Job(s.name, s.path, s.format, options.settings_of(s.project, args.model), s.named)
        for s in sources
    ]
    found: dict[str, _Unknown] = defaultdict(_Unknown)
    for source, (_, outcome) in zip(sources, run_jobs(jobs, console), strict=True):
        word_list = source.project.word_list(source.path.parent, Path.cwd())
        for finding in (item.finding for item in outcome.findings):
            word = headword(finding.word)
            if finding.kind == "non-word" and tokenize(word) == [word] and is_word(word):
                entry = found[word.lower()]
                entry.forms[word] += 1
                entry.lists.add(word_list)
                if finding.tier != Tier.FLAG:
                    entry.fix = finding.suggestions[0].text
    ranked = sorted(found.values(), key=lambda entry: (-entry.forms.total(), entry.word.lower()))
    return [entry for entry in ranked if entry.forms.total() >= args.min_count]


def _print_unknown(entries: list[_Unknown], format: str, console: Console) -> None:
    if format == "json":
        rows = [{"word": e.word, "count": e.forms.total(), "suggestion": e.fix} for e in entries]
        console.line(json.dumps({"version": 1, "words": rows}))
        return
    for entry in entries:
        doubt = f"  (a typo for {entry.fix}?)" if entry.fix else ""
        console.line(printable(f"{entry.forms.total():6}  {entry.word}{doubt}"))


def _add(entries: list[_Unknown], args: argparse.Namespace, console: Console) -> None:
    chosen: dict[Path, list[str]] = defaultdict(list)
    for entry in entries:
        if args.include_typos or not entry.fix:
            for path in [user_list()] if args.user else entry.lists:
                chosen[path].append(entry.word)
    added = {
        _shown(path): add_words(path, sorted(chosen[path], key=str.lower))
        for path in sorted(chosen)
    }
    if args.format == "json":
        console.line(json.dumps({"version": 1, "added": added}))
        return
    for name, words in added.items():
        console.line(printable(f"Added {plural(len(words), 'word')} to {name}."))
    if not added:
        console.line("No words to add.")
    if typos := [entry.word for entry in entries if entry.fix and not args.include_typos]:
        console.line(f"Left out {plural(len(typos), 'likely typo')} (--include-typos adds them).")


def _print_unused(sources: list[Source], format: str, console: Console) -> None:
    used: dict[Path, set[str]] = defaultdict(set)
    entries: dict[Path, Sequence[str]] = {}
    for source in sources:
        entries.update(source.project.entries)
        try:
            text = read_text(Path(source.name), LARGEST_DOCUMENT).text
        except SpelllspError as error:
            if source.named or not isinstance(error, NotText):
                console.fail(str(error))
            continue
        tokens = {
            t.lower() for block in parse(text, source.format).blocks for t in tokenize(block.prose)
        }
        tokens |= {*map(headword, tokens)}
        for path in source.project.entries:
            used[path] |= tokens
    rows = [
        {"path": _shown(path), "word": word}
        for path in sorted(entries)
        for word in entries[path]
        if used[path].isdisjoint(own_words([word]))
    ]
    if format == "json":
        console.line(json.dumps({"version": 1, "unused": rows}))
        return
    for row in rows:
        console.line(printable(f"{row['path']}: {row['word']}"))


def _shown(path: Path) -> str:
    return os.path.relpath(path) if path.is_relative_to(Path.cwd()) else str(path)
