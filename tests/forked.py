"""A real server in a process of its own, forked from one that has the libraries imported.

They take most of the second that a server needs to start. Our own code is imported afresh.
"""

import multiprocessing
import os
import runpy
import sys

IS_AVAILABLE = sys.platform == "linux"
_LIBRARIES = ["numpy", "pygls.lsp.server"]
_MODES = {"stdin": "r", "stdout": "w", "stderr": "w"}


class ForkedServer:
    """As much of `Popen` as the client uses."""

    def __init__(self, folder):
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(_LIBRARIES)
        (its_input, stdin), (stdout, its_output), (stderr, its_errors) = (
            context.Pipe(duplex=False) for _ in _MODES
        )
        with its_input, its_output, its_errors:
            arguments = (folder, dict(os.environ), [its_input, its_output, its_errors])
            process = context.Process(target=_serve, args=arguments)
            process.start()
        self.kill, self.wait = process.kill, process.join
        self.stdin = _as_file(stdin, "wb")
        self.stdout, self.stderr = _as_file(stdout, "rb"), _as_file(stderr, "rb")


def _as_file(pipe, mode):
    with pipe:
        return os.fdopen(os.dup(pipe.fileno()), mode)


def _serve(folder, environment, pipes):
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for descriptor, (name, pipe) in enumerate(zip(_MODES, pipes, strict=True)):
        with pipe:
            os.dup2(pipe.fileno(), descriptor)
        setattr(sys, name, os.fdopen(descriptor, _MODES[name], buffering=1, closefd=False))
    sys.argv[1:] = ["--stdio"]
    runpy.run_module("spelllsp_server", run_name="__main__")
