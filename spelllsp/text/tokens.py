"""Prose -> tokens. Training and checking both go through `tokenize`.

A token is a word (its case kept, in NFC, with straight apostrophes), a punctuation mark, or one
of the placeholders below. URLs, paths and identifiers become CODE, so they stay in the context
without being checked. The work is done once for each distinct space-separated chunk.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain

SKIPPED = "\ufffc"  # what a format writes into prose in place of a span that is not prose

BOUNDARY = "<s>"  # between sentences; it has no width
CODE = "<code>"
NUMBER = "<num>"
SYMBOL = "<sym>"
HYPHEN = "-"
DASH = "—"
LONGEST_WORD = 40

_Piece = tuple[str, int, int]

_MARKS = {mark: mark for mark in ".,;:!?()\"'/&%"} | {
    **dict.fromkeys("“”„«»", '"'),
    **dict.fromkeys("-–—―", DASH),
    **{"‘": "'", "[": "(", "]": ")", "…": "."},
}
_LAST_MARKS = {mark: (mark,) for mark in ",;:)"} | {mark: (mark, BOUNDARY) for mark in ".!?"}
_CLOSERS = ('"', "'", ")")
MARKS = frozenset({HYPHEN, *_MARKS.values()})
_PIECE = re.compile(
    r"""
    (?P<url> (?:[a-z][a-z0-9+]{1,15}://|www\.|mailto:) .*[\w/=] )
    | (?P<run> (?: (?<![\w.-])[$@\#~/\\.%&:-]{1,4} )?
        \w++ (?: (?!--|\.\.|\)\.[A-Z]) (?:[-'./\\:@=\#+&%~*^$<>()\[\]{}]{1,4}+|(?<=\d),(?=\d))
                 \w++ )*+
        (?: !?\(\) | [/\\=](?!\w) | \+\+ | :: )? )
    | (?P<mark>.)(?P=mark)*+
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_WORD = re.compile(r"[^\W\d_]++(?:'[^\W\d_]++)*+")
_NUMBER = re.compile(r"[$#~]?\d")
_INITIALS = re.compile(r"(?:[^\W\d_]\.){1,4}[^\W\d_]")
_COMPOUND = re.compile(r"[\w']++(?:[-/][\w']++)++")
_OPTIONAL_PLURAL = re.compile(r"[^\W\d_]{3,}+(?=\(e?s$)")
_DOTTED = re.compile(r"[A-Za-z][a-z']{3,}+(?=\.[A-Z][a-z']*+$)")  # a name, or two sentences
_APOSTROPHE_KEY = re.compile(r"[;`´‘](?<=[A-Za-z].)(?=(?:[tsdm]|re|ll|ve)(?![\w;`=]))")
# Chinese, Japanese, Korean and Thai, which run on from a Latin word without a space.
_UNSPACED = re.compile(
    "([\u0e00-\u0e7f\u1100-\u11ff\u3005-\u3007\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
    "\uf900-\ufaff\uff66-\uff9f\U00020000-\U0003ffff]+)"
)
_CHUNK = re.compile(r"\S+")
_INVISIBLE = "\xad\u200c\u200d\u2060"
_SAME = {"’": "'", "ʼ": "'", "\u2010": "-", "\u2011": "-", SKIPPED: "_"}
_NORMAL = str.maketrans("’ʼ", "''", "\xad\u2060")
_RAISED = "†"  # any symbol that joins nothing
_LONGEST_CACHED = 64


def tokenize(prose: str) -> list[str]:
    """The tokens of one block of prose."""
    chunks = prose.split()
    if max(map(len, chunks), default=0) > _LONGEST_CACHED:
        return [token for chunk in chunks for token, _, _ in _split(chunk)]
    return list(chain.from_iterable(map(_tokens, chunks)))


def token_spans(prose: str) -> list[tuple[int, int]]:
    """Where each token of `tokenize(prose)` starts and ends in `prose`."""
    spans = []
    for match in _CHUNK.finditer(prose):
        chunk, at = match[0], match.start()
        pieces = _split(chunk) if len(chunk) > _LONGEST_CACHED else _pieces(chunk)
        spans += [(at + start, at + end) for _, start, end in pieces]
    return spans


def is_word(token: str) -> bool:
    """Whether a token is a word, and not a mark, a placeholder or initials such as "e.g."."""
    return token[0].isalpha() and token[-1] != "."


def is_dotted_tail(token: str) -> bool:
    """Whether a token is the ".Then" of "stopped.Then", which only a lexicon can tell from code."""
    return token[0] == "." and len(token) > 1


def normalize(word: str) -> str:
    """A word as a token spells it."""
    return word if word.isascii() else unicodedata.normalize("NFC", word.translate(_NORMAL))


@lru_cache(maxsize=1 << 15)
def _tokens(chunk: str) -> tuple[str, ...]:
    if chunk.isascii() and len(chunk) <= LONGEST_WORD:  # most are a word, and perhaps a mark
        if chunk.isalpha():
            return (chunk,)
        if chunk[-1] in _LAST_MARKS and chunk[:-1].isalpha():
            return (chunk[:-1], *_LAST_MARKS[chunk[-1]])
    return tuple([token for token, _, _ in _split(chunk)])


@lru_cache(maxsize=1 << 13)
def _pieces(chunk: str) -> list[_Piece]:
    return _split(chunk)


def _split(chunk: str) -> list[_Piece]:
    if chunk.isascii() and chunk.isalpha() and len(chunk) <= LONGEST_WORD:
        return [(chunk, 0, len(chunk))]
    shadow = _APOSTROPHE_KEY.sub("'", chunk if chunk.isascii() else _shadow(chunk))
    pieces: list[_Piece] = []
    for match in _PIECE.finditer(shadow):
        start, end = match.span()
        if match.lastgroup == "run":
            pieces += _run(chunk, shadow, start, end)
        elif match.lastgroup == "url":
            pieces.append((CODE, start, end))
        elif match[0] == "." and pieces and _takes_dot(pieces[-1], shadow):
            pieces[-1] = (normalize(chunk[pieces[-1][1] : end]), pieces[-1][1], end)
        else:
            token = _MARKS.get(match["mark"], SYMBOL)
            if not pieces or pieces[-1][0] != token:
                pieces.append((token, start, end))
    last = next((token for token, _, _ in reversed(pieces) if token not in _CLOSERS), "")
    if last in (".", "!", "?"):
        pieces.append((BOUNDARY, len(chunk), len(chunk)))
    return pieces


def _shadow(chunk: str) -> str:
    """The chunk, offset for offset, with all that belongs to a word made a plain letter."""
    letters: list[str] = []
    for char in chunk:
        joins = char in _INVISIBLE or unicodedata.category(char)[0] == "M"
        inside = joins and bool(letters) and letters[-1].isalpha()
        letters.append("a" if inside else _SAME.get(char) or _unraised(char))
    return "".join(letters)


@lru_cache(maxsize=1 << 12)
def _unraised(char: str) -> str:
    """A superscript is a footnote mark or a power, and a subscript is part of a formula."""
    form = unicodedata.decomposition(char).partition(" ")[0]
    return {"<super>": _RAISED, "<sub>": "_"}.get(form, char)


def _takes_dot(piece: _Piece, shadow: str) -> bool:
    """Whether a full stop after this piece closes initials rather than the sentence."""
    return bool(_INITIALS.fullmatch(shadow, piece[1], piece[2]))


def _run(chunk: str, shadow: str, start: int, end: int) -> Iterator[_Piece]:
    """Split letters and digits joined by marks into words, or call the whole run code."""
    run = shadow[start:end]
    if plural := _OPTIONAL_PLURAL.match(run):
        cut = start + plural.end()
        yield _single(chunk, shadow, start, cut)
        yield from (("(", cut, cut + 1), (SYMBOL, cut + 1, end))
    elif dotted := _DOTTED.match(run):
        cut = start + dotted.end()
        yield from (_single(chunk, shadow, start, cut), (chunk[cut:end], cut, end))
    elif _COMPOUND.fullmatch(run) and _reads_as_words(run):
        for part in re.split("([-/])", run):
            stop = start + len(part)
            yield from [(part, start, stop)] if part in "-/" else _words(chunk, shadow, start, stop)
            start = stop
    else:
        yield from _words(chunk, shadow, start, end)


def _words(chunk: str, shadow: str, start: int, end: int) -> Iterator[_Piece]:
    """One, unless the script changes. Where it is the lesser part, the other script is context."""
    parts = [] if chunk.isascii() else _UNSPACED.split(chunk[start:end])
    if len(parts) < 2 or not _WORD.fullmatch(shadow, start, end):
        yield _single(chunk, shadow, start, end)
        return
    is_lesser = 2 * sum(map(len, parts[1::2])) < end - start
    for number, part in enumerate(parts):
        stop = start + len(part)
        if part:
            is_context = number % 2 and is_lesser
            yield (SYMBOL, start, stop) if is_context else _single(chunk, shadow, start, stop)
        start = stop


def _reads_as_words(compound: str) -> bool:
    """ "64-bit" and "read/write" do; UUIDs, dates and deeper paths do not."""
    if "/" in compound and (compound.count("/") > 1 or "-" in compound):
        return False
    parts = re.split("[-/]", compound)
    codes = [part for part in parts if not _WORD.fullmatch(part)]
    return not codes or (len(codes) == 1 and ("/" not in compound or codes == ["_"]))


def _single(chunk: str, shadow: str, start: int, end: int) -> _Piece:
    if end - start <= LONGEST_WORD and _WORD.fullmatch(shadow, start, end):
        word = normalize(chunk[start:end])
        return (word if is_word(word) else SYMBOL), start, end
    return (NUMBER if _NUMBER.match(shadow, start, end) else CODE), start, end
