"""How a project's documents use their words. A check may not look across files; `words` may."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field

from spelllsp.cli.jobs import Job, read
from spelllsp.errors import SpelllspError
from spelllsp.project.wordlists import headword
from spelllsp.text.blocks import Document
from spelllsp.text.formats import parse
from spelllsp.text.tokens import is_word, tokenize


@dataclass
class Usage:
    """Words in lower case: their uses in `prose`, those of them that are `capitalised` or all in
    lower case (`plain`), and the ones that appear in `code`. A paragraph's copies count once in
    `distinct`.
    """

    prose: Counter[str] = field(default_factory=Counter)
    capitalised: Counter[str] = field(default_factory=Counter)
    plain: Counter[str] = field(default_factory=Counter)
    distinct: Counter[str] = field(default_factory=Counter)
    code: set[str] = field(default_factory=set)

    @classmethod
    def of(cls, jobs: Iterable[Job]) -> Usage:
        usage, tokens, distinct, seen = cls(), Counter[str](), Counter[str](), set[int]()
        for job in jobs:
            with suppress(SpelllspError):  # the check has reported it
                document = document_of(job)
                usage.code |= document.code_words
                for block in document.blocks:
                    tokens.update(words := tokenize(block.prose))
                    distinct.update(() if hash(block.prose) in seen else words)
                    seen.add(hash(block.prose))
        for token, count in tokens.items():
            word = headword(token.lower())
            usage.prose[word] += count
            usage.capitalised[word] += count * token[0].isupper()
            usage.plain[word] += count * token.islower()
            usage.distinct[word] += distinct[token]
        return usage

    def uses(self, words: str) -> int:
        """For several words, that of the rarest."""
        return min((self.prose[word] for word in words_of(words)), default=0)


def document_of(job: Job) -> Document:
    return parse(read(job).text, job.format, options=job.settings.reader_options)


def words_of(entry: str) -> list[str]:
    return [headword(token) for token in tokenize(entry.lower()) if is_word(token)]
