import os
import subprocess
import sys
from pathlib import Path

PLUGIN = Path(__file__).parents[1] / "editors/nvim"


def test_real_neovim(tmp_path):
    (tmp_path / ".git").mkdir()
    env = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    command = [
        "nvim",
        "--clean",
        "--headless",
        "-n",
        "--cmd",
        f"set rtp^={PLUGIN}",
        "-l",
        PLUGIN / "test/drive.lua",
    ]
    done = subprocess.run(
        command,
        cwd=tmp_path,
        env=env,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    assert "all passed" in done.stderr
