"""Roles and languages that a dialect gives to a range, applied as the parser's text comes by."""

from spelllsp.text.blocks import Role
from spelllsp.text.formats.markdown.rewriting import Marked
from spelllsp.text.writer import Writer


class Marks:
    """Writes text with the role and the language of the marked ranges that it lies in."""

    def __init__(self, marked: list[Marked], writer: Writer) -> None:
        self._writer, self._language = writer, ""
        self._delicate = _Ranges([each for each in marked if each.role])
        self._foreign = _Ranges([each for each in marked if each.language])

    def add(self, text: str, start: int, end: int) -> None:
        marked = self._foreign.overlapping(start, end)
        language = marked.language if marked else ""
        if language != self._language:
            self.end_paragraph()
            if language:
                if self._writer.draft.texts:
                    self._writer.skip(start, start)
                self._writer.begin(language=language)
                self._language = language
        if self._delicate.overlapping(start, end):
            self._writer.mark(Role.DELICATE)
        self._writer.add(text, start, end)

    def end_paragraph(self) -> None:
        if self._language:
            self._writer.end()
            self._language = ""


class _Ranges:
    """Ranges that may nest, asked about in source order."""

    def __init__(self, marked: list[Marked]) -> None:
        self._ahead = sorted(marked, key=lambda each: each.start, reverse=True)
        self._entered: list[Marked] = []

    def overlapping(self, start: int, end: int) -> Marked | None:
        """The innermost."""
        while self._ahead and self._ahead[-1].start < end:
            self._entered.append(self._ahead.pop())
        while self._entered and self._entered[-1].end <= start:
            self._entered.pop()
        return self._entered[-1] if self._entered else None
