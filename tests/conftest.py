import subprocess
import sys
from dataclasses import dataclass

import pytest
from hypothesis import settings

from spelllsp import Checker
from tests.lsp import Client

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """No test sees the developer's own dictionary or cache."""
    folder = tmp_path_factory.mktemp("home")
    for name in ("CONFIG", "STATE", "DATA", "CACHE"):
        monkeypatch.setenv(f"XDG_{name}_HOME", str(folder))
    for name in ("HOME", "WIN_PD_OVERRIDE_APPDATA", "WIN_PD_OVERRIDE_LOCAL_APPDATA"):
        monkeypatch.setenv(name, str(folder))
    monkeypatch.setenv("SPELLLSP_CACHE_DIR", str(folder / "cache"))
    for name in ("FORCE_COLOR", "NO_COLOR", "NLTK_DATA"):
        monkeypatch.delenv(name, raising=False)
    return folder


@pytest.fixture(scope="session")
def checker():
    return Checker()


@dataclass
class Run:
    code: int
    raw: bytes
    err: str

    @property
    def out(self):
        return self.raw.decode()


@pytest.fixture
def cli(tmp_path):
    """Run the real command in `tmp_path`."""

    def run(*arguments, stdin=b"", cwd=tmp_path, **options):
        command = [sys.executable, "-m", "spelllsp", *map(str, arguments)]
        done = subprocess.run(command, input=stdin, cwd=cwd, capture_output=True, **options)
        assert b"Traceback" not in done.stderr, done.stderr.decode()
        return Run(done.returncode, done.stdout, done.stderr.decode())

    return run


@pytest.fixture
def write(tmp_path):
    def write_file(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write_file


@pytest.fixture
def connect(tmp_path):
    """Start a real server in `tmp_path`."""
    clients = []

    def start(**options):
        clients.append(Client(tmp_path, **options))
        return clients[-1]

    yield start
    for client in clients:
        client.kill()
