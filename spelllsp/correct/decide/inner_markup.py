"""Fix a word that has markup inside it, such as `**c**atalog`, and leave the markup whole."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import groupby, pairwise
from math import inf
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA, Hamming, Levenshtein

from spelllsp.correct.decide.page import Page
from spelllsp.correct.propose.findings_by_rule import RuleMatch
from spelllsp.correct.weigh.suspects import Place, Suspects
from spelllsp.model.lexicon import SUGGESTED
from spelllsp.model.model import Model
from spelllsp.text.blocks import Block, Edit
from spelllsp.text.tokens import normalize

# Beside one of these a mark may stop being one: `**this **is` and `don**'t**` have no bold.
_JOINTS = " '’-"
_CLOSER = re.compile(
    r"""(?x) </[^<>]*+> | \} | \]\[[^\[\]]*+\]
    | \]++ (?: \( (?:[^()]|\([^()]*+\))*+ \) )? (?: \{[^{}]*+\} )?"""
)
_EMPHASIS = re.compile(r"\*++|__++|~++|\^++|==|##")
_MOST_STRETCHES = 12
_SHORT = 3  # letters, of which almost any run is some abbreviation
_SIGNS_OF_USE = ["typed_repeats", "in_code", "listed", "in_dictionary", "known_name"]


class _Letter(NamedTuple):
    """As it is read and as it is written: `é` and `&eacute;`."""

    prose: str
    start: int
    end: int


def around_markup(page: Page, word: Place, fix: str) -> Edit | None:
    """None if the fix has too few letters to leave one between each two marks."""
    block, offset = page.document.blocks[word.block], page.document.offsets[word.block]
    stretches = _stretches(page, word)
    start, end = page.source_span(word)
    may_empty = (
        not page.text[max(0, start - 1) : start].strip(),
        not page.text[end : end + 1].strip().strip(".,;:!?"),
    )
    typed = [*map(_prose, stretches)]
    if len(typed) > _MOST_STRETCHES or not (shares := _shares(typed, fix, *may_empty)):
        return None
    parts = [_rewritten(page.text, block, stretches[0], shares[0])]
    for (before, after), share in zip(pairwise(stretches), shares[1:], strict=True):
        low, high, letters = before[-1].end, after[0].start, share.lstrip(_JOINTS)
        outside = _after_closers(page.text, block, offset, low, high)
        parts += [page.text[low:outside], block.escape(share.removesuffix(letters))]
        parts += [page.text[outside:high], _rewritten(page.text, block, after, letters)]
    return Edit(start, end, "".join(parts))


def missing_spaces(page: Page, suspects: Suspects) -> Iterator[tuple[int, RuleMatch]]:
    """By block: words that only markup parts, and that nobody writes as one.

    The model sees only the prose, so it may take `[guide](a.md)first` for a new compound.
    """
    firsts = suspects.firsts
    is_written = suspects.features.where(firsts).matrix(_SIGNS_OF_USE).any(axis=1)
    for suspect in np.flatnonzero((suspects.anchors.is_unknown[firsts] == 1) & ~is_written):
        word = suspects.word_of(int(suspect))
        parts = [] if page.is_plain(word) else [*map(_prose, _stretches(page, word))]
        halves = [["".join(parts[:cut]), "".join(parts[cut:])] for cut in range(1, len(parts))]
        ways = [*halves, parts] if halves else []
        if words := next((each for each in ways if _are_words(each, page.model)), None):
            yield word.block, RuleMatch(word.start, word.stop, " ".join(words), "spelling")


def _are_words(parts: list[str], model: Model) -> bool:
    """And no affix or initial that is stressed, as in `*un*pin` or `**H**old`."""
    keys, (prefixes, endings) = [normalize(part).lower() for part in parts], model.spelling.affixes
    if not model.is_english or keys[0] in prefixes or keys[-1] in endings:
        return False
    flags = model.lexicon.flags_of(model.lexicon.find(keys))
    short = (key for key in keys if len(key) <= _SHORT)
    is_odd = any(len(key) == 1 or not model.lexicon.is_everyday(key) for key in short)
    return bool((flags & SUGGESTED).all()) and not is_odd


def _letters(block: Block, offset: int, start: int, end: int) -> list[_Letter]:
    by_source = groupby(range(start, end), key=lambda at: block.source_span(at, at + 1))
    return [
        _Letter("".join(block.prose[at] for at in places), offset + low, offset + high)
        for (low, high), places in by_source
    ]


def _prose(letters: list[_Letter]) -> str:
    return "".join(letter.prose for letter in letters)


def _stretches(page: Page, word: Place) -> list[list[_Letter]]:
    """The runs of its letters that have no markup among them."""
    block, offset = page.document.blocks[word.block], page.document.offsets[word.block]
    letters = _letters(block, offset, *page.prose_span(word))
    stretches = [[letters[0]]]
    for before, letter in pairwise(letters):
        if before.end < letter.start:
            stretches.append([])
        stretches[-1].append(letter)
    return stretches


def _shares(typed: list[str], fix: str, may_lose_first: bool, may_lose_last: bool) -> list[str]:
    """Cut the fix into a share for each stretch, with the fewest changes; or none if it cannot be.

    Of equal cuts, it takes the one that moves fewest letters across a mark. A joint between two
    stretches starts the share of the second.
    """
    last = len(typed) - 1

    def fits(number: int, share: str) -> bool:
        if not share:
            return may_lose_last if number == last else number == 0 and may_lose_first
        if number == last:
            return bool(share.strip(_JOINTS))
        return share[-1] not in _JOINTS

    @cache
    def best(number: int, start: int) -> tuple[float, list[str]]:
        if number > last:
            return (0 if start == len(fix) else inf), []
        options: list[tuple[float, list[str]]] = [(inf, [])]
        for end in range(start, len(fix) + 1):
            if fits(number, share := fix[start:end]):
                cost, rest = best(number + 1, end)
                options.append((cost + _cost(typed[number], share), [share, *rest]))
        return min(options, key=lambda option: option[0])

    return best(0, 0)[1]


def _cost(stretch: str, share: str) -> float:
    """The changes, and less than one in all for the stretches that stay with another length."""
    is_resized = len(share) not in (0, len(stretch))
    return OSA.distance(stretch, share) + is_resized / (_MOST_STRETCHES + 1)


def _rewritten(text: str, block: Block, letters: list[_Letter], new: str) -> str:
    """A letter that stays is written as it was."""
    old = _prose(letters)
    align = Hamming.editops if len(old) == len(new) else Levenshtein.editops
    kept = {
        run.a + n: run.b + n
        for run in align(old, new).as_matching_blocks()
        for n in range(run.size)
    }
    parts, at, written = [], 0, 0
    for letter in letters:
        if at in kept and kept[at] >= written and new.startswith(letter.prose, kept[at]):
            parts += [block.escape(new[written : kept[at]]), text[letter.start : letter.end]]
            written = kept[at] + len(letter.prose)
        at += len(letter.prose)
    return "".join([*parts, block.escape(new[written:])])


def _after_closers(text: str, block: Block, offset: int, start: int, end: int) -> int:
    """The place in some markup that is after what it closes, and before what it opens."""
    while start < end:
        if closer := _CLOSER.match(text, start, end):
            start = closer.end()
        elif (run := _EMPHASIS.match(text, start, end)) and _is_open(text, block, offset, run):
            start = run.end()
        else:
            break
    return start


def _is_open(text: str, block: Block, offset: int, emphasis: re.Match[str]) -> bool:
    """Whether the paragraph's earlier markup leaves open a mark that also closes itself."""
    line = max(text.rfind("\n", 0, offset), text.rfind("\r", 0, offset)) + 1
    between = ((offset + a[1], offset + b[0]) for a, b in pairwise(block.sources))
    depth = 0
    for low, high in [(line, offset), *between]:
        for run in _EMPHASIS.finditer(text, low, min(high, emphasis.start())):
            if run[0][0] == emphasis[0][0]:
                may_open = not text[run.end()].isspace()
                may_close = depth > 0 and not text[run.start() - 1].isspace()
                depth += -len(run[0]) if may_close else len(run[0]) * may_open
    return depth > 0
