"""The settings' definition, and the JSON schema that is made from it."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from spelllsp.correct.settings import FIELDS, KEYS, Settings
from spelllsp.project.config import validate
from spelllsp.project.loader import Loader
from spelllsp.project.schema import settings_schema
from tests.paths import ROOT


def test_the_published_schema_is_current():
    published = json.loads((ROOT / "spelllsp.schema.json").read_text("utf-8"))
    assert published == settings_schema(), "run tools/schema"


def test_each_default_and_each_choice_is_valid():
    for name, key in KEYS.items():
        schema = key.kind.schema
        items = [[each] for each in schema.get("items", {}).get("enum", ())]
        for value in [key.default, *schema.get("enum", ()), *items]:
            assert validate({name: value}, "test")[1] == []


def test_a_program_gets_the_defaults_of_a_file(tmp_path):
    assert Loader().project(tmp_path).settings == Settings()


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("dialect", "en-UK"),
        ("languages", []),
        ("languages", ["German"]),
        ("code", ["comment"]),
        ("disable", ["capital"]),
        ("search", "all"),
        ("error_rate", 1),
        ("list_threshold", -0.5),
        ("ignore_patterns", ["("]),
    ],
)
def test_a_program_is_refused_in_the_words_that_a_file_is(field, value):
    [fault] = validate({FIELDS[field]: value}, "test")[1]
    with pytest.raises(ValueError) as raised:
        Settings(**{field: value})
    assert str(raised.value) == fault.message.replace(f'"{FIELDS[field]}"', field)


def test_a_program_may_give_what_a_file_cannot():
    settings = Settings(words=iter(["", "a"]), error_rate=Fraction(1, 9), model=Path(), deep=0)
    assert settings.words == {"", "a"}


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("en-UK", "en-GB"),
        ("en_gb", "en-GB"),
        ("British English", "en-GB"),
        ("en-NZ", "en-GB"),
        ("en-GB-oxford", "en-GB-oxendict"),
        ("american", "en-US"),
        ("en_AU", "en-AU"),
        ("anny", "any"),
    ],
)
def test_a_dialect_by_another_name(written, meant):
    [fault] = validate({"dialect": written}, "test")[1]
    assert fault.message.endswith(f'did you mean "{meant}"?')
