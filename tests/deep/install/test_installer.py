"""What can go wrong on the disk. tests/cli/test_install.py has the command and the network."""

import errno
import os
import shutil
from types import SimpleNamespace

import numpy as np
import pytest

from spelllsp import Checker, Settings
from spelllsp.deep import availability
from spelllsp.deep.install import installer, store
from spelllsp.errors import SpelllspError


def left():
    return sorted({*os.listdir(availability.encoder_file().parent)} - {".lock"})


@pytest.fixture
def published(tiny_reader, tiny_files, tmp_path):
    return shutil.copytree(tiny_files / "published", tmp_path / "published")


def install(folder, report=lambda *_: None):
    return installer.install(report, folder)


def test_it_reports_each_step_and_installs_once(published):
    steps = []
    assert install(published, lambda *step: steps.append(step))
    assert [*dict(steps).items()] == [("checking", 1), ("converting", pytest.approx(1, abs=0.1))]
    assert left() == ["encoder.npz"] and not install(published)
    assert installer.remove() and left() == [] and not installer.remove()


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda path: path.unlink(), "it has no file model.safetensors"),
        (lambda path: path.write_text("version https://git-lfs"), "has 23 bytes, and should have"),
        (lambda path: path.write_bytes(path.read_bytes()[::-1]), "does not match its checksum"),
        (lambda path: shutil.rmtree(path.parent), "it is not a folder"),
    ],
)
def test_a_folder_must_hold_the_published_files(published, damage, cause):
    damage(published / "model.safetensors")
    with pytest.raises(SpelllspError, match=f"{cause}.* It needs .* at revision"):
        install(published)
    assert left() == []


def test_too_little_room_is_said_beforehand(published, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=1_000))
    with pytest.raises(SpelllspError, match="MB of disk space, and 0 MB is free"):
        install(published)
    assert left() == []


@pytest.mark.parametrize("error", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
def test_an_install_that_is_cut_off_leaves_nothing(published, error):
    def report(step, share):
        if step == "converting" and share > 0.5:
            raise error

    with pytest.raises((SpelllspError, KeyboardInterrupt)) as raised:
        install(published, report)
    assert raised.value is error or str(raised.value).endswith("deep: No space left")
    assert left() == []


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data[:50_000] + bytes([data[50_000] ^ 1]) + data[50_001:],
    ],
    ids=["empty", "cut short", "one bit"],
)
def test_a_damaged_file_is_refused_and_can_be_installed_again(published, damage):
    install(published)
    path = availability.encoder_file()
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(
        SpelllspError, match=r"encoder\.npz: it is damaged; run spelllsp install deep"
    ):
        Checker(Settings(deep=True))
    assert install(published) and Checker(Settings(deep=True)).check("Our wall is high.")


def test_a_later_format_is_named(tmp_path):
    np.savez(tmp_path / "a.npz", version=[store.VERSION + 1])
    with pytest.raises(SpelllspError, match="a later spelllsp wrote it, in format version 3"):
        store.load(tmp_path / "a.npz")


def test_an_earlier_format_is_installed_anew(published):
    install(published)
    np.savez(availability.encoder_file(), version=[store.VERSION - 1])
    with pytest.raises(SpelllspError, match="it is out of date; run spelllsp install deep"):
        Checker(Settings(deep=True))
    assert install(published)
