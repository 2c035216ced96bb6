"""Fixes that the user has asked for: where they may be made unseen, and making them."""

import unicodedata
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from spelllsp.cli.examining import engine_for
from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.settings import Settings
from spelllsp.correct.wording import apply_fixes
from spelllsp.text.blocks import Edit

if TYPE_CHECKING:
    from spelllsp.correct.decide.places import Places


def is_named(finding: Finding, words: Collection[str]) -> bool:
    """Whether it is an alarm on one of the words. One in lower case stands for any case."""
    word = _as_typed(finding.word)
    is_alarm = finding.tier != Tier.FLAG and bool(finding.suggestions)
    return is_alarm and not {word, word.lower()}.isdisjoint(map(_as_typed, words))


def _as_typed(word: str) -> str:
    """As a keyboard gives it: on one line, and with its accents composed."""
    return unicodedata.normalize("NFC", " ".join(word.split()))


def places_in(text: str, format: str, settings: Settings) -> Places:
    from spelllsp.correct.decide.places import Places
    from spelllsp.text.formats import parse

    engines = engine_for(replace(settings, deep=False)).by_language.values()
    models = (engine.model for engine in engines)
    return Places(text, parse(text, format, options=settings.reader_options), models)


def apply_with_links(text: str, format: str, name: str, fixes: Iterable[Edit]) -> str:
    from spelllsp.text.anchors import with_links

    return apply_fixes(text, [(edit, edit.text) for edit in with_links(text, format, fixes, name)])
