"""The settings' definition, and the JSON schema that is made from it."""

import json

import pytest

from spelllsp.project.config import validate
from spelllsp.project.keys import KEYS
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
