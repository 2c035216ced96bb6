"""The stages of the fit for other languages and for identifiers, and their data."""

import json

import pytest

from spelllsp.correct.settings import CODE_PARTS
from spelllsp.model import store
from spelllsp.model.heads import IDENTIFIERS
from spelllsp.train.examples import Example, Mistake
from tools.fit.data import FOLDS
from tools.fit.edit_rates import count_rates
from tools.fit.heads import STAGES
from tools.fit.identifiers import Identifiers
from tools.fit.languages import Languages
from tools.fit.source_code import SourceFile, misspelt, source_files
from tools.fit.stage import Models, NoData

CODE = """# Add up the window of each one.
def get_length(MAX_LENGTH, parms, is_seperated):
    raise ValueError("There is no such account in the list.")
"""


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")


def test_an_edit_that_people_make_gets_the_higher_rate():
    lost = Example("deja", [Mistake(0, 4, "déjà")])
    extra = Example("tâble", [Mistake(0, 5, "table")])
    rates = count_rates({"fr": [lost, lost, lost, extra]})
    assert 0 > rates["lost accent"] > rates["extra accent"] > rates["wrong letter"]


def test_a_stage_says_what_it_lacks(tmp_path, monkeypatch):
    monkeypatch.setattr("spelllsp.languages.installed.data_folder", lambda: tmp_path)
    models = Models(store.load(), [])
    with pytest.raises(NoData, match="no --labelled data"):
        Languages(None).cases(models)
    with pytest.raises(NoData, match="languages is missing"):
        Languages(tmp_path).cases(models)
    write(tmp_path / "languages/de-typos.jsonl", "")
    with pytest.raises(NoData, match="spelllsp install de"):
        Languages(tmp_path).cases(models)
    (tmp_path / "training").mkdir()
    with pytest.raises(NoData, match="code is missing"):
        Identifiers(tmp_path, tmp_path, models.whole).cases(models)


def test_each_typo_is_marked_in_its_place():
    misspellings = {"length": ["lenght"], "window": ["widnow"], "account": ["acount"]}
    marked = set()
    for number in range(150):
        file = SourceFile.of(Example(f"{CODE}n = {number}\n", (), "python"))
        text, mistakes, *_ = misspelt(file, misspellings, CODE_PARTS)
        marked |= {(text[start:end], right, kind) for start, end, right, kind in mistakes}
    assert marked == {
        ("widnow", "window", "comments"),
        ("acount", "account", "strings"),
        ("lenght", "length", "identifiers"),
        ("LENGHT", "LENGTH", "identifiers"),
    }


def test_the_sample_of_a_package_is_bounded_and_has_only_source_code(tmp_path):
    for name in ("a.md", "a.min.js", *(f"{n}.py" for n in range(30))):
        write(tmp_path / "code/big" / name, "x = 1\n" * 5_000)
    names = [item.source for item in source_files(tmp_path)]
    assert len(names) == 13 and all(name.endswith(".py") for name in names)


def test_the_cases_for_identifiers_leave_out_a_long_well_known_misspelling(tmp_path):
    for number in range(60):
        write(tmp_path / f"code/p{number % 7}/{number}.py", f"{CODE}n = {number}{' ' * 2_000}\n")
    error = {"start": 0, "end": 6, "right": "length", "kind": "nonword"}
    write(tmp_path / "training/a.jsonl", json.dumps({"text": "lenght", "errors": [error]}))
    model = store.load()
    samples = Identifiers(tmp_path, tmp_path, model).cases(Models(model, [model] * FOLDS)).samples
    assert samples.correct.any()
    assert samples.features.column("short_misspelling")[~samples.correct].tolist() == [1] * 60
    [row] = STAGES["identifiers"]
    assert row.name == IDENTIFIERS and {*row.schedule.features} == {*samples.features.names}
