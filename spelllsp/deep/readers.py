"""Which deep reader some settings get, and an engine that heeds it."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from spelllsp.correct.decide.page import Page
from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.deep import availability
from spelllsp.deep.process.reader import Ask, Reader, Watch
from spelllsp.model import store
from spelllsp.model.model import Model


class DeepReader(NamedTuple):
    """`engine` heeds whatever answers it is given. `questions` are those that a page will raise."""

    reader: Reader
    engine: Callable[[Settings, Model, Ask], Engine]
    questions: Callable[[Engine, Page], list[str]]


def deep_engine(settings: Settings, watch: Watch = lambda _: None) -> Engine:
    """One that waits for the reader. Raises SpelllspError, now or later, if that cannot run."""
    model, deep = store.load(settings.model), deep_reader(settings)
    deep.reader.start()
    return deep.engine(settings, model, partial(deep.reader.read, watch=watch))


def deep_reader(settings: Settings, background: bool = False) -> DeepReader:
    """The process's one reader of a file, for as long as that file is unchanged. It is not started.

    `background` keeps it to one core, at low priority.
    """
    file, stamp = settings.deep_model, None
    with suppress(OSError, ValueError):  # starting it will say what is wrong
        stamp = file and (file.stat().st_size, file.stat().st_mtime_ns)
    return _deep_reader(bool(file) or availability.falls_back(), file, background, stamp)


@lru_cache(maxsize=2)
def _deep_reader(is_gguf: bool, file: Path | None, background: bool, stamp: object) -> DeepReader:
    if is_gguf:
        from spelllsp.deep.gguf import files, opinion

        reader = Reader(partial(files.launch, file, background))
        return DeepReader(reader, opinion.engine, opinion.questions)
    from spelllsp.deep.roberta import opinion as own

    return DeepReader(Reader(partial(own.launch, background)), own.engine, own.questions)
