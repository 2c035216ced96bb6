"""Frame messages on stdio, and end when the editor does."""

import asyncio
import os
import re
import select
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import BinaryIO

from pygls.io_ import StdoutWriter

from spelllsp_server.protocol import StrictProtocol

# Searched for anywhere in a line, so that the stream recovers from a wrong length or from noise.
_LENGTH = re.compile(rb"content-length: *(\d{1,9})\s*$", re.IGNORECASE)
_LARGEST_MESSAGE = 1 << 28
_POLL_SECONDS = 3


async def serve(protocol: StrictProtocol) -> int:
    """Run until `exit`, the end of input or the editor's death, and return the exit code."""
    loop = asyncio.get_running_loop()
    ended = asyncio.Event()

    def in_background(task: Callable[[], None]) -> None:
        def run() -> None:
            try:
                task()
            finally:
                loop.call_soon_threadsafe(ended.set)

        threading.Thread(target=run, daemon=True).start()

    async def deliver(body: bytes) -> None:
        protocol.receive(body)
        await asyncio.sleep(0)  # a request must see its document before the next change does

    def read() -> None:
        for body in _bodies(sys.stdin.buffer):
            asyncio.run_coroutine_threadsafe(deliver(body), loop).result()

    def watch(pid: int) -> None:
        # An editor outside our container has a pid that means nothing here.
        if sys.platform != "win32" and _is_alive(pid):
            in_background(lambda: _wait_for(pid))

    protocol.set_writer(StdoutWriter(sys.stdout.buffer))
    protocol.on_exit, protocol.on_parent = ended.set, watch
    in_background(read)
    await ended.wait()
    return 0 if protocol.is_shut_down else 1


def _bodies(stream: BinaryIO) -> Iterator[bytes]:
    length = None
    while line := stream.readline(_LARGEST_MESSAGE):
        if match := _LENGTH.search(line[-60:]):
            length = int(match[1])
        elif length is not None and not line.strip():
            if length <= _LARGEST_MESSAGE:
                yield stream.read(length)
            length = None


def _is_alive(pid: int) -> bool:
    try:
        os.kill(pid, 0)
    except PermissionError:
        return True
    except (OSError, OverflowError):
        return False
    return pid > 0


def _wait_for(pid: int) -> None:
    if sys.platform == "linux":
        with suppress(OSError, AttributeError):  # an old kernel, or a Python built on one
            select.select([os.pidfd_open(pid)], [], [])
            return
    while _is_alive(pid):
        time.sleep(_POLL_SECONDS)
