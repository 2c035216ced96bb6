"""The GitHub action's scripts, run as GitHub would run them."""

import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict

import pytest
import yaml

from tests.paths import ROOT

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")
ACTION = yaml.safe_load((ROOT / "action.yml").read_text())


@pytest.fixture
def action(tmp_path, monkeypatch):
    """Returns the last script that ran, with the `values` that an expression could name."""
    monkeypatch.undo()  # pip needs the real home for its own settings
    (tmp_path / "temp").mkdir()
    (tmp_path / "checkout").mkdir()

    def run_step(step, values, variables):
        own = {k: values[v.strip("${ }")] for k, v in step["env"].items()}
        (output := tmp_path / "output").write_text("")
        runner = {
            "RUNNER_OS": "Linux",
            "RUNNER_TEMP": str(tmp_path / "temp"),
            "GITHUB_ACTION_PATH": str(ROOT),
            "GITHUB_OUTPUT": str(output),
            "SPELLLSP_CACHE_DIR": "",
            "SPELLLSP_DATA_DIR": "",
        }
        command = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]]
        options = {"cwd": tmp_path / "checkout", "capture_output": True, "text": True}
        done = subprocess.run(command, env=os.environ | runner | variables | own, **options)
        for name, value in re.findall("(.*?)=(.*)", output.read_text()):
            values[f"steps.{step['id']}.outputs.{name}"] = value
        return done

    def run(python, inputs=None, **variables):
        given = {name: each["default"] for name, each in ACTION["inputs"].items()} | (inputs or {})
        values = defaultdict(str, {f"inputs.{name}": value for name, value in given.items()})
        values["steps.python.outputs.python-path"] = python
        for step in (each for each in ACTION["runs"]["steps"] if "run" in each):
            if (done := run_step(step, values, variables)).returncode:
                break
        done.values = values
        return done

    return run


def test_it_imports_nothing_from_the_checkout_and_installs_once(action, write):
    for name in ("venv.py", "pip/__init__.py", "spelllsp/__init__.py", "ensurepip.py", "numpy.py"):
        write(f"checkout/{name}", "raise SystemExit(99)\n")
    write("checkout/my docs/a.md", "We recieved the message.")
    write("checkout/my docs/b.py", "# We recieved the message.")
    inputs = {"paths": "my docs\n", "include": "*.py"}
    done = action(sys.executable, inputs, PYTHONPATH=".")
    assert done.returncode == 1, done.stderr
    assert "::warning file=my docs/a.md," in done.stdout
    assert " file=my docs/b.py," in done.stdout
    assert os.listdir(done.values["steps.prepare.outputs.cache"]) == ["findings"]

    offline = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": ""}
    again = action(sys.executable, inputs, **offline)
    assert (again.stdout, again.values) == (done.stdout, done.values)
    assert again.values["steps.check.outputs.key"]

    write("checkout/spelllsp.toml", 'deep = "quick"')
    failed = action(sys.executable, inputs, **offline)
    assert "cannot install the packages of spelllsp[deep]" in failed.stderr
    assert (failed.returncode, failed.values["steps.check.outputs.key"]) == (2, "")


def test_it_gives_the_interpreter_its_library_and_says_if_there_is_none(action, write):
    assert "no working Python" in action("").stdout
    library = write("python/lib/libpython.so", "").parent
    needs_library = f'[ "${{LD_LIBRARY_PATH%%:*}}" -ef {shlex.quote(str(library))} ] || exit 1'
    python = write("python/bin/python", f'#!/bin/sh\n{needs_library}\n[ "$2" = -c ] || exit 77\n')
    python.chmod(0o755)
    assert action(str(python)).returncode == 77  # it got as far as making the environment
