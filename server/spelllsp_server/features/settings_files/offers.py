"""Complete the keys and values of a settings file, from the JSON schema."""

import json
from collections.abc import Iterator
from pathlib import Path

from lsprotocol import types

from spelllsp.project.layers import user_settings
from spelllsp.project.schema import Schema, settings_schema
from spelllsp.text.anchors import Edit
from spelllsp_server.features.settings_files.outline import Names, Spot, our_table, spots
from spelllsp_server.state.edits import text_edits
from spelllsp_server.wire.positions import Text
from spelllsp_server.wire.protocol import Json

_Kind = types.CompletionItemKind


def settings_offers(text: Text, cursor: int, path: Path) -> list[Json]:
    # A letter at the cursor makes a spot there, even if nothing has been typed yet.
    found = [*spots(f"{text.string[:cursor]}x{text.string[cursor:]}")]
    spot = next((each for each in found if each.start <= cursor < each.end), None)
    table = our_table(path, found)
    # The schema is that of a project's file.
    if not spot or spot.names[: len(table)] != table or path == user_settings():
        return []
    schema = settings_schema()
    names, spot = spot.names[len(table) :], spot._replace(end=spot.end - 1)
    if spot.role in ("value", "item"):
        return [*_values(_part(schema, names), spot, text)]
    others = (each.names for each in found if each.start != spot.start)
    taken = {each[-1] for each in others if each and each[:-1] == spot.names[:-1]}
    return [*_keys(_part(schema, names[:-1]), taken, spot, text)] if names else []


def _part(schema: Schema, names: Names) -> Schema:
    for name in names:
        schema = schema.get("properties", {}).get(name, {})
    return schema


def _keys(table: Schema, taken: set[str], spot: Spot, text: Text) -> Iterator[Json]:
    is_last = not text.string[spot.end :].lstrip(" \t").startswith(("=", "."))
    for name, schema in table.get("properties", {}).items():
        is_table = schema.get("type") == "object"
        if is_table or (spot.role == "key" and name not in taken):
            after = ("." if is_table else " = ") if spot.role == "key" and is_last else ""
            yield _item(name, name + after, _Kind.Property, schema, spot, text)


def _values(schema: Schema, spot: Spot, text: Text) -> Iterator[Json]:
    is_list = schema.get("type") == "array"
    kind = schema["items"] if is_list else schema
    choices = [True, False] if kind.get("type") == "boolean" else kind.get("enum", ())
    quote = "'" if text.string.startswith("'", spot.start) else '"'
    for choice in choices:
        value = json.dumps(choice).replace('"', quote)
        written = f"[{value}]" if is_list and spot.role == "value" else value
        yield _item(value, written, _Kind.Value, schema, spot, text)


def _item(label: str, written: str, kind: _Kind, schema: Schema, spot: Spot, text: Text) -> Json:
    default = {"detail": f"default: {json.dumps(schema['default'])}"} if "default" in schema else {}
    return {
        "label": label,
        "kind": kind.value,
        "documentation": schema["description"],
        **default,
        "textEdit": text_edits(text, [Edit(spot.start, spot.end, written)])[0],
    }
