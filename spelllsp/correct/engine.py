"""The pipeline: text -> blocks -> evidence -> probabilities -> findings."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from spelllsp.correct.batching import batches
from spelllsp.correct.casing import Style
from spelllsp.correct.evidence import Evidence, Gatherer
from spelllsp.correct.findings import Finding
from spelllsp.correct.memo import Memo, Verdicts
from spelllsp.correct.proposals import own_words
from spelllsp.correct.repeats import Tally
from spelllsp.correct.report import Judged, reported
from spelllsp.correct.scoring import log_odds
from spelllsp.correct.settings import Settings
from spelllsp.correct.tiers import Thresholds
from spelllsp.correct.verdict import assemble, probabilities
from spelllsp.model import store
from spelllsp.model.model import Model
from spelllsp.text.blocks import Document
from spelllsp.text.formats import parse

_BATCH = 20_000  # candidates


class _Page(NamedTuple):
    """Some or all of a text's blocks, with their evidence. `tally` and `style` are of it all."""

    text: str
    document: Document
    evidence: Sequence[Evidence]
    tally: Tally
    style: Style


class TooMuchChanged(Exception):
    """See `Engine.recheck`."""


class Engine:
    """`Checker` with the handles that the commands and the server need."""

    def __init__(self, settings: Settings, model: Model | None = None) -> None:
        self.settings, self.model = settings, model or store.load(settings.model)
        fitted = self.model.parameters
        self._gatherer = Gatherer(self.model, settings)
        self._own = own_words(settings.words)
        self._thresholds = Thresholds.of(settings, fitted)
        self._shift = log_odds(settings.error_rate or fitted.error_rate) - log_odds(
            fitted.error_rate
        )

    def check_all(self, texts: Sequence[tuple[str, str]]) -> list[list[Finding]]:
        """The findings for each (text, format). Short texts are far quicker together."""
        found = []
        for page in self._read_all(texts):
            busy = [at for at, each in enumerate(page.evidence) if each.has_suspects]
            found.append(reported((f for _, f in self._found(page, busy)), page.document.muted))
        return found

    def judge_all(self, texts: Sequence[tuple[str, str]]) -> list[Judged]:
        """As `check_all`, with the numbers behind the findings."""
        return [self._judge(page) for page in self._read_all(texts)]

    def recheck(self, text: str, format: str, memo: Memo, most: float = math.inf) -> list[Finding]:
        """The same findings as a fresh check, working only on what changed since the memo.

        Raises TooMuchChanged, and can be called again, if that is more than `most` characters of
        new prose, or blocks to judge again. Raises Abandoned soon after the memo is.
        """
        if memo.key != (self, format):
            memo.clear((self, format))
        document, style = parse(text, format, memo.sections), Style(text)
        if memo.verdicts.words != document.words:
            memo.verdicts = Verdicts(document.words)
        verdicts = memo.verdicts
        old, new = verdicts.edited(document.blocks)
        known = {each.prose: each for each in verdicts.evidence[old]}
        prose = [block.prose for block in document.blocks[new]]
        unknown = [each for each in dict.fromkeys(prose) if each not in known]
        if sum(map(len, unknown)) > most:
            raise TooMuchChanged
        known |= memo.while_wanted(self._gather(unknown, document.words))
        stale = verdicts.update(document.blocks, old, [known[p] for p in prose], style.apostrophe)
        if len(stale) > most:
            raise TooMuchChanged
        page = _Page(text, document, verdicts.evidence, verdicts.tally, style)
        verdicts.keep(stale, document.offsets, memo.while_wanted(self._found(page, stale)))
        return reported(verdicts.findings(document.offsets), document.muted)

    def _read_all(self, texts: Sequence[tuple[str, str]]) -> Iterator[_Page]:
        documents = [parse(text, format) for text, format in texts]
        blocks: dict[frozenset[str], list[str]] = defaultdict(list)
        for document in documents:
            blocks[document.words] += [block.prose for block in document.blocks]
        known = {w: dict(self._gather([*dict.fromkeys(each)], w)) for w, each in blocks.items()}
        for (text, _), document in zip(texts, documents, strict=True):
            evidence = [known[document.words][block.prose] for block in document.blocks]
            yield _Page(text, document, evidence, Tally(evidence), Style(text))

    def _gather(self, blocks: list[str], words: frozenset[str]) -> Iterator[tuple[str, Evidence]]:
        own = self._own | own_words(words) if words else self._own
        return zip(blocks, self._gatherer.gather(blocks, own), strict=True)

    def _found(self, page: _Page, numbers: list[int]) -> Iterator[tuple[int, Finding]]:
        """The findings of some blocks, each with its block's number."""
        blocks, offsets, evidence = page.document.blocks, page.document.offsets, page.evidence
        for batch in batches(numbers, lambda at: len(evidence[at].texts), _BATCH):
            part = page._replace(
                document=Document([blocks[at] for at in batch], [offsets[at] for at in batch]),
                evidence=[evidence[at] for at in batch],
            )
            for at, finding in self._judge(part).by_block():
                yield batch[at], finding

    def _judge(self, page: _Page) -> Judged:
        text, document, evidence, tally, style = page
        case = assemble(evidence, tally)
        chances = probabilities(case, self.model, self._shift)
        return Judged(
            text, document, evidence, case, chances, self._thresholds, self.settings, style
        )
