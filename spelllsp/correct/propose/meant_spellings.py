"""Spellings that the lexicon lacks, and that the writer plainly meant."""

import re
import unicodedata

import numpy as np

from spelllsp.correct.propose.on_show import on_show
from spelllsp.correct.propose.stream import IGNORED, UNKNOWN, Stream
from spelllsp.model.arrays import Bools
from spelllsp.model.lexicon import ENGLISH, KNOWN, NAME, Lexicon
from spelllsp.model.model import Model
from spelllsp.model.network import TITLE
from spelllsp.text.tokens import CODE, DASH, HYPHEN, is_dotted_tail

_DIAERESIS = re.compile("(?<=[aeiou])([aeiou])\u0308")
_LIGATURES = (str.maketrans({"æ": "ae", "œ": "oe"}), str.maketrans("æœ", "ee"))
_USUAL_TAILS = ("s", "t", "nt", "d", "l", "ll", "r", "re", "v", "ve", "m")
_DOTTED_WIDTH = 3  # a word, a full stop and a boundary
_LONGEST_PARTICLE = 3  # add-ons, set-ups, opt-outs


def ignore_meant(stream: Stream, model: Model) -> None:
    _read_dotted_names(stream, model.lexicon)
    stream.leave_alone(on_show(stream))
    stream.leave_alone(_abbreviations(stream, model.lexicon))
    if HYPHEN in stream.keys or DASH in stream.keys:
        stream.status[_affixes(stream, model)] = IGNORED
    unknown = np.flatnonzero(stream.status == UNKNOWN)
    readings = [(at, word) for at in unknown.tolist() for word in _readings(stream, at)]
    if readings:
        at, words = zip(*readings, strict=True)
        stream.status[np.array(at)[_are_words(model.lexicon, list(words))]] = IGNORED


def _read_dotted_names(stream: Stream, lexicon: Lexicon) -> None:
    """`time.Now` is code. But in "stoped.Then", the word before the full stop is worth a look."""
    tails = [number for number, key in enumerate(stream.keys) if is_dotted_tail(key)]
    if not tails:
        return
    at = np.flatnonzero(np.isin(stream.tokens, tails))
    opens = lexicon.flags_of(lexicon.find([key[1:] for key in stream.keys_at(at)])) & KNOWN > 0
    joined = opens & (stream.status[at - 1] == UNKNOWN)
    stream.ids[at] = np.where(joined, lexicon.id("."), lexicon.id(CODE))
    stream.tolerated[at - 1] = True
    names = at[~joined] - 1
    stream.ids[names], stream.is_word[names] = lexicon.id(CODE), False
    stream.leave_alone(names)


def _abbreviations(stream: Stream, lexicon: Lexicon) -> list[int]:
    """The start of a word and a full stop, beside another such: "J. Comput. Syst. Sci."."""
    dotted = np.flatnonzero((stream.shapes[:-1] == TITLE) & (stream.ids[1:] == lexicon.id(".")))
    if len(dotted) < 2:
        return []
    blocks = stream.blocks_at(dotted)
    in_a_row = (np.diff(dotted) <= _DOTTED_WIDTH) & (np.diff(blocks) == 0)
    at = dotted[np.append(in_a_row, False) | np.append(False, in_a_row)]
    at = at[stream.status[at] == UNKNOWN].tolist()
    return [each for each in at if len(lexicon.starting_with(stream.key_at(each)))]


def _affixes(stream: Stream, model: Model) -> list[int]:
    """As in "mis-typed", "pre- and post-war" and "geek-ish"."""
    hyphen, dash = map(model.lexicon.id, (HYPHEN, DASH))
    links = np.flatnonzero((stream.ids == hyphen) | (stream.ids == dash)).tolist()
    prefixes, endings = model.spelling.affixes
    found = [at - 1 for at in links if stream.key_at(at - 1) in prefixes]
    found += [at + 1 for at in links if stream.key_at(at + 1) in endings]
    return [at for at in found if not stream.flags[at] & ENGLISH]  # "over" is a word as well


def _readings(stream: Stream, at: int) -> list[str]:
    """Ordinary words, any of which the unknown word at a position may be a way of writing."""
    key, readings = stream.key_at(at), []
    if key.endswith("in") and stream.key_at(at + 1) == "'":  # runnin'
        readings.append(key + "g")
    if stream.key_at(at - 1) == HYPHEN and key.endswith("s") and len(key) <= _LONGEST_PARTICLE + 1:
        readings.append(key[:-1])
    if "'" in key and _is_spoken_dialect(stream, at):  # "You'se," he said
        readings.append(key.partition("'")[0])
    if not key.isascii():  # ﬁle, encyclopædia, coöperate
        plain = _DIAERESIS.sub(r"\1", unicodedata.normalize("NFKD", key))
        readings += [unicodedata.normalize("NFC", plain).translate(t) for t in _LIGATURES]
    return [reading for reading in readings if reading != key]


def _is_spoken_dialect(stream: Stream, at: int) -> bool:
    """A contraction in quotation marks, with none of the usual endings or their slips."""
    tail = stream.key_at(at).partition("'")[2]
    if tail in _USUAL_TAILS or stream.attested.misspelling[stream.tokens[at]]:
        return False
    start = stream.starts.item(stream.blocks_at(np.array([at])).item())
    return stream.keys_at(np.arange(start, at)).count('"') % 2 == 1


def _are_words(lexicon: Lexicon, keys: list[str]) -> Bools:
    return np.asarray(lexicon.flags_of(lexicon.find(keys)) & (KNOWN | NAME) > 0)
