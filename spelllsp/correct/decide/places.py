"""The rules of place: where no fix is made that the user has not seen.

They bind a certain fix, as part of `safety`, and also a fix of one word wherever it stands.
"""

import math
import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from spelllsp.correct.findings import Finding, Tier
from spelllsp.model.lexicon import FUNCTION_WORD, Lexicon
from spelllsp.model.model import Model
from spelllsp.text.blocks import Block, Document, Role, span_from
from spelllsp.text.tokens import normalize

_AROUND, _BESIDE = 300, 40  # characters
_QUOTES = tuple("\"'“”‘’„«»")
_OPEN_QUOTE = re.compile(r"""(?:[^"']|"[^"]*+"|(?<=\w)'|'(?:[^']|'(?=\w))*+')*+["'].*""", re.DOTALL)
_LINE_END = re.compile(r"[\r\n]")


@dataclass(frozen=True)
class Rule[T]:
    name: str
    reason: str
    holds: Callable[[T], bool]


class Rules[T](list[Rule[T]]):
    def add(self, reason: str) -> Callable[[Callable[[T], bool]], None]:
        """A decorator, for a predicate that is true where the fix is forbidden."""
        return lambda holds: self.append(Rule(holds.__name__, reason, holds))

    def first(self, subject: T) -> Rule[T] | None:
        """The first that holds."""
        return next((rule for rule in self if rule.holds(subject)), None)


@dataclass(frozen=True)
class Spot:
    """A range of the prose of block `number`, in the languages of the `lexicons`, and its fix.

    `is_classic` marks a well-known slip for a common word, and `is_contraction` a lost apostrophe.
    """

    text: str
    document: Document
    lexicons: Sequence[Lexicon]
    number: int
    start: int
    end: int
    fix: str = ""
    is_classic: bool = False
    is_contraction: bool = False

    @property
    def block(self) -> Block:
        return self.document.blocks[self.number]

    @property
    def before(self) -> str:
        return self.block.prose[: self.start]

    @property
    def typed(self) -> str:
        return self.block.prose[self.start : self.end]

    @property
    def after(self) -> str:
        return self.block.prose[self.end :]

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        low, high = self.block.source_span(start, end)
        offset = self.document.offsets[self.number]
        return offset + low, offset + high

    @cached_property
    def lines(self) -> tuple[str, str]:
        """The prose just before the range, and from it on, with the line ends of the source.

        Markdown reads a line end as a space, and a notebook writes it as an escape.
        """
        first = max(0, self.start - _AROUND)
        letters = list(self.block.prose[first : self.start + _AROUND])
        for at in (at for at, letter in enumerate(letters) if letter.isspace()):
            low, high = self.source_span(first + at, first + at + 1)
            source = self.text[low:high].replace("\\n", "\n")
            is_end = "\n" in source or ("\r" in source and not self.text.startswith("\n", high))
            letters[at] = "\n" if is_end else " "
        return "".join(letters[: self.start - first]), "".join(letters[self.start - first :])

    @property
    def is_in_line_of_code(self) -> bool:
        from spelllsp.text.code_like import in_line_of_code  # a run that finds nothing is spared it

        return in_line_of_code(*self.lines, self.is_everyday)

    @property
    def has_small_fix(self) -> bool:
        """Whether the fix is a function word, which may stand anywhere by chance."""
        key = normalize(self.fix).lower()
        return any(_frequency(key, lexicon) > FUNCTION_WORD for lexicon in self.lexicons)

    def is_everyday(self, key: str) -> bool:
        return any(lexicon.is_everyday(key) for lexicon in self.lexicons)


def _frequency(key: str, lexicon: Lexicon) -> float:
    found = lexicon.find([key]).item()
    return float(lexicon.frequencies[found]) if found >= 0 else -math.inf


