"""Which deep reader some settings get, and an engine that heeds it."""

from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple, Protocol

from spelllsp.correct.decide.page import Page
from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.correct.validation import QUICK
from spelllsp.deep import availability
from spelllsp.deep.process.reader import Ask, Reader, Store, Watch
from spelllsp.languages.catalogue import ENGLISH
from spelllsp.model import store
from spelllsp.model.model import Model


class AnyReader(Hashable, Protocol):
    """A `Reader`, or one that passes some questions on to it."""

    def use(self, store: Store | None) -> None: ...
    def start(self) -> None: ...
    def close(self) -> None: ...
    def recall(self, questions: Iterable[str]) -> dict[str, str]: ...
    def read(self, questions: Iterable[str], watch: Watch = ...) -> dict[str, str]: ...


class DeepReader(NamedTuple):
    """`engine` heeds whatever answers it is given. `questions` are those that a page will raise."""

    reader: AnyReader
    engine: Callable[[Settings, Model, Ask], Engine]
    questions: Callable[[Engine, Page], list[str]]


def deep_engine(settings: Settings, watch: Watch = lambda _: None) -> Engine:
    """One that waits for the reader. Raises SpelllspError, now or later, if that cannot run."""
    model, deep = store.load(settings.model), deep_reader(settings)
    deep.reader.start()
    return deep.engine(settings, model, partial(deep.reader.read, watch=watch))


def sentences_read(engine: Engine, text: str, format: str) -> dict[str, bool]:
    """For `explain`. It is empty for a GGUF model, which is asked about words."""
    if engine.settings.deep_model or availability.falls_back():
        return {}
    from spelllsp.deep.roberta import opinion

    english = engine.parts_of(text, format).of.get(ENGLISH)
    blocks = [block.prose for block in english.blocks] if english else []
    return opinion.sentences_read(engine, deep_reader(engine.settings).reader.read, blocks)


def deep_reader(settings: Settings, background: bool = False) -> DeepReader:
    """The process's one reader of a file, for as long as that file is unchanged. It is not started.

    `background` keeps it to one core, at low priority.
    """
    file, stamp = settings.deep_model, None
    with suppress(OSError, ValueError):  # starting it will say what is wrong
        stamp = file and (file.stat().st_size, file.stat().st_mtime_ns)
    is_gguf = bool(file) or availability.falls_back()  # which reads only the doubts in any case
    deep = _deep_reader(is_gguf, file, background, stamp)
    return _quick(deep) if settings.deep == QUICK and not is_gguf else deep


@lru_cache(maxsize=2)
def _quick(deep: DeepReader) -> DeepReader:
    """The gate has the shipped model whichever the checker uses, since its head learned on that."""
    from spelllsp.deep.roberta.gate import Gate
    from spelllsp.deep.roberta.quick import QuickReader

    return deep._replace(reader=QuickReader(deep.reader, Gate(store.load())))


@lru_cache(maxsize=2)
def _deep_reader(is_gguf: bool, file: Path | None, background: bool, stamp: object) -> DeepReader:
    if is_gguf:
        from spelllsp.deep.gguf import files, opinion

        reader = Reader(partial(files.launch, file, background))
        return DeepReader(reader, opinion.engine, opinion.questions)
    from spelllsp.deep.roberta import opinion as own

    return DeepReader(Reader(partial(own.launch, background)), own.engine, own.questions)
