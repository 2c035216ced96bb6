import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

from spelllsp import Checker
from spelllsp.deep import availability, readers
from spelllsp.deep.install import installer
from spelllsp.process import prepare
from tests.deep import tiny
from tests.deep.hub import Hub
from tests.languages import small
from tests.lsp import Client

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_configure():
    prepare(spare_megabytes=30)  # workers inherit its limit on threads
    # The tests that install us import little of what pip would compile.
    os.environ["PIP_COMPILE"] = "false"


@pytest.hookimpl(optionalhook=True, wrapper=True)
def pytest_xdist_auto_num_workers():
    """One more than there are cores, as some tests spend their time waiting."""
    return (yield) + 1


@pytest.fixture(scope="session")
def homes(tmp_path_factory):
    return tmp_path_factory.mktemp("homes")


@pytest.fixture(autouse=True)
def home(homes, monkeypatch):
    """No test sees the developer's own dictionary or cache."""
    folder = Path(tempfile.mkdtemp(dir=homes))  # `mktemp` would list all the earlier ones
    for name in ("CONFIG", "STATE", "DATA", "CACHE"):
        monkeypatch.setenv(f"XDG_{name}_HOME", str(folder))
    for name in ("HOME", "WIN_PD_OVERRIDE_APPDATA", "WIN_PD_OVERRIDE_LOCAL_APPDATA"):
        monkeypatch.setenv(name, str(folder))
    monkeypatch.setenv("SPELLLSP_CACHE_DIR", str(folder / "cache"))
    for name in ("FORCE_COLOR", "NO_COLOR", "NLTK_DATA", "SPELLLSP_DATA_DIR"):
        monkeypatch.delenv(name, raising=False)
    for name in [each for each in os.environ if each.startswith("HF_")]:
        monkeypatch.delenv(name)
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


@pytest.fixture(scope="session")
def tiny_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tiny")
    tiny.make(folder)
    return folder


@pytest.fixture
def tiny_reader(tiny_files, monkeypatch):
    """Makes the tiny encoder the published one, here. Returns a command that does so elsewhere."""
    tiny.use(tiny_files, monkeypatch.setattr)
    monkeypatch.setattr(availability, "falls_back", lambda: False)
    yield [sys.executable, "-P", tiny.__file__, tiny_files]
    readers._deep_reader.cache_clear()


@pytest.fixture
def tiny_installed(tiny_reader, tiny_files):
    installer.install(lambda *_: None, tiny_files / "published")
    return tiny_reader


@pytest.fixture
def hub(tiny_files, monkeypatch):
    with Hub(tiny_files / "published") as server:
        monkeypatch.setenv("HF_ENDPOINT", server.url)
        monkeypatch.setenv("NO_PROXY", "127.0.0.1")
        yield server
        server.open.set()
        server.shutdown()


@pytest.fixture(scope="session")
def language_files(tmp_path_factory):
    """Built once for all the workers, whose own folders lie side by side."""
    own = tmp_path_factory.getbasetemp()
    folder = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "languages"
    with FileLock(folder.with_suffix(".lock")):
        if not folder.exists():
            small.install(new := tmp_path_factory.mktemp("building"))
            new.rename(folder)
    return folder


@pytest.fixture
def languages(language_files, monkeypatch):
    """German and French are installed. A test that changes them takes a copy."""
    monkeypatch.setenv("SPELLLSP_DATA_DIR", str(language_files))
    return language_files
