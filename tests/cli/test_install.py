"""`spelllsp install` and the first `--deep`, with a tiny encoder from a hub on this machine."""

import errno
import json
import os
import shutil
import subprocess
import sys
import time
from functools import partial

import pytest
from packaging.requirements import Requirement

from spelllsp.cli.console import Console
from spelllsp.cli.install import deep as install
from spelllsp.cli.install import needs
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


def test_the_download_sends_no_token(run, hub, monkeypatch):
    monkeypatch.setenv("HF_TOKEN", "hf_made_up")
    assert run("install", "deep")[0] == 0 and hub.credentials == {None}


def test_the_bar_of_an_install_never_goes_back(tiny_reader, tiny_files, monkeypatch):
    def restarting(_, name, *, local_dir, tqdm_class, **__):
        bar, size = tqdm_class(), os.path.getsize(shutil.copy(tiny_files / "published" / name, local_dir))  # fmt: skip
        for step in (size / 2, -size / 2, size):
            bar.update(step)

    shares = []
    monkeypatch.setattr("huggingface_hub.hf_hub_download", restarting)
    monkeypatch.setattr(Console, "progress", lambda _, message, share: shares.append(share))
    assert main(["install", "deep"]) == 0
    assert shares == sorted(shares) and shares[0] < 0.5 < 0.9 < shares[-1] <= 1


def test_needed_installs_what_any_folder_asks_for_and_no_more(run, hub, write):
    write("inner/a.md", WALL)
    assert run("install", "--needed")[0] == run("check", "--install")[0] == 0
    assert hub.requests == [] and not availability.is_installed()
    write("inner/spelllsp.toml", 'deep = "quick"')
    assert run("install", "--needed")[0] == 0 and availability.is_installed()
    assert run("install", "--needed", "deep")[0] == 2


def test_a_check_can_install_extras_and_languages_and_keep_its_report_clean(monkeypatch, capsys):
    commands, built = [], []
    monkeypatch.setitem(sys.modules, "wordfreq", None)
    monkeypatch.setattr(subprocess, "run", lambda c, **_: commands.append(c) or subprocess.CompletedProcess(c, 0))  # fmt: skip
    monkeypatch.setattr(needs, "_installer", lambda _: ["pip"])
    monkeypatch.setattr(needs.languages, "install", lambda code, _, console: (built.append(code), console.line("Done.")))  # fmt: skip
    needs.provide([Settings(), Settings(languages={"en", "de"})], Console())
    assert (built, capsys.readouterr().out) == (["de"], "")
    ((_, _, *wanted),) = commands
    names = {each.name for each in map(Requirement, wanted) if not each.marker or each.marker.evaluate()}  # fmt: skip
    assert {"numpy", "wordfreq"} <= names and names.isdisjoint({"spelllsp", "onnxruntime"})


@pytest.mark.parametrize(
    ("flags", "answers", "is_on"),
    [
        (["--yes"], "y\ny\n", False),
        ([], "y\n", False),
        ([], "y\ny\n", True),
        (["--yes", "--deep-quick"], "", True),
    ],
)
def test_init_downloads_only_after_a_yes_to_quick_mode(tiny_reader, hub, write, tmp_path, flags, answers, is_on):  # fmt: skip
    write("a.md", WALL)
    options = {"cwd": tmp_path, "text": True, "capture_output": True, "check": True}
    said = subprocess.run([*tiny_reader, "cli", "init", *flags], input=answers, **options).stdout
    assert ("500 MB" in said) == ("--deep-quick" not in flags)
    is_set = 'deep = "quick"' in (tmp_path / "spelllsp.toml").read_text()
    assert bool(hub.requests) == is_set == ("spelllsp check --install" in said) == is_on
    subprocess.run([*tiny_reader, "cli", "check", "--no-cache"], **options)


def test_init_writes_nothing_if_the_download_fails(run, hub, tmp_path):
    hub.folder = tmp_path
    code, _, err = run("init", "--yes", "--deep-quick")
    assert (code, os.listdir(tmp_path)) == (2, []) and "nothing was written: cannot download" in err


def test_init_leaves_the_projects_own_choice(run, hub, write):
    write("spelllsp.toml", "deep = false\n")
    assert "Quick mode" not in run("init", "--yes")[1]
    assert 'Your own "deep" stays' in run("init", "--yes", "--deep-quick")[1] and not hub.requests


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
