import json
import shutil

import pytest

from spelllsp.errors import SpelllspError
from spelllsp.languages import installed


@pytest.fixture
def german(languages, tmp_path, monkeypatch):
    monkeypatch.setenv("SPELLLSP_DATA_DIR", str(tmp_path))
    return shutil.copytree(languages / "languages/de", tmp_path / "languages/de")


@pytest.mark.parametrize(
    "name", ["language.json", "hunspell.aff", "dictionary.npz", "model/lexicon.words.npy"]
)
def test_a_damaged_file_is_named_before_anything_reads_it(german, name):
    (german / name).write_bytes((german / name).read_bytes()[:-9])
    with pytest.raises(SpelllspError, match=r"German in .* is damaged: run spelllsp install de"):
        installed.load("de")


def test_a_later_format_is_not_called_damaged(german):
    manifest = json.loads((german / "language.json").read_text())
    (german / "language.json").write_text(json.dumps(manifest | {"version": 2, "files": {}}))
    with pytest.raises(SpelllspError, match="later release: upgrade spelllsp"):
        installed.load("de")


def test_what_is_missing_comes_with_its_command(german, monkeypatch):
    with pytest.raises(SpelllspError, match=r"Spanish and Italian .* run spelllsp install es it$"):
        installed.require({"en", "de", "it", "es"})
    monkeypatch.setattr(installed, "find_spec", lambda _: None)
    with pytest.raises(SpelllspError, match=r"spelllsp\[languages\]' and spelllsp install it$"):
        installed.require({"it"})
    with pytest.raises(SpelllspError, match="need their extra"):
        installed.require({"de"})
