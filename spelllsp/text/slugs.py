"""The anchors that renderers give to headings, and where they go when titles change."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from urllib.parse import quote, unquote

_UNSEEN = re.compile(r"\]\([^()]*+\)|<[^<>]*+>|&\w++;|(?<!\w)_++|(?<!_)_++(?!\w)")
_EMOJI_MARKS = "\ufe0e\ufe0f\u20e3"
_EXPLICIT = re.compile(r"\{[^{}]*?\#([^\s{}]++)[^{}]*+\}$")


def _words(title: str, marks: str, others: str = "") -> str:
    """In lower case. What is no letter, accent, digit, space or one of `marks` becomes `others`."""
    return "".join(
        c if c.isspace() or c in marks or _is_of_a_word(c) else others for c in title.lower()
    )


def _is_of_a_word(character: str) -> bool:
    return character.isalnum() or (
        unicodedata.category(character)[0] == "M" and character not in _EMOJI_MARKS
    )


def _github(title: str) -> str:
    return _words(title, "_-").replace(" ", "-")


def _python_markdown(title: str) -> str:
    return re.sub(r"[-\s]+", "-", _words(title, "_-").strip())


def _in_ascii(title: str) -> str:
    return _python_markdown(unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode())


def _pandoc(title: str) -> str:
    return re.sub(r"^[\W\d_]+", "", "-".join(_words(title, "_.-").split()))


def _dashed(title: str) -> str:
    return "-".join(_words(title, "", others=" ").split())


def _asciidoctor(title: str) -> str:
    return "_" + re.sub(r"[\s._-]+", "_", _words(title, "_.-")).strip("_")


def _jupyter(title: str) -> str:
    """It keeps capitals and punctuation."""
    return re.sub(r"[*`\[]", "", title).replace(" ", "-")


_Slug = Callable[[str], str]
# Renderers differ, and a link shows which one its writer had in mind.
_SLUGS: dict[str, tuple[_Slug, ...]] = {
    "markdown": (_github, _python_markdown, _pandoc, _dashed, _in_ascii),
    "asciidoc": (_asciidoctor,),
}


class MovedAnchors:
    """From a page's `old` titles to its `new`. Namesakes are numbered, so theirs may move too."""

    def __init__(
        self, old: Sequence[str], new: Sequence[str], format: str, in_notebook: bool
    ) -> None:
        slugs = [*_SLUGS.get(format, ()), *[_jupyter] * in_notebook]
        self._new: dict[str, str] = {}
        for slug in reversed(slugs):
            before = map(_composed, _anchors(old, slug, format))
            self._new |= zip(before, _anchors(new, slug, format), strict=True)

    def of(self, written: str) -> str | None:
        """What a link must say instead, in its own manner, or None if it can stay."""
        anchor = unquote(written)
        key = _composed(anchor) if _composed(anchor) in self._new else _composed(anchor).lower()
        new = self._new.get(key)
        if new is None or _composed(new) == key:
            return None
        if not anchor.isascii():
            new = unicodedata.normalize("NFC" if anchor == _composed(anchor) else "NFD", new)
        return new if anchor == written else quote(new, safe=written.replace("%", ""))


def _composed(anchor: str) -> str:
    return unicodedata.normalize("NFC", anchor)


def _anchors(titles: Sequence[str], slug: _Slug, format: str) -> Iterator[str]:
    seen: Counter[str] = Counter()
    for title in titles:
        explicit = _EXPLICIT.search(title)
        anchor = explicit[1] if explicit else slug(_UNSEEN.sub("", title))
        number = f"_{seen[anchor] + 1}" if format == "asciidoc" else f"-{seen[anchor]}"
        yield anchor + number if seen[anchor] else anchor
        seen[anchor] += 1
