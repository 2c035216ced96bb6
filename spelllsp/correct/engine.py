"""The pipeline: text -> blocks -> evidence -> probabilities -> findings."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import compress, islice
from operator import not_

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
from spelllsp.text.sections import SectionMemo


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
        return [judged.findings() for judged in self.judge_all(texts)]

    def judge_all(self, texts: Sequence[tuple[str, str]]) -> list[Judged]:
        documents = [parse(text, format) for text, format in texts]
        blocks: dict[frozenset[str], list[str]] = defaultdict(list)
        for document in documents:
            blocks[document.words] += [block.prose for block in document.blocks]
        known = {w: iter(self._evidence(each, w, {}, math.inf)) for w, each in blocks.items()}
        judged = []
        for (text, _), document in zip(texts, documents, strict=True):
            evidence = list(islice(known[document.words], len(document.blocks)))
            judged.append(self._judge(text, document, evidence, Tally(evidence), Style(text)))
        return judged

    def recheck(self, text: str, format: str, memo: Memo, most: float = math.inf) -> list[Finding]:
        """The same findings as a fresh check, working only on what changed since the memo.

        Raises TooMuchChanged, and can be called again, if that is more than `most` characters of
        new prose, or blocks to judge again.
        """
        if memo.key != (self, format):
            memo.key, memo.sections, memo.verdicts = (self, format), SectionMemo(), Verdicts()
        document, style = parse(text, format, memo.sections), Style(text)
        if memo.verdicts.words != document.words:
            memo.verdicts = Verdicts(document.words)
        verdicts = memo.verdicts
        old, new = verdicts.edited(document.blocks)
        known = {each.prose: each for each in verdicts.evidence[old]}
        prose = [block.prose for block in document.blocks[new]]
        evidence = self._evidence(prose, document.words, known, most)
        stale = verdicts.update(document.blocks, old, evidence, style.apostrophe)
        if len(stale) > most:
            raise TooMuchChanged
        if stale:
            blocks, offsets = document.blocks, document.offsets
            part = Document([blocks[at] for at in stale], [offsets[at] for at in stale])
            evidence = [verdicts.evidence[at] for at in stale]
            found = self._judge(text, part, evidence, verdicts.tally, style).by_block()
            verdicts.keep(stale, part.offsets, found)
        return reported(verdicts.findings(document.offsets), document.muted)

    def _evidence(
        self, blocks: list[str], words: frozenset[str], known: dict[str, Evidence], most: float
    ) -> list[Evidence]:
        found = list(map(known.get, blocks))
        new = dict.fromkeys(compress(blocks, map(not_, found)))
        if sum(map(len, new)) > most:
            raise TooMuchChanged
        own = self._own | own_words(words) if words else self._own
        gathered = dict(zip(new, self._gatherer.gather(new, own), strict=True))
        return [each or gathered[prose] for each, prose in zip(found, blocks, strict=True)]

    def _judge(
        self, text: str, document: Document, evidence: list[Evidence], tally: Tally, style: Style
    ) -> Judged:
        case = assemble(evidence, tally)
        chances = probabilities(case, self.model, self._shift)
        return Judged(
            text, document, evidence, case, chances, self._thresholds, self.settings, style
        )
