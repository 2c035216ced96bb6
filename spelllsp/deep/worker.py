"""The child process: `python -m spelllsp.deep.worker LANES NICENESS FILE [SCRATCH]`.

It speaks lines of JSON. A request is [start, endings], and its reply is [start, endings, their log
probabilities]; replies come in any order. The first line out is null once the model is ready. A
string in place of any reply says what went wrong.
"""

import json
import math
import os
import signal
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from queue import SimpleQueue
from threading import Lock, Thread
from typing import TYPE_CHECKING

from spelllsp.errors import SpelllspError

if TYPE_CHECKING:
    from spelllsp.deep.transformer import Context

Say = Callable[[object], None]

# Any model of English prefers the first ending by far. One whose numbers are damaged does not.
_TRIAL = "Thank you very", (" much for your help.", " help your for much.")
_LEAST_PREFERENCE = 5.0


def main(lanes: int, niceness: int, paths: Sequence[Path]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    if niceness and sys.platform != "win32":
        os.nice(niceness)
    say = _own_output()
    requests: SimpleQueue[bytes] = SimpleQueue()
    Thread(target=_reporting, args=(say, _serve, say, lanes, paths, requests), daemon=True).start()
    for line in sys.stdin.buffer:
        requests.put(line)
    os._exit(0)  # the parent has gone, and nobody wants what is being read


def _serve(say: Say, lanes: int, paths: Sequence[Path], requests: SimpleQueue[bytes]) -> None:
    try:
        from spelllsp.deep.transformer import Context, Transformer
    except (ImportError, OSError, RuntimeError) as error:
        raise SpelllspError(f"llama-cpp-python does not load ({error})") from None
    transformer = Transformer(*paths)
    contexts = [Context(transformer) for _ in range(lanes)]
    good, bad = _totals(contexts[0], *_TRIAL)
    if not good - bad > _LEAST_PREFERENCE:
        raise SpelllspError("it is damaged, or not a model of English")
    say(None)
    for context in contexts:
        Thread(target=_reporting, args=(say, _answer, say, context, requests), daemon=True).start()


def _answer(say: Say, context: "Context", requests: SimpleQueue[bytes]) -> None:
    while True:
        start, endings = json.loads(requests.get())
        say([start, endings, _totals(context, start, endings)])


def _totals(context: "Context", start: str, endings: Sequence[str]) -> list[float]:
    totals = [float(each.sum()) for each in context.log_probabilities(start, endings)]
    if not all(map(math.isfinite, totals)):
        raise SpelllspError("it is damaged")
    return totals


def _reporting(say: Say, work: Callable[..., None], *arguments: object) -> None:
    """The parent would wait for ever on a thread that ended in silence."""
    try:
        work(*arguments)
    except SpelllspError as error:
        say(str(error))
    except Exception as error:
        say(f"the reader failed with {type(error).__name__}")


def _own_output() -> Say:
    """Keep standard output for ourselves: whatever a library prints goes to standard error."""
    output, lock = os.fdopen(os.dup(1), "w", encoding="ascii"), Lock()
    os.dup2(2, 1)

    def say(message: object) -> None:
        with lock:
            print(json.dumps(message), file=output, flush=True)

    return say


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), [*map(Path, sys.argv[3:])])