class Places:
    """Where in a text the fix of one word may be repeated unseen."""

    def __init__(self, text: str, document: Document, models: Iterable[Model]) -> None:
        self._text, self._document = text, document
        self._lexicons = [model.lexicon for model in models]

    def allow(self, finding: Finding) -> bool:
        """In a heading too, since the caller keeps the links to it."""
        if finding.tier == Tier.AUTOCORRECT:
            return True
        spot = self._spot_of(finding) if finding.suggestions and not finding.identifier else None
        return spot is not None and not RULES.first(spot)

    def _spot_of(self, finding: Finding) -> Spot | None:
        """The last block to start before it may be a footnote inside the one that has it."""
        text, document, fix = self._text, self._document, finding.suggestions[0].text
        for number in reversed(range(bisect_right(document.offsets, finding.start))):
            block, offset = document.blocks[number], document.offsets[number]
            start, end = finding.start - offset, finding.end - offset
            if span := span_from(block.source_span, len(block.prose), start, end):
                return Spot(text, document, self._lexicons, number, *span, fix)
        return None


RULES = Rules[Spot]()
_rule = RULES.add


@_rule("the file may be code, data or a word list")
def not_prose(spot: Spot) -> bool:
    return not spot.document.is_prose


@_rule("the file's header says that it is generated, so the fix belongs in its source")
def generated(spot: Spot) -> bool:
    return spot.document.is_generated


@_rule("the text may be a label, be laid out in columns, or not be prose")
def delicate(spot: Spot) -> bool:
    return spot.block.role is Role.DELICATE


@_rule("the line reads as a command, a query or other code")
def line_of_code(spot: Spot) -> bool:
    return spot.is_in_line_of_code


@_rule("a program may depend on a string, and a notebook's code is not its prose")
def in_program(spot: Spot) -> bool:
    return spot.block.role in (Role.STRING, Role.REMARK)


@_rule("it may be in a code span that is still open")
def after_backtick(spot: Spot) -> bool:
    return "`" in spot.before


@_rule("a program may print or match what a comment quotes")
def quoted_in_comment(spot: Spot) -> bool:
    return spot.document.is_source and bool(_OPEN_QUOTE.fullmatch(spot.before))


@_rule("text in brackets may be a link's label")
def in_brackets(spot: Spot) -> bool:
    return spot.before.rfind("[") > spot.before.rfind("]")


@_rule("the fix would destroy markup or a line end inside the word")
def across_markup(spot: Spot) -> bool:
    start, end = spot.source_span(spot.start, spot.end)
    return spot.text[start:end] != spot.typed or not spot.typed.isprintable()


@_rule("a word with a mark and no space after it may be part of a name or an address")
def dotted(spot: Spot) -> bool:
    return bool(re.match(r"[.?!:][\w(]", spot.after))


@_rule("a word in quotes or beside a slash may be cited, or part of a path")
def set_off(spot: Spot) -> bool:
    before, after = spot.before.rstrip(), spot.after.lstrip()
    is_quoted = before.endswith(_QUOTES) and after.startswith(_QUOTES)
    return is_quoted or before.endswith("/") or after.startswith("/")


@_rule("a word that is alone in its cell or item may be a user's name or a value")
def alone(spot: Spot) -> bool:
    is_alone = spot.typed == spot.block.prose.strip()
    return is_alone and spot.block.role is not Role.HEADING and not spot.is_classic


@_rule("a word in lower case that is alone on its line may be a name in code")
def bare_name(spot: Spot) -> bool:
    before, after = spot.lines
    line = before.rpartition("\n")[2] + after.partition("\n")[0]
    is_bare = spot.typed.islower() and line.strip(" ,:;") == spot.typed
    return is_bare and not spot.has_small_fix and not spot.is_contraction


@_rule("the text may have been cut short there on purpose")
def cut_short(spot: Spot) -> bool:
    return spot.fix.startswith(spot.typed) and spot.after.startswith(("..", "…"))


@_rule("the correction stands beside it, so the misspelling may be shown on purpose")
def beside_correction(spot: Spot) -> bool:
    words = spot.typed.lower().split()
    if spot.fix.lower().split() == words or all(map(spot.is_everyday, words)):
        return False  # a right word, or one with other capitals, is beside its fix by chance
    start, end = spot.source_span(spot.start, spot.end)
    before = _LINE_END.split(spot.text[max(0, start - _BESIDE) : start])[-1]
    after = _LINE_END.split(spot.text[end : end + _BESIDE])[0]
    # A function word counts only where it is cited, with no word running on from it.
    cited = r"(?! \w| *$)" if spot.has_small_fix else ""
    pattern = re.compile(rf"(?<!\w){re.escape(spot.fix)}(?!\w){cited}", re.IGNORECASE)
    return bool(pattern.search(before + "x") or pattern.search(after + "\0"))
