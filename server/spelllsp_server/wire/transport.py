"""Frame messages on stdio, and end when the editor does."""

import asyncio
import os
import re
import select
import sys
import threading
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import suppress
from pathlib import Path

from pygls.io_ import StdoutWriter

from spelllsp.process import own_input
from spelllsp_server.wire.protocol import StrictProtocol

# Searched for anywhere in a line, so that the stream recovers from a wrong length or from noise.
_LENGTH = re.compile(rb"content-length: *(\d{1,9})\s*$", re.IGNORECASE)
_LONGEST_HEADER = 60
_LARGEST_MESSAGE = 1 << 28
_CHUNK = 1 << 16
_POLL_SECONDS = 3


async def serve(protocol: StrictProtocol) -> int:
    """Run until `exit`, the end of input or the editor's death, and return the exit code."""
    loop = asyncio.get_running_loop()
    ended, messages = asyncio.Event(), own_input()

    async def read() -> None:
        frames = Frames()
        async for chunk in _chunks(messages.fileno()):
            for body in frames.feed(chunk):
                if not ended.is_set():
                    protocol.receive(body)
                await asyncio.sleep(0)  # a request must see its document before the next change

    def outlive(pid: int) -> None:
        _wait_for(pid)
        loop.call_soon_threadsafe(ended.set)

    def watch(pid: int) -> None:
        # An editor outside our container has a pid that means nothing here.
        if sys.platform != "win32" and _is_alive(pid):
            threading.Thread(target=outlive, args=[pid], daemon=True).start()

    protocol.set_writer(StdoutWriter(sys.stdout.buffer))
    protocol.on_exit, protocol.on_parent = ended.set, watch
    reading = asyncio.create_task(read())
    reading.add_done_callback(lambda _: ended.set())
    await ended.wait()
    return 0 if protocol.is_shut_down else 1


class Frames:
    """Cuts a stream into the bodies of its messages."""

    def __init__(self) -> None:
        self._buffer = bytearray()
        self._length: int | None = None
        self._in_body = False

    def feed(self, chunk: bytes) -> Iterator[bytes]:
        buffer = self._buffer
        buffer += chunk
        while True:
            if self._in_body and self._length is not None:
                if len(buffer) < self._length:
                    return
                body = bytes(buffer[: self._length])
                del buffer[: self._length]
                self._length, self._in_body = None, False
                yield body
            elif end := buffer.find(b"\n") + 1:
                self._read_header(bytes(buffer[max(0, end - _LONGEST_HEADER) : end]))
                del buffer[:end]
            else:
                del buffer[:-_LONGEST_HEADER]
                return

    def _read_header(self, line: bytes) -> None:
        if match := _LENGTH.search(line):
            self._length = length if (length := int(match[1])) <= _LARGEST_MESSAGE else None
        else:
            self._in_body = self._length is not None and not line.strip()


async def _chunks(descriptor: int) -> AsyncIterator[bytes]:
    """Read on the event loop where it can wait for input, since waking a thread takes long."""
    loop = asyncio.get_running_loop()
    while True:
        ready = asyncio.Event()
        try:
            loop.add_reader(descriptor, ready.set)
        except OSError, NotImplementedError:  # a file, or Windows
            chunk = await asyncio.to_thread(os.read, descriptor, _CHUNK)
        else:
            await ready.wait()
            loop.remove_reader(descriptor)
            chunk = os.read(descriptor, _CHUNK)
        if not chunk:
            return
        yield chunk


def _is_alive(pid: int) -> bool:
    try:
        os.kill(pid, 0)
    except PermissionError:
        return True
    except OSError, OverflowError:
        return False
    return pid > 0


def _is_zombie(pid: int) -> bool:
    """A dead process still takes signals until its parent has waited for it. Linux can tell."""
    with suppress(OSError):
        return Path(f"/proc/{pid}/stat").read_bytes().rpartition(b") ")[2].startswith(b"Z")
    return False


def _wait_for(pid: int) -> None:
    if sys.platform == "linux":
        with suppress(OSError, AttributeError):  # an old kernel, or a Python built on one
            select.select([os.pidfd_open(pid)], [], [])
            return
    while _is_alive(pid) and not _is_zombie(pid):
        time.sleep(_POLL_SECONDS)
