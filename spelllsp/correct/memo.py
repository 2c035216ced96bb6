"""One document's last check, block by block, and which of it an edit leaves valid."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import compress, count, repeat
from operator import is_, is_not

import numpy as np

from spelllsp.correct.decide.page import Page
from spelllsp.correct.findings import Finding
from spelllsp.correct.weigh.evidence import Evidence, stack_anchors
from spelllsp.correct.weigh.repeats import Tally, questions
from spelllsp.model.arrays import Ints, nearest
from spelllsp.peers.cues import CueFinder
from spelllsp.text.blocks import Block, Document, Problem
from spelllsp.text.sections import SectionMemo


class Abandoned(Exception):
    """Nobody wants the check any more."""


class LastCheck:
    """`blocks` and `evidence` go together. A block's findings stand until it is edited, or the
    count of something that it asked about changes.
    """

    def __init__(self) -> None:
        self.tally = Tally()
        self.code_words: frozenset[str] = frozenset()
        self.blocks: Sequence[Block] = ()
        self.evidence: list[Evidence] = []
        # From each block's own offset; None where it has to be judged.
        self._findings: list[Sequence[Finding] | None] = []
        self._is_reviewed: list[bool] = []  # by a second pass, since the block was last in doubt
        self._asked: Ints = np.zeros(0, np.int64)
        self._askers: Ints = np.zeros(0, np.int32)
        self._whole: object = None

    def edited(self, blocks: Sequence[Block]) -> tuple[slice, slice]:
        """The least range of the old blocks, and of these, outside which both are the same."""
        most = min(len(blocks), len(self.blocks))
        head = _shared(self.blocks, blocks, most)
        tail = min(_shared(reversed(self.blocks), reversed(blocks), most), most - head)
        return slice(head, len(self.blocks) - tail), slice(head, len(blocks) - tail)

    def update(self, blocks: Sequence[Block], old: slice, evidence: list[Evidence]) -> None:
        """Put the evidence in place of a range."""
        changed = self.tally.replace(self.evidence[old], evidence)
        self.blocks = blocks
        self._put(old, evidence)
        self.doubt(changed)

    def replace(self, number: int, evidence: Evidence) -> None:
        """Other evidence for the same prose."""
        self._put(slice(number, number + 1), [evidence])

    def _put(self, old: slice, evidence: list[Evidence]) -> None:
        self.evidence[old] = evidence
        self._findings[old] = _unjudged(evidence)
        self._is_reviewed[old] = [False] * len(evidence)

        low, high = self._askers.searchsorted(np.array([old.start, old.stop], np.int32)).tolist()
        numbers, anchors = stack_anchors(evidence)
        asked = np.array(questions(anchors))
        askers = (numbers + old.start).astype(np.int32).repeat(len(asked))
        growth = len(evidence) - (old.stop - old.start)
        self._asked = np.concatenate([self._asked[:low], asked.T.ravel(), self._asked[high:]])
        self._askers = np.concatenate([self._askers[:low], askers, self._askers[high:] + growth])

    def doubt(self, keys: Ints) -> None:
        """Judge again the blocks that asked about any of the sorted keys."""
        if len(keys):
            touched = keys[nearest(keys, self._asked)] == self._asked
            for number in set(self._askers[touched].tolist()):
                self._findings[number], self._is_reviewed[number] = None, False

    def stale(self, whole: object) -> list[int]:
        """The blocks to judge. `whole` stands for what they all depend on."""
        if self._whole != whole:
            self._whole, self._findings = whole, _unjudged(self.evidence)
            self._is_reviewed = [False] * len(self.evidence)
        return list(compress(count(), map(is_, self._findings, repeat(None))))

    def keep(
        self, numbers: list[int], offsets: Sequence[int], found: Iterable[tuple[int, Finding]]
    ) -> None:
        """The findings of the blocks that were judged, each with its block's number."""
        findings: dict[int, list[Finding]] = {number: [] for number in numbers}
        for number, finding in found:
            findings[number].append(moved(finding, -offsets[number]))
        for number, each in findings.items():
            self._findings[number] = each

    def unreviewed(self) -> list[int]:
        """The blocks that a second pass has yet to see."""
        states = enumerate(zip(self.evidence, self._is_reviewed, strict=True))
        return [
            n for n, (each, seen) in states if not seen and (each.has_suspects or each.is_unread)
        ]

    def reviewed(self, numbers: Iterable[int]) -> None:
        """The next check judges them again, with what the second pass has learned."""
        for number in numbers:
            self._findings[number], self._is_reviewed[number] = None, True

    def findings(self, offsets: Sequence[int], skipped: Container[int]) -> Iterator[Finding]:
        for number in compress(count(), self._findings):
            for finding in () if number in skipped else self._findings[number] or ():
                yield moved(finding, offsets[number])


class Memo:
    """What the last check worked out, and no more, so it is as bounded as the text."""

    def __init__(self) -> None:
        self.abandoned = False  # another thread may set it
        self.clear()

    def clear(self, key: object = None) -> None:
        """`key` stands for all but the text that the next check depends on."""
        self.key, self.sections, self.last = key, SectionMemo(), LastCheck()
        self.problems: Sequence[Problem] = ()  # of the last text's directives
        self.cues = CueFinder()
        self.document: Document | None = None
        self.page: Page | None = None  # `last` and this are the main model's
        self.skipped: frozenset[int] = frozenset()  # those of its blocks that it does not check
        self.others: dict[str, LastCheck] = defaultdict(LastCheck)  # by language
        self.is_foreign = False  # whether most of the last text was skipped for its language

    def while_wanted[T](self, work: Iterable[T]) -> Iterator[T]:
        for step in work:
            if self.abandoned:
                raise Abandoned
            yield step


def _unjudged(evidence: list[Evidence]) -> list[Sequence[Finding] | None]:
    return [None if each.has_suspects else () for each in evidence]


def _shared(one: Iterable[Block], other: Iterable[Block], most: int) -> int:
    return next(compress(count(), map(is_not, one, other, strict=False)), most)


def moved(f: Finding, by: int) -> Finding:
    """Several times as quick as `dataclasses.replace`."""
    return Finding(
        f.start + by, f.end + by, f.word, f.kind, f.tier, f.confidence, f.suggestions,
        f.other_dialect, f.reason,
    )  # fmt: skip
