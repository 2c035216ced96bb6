"""Models on disk: the shipped one, those of earlier versions, and damaged ones."""

import shutil

import pytest

from spelllsp import Checker, Settings
from spelllsp.model import store
from tests.paths import DATA


def test_the_shipped_model_is_whole_and_within_its_size(tmp_path):
    sizes = [path.stat().st_size for path in store.SHIPPED.iterdir()]
    assert sum(sizes) <= 75_000_000
    assert max(sizes) <= 45_000_000
    (tmp_path / "link").symlink_to(store.SHIPPED)  # by another name, its checksums are verified
    assert store.load(tmp_path / "link").network


@pytest.mark.parametrize("version", [1, 2, 3])
def test_a_model_of_every_version_opens(version):
    found = Checker(Settings(model=DATA / f"model-{version}")).check("The cat drinks mlik.")
    assert [(f.word, f.suggestions[0].text) for f in found] == [("mlik", "milk")]


@pytest.mark.parametrize(
    ("name", "damage", "message"),
    [
        ("model.json", lambda data: data.replace(b'"version": 1', b'"version": 99'), "upgrade"),
        ("model.json", lambda data: data[:99], "damaged"),
        ("model.json", lambda data: data.replace(b"0.005", b"7.005"), "damaged"),
        ("lexicon.flags.npy", lambda data: data[:-1], "lexicon.flags.npy"),
        ("lexicon.flags.npy", lambda data: data[:-1] + b"\xff", "lexicon.flags.npy"),
    ],
)
def test_a_damaged_or_newer_model_is_refused(cli, tmp_path, name, damage, message):
    path = shutil.copytree(DATA / "model-1", tmp_path / "model") / name
    path.write_bytes(damage(path.read_bytes()))
    run = cli("check", "--model", "model", "--format", "json", "-")
    assert (run.code, run.out) == (2, "")
    assert message in run.err


def test_an_earlier_model_keeps_its_thresholds():
    heads = store.load(DATA / "model-2").heads
    assert {name: round(head.threshold, 4) for name, head in heads.items()} == {
        "non-word": 0.5,
        "real-word": 0.6,
        "screen:real-word": 0.0027,
    }
