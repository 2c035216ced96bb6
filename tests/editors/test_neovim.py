"""The plugin in real Neovim. The steps are in editors/nvim/test."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.paths import ROOT
from tests.samples import SAMPLES

PLUGIN = ROOT / "editors/nvim"
PATH = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
NVIM = shutil.which("nvim", path=PATH)
NEWEST = shutil.which("nvim", path=ROOT / "build/newest/bin")  # where tools/test puts it
PIP_SETTINGS = Path.home() / ".config/pip/pip.conf"
AT_THE_ROOT = ["--clean", "--cmd", "lua vim.opt.runtimepath:prepend(vim.env.ROOT)"]

pytestmark = pytest.mark.skipif(not NVIM, reason="Neovim is not on PATH")


def drive(folder, script, *options, nvim=NVIM, **env):
    (folder / ".git").mkdir()
    done = subprocess.run(
        [nvim, "--headless", "-n", *options, "-l", PLUGIN / f"test/{script}.lua"],
        cwd=folder,
        env=os.environ | env,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=900,
    )
    assert done.returncode == 0, done.stderr
    assert "all passed" in done.stderr


@pytest.mark.parametrize("nvim", [NVIM, NEWEST], ids=["oldest", "newest"])
@pytest.mark.parametrize("script", ["basics", "autocorrect", "keys"])
def test_real_neovim(tmp_path, script, nvim):
    if not nvim:
        pytest.skip("tools/test has not installed the newest Neovim")
    samples = SAMPLES | dict.fromkeys(("a.qmd", "a.Rmd"), SAMPLES["a.md"])
    options = ["--clean", "--cmd", "lua vim.opt.runtimepath:prepend(vim.env.PLUGIN)"]
    env = {"PATH": PATH, "PLUGIN": str(PLUGIN), "SAMPLES": json.dumps(samples)}
    drive(tmp_path, script, *options, nvim=nvim, **env)


def test_a_page_in_two_languages(tmp_path, languages):
    drive(tmp_path, "languages", *AT_THE_ROOT, ROOT=str(ROOT), PATH=PATH)


def test_the_deep_reader_is_turned_on(tmp_path, tiny_reader, hub):
    server = json.dumps([*map(str, tiny_reader), "server"])
    drive(tmp_path, "deep", *AT_THE_ROOT, ROOT=str(ROOT), SERVER=server)


@pytest.mark.skipif(sys.platform == "win32", reason="its stand-in for uv is a shell script")
def test_building_and_offering_to_install(tmp_path):
    drive(tmp_path, "build", *AT_THE_ROOT, ROOT=str(ROOT))


@pytest.mark.skipif(sys.platform == "win32", reason="the package folder is named for Unix")
def test_installing_from_a_git_url_in_an_empty_home(tmp_path, home):
    """As every plugin manager does it: clone the last commit, and load its root."""
    package = home / "nvim/site/pack/plugins/start/spelllsp"
    subprocess.run(["git", "clone", "--quiet", "--depth=1", ROOT.as_uri(), package], check=True)
    (init := home / "init.lua").touch()
    folders = os.environ["PATH"].split(os.pathsep)
    bare = [each for each in folders if not shutil.which("spelllsp-server", path=each)]
    # pip may need the developer's own mirror.
    mirror = {"PIP_CONFIG_FILE": str(PIP_SETTINGS)} if PIP_SETTINGS.exists() else {}
    drive(tmp_path, "install", "-u", init, PATH=os.pathsep.join(bare), **mirror)


def test_the_help_tags_are_current(tmp_path):
    shutil.copy(PLUGIN / "doc/spelllsp.txt", tmp_path)
    command = [NVIM, "--clean", "--headless", "-c", "helptags .", "-c", "quit"]
    subprocess.run(command, cwd=tmp_path, stdin=subprocess.DEVNULL, check=True)
    assert (tmp_path / "tags").read_text() == (PLUGIN / "doc/tags").read_text()
