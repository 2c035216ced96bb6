"""The entries of a project's word lists that no document needs any more."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from spelllsp.cli.console import Console
from spelllsp.cli.jobs import Job, read
from spelllsp.cli.words.usage import document_of, words_of
from spelllsp.correct.propose.own_words import words_covering
from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import NotText
from spelllsp.project.discovery import Source
from spelllsp.text.identifiers import count_names, keys_of


def unused(
    sources: Sequence[Source], jobs: Sequence[Job], console: Console
) -> Iterator[tuple[Path, str]]:
    """Each with its list. A forbidden word is meant to be absent, so it is never among them."""
    lists = {path: entries for s in sources for path, entries in s.project.entries.items()}
    used: dict[Path, set[str]] = defaultdict(set)
    for source, job in zip(sources, jobs, strict=True):
        try:
            words = {word for block in document_of(job).blocks for word in words_of(block.prose)}
            if "identifiers" in job.settings.code:
                names = count_names(read(job).text)
                words.update(map(str.lower, names), *map(keys_of, names))
        except SpelllspError as error:
            if source.named or not isinstance(error, NotText):
                console.fail(str(error))
            continue
        for path in source.project.entries:
            used[path] |= words
    for path in sorted(lists):
        needed = {entry for word in used[path] for entry in words_covering(word)}
        for entry in lists[path]:
            if not entry.startswith("!") and needed.isdisjoint(words_of(entry)):
                yield path, entry
