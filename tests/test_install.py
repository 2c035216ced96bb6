import subprocess
import sys
import venv

from tests.paths import ROOT


def test_the_wheel_works_in_a_clean_environment(tmp_path, monkeypatch):
    def run(*command, **options):
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, **options)

    # pip needs the real home for its own settings.
    monkeypatch.undo()
    monkeypatch.delenv("PYTHONPATH", raising=False)
    run(sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, ROOT, check=True)
    venv.create(tmp_path / "env", with_pip=True)
    scripts = tmp_path / "env" / ("Scripts" if sys.platform == "win32" else "bin")
    run(scripts / "pip", "install", "--no-compile", *tmp_path.glob("*.whl"), check=True)
    checked = run(scripts / "spelllsp", "check", "--no-cache", "-", input="Open hte door.")
    assert (checked.returncode, '"the"' in checked.stdout) == (1, True)
    body = '{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}'
    served = run(
        scripts / "spelllsp-server", "--stdio", input=f"Content-Length: {len(body)}\r\n\r\n{body}"
    )
    assert "codeActionProvider" in served.stdout
