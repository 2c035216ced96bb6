"""What Windows needs, as far as any system can show it."""

import json
import multiprocessing
import ntpath
import os
import shutil
import sys
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import pytest

from spelllsp.cli import batches
from spelllsp.cli.console import Console
from spelllsp.cli.jobs import Job
from spelllsp.correct.settings import Settings
from spelllsp.model import store
from spelllsp.project import baseline
from spelllsp.project.cache import Cache, default_folder
from tests.paths import DATA

WINDOWS = SimpleNamespace(platform="win32")


@pytest.mark.parametrize("format", ["text", "github"])
def test_piped_output_is_utf_8_whatever_the_code_page(cli, write, format):
    write("日本 ő.md", "We recieved the café’s message.")
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    run = cli("check", "--format", format, ".", "gone ő.md", env=environment)
    assert "日本 ő.md" in run.out
    assert "gone ő.md" in run.err


def test_a_baseline_on_another_drive(monkeypatch):
    written = []
    monkeypatch.setattr(baseline, "os", SimpleNamespace(path=ntpath))
    monkeypatch.setattr(baseline, "write_atomically", lambda path, data: written.append(data))
    known = baseline.Baseline(Path("missing.json"), must_exist=False)
    known.path = PureWindowsPath(r"D:\ci\base.json")
    known.write({PureWindowsPath(name): [("teh", "_")] for name in (r"C:\a.md", r"D:\docs\b.md")})
    assert [row["path"] for row in json.loads(written[0])["findings"]] == [
        "../docs/b.md",
        "C:/a.md",
    ]
    known.files = {"C:/a.md": [("teh", "_")]}
    assert known.entries(PureWindowsPath(r"C:\a.md")) == [("teh", "_")]


def test_how_many_workers(monkeypatch):
    assert batches.worker_count(10**9, cores=128, deep=True) == 1
    assert batches.worker_count(10**4, cores=128, deep=False) == 1
    monkeypatch.setattr(batches, "sys", WINDOWS)
    assert batches.worker_count(10**9, cores=128, deep=False) == 61


def test_spawned_workers_give_the_output_of_one(write, monkeypatch):
    spawn, cache = multiprocessing.get_context("spawn"), Cache.open(default_folder())
    paths = [write(f"{number}.md", f"We recieved {number} letters.") for number in range(2)]
    jobs = [Job(str(path), path, "markdown", Settings(), cache=cache) for path in paths]
    alone = [*batches.run_jobs([job._replace(cache=None) for job in jobs], Console())]
    monkeypatch.setattr(multiprocessing, "get_context", lambda method=None: spawn)
    monkeypatch.setattr(batches, "worker_count", lambda *_, deep: 2)
    together = [*batches.run_jobs(jobs, Console())]
    assert [outcome for _, outcome in together] == [outcome for _, outcome in alone]
    assert all(outcome.findings for _, outcome in together)


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_on_windows_a_trained_model_is_not_mapped_and_so_can_be_replaced(monkeypatch, tmp_path):
    folder = shutil.copytree(DATA / "model-1", tmp_path / "model")
    monkeypatch.setattr(store, "sys", WINDOWS)
    model = store.load(folder)
    assert str(folder) not in Path("/proc/self/maps").read_text()
    store.save(model, folder)
    assert store.load(folder).parameters == model.parameters
