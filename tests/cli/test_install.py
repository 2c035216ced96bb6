"""`spelllsp install` and the first `--deep`, with a tiny encoder from a hub on this machine."""

import errno
import json
import os
import subprocess
import sys
import time
from functools import partial

import pytest

from spelllsp.cli.console import Console
from spelllsp.cli.install import deep as install
from spelllsp.cli.main import main
from spelllsp.correct.settings import Settings
from spelllsp.deep import availability
from spelllsp.deep.install import installer
from spelllsp.errors import SpelllspError
from spelllsp.project import fingerprint
from tests.lsp import PATIENCE

WALL = "Our wall is high.\n"


@pytest.fixture
def start(tiny_reader, hub, tmp_path):
    options = {"cwd": tmp_path, "text": True, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return lambda *arguments: subprocess.Popen([*tiny_reader, "cli", *arguments], **options)


@pytest.fixture
def run(start):
    def finished(*arguments):
        out, err = (process := start(*arguments)).communicate()
        assert "Traceback" not in err, err
        return process.returncode, out, err

    return finished


def left():
    return sorted({*os.listdir(availability.encoder_file().parent)} - {".lock"})


def until_downloading(hub):
    deadline = time.monotonic() + PATIENCE
    while not any(method == "GET" and "/resolve/" in path for method, path in hub.requests):
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_it_installs_lists_and_removes(run, hub):
    assert run("install")[1].startswith("deep  not installed; a download of")
    assert run("install", "deep")[:2] == (0, "Installed the deep reader. Use it with `spelllsp check --deep`.\n")  # fmt: skip
    assert ("GET", f"/made-up/tiny/resolve/{'0' * 40}/model.safetensors") in hub.requests
    assert left() == ["encoder.npz"]
    assert str(availability.encoder_file()) in run("install", "--list")[1]
    assert run("install", "deep", "--remove")[:2] == (0, "Removed the deep reader.\n")
    assert left() == []


def test_the_first_deep_check_installs_and_no_later_one_uses_the_network(run, hub, write):
    write("a.md", WALL)
    code, out, err = run("check", "--deep", "--format", "json")
    assert (code, json.loads(out)["findings"][0]["word"]) == (1, "wall")
    assert "installing the deep reader: downloading" in err
    hub.requests.clear()
    assert run("check", "--deep", "--no-cache")[0] == 1
    assert run("install", "deep")[1].startswith("Already installed")
    assert hub.requests == []


def test_a_folder_needs_no_network(run, hub):
    assert run("install", "deep", "--from", hub.folder)[0] == 0
    assert hub.requests == [] and left() == ["encoder.npz"]


def test_a_damaged_download_leaves_nothing(run, hub):
    hub.spoil = lambda data: data[::-1]
    code, _, err = run("install", "deep")
    assert (code, left()) == (2, []) and "does not match its checksum. Try again" in err


def test_a_failed_download_stops_the_check_and_names_the_other_way(run, hub, write, tmp_path):
    hub.folder = tmp_path
    code, out, err = run("check", "--deep", write("a.md", WALL))
    assert (code, out, left()) == (2, "", [])
    assert "cannot download made-up/tiny" in err and "404" in err and "--from DIR" in err


def test_a_second_install_waits_for_the_first(start, hub):
    hub.open.clear()
    with start("install", "deep") as first:
        until_downloading(hub)
        with start("install", "deep") as second:
            assert "waiting for another install" in second.stderr.readline()
            hub.open.set()
            assert second.stdout.read().startswith("Already installed")
        assert first.stdout.read().startswith("Installed")
    assert left() == ["encoder.npz"]


def test_the_next_install_clears_what_a_killed_one_left(start, run, hub):
    hub.open.clear()
    with start("install", "deep") as first:
        until_downloading(hub)
        first.kill()
    assert not availability.is_installed()
    hub.open.set()
    assert run("install", "deep")[0] == 0 and left() == ["encoder.npz"]


def test_the_bar_moves_within_one_file(tiny_installed, write, monkeypatch):
    shares = []
    monkeypatch.setattr(Console, "progress", lambda _, message, share: shares.append(share))
    main(["check", "--deep", str(write("a.md", "We like it. So do they.\n\nIt is here.\n"))])
    assert len(set(shares)) == 4 and shares == sorted(shares)


def test_without_the_extra_the_message_says_what_to_install(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    monkeypatch.setitem(sys.modules, "llama_cpp", None)
    assert main(["install", "deep"]) == main(["explain", "--deep", "It is."]) == 2
    assert capsys.readouterr().err.count("run pip install 'spelllsp[deep]'") == 2


@pytest.mark.parametrize("missing", [{"onnxruntime"}, set()], ids=["old extra", "no network"])
def test_an_environment_of_the_earlier_extra_goes_on_with_a_note(monkeypatch, capsys, missing):
    def offline(*_):
        raise SpelllspError("cannot download")

    own = fingerprint._reader(None)
    monkeypatch.setattr(availability, "find_spec", lambda name: name not in missing)
    monkeypatch.setattr(installer, "install", offline)
    install.on_first_use([Settings(deep=True)], Console())
    assert "running on SmolLM2" in capsys.readouterr().err
    assert fingerprint._reader(None) != own


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
@pytest.mark.parametrize("room", [9_000, 60_000], ids=["its dictionary", "its tables"])
def test_a_language_that_does_not_fit_names_the_cause(room, cli, write):
    import resource

    import wordfreq

    write("own/id.aff", "SET UTF-8\n")
    write("own/id.dic", "\n".join(["2500", *wordfreq.top_n_list("id", 2_500)]))
    limit = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (room, room))
    run = cli("install", "id", "--from", "own", preexec_fn=limit)
    assert (run.code, "cannot read" in run.err) == (2, False)
    assert run.err.endswith(f": {os.strerror(errno.EFBIG)}\n")
