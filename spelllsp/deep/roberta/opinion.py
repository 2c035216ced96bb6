"""Our reader's second opinion, as the engine sees it."""

import json
from functools import partial

from spelllsp.correct.decide.page import Page
from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.correct.weigh.channel import error_rate_shift
from spelllsp.deep import availability
from spelllsp.deep.process.child import Child, Program
from spelllsp.deep.process.reader import Ask
from spelllsp.deep.roberta import shipped
from spelllsp.deep.roberta.answers import Answers, questions_in
from spelllsp.deep.roberta.edits import NOT_READ, sentence_in
from spelllsp.deep.roberta.mix import mixed
from spelllsp.deep.roberta.sentences import written
from spelllsp.errors import SpelllspError
from spelllsp.model.model import Model

_BATCH = 8  # sentences


def engine(settings: Settings, model: Model, ask: Ask) -> Engine:
    rescore = partial(mixed, error_rate_shift(settings, model))
    return Engine(settings, model, rescore, partial(Answers, model, ask))


def questions(engine: Engine, page: Page) -> list[str]:
    blocks = [each.prose for each in page.evidence if each.is_unread]
    return questions_in(engine.stream_of(blocks)) if blocks else []


def sentences_read(engine: Engine, ask: Ask, blocks: list[str]) -> dict[str, bool]:
    """Each sentence that has a word to check, and whether the reader read it."""
    asked = questions_in(engine.stream_of(blocks)) if blocks else []
    answers = ask(asked)
    return {written(sentence_in(json.loads(each))): answers[each] != NOT_READ for each in asked}


def launch(background: bool) -> Child:
    availability.require_runtime()
    if not availability.is_installed():
        raise SpelllspError(f"the deep reader is not installed: run {availability.INSTALL}")
    files = [str(availability.encoder_file()), str(shipped.ADAPTERS)]
    program = Program("spelllsp.deep.roberta.worker", files, "ONNX Runtime", _unusable, _BATCH)
    return Child(program, background)


def _unusable(cause: str) -> SpelllspError:
    message = f"cannot use the deep reader's model {availability.encoder_file()}: {cause}"
    install_mends_it = cause.endswith(("damaged", "out of date"))
    return SpelllspError(message + f"; run {availability.INSTALL}" * install_mends_it)
