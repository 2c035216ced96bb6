"""Fixes that the user has asked for: where they may be made unseen, and making them."""

import re
from bisect import bisect_right
from collections.abc import Collection, Sequence

from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.settings import Settings
from spelllsp.correct.wording import apply_fixes
from spelllsp.text.blocks import Edit, Role

_JOINED_BEFORE, _JOINED_AFTER = re.compile(r"(?<=[^\W_])|(?<=[^\W_]_)"), re.compile(r"_?[^\W_]")


def is_named(finding: Finding, words: Collection[str]) -> bool:
    """Whether it is an alarm on one of the words. One in lower case stands for any case."""
    word = " ".join(finding.word.split())
    is_alarm = finding.tier != Tier.FLAG and bool(finding.suggestions)
    return is_alarm and (word in words or word.lower() in words)


class Prose:
    """The parts of a text that are known to be running text or headings."""

    def __init__(self, text: str, format: str, settings: Settings) -> None:
        from spelllsp.text.formats import parse
        from spelllsp.text.tokens import SKIPPED

        self._text, document = text, parse(text, format, options=settings.reader_options)
        self._runs = sorted(
            (offset + start, offset + end, block.role is Role.HEADING)
            for block, offset in zip(document.blocks, document.offsets, strict=True)
            if document.is_prose and not document.is_generated
            if block.role in (Role.BODY, Role.HEADING)
            for run in re.finditer(f"[^{SKIPPED}]+", block.prose)
            for start, end in [block.source_span(*run.span())]
        )

    def holds(self, finding: Finding) -> bool:
        """Not if it is a part of a longer name."""
        word, start, end = finding.word, finding.start, finding.end
        is_part = (word[:1].isalpha() and _JOINED_BEFORE.match(self._text, start)) or (
            word[-1:].isalpha() and _JOINED_AFTER.match(self._text, end)
        )
        return self._run_at(start) is not None and not is_part

    def is_heading(self, at: int) -> bool:
        run = self._run_at(at)
        return run is not None and run[2]

    def _run_at(self, at: int) -> tuple[int, int, bool] | None:
        number = bisect_right(self._runs, at, key=lambda run: run[0])
        return self._runs[number - 1] if number and at < self._runs[number - 1][1] else None


def apply_with_links(
    text: str, format: str, name: str, fixes: Sequence[Edit], prose: Prose | None = None
) -> str:
    """One fix at a time, since each changes what a link to its heading must say.

    Knowing the `prose` spares a parse for each fix that is not in a heading.
    """
    from spelllsp.text.anchors import link_edits

    pending = sorted((fix, not prose or prose.is_heading(fix.start)) for fix in fixes)
    while pending:
        fix, in_heading = pending.pop()
        links = link_edits(text, format, fix.start, fix.end, fix.text, name, in_heading)
        text = apply_fixes(text, [(edit, edit.text) for edit in sorted([fix, *links])])
        for link in sorted(links, reverse=True):
            pending = [(_moved(e, link), h) for e, h in pending if not _overlap(e, link)]
    return text


def _overlap(one: Edit, other: Edit) -> bool:
    return one.start < other.end and other.start < one.end


def _moved(edit: Edit, made: Edit) -> Edit:
    growth = len(made.text) - (made.end - made.start) if made.end <= edit.start else 0
    return Edit(edit.start + growth, edit.end + growth, edit.text)
