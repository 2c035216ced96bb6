"""The method from end to end: text -> blocks -> evidence -> a verdict -> findings.

`gathering` has the steps up to the evidence, and `memo` what an edit can reuse.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from spelllsp.correct.batching import batches
from spelllsp.correct.decide.page import Page
from spelllsp.correct.decide.report import Decision, decide, reported
from spelllsp.correct.decide.style import Style
from spelllsp.correct.decide.tiers import Thresholds
from spelllsp.correct.findings import Finding
from spelllsp.correct.gathering import Gatherer
from spelllsp.correct.memo import Memo, Standing
from spelllsp.correct.propose.own_words import own_words
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.channel import log_odds
from spelllsp.correct.weigh.classifier import Verdict, classify
from spelllsp.correct.weigh.evidence import Evidence
from spelllsp.correct.weigh.repeats import Tally
from spelllsp.correct.weigh.suspects import assemble
from spelllsp.model import store
from spelllsp.model.model import Model
from spelllsp.text.formats import parse

_BATCH = 20_000  # candidates


class Judged(NamedTuple):
    """A whole text, with the probability of every candidate in it."""

    page: Page
    verdict: Verdict


class TooMuchChanged(Exception):
    """See `Engine.recheck`."""


class Engine:
    """`Checker` with the handles that the commands and the server need."""

    def __init__(self, settings: Settings, model: Model | None = None) -> None:
        self.settings, self.model = settings, model or store.load(settings.model)
        self._gatherer = Gatherer(self.model, settings)
        self._own = own_words(settings.words)
        self._thresholds = Thresholds.of(settings, self.model.parameters)
        self._shift = self._gatherer.prior - log_odds(self.model.parameters.error_rate)

    def check_all(self, texts: Sequence[tuple[str, str]]) -> list[list[Finding]]:
        """The findings for each (text, format). Short texts are far quicker together."""
        found = []
        for page in self._read_all(texts):
            busy = [at for at, each in enumerate(page.evidence) if each.has_suspects]
            found.append(reported((f for _, f in self._found(page, busy)), page.document.muted))
        return found

    def judge_all(self, texts: Sequence[tuple[str, str]]) -> list[Judged]:
        """The numbers behind `check_all`."""
        return [Judged(page, self._judge(page)) for page in self._read_all(texts)]

    def decide(self, judged: Judged) -> Iterator[Decision]:
        return decide(judged.page, judged.verdict, self._thresholds, self.settings)

    def recheck(self, text: str, format: str, memo: Memo, most: float = math.inf) -> list[Finding]:
        """The same findings as a fresh check, working only on what changed since the memo.

        Raises TooMuchChanged, and can be called again, if that is more than `most` characters of
        new prose, or blocks to judge again. Raises Abandoned soon after the memo is.
        """
        if memo.key != (self, format):
            memo.clear((self, format))
        document, style = parse(text, format, memo.sections), Style(text)
        if memo.standing.words != document.words:
            memo.standing = Standing(document.words)
        standing = memo.standing
        old, new = standing.edited(document.blocks)
        known = {each.prose: each for each in standing.evidence[old]}
        prose = [block.prose for block in document.blocks[new]]
        unknown = [each for each in dict.fromkeys(prose) if each not in known]
        if sum(map(len, unknown)) > most:
            raise TooMuchChanged
        known |= memo.while_wanted(self._gather(unknown, document.words))
        stale = standing.update(document.blocks, old, [known[p] for p in prose], style.apostrophe)
        if len(stale) > most:
            raise TooMuchChanged
        page = Page(text, document, standing.evidence, standing.tally, style)
        standing.keep(stale, document.offsets, memo.while_wanted(self._found(page, stale)))
        return reported(standing.findings(document.offsets), document.muted)

    def _read_all(self, texts: Sequence[tuple[str, str]]) -> Iterator[Page]:
        documents = [parse(text, format) for text, format in texts]
        blocks: dict[frozenset[str], list[str]] = defaultdict(list)
        for document in documents:
            blocks[document.words] += [block.prose for block in document.blocks]
        known = {w: dict(self._gather([*dict.fromkeys(each)], w)) for w, each in blocks.items()}
        for (text, _), document in zip(texts, documents, strict=True):
            evidence = [known[document.words][block.prose] for block in document.blocks]
            yield Page(text, document, evidence, Tally(evidence), Style(text))

    def _gather(self, blocks: list[str], words: frozenset[str]) -> Iterator[tuple[str, Evidence]]:
        own = self._own | own_words(words) if words else self._own
        return zip(blocks, self._gatherer.gather(blocks, own), strict=True)

    def _found(self, page: Page, numbers: list[int]) -> Iterator[tuple[int, Finding]]:
        """The findings of some blocks, each with its block's number."""
        for batch in batches(numbers, lambda at: len(page.evidence[at].texts), _BATCH):
            part = page.part(batch)
            for decision in self.decide(Judged(part, self._judge(part))):
                yield batch[decision.block], decision.finding

    def _judge(self, page: Page) -> Verdict:
        return classify(assemble(page.evidence, page.tally), self.model, self._shift)
