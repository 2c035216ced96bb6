"""Lessons -> tensors. Every batch has one shape, or PyTorch's kernel caches grow without end."""

import random
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import torch

from spelllsp.deep.install.conversion import FIRST_POSITION
from spelllsp.deep.roberta.choices import KINDS, MOST_CHOICES
from spelllsp.deep.roberta.pieces import NO_PIECE, Cutter, Pieces, Replacements
from spelllsp.deep.roberta.sentences import Word
from spelllsp.deep.roberta.traits import GAPS, given_measures
from spelllsp.text.tokens import SKIPPED
from tools.reader.lessons import KEEP, UNSURE, Answer, Lesson

LINES, LENGTH = 16, 64  # sentences share a line, and cannot see each other
SIZE = LINES * LENGTH
# A word's options: keep it, then its choices, the join, and GAPS.
JOIN = 1 + MOST_CHOICES
FIRST_GAP, OPTIONS = JOIN + 1, JOIN + 1 + len(GAPS)
IGNORED = -100
_HIDDEN = 0.03  # of a made-up sentence's words, so that the encoder keeps its sense of what fits
_JOIN_KIND = KINDS.index("join")


class Cut(NamedTuple):
    """A lesson in pieces. `option` is by row of `rows`; the rest are by word."""

    pieces: Pieces
    rows: Replacements
    option: np.ndarray
    right: np.ndarray
    is_word: np.ndarray
    is_hidden: np.ndarray
    is_made_up: np.ndarray


class Batch(NamedTuple):
    ids: torch.Tensor  # (LINES, LENGTH), as are the next two
    positions: torch.Tensor
    sentence: torch.Tensor
    firsts: torch.Tensor  # by word, as in `Cut`
    lasts: torch.Tensor
    right: torch.Tensor
    is_word: torch.Tensor
    is_hidden: torch.Tensor
    is_made_up: torch.Tensor
    word: torch.Tensor  # by row
    option: torch.Tensor
    kind: torch.Tensor
    meant: torch.Tensor
    typed: torch.Tensor
    given: torch.Tensor


def cut(lesson: Lesson, cutter: Cutter, rng: random.Random) -> Cut:
    words, answers, is_made_up = _cropped(lesson, cutter, rng)
    rows = cutter.replacements(words)
    is_join = rows.kind == _JOIN_KIND
    place = np.arange(len(rows.word)) - rows.word[~is_join].searchsorted(rows.word)
    option = np.where(is_join, JOIN, 1 + place)
    listed = {
        (at, text.lower(), number == JOIN): number
        for at, text, number in zip(rows.word.tolist(), rows.texts, option.tolist(), strict=True)
    }
    right = [_option(at, words[at], answer, listed) for at, answer in enumerate(answers)]
    hidden = [
        is_made_up and word.is_word and right[at] == 0 and rng.random() < _HIDDEN
        for at, word in enumerate(words)
    ]
    shown = [Word(SKIPPED) if hide else word for word, hide in zip(words, hidden, strict=True)]
    flags = [word.is_word for word in words], hidden, [is_made_up] * len(words)
    return Cut(cutter.pieces(tuple(shown)), rows, option, *map(np.array, (right, *flags)))


def packed(cuts: Iterable[Cut], rng: random.Random) -> list[Batch]:
    """Each goes into the first line with room, the longest first."""
    lines: list[list[Cut]] = []
    room: list[int] = []
    for each in sorted(cuts, key=lambda each: -len(each.pieces.ids)):
        size = len(each.pieces.ids)
        at = next((at for at, left in enumerate(room) if left >= size), len(lines))
        if at == len(lines):
            lines.append([])
            room.append(LENGTH)
        lines[at].append(each)
        room[at] -= size
    rng.shuffle(lines)
    return [_batch(lines[at : at + LINES]) for at in range(0, len(lines), LINES)]


def _cropped(lesson: Lesson, cutter: Cutter, rng: random.Random) -> Lesson:
    """Take words from the end that is further from a mistake, until it fits a line."""
    pieces = cutter.pieces(lesson.words)
    wrong = [at for at, answer in enumerate(lesson.answers) if answer not in (KEEP, UNSURE)]
    centre, start, stop = rng.choice(wrong or [0]), 0, len(lesson.words)
    while pieces.lasts[stop - 1] - pieces.firsts[start] + 3 > LENGTH:
        start, stop = (start + 1, stop) if centre - start > stop - centre else (start, stop - 1)
    return lesson._replace(words=lesson.words[start:stop], answers=lesson.answers[start:stop])


def _option(at: int, word: Word, answer: Answer, listed: dict[tuple[int, str, bool], int]) -> int:
    other = FIRST_GAP + GAPS.index("other") if word.is_word else IGNORED
    match answer.edit:
        case "keep":
            return 0
        case "replace" | "join":
            return listed.get((at, answer.text, answer.edit == "join"), other)
        case "drop" if word.is_word:
            return FIRST_GAP + GAPS.index("drop")
        case "add" if answer.text in GAPS[2:]:
            return FIRST_GAP + GAPS.index(answer.text)
    return IGNORED


def _batch(lines: Sequence[Sequence[Cut]]) -> Batch:
    ids, positions, sentence = np.full((3, SIZE), NO_PIECE)
    cuts, starts = [each for line in lines for each in line], []
    for number, line in enumerate(lines):
        at = number * LENGTH
        for each in line:
            own = slice(at, at + len(each.pieces.ids))
            ids[own], sentence[own] = each.pieces.ids, -1 - at
            positions[own] = FIRST_POSITION + np.arange(len(each.pieces.ids))
            starts.append(at)
            at = own.stop
    placed = [*zip(cuts, starts, strict=True)]
    first_words = np.cumsum([0, *(len(each.right) for each in cuts[:-1])])
    rows = Replacements.stack([each.rows for each in cuts], first_words)

    def by_word(parts: Iterable[np.ndarray], filler: int) -> np.ndarray:
        whole = np.concatenate([*parts])
        return np.pad(whole, (0, SIZE - len(whole)), constant_values=filler)

    arrays = (
        *(each.reshape(LINES, LENGTH) for each in (ids, positions, sentence)),
        by_word((each.pieces.firsts + start for each, start in placed), 1),
        by_word((each.pieces.lasts + start for each, start in placed), 1),
        by_word((each.right for each in cuts), IGNORED),
        by_word((each.is_word for each in cuts), 0),
        by_word((each.is_hidden for each in cuts), 0),
        by_word((each.is_made_up for each in cuts), 0),
        rows.word,
        np.concatenate([each.option for each in cuts]),
        *(each.astype(int) for each in (rows.kind, rows.meant, rows.typed)),
        given_measures(rows),
    )
    return Batch(*map(torch.from_numpy, arrays))
