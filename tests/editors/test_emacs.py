"""The documented set-up, in real Emacs with Eglot."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.paths import ROOT


def emacs(*arguments, **options):
    command = ["emacs", "--batch", "--funcall", "package-initialize", *arguments]
    return subprocess.run(
        command,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
        **options,
    )


def test_real_emacs(tmp_path, write):
    if not shutil.which("emacs") or emacs("-l", "eglot", "-l", "markdown-mode").returncode:
        pytest.skip("it needs Debian's emacs-nox, elpa-eglot and elpa-markdown-mode")
    manual = (ROOT / "docs/editors.md").read_text("utf-8")
    init = write("init.el", re.search(r"```elisp\n(.*?)```", manual, re.DOTALL)[1])
    subprocess.run(["git", "init", "--quiet", tmp_path], check=True)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = os.environ | {"PATH": path, "LC_ALL": "C.UTF-8"}
    done = emacs("-l", init, "-l", ROOT / "editors/emacs/test.el", cwd=tmp_path, env=env)
    assert done.returncode == 0, done.stderr
    assert "all passed" in done.stderr
    assert (tmp_path / ".spelllsp-words.txt").read_text() == "Zorblax\n"
