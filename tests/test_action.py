"""The GitHub action's script, run as GitHub would run it."""

import os
import shlex
import subprocess
import sys
import textwrap

import pytest

from tests.paths import ROOT

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")


@pytest.fixture
def action(tmp_path, monkeypatch):
    monkeypatch.undo()  # pip needs the real home for its own settings
    script = textwrap.dedent((ROOT / "action.yml").read_text().split("run: |\n")[1])
    (tmp_path / "temp").mkdir()
    (tmp_path / "checkout").mkdir()

    def run(**variables):
        environment = os.environ | {
            **dict.fromkeys(["BASELINE", "SINCE", "INCLUDE"], ""),
            "PATHS": ".",
            "FAIL_ON": "list",
            "RUNNER_OS": "Linux",
            "RUNNER_TEMP": str(tmp_path / "temp"),
            "GITHUB_ACTION_PATH": str(ROOT),
            "SPELLLSP_CACHE_DIR": str(tmp_path / "cache"),
        }
        command = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", script]
        options = {"cwd": tmp_path / "checkout", "capture_output": True, "text": True}
        return subprocess.run(command, env=environment | variables, **options)

    return run


def test_it_imports_nothing_from_the_checkout(action, write):
    for name in ("venv.py", "pip/__init__.py", "spelllsp/__init__.py", "ensurepip.py", "numpy.py"):
        write(f"checkout/{name}", "raise SystemExit(99)\n")
    write("checkout/my docs/a.md", "We recieved the message.")
    write("checkout/my docs/b.py", "# We recieved the message.")
    done = action(PYTHON=sys.executable, PATHS="my docs\n", INCLUDE="*.py", PYTHONPATH=".")
    assert done.returncode == 1, done.stderr
    assert "::warning file=my docs/a.md," in done.stdout
    assert " file=my docs/b.py," in done.stdout


def test_it_gives_the_interpreter_its_library_and_says_if_there_is_none(action, write):
    assert "no working Python" in action(PYTHON="").stdout
    library = write("python/lib/libpython.so", "").parent
    needs_library = f'[ "${{LD_LIBRARY_PATH%%:*}}" -ef {shlex.quote(str(library))} ] || exit 1'
    python = write("python/bin/python", f'#!/bin/sh\n{needs_library}\n[ "$2" = -c ] || exit 77\n')
    python.chmod(0o755)
    assert action(PYTHON=str(python)).returncode == 77  # it got as far as making the environment
