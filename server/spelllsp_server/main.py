"""Start the server on standard input and output."""

import argparse
import logging
import os
import sys
from typing import NoReturn

from spelllsp.deep.process.serving import WORKER_FLAG
from spelllsp.process import prepare, share_one_heap, starting


def main() -> NoReturn:
    if sys.argv[1:2] == [WORKER_FLAG]:
        prepare(spare_megabytes=0)
        from spelllsp.deep.roberta import worker

        worker.main(sys.argv[2:])
    prepare(spare_megabytes=6)
    share_one_heap()
    parser = argparse.ArgumentParser("spelllsp-server", description="The spelllsp language server.")
    parser.add_argument("--stdio", action="store_true", help="speak LSP on stdio (the default)")
    parser.add_argument("--clientProcessId", help=argparse.SUPPRESS)  # some clients add it
    parser.add_argument("--version", action="store_true", help="print the version and exit")
    if parser.parse_args().version:
        from importlib.metadata import version

        print(f"spelllsp-server {version('spelllsp')}")
        sys.exit(0)
    _restore_library_path()
    # pygls logs whole messages, which hold the user's text.
    logging.disable()
    try:
        with starting():
            import asyncio

            from spelllsp_server.server import SpellServer
            from spelllsp_server.wire.transport import serve

            server = SpellServer()
        code = asyncio.new_event_loop().run_until_complete(serve(server.protocol))
    except KeyboardInterrupt:
        code = 130
    # A check may still be running in a thread, and nobody wants its result.
    os._exit(code)


def _restore_library_path() -> None:
    """The packed server has libraries of its own, which git must not inherit."""
    if getattr(sys, "frozen", False):
        os.environ.pop("LD_LIBRARY_PATH", None)
        if original := os.environ.get("LD_LIBRARY_PATH_ORIG"):
            os.environ["LD_LIBRARY_PATH"] = original
