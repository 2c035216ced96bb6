"""Read files of misspellings. The form is told from the content; docs/training.md lists them."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

from spelllsp.errors import SpelllspError
from spelllsp.model.channel import EDGE
from spelllsp.model.distance import Step, align
from spelllsp.project.decoding import read_text
from spelllsp.text.formats import FORMATS
from spelllsp.train.edits import Pair
from spelllsp.train.examples import Example, Mistake

_LINE_END = re.compile(r"\r\n|\r|\n")
_EDIT_COUNT = re.compile(r"([^|\t]{0,2})\|([^|\t]{0,2})\t(\d{1,15})\s*")
_TAG = re.compile(r"<ERR targ=([^<>]*)>([^<>]*)</ERR>")
_TIMES = re.compile(r"(.*?)(?:\*(\d{1,9}))?")
_LONGEST = 100
_WORD_START = ">"  # in Norvig's edit counts


class _Malformed(ValueError):
    pass


def read_examples(path: Path) -> list[Example]:
    """Sentences with marked mistakes, or single misspelled words."""
    lines = _lines(path)
    if lines[0][1].lstrip().startswith("{"):
        return [_parsed(path, number, _json_example, line) for number, line in lines]
    if any("<ERR" in line for _, line in lines):
        return [_parsed(path, number, _tagged_example, line) for number, line in _whole_tags(lines)]
    if _EDIT_COUNT.fullmatch(lines[0][1]):
        raise SpelllspError(f"{path} holds edit counts, which have no words to check")
    return [
        Example(typed, [Mistake(0, len(typed), meant)]) for typed, meant, _ in _pairs(path, lines)
    ]


def read_errors(path: Path) -> list[Pair] | Counter[Step]:
    """What a channel can learn from: weighted pairs, or counts of single edits."""
    lines = _lines(path)
    if _EDIT_COUNT.fullmatch(lines[0][1]):
        counts: Counter[Step] = Counter()
        for number, line in lines:
            counts.update(_parsed(path, number, _edit_count, line))
        return counts
    if lines[0][1].lstrip().startswith("{") or any("<ERR" in line for _, line in lines):
        marked = (
            (e.text[m.start : m.end], m.right) for e in read_examples(path) for m in e.mistakes
        )
        return [
            (typed, meant, 1) for typed, meant in marked if max(len(typed), len(meant)) <= _LONGEST
        ]
    return list(_pairs(path, lines))


def _lines(path: Path) -> list[tuple[int, str]]:
    numbered = enumerate(_LINE_END.split(read_text(path).text), 1)
    if not (lines := [(number, line) for number, line in numbered if line.strip()]):
        raise SpelllspError(f"{path} is empty")
    return lines


def _parsed[T](path: Path, number: int, parse: Callable[[str], T], line: str) -> T:
    try:
        return parse(line)
    except _Malformed as error:
        raise SpelllspError(f"{path}:{number}: {error}") from None


def _json_example(line: str) -> Example:
    try:
        case = json.loads(line)
        text, errors = case["text"], case["errors"]
        mistakes = sorted(
            Mistake(e["start"], e["end"], e["right"], e.get("kind") or "") for e in errors
        )
    except ValueError, LookupError, TypeError, AttributeError, RecursionError:
        raise _Malformed('expected {"text": ..., "errors": [{"start", "end", "right"}]}') from None
    if not isinstance(text, str):
        raise _Malformed('"text" is not a string')
    reached = 0
    for start, end, right, kind in mistakes:
        if [*map(type, (start, end, right, kind))] != [int, int, str, str]:
            raise _Malformed('"start" and "end" must be whole numbers, "right" and "kind" strings')
        if not reached <= start <= end <= len(text):
            raise _Malformed(f"the range {start} to {end} is outside the text or overlaps another")
        reached = end
    for error in errors:
        if error.get("wrong") not in (None, found := text[error["start"] : error["end"]]):
            raise _Malformed(
                f"the range holds {found!r} and not {error['wrong']!r}; count code points"
            )
    if (format := case.get("format", "markdown")) not in FORMATS:
        raise _Malformed(f'"format" must be one of {", ".join(FORMATS)}')
    return Example(text, mistakes, format)


def _whole_tags(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Join a line whose last tag closes on the next one, as happens in Holbrook's own file."""
    joined: list[tuple[int, str]] = []
    for number, line in lines:
        if joined and 0 <= line.find("</ERR>") < (line + "<ERR").find("<ERR"):
            joined[-1] = joined[-1][0], f"{joined[-1][1]} {line}"
        else:
            joined.append((number, line))
    return joined


def _tagged_example(line: str) -> Example:
    text, mistakes = "", []
    parts = _TAG.split(line)
    for plain, right, typed in zip(parts[::3], parts[1::3], parts[2::3], strict=False):
        text += plain
        mistakes.append(Mistake(len(text), len(text) + len(typed.strip()), right.strip()))
        text += typed.strip()
    if "<ERR" in text + parts[-1]:
        raise _Malformed("expected <ERR targ=right> wrong </ERR>")
    return Example(text + parts[-1], mistakes)


def _edit_count(line: str) -> dict[Step, int]:
    if not (match := _EDIT_COUNT.fullmatch(line)):
        raise _Malformed("expected typed|meant, a tab and a count")
    typed, meant = (side.lower().replace(_WORD_START, EDGE) for side in match.groups()[:2])
    edits = [step for step in align(meant, typed)[1] if step.kind != "match"]
    return {edits[0]: int(match[3])} if len(edits) == 1 else {}


def _pairs(path: Path, lines: list[tuple[int, str]]) -> Iterator[Pair]:
    meant = ""
    mitton = lines[0][1].lstrip().startswith("$")
    for number, raw in lines:
        line = raw.strip()
        if mitton and line.startswith("$"):
            meant = line[1:]
            continue
        if mitton:
            word, _, times = line.rpartition(" ")
            found = [
                (word, times) if word and times.isdecimal() and len(times) < 10 else (line, "")
            ]
        elif "\t" in line and not line.partition("\t")[0].endswith(":"):
            typed, meant, *rest = (field.strip() for field in line.split("\t"))
            found = [(typed, rest[0] if rest and rest[0].isdecimal() and len(rest[0]) < 10 else "")]
        elif ":" in line:
            meant, _, listed = line.partition(":")
            words = (word.strip() for word in listed.split("," if "," in listed else None))
            found = [(m[1], m[2]) for m in map(_TIMES.fullmatch, filter(None, words)) if m]
        else:
            raise SpelllspError(
                f"{path}:{number}: expected 'wrong<tab>right', 'right: wrong, wrong' or '$right'"
            )
        for typed, times in found:
            if not (0 < len(typed) <= _LONGEST and 0 < len(meant.strip()) <= _LONGEST):
                raise SpelllspError(f"{path}:{number}: a word needs 1 to {_LONGEST} characters")
            yield typed.replace("_", " "), meant.strip().replace("_", " "), int(times or 1)
