"""Texts -> findings: from the cache where it has them, and otherwise from the engine.

The engine, and with it numpy and the model, is imported only when a text is new.
"""

import json
from collections.abc import Callable, Sequence, Set
from contextvars import ContextVar
from dataclasses import fields
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from spelllsp.correct.findings import Examined, Finding, Suggestion, Tier
from spelllsp.correct.settings import Settings
from spelllsp.process import starting
from spelllsp.project.cache import Cache
from spelllsp.project.fingerprint import key_of, reader_key
from spelllsp.text.blocks import Problem

if TYPE_CHECKING:
    from spelllsp.correct.engine import Engine

_FIELDS = [field.name for field in fields(Finding)]

# Hears what share of its texts the deep reader has behind it. An engine outlives any one run.
deep_watcher = ContextVar[Callable[[float], None]]("deep_watcher", default=lambda share: None)


def engine_for(settings: Settings, cache: Cache | None = None) -> Engine:
    """The `cache` is for the deep reader's answers."""
    return _engine(settings, cache if settings.deep else None)


@lru_cache(maxsize=8)
def _engine(settings: Settings, cache: Cache | None) -> Engine:
    with starting():
        from spelllsp.correct.engine import Engine
    if not settings.deep:
        return Engine(settings)
    from spelllsp.deep.readers import deep_engine, deep_reader

    deep_reader(settings).reader.use(cache.answers(reader_key(settings)) if cache else None)
    return deep_engine(settings, watch=lambda share: deep_watcher.get()(share))


def examine(
    texts: Sequence[tuple[str, str]], settings: Settings, cache: Cache | None
) -> list[Examined]:
    """What the engine makes of each (text, format)."""
    if not cache:
        return engine_for(settings).examine_all(texts)
    keys = [key_of(text, format, settings) for text, format in texts]
    known = {key: _unpack(data) for key in keys if (data := cache.get(key))}
    if new := {key: text for key, text in zip(keys, texts, strict=True) if key not in known}:
        fresh = engine_for(settings, cache).examine_all([*new.values()])
        for key, found in zip(new, fresh, strict=True):
            known[key] = found
            cache.put(key, _pack(found))
    return [known[key] for key in keys]


def examine_lines(
    texts: Sequence[tuple[str, str]],
    lines: Sequence[Set[int]],
    settings: Settings,
    cache: Cache | None,
) -> list[Examined]:
    """Right only for those lines of each, so it is not kept; but the deep reader's answers are."""
    return engine_for(settings, cache).examine_all(texts, lines)


def recall(text: str, format: str, settings: Settings, cache: Cache) -> Examined | None:
    data = cache.get(key_of(text, format, settings))
    return _unpack(data) if data else None


def _pack(examined: Examined) -> bytes:
    findings = [{name: getattr(each, name) for name in _FIELDS} for each in examined.findings]
    for row in findings:
        row["suggestions"] = [(each.text, each.probability) for each in row["suggestions"]]
    problems = [(each.start, each.end, each.message) for each in examined.problems]
    return json.dumps([findings, problems, examined.foreign]).encode()


def _unpack(data: bytes) -> Examined:
    findings, problems, foreign = json.loads(data)
    return Examined([*map(_finding, findings)], [Problem(*row) for row in problems], foreign)


def _finding(row: dict[str, Any]) -> Finding:
    row["tier"] = Tier(row["tier"])
    row["suggestions"] = tuple([Suggestion(*each) for each in row["suggestions"]])
    return Finding(**row)
