"""The settings as a JSON schema, for spelllsp.toml or the [tool.spelllsp] table."""

from typing import Any

from spelllsp.correct.settings import KEYS, NOT_FOR_PROJECTS, TABLES

Schema = dict[str, Any]


def settings_schema() -> Schema:
    top = _table("The settings of spelllsp, the spell checker.")
    for name, key in KEYS.items():
        if name in NOT_FOR_PROJECTS:
            continue
        outer, _, inner = name.rpartition(".")
        table = top["properties"].setdefault(outer, _table(TABLES[outer])) if outer else top
        default = {} if key.default is None else {"default": key.default}
        table["properties"][inner] = {"description": key.meaning, **key.kind.schema, **default}
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": "spelllsp", **top}


def _table(meaning: str) -> Schema:
    return {
        "description": meaning,
        "type": "object",
        "additionalProperties": False,
        "properties": {},
    }
