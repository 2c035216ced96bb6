"""The flags of `spelllsp words`, and what it prints."""

import argparse
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from spelllsp.cli import options
from spelllsp.cli.batches import run_jobs
from spelllsp.cli.console import Console, plural
from spelllsp.cli.escaping import printable
from spelllsp.cli.words.candidates import Candidate, Kind, by_list, candidates
from spelllsp.cli.words.unused import unused
from spelllsp.cli.words.usage import Usage
from spelllsp.correct.wording import message
from spelllsp.project.discovery import Finder, Source, shown
from spelllsp.project.wordlists import add_words

_JSON_KEYS: dict[Kind, str] = {"unknown": "words", "real-word": "real_words", "phrase": "phrases"}
_HEADINGS: dict[Kind, str] = {
    "real-word": "Real words that keep raising alarms:",
    "phrase": "Phrases that keep raising alarms:",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="files and folders (default: this folder)")
    add("--min-count", type=int, default=1, metavar="N", help="only words used at least N times")
    action = parser.add_mutually_exclusive_group().add_argument
    action("--add", action="store_true", help="add the words that do not look like typos")
    action("--unused", action="store_true", help="list dictionary entries that no document uses")
    add("--include-typos", action="store_true", help="with --add, add those that do as well")
    add("--phrases", action="store_true", help="with --add, add the listed phrases as well")
    add(
        "--user", action="store_true", help="with --add, use your own dictionary, not the project's"
    )
    options.add_format(parser)
    options.add_walk(parser)


def run(args: argparse.Namespace, console: Console) -> int:
    finder = Finder(console.fail, console.note, args.include, args.all)
    sources = finder.find(args.paths or ["."])
    options.require_sound([source.project for source in sources], console)
    jobs = options.jobs_for(sources, args, console)
    if args.unused:
        _print_unused([*unused(sources, jobs, console)], args.format, console)
        return 2 if console.failed else 0
    results = [*run_jobs(jobs, console)]
    usage = Usage.of(job for job, outcome in results if outcome.checked)
    found = [each for each in candidates(results, usage) if len(each.uses) >= args.min_count]
    if args.add:
        _add(found, sources, args, console)
    else:
        _print_candidates(found, args.format, console)
    return 2 if console.failed else 0


def _print_candidates(found: Sequence[Candidate], format: str, console: Console) -> None:
    by_kind = {kind: [each for each in found if each.kind == kind] for kind in _JSON_KEYS}
    if format == "json":
        lists = {_JSON_KEYS[kind]: [*map(_row, group)] for kind, group in by_kind.items()}
        console.json({"version": 1, **lists})
        return
    for kind, group in by_kind.items():
        if group and kind in _HEADINGS:
            console.line(f"\n{_HEADINGS[kind]}")
        for each in group:
            console.line(printable(f"{len(each.uses):6}  {each.entry}{_doubt(each)}"))


def _row(each: Candidate) -> dict[str, object]:
    return {
        "word": each.entry,
        "count": len(each.uses),
        "files": each.files,
        "suggestion": each.fix,
    }


def _doubt(candidate: Candidate) -> str:
    if candidate.kind == "phrase":
        return f"  ({message(candidate.findings[0])})"
    return f"  (a typo for {candidate.fix}?)" if candidate.fix else ""


def _is_wanted(candidate: Candidate, args: argparse.Namespace) -> bool:
    if candidate.kind == "phrase":
        return bool(args.phrases)
    return not candidate.fix or (args.include_typos and candidate.kind == "unknown")


def _add(
    found: Sequence[Candidate],
    sources: Sequence[Source],
    args: argparse.Namespace,
    console: Console,
) -> None:
    wanted = [each for each in found if _is_wanted(each, args)]
    chosen = by_list(wanted, sources, args.user)
    added = {
        shown(path): add_words(path, sorted(chosen[path], key=str.lower)) for path in sorted(chosen)
    }
    if args.format == "json":
        console.json({"version": 1, "added": added})
        return
    for name, words in added.items():
        console.line(printable(f"Added {plural(len(words), 'word')} to {name}."))
    if not added:
        console.line("No words to add.")
    _print_left_out([each for each in found if not _is_wanted(each, args)], console)


def _print_left_out(left: Sequence[Candidate], console: Console) -> None:
    counts = Counter(candidate.kind for candidate in left)
    remarks: list[tuple[Kind, str, str]] = [
        ("unknown", "likely typo", "--include-typos adds them"),
        ("real-word", "real word", "`spelllsp words` lists them"),
        ("phrase", "recurring phrase", "--phrases adds them"),
    ]
    for kind, noun, advice in remarks:
        if counts[kind]:
            console.line(f"Left out {plural(counts[kind], noun)} ({advice}).")


def _print_unused(entries: Sequence[tuple[Path, str]], format: str, console: Console) -> None:
    rows = [{"path": shown(path), "word": word} for path, word in entries]
    if format == "json":
        console.json({"version": 1, "unused": rows})
        return
    for row in rows:
        console.line(printable(f"{row['path']}: {row['word']}"))
