"""A reader's process, from inside. Its arguments are LANES, BATCH, NICENESS, and the reader's own.

A question is a line of JSON. Its reply is that line, a tab, and the answer in JSON; replies come in
any order. The first line out is empty, once the model is ready. One that starts with FAILED says
what went wrong.
"""

import json
import os
import signal
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from queue import Empty, Queue
from threading import Lock, Thread
from typing import Any, NoReturn

from spelllsp.errors import SpelllspError
from spelllsp.process import own_input

SEPARATOR, FAILED = "\t", "!"
WORKER_FLAG = "--deep-worker"  # makes the packed server this process
_GATHERING = 0.002  # seconds to wait for the next question of a batch

Lane = Callable[
    [Sequence[Any]], Sequence[object]
]  # questions -> their answers, for one thread's use
Opener = Callable[[int, Sequence[str]], Sequence[Lane]]
_Say = Callable[[str], None]


def serve(open_lanes: Opener, arguments: Sequence[str]) -> NoReturn:
    lanes, batch, niceness, *own = arguments
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    if int(niceness) and sys.platform != "win32":
        os.nice(int(niceness))
    asked, say = own_input(), _own_output()
    # With two takers, a SimpleQueue can wait for ever in spite of a short timeout.
    questions: Queue[str] = Queue()

    def work() -> None:
        """Its libraries load before any thread waits for input. This thread is a lane itself, since
        only it would reuse the memory that loading has freed."""
        first, *others = (
            partial(_answer, say, lane, questions, int(batch))
            for lane in open_lanes(int(lanes), own)
        )
        for other in others:
            Thread(target=_reporting, args=(say, other), daemon=True).start()
        Thread(target=_listen, args=(asked, questions), daemon=True).start()
        say("")
        first()

    _reporting(say, work)
    os._exit(1)


def _listen(asked: Iterable[bytes], questions: Queue[str]) -> None:
    for line in asked:
        questions.put(line.decode("ascii").strip())
    os._exit(0)  # the parent has gone, and nobody wants what is being read


def _answer(say: _Say, lane: Lane, questions: Queue[str], batch: int) -> None:
    while True:
        taken = [questions.get()]
        with suppress(Empty):
            while len(taken) < batch:
                taken.append(questions.get(timeout=_GATHERING))
        for question, answer in zip(taken, lane([*map(json.loads, taken)]), strict=True):
            say(question + SEPARATOR + json.dumps(answer, separators=(",", ":")))


def _reporting(say: _Say, work: Callable[[], None]) -> None:
    """The parent would wait for ever on work that ended in silence."""
    try:
        work()
    except SpelllspError as error:
        say(FAILED + " ".join(str(error).split()))
    except MemoryError:
        say(f"{FAILED}there is too little memory")
    except Exception as error:
        say(f"{FAILED}the reader failed with {type(error).__name__}")


def _own_output() -> _Say:
    """Keep standard output for ourselves: whatever a library prints goes to standard error."""
    output, lock = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="replace"), Lock()
    os.dup2(2, 1)

    def say(line: str) -> None:
        with lock:
            print(line, file=output, flush=True)

    return say
