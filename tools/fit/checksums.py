"""What each head was fitted on. A test fails if any of it has changed since."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from hashlib import sha256

from spelllsp.deep.roberta.shipped import ADAPTERS
from spelllsp.languages.channel import RATES
from spelllsp.model import store
from spelllsp.model.model import Model
from tools.fit.heads import STAGES, Row

_EARLIER_STAGES = {"plain": ["screens"], "reader": ["screens", "plain"], "gate": ["screens"]}
_DIGITS = 12


def checksum(stage: str, row: Row, model: Model) -> str:
    """Of a head's row in the table, and of all that its features are computed from."""
    digest = sha256(_json([row._replace(schedule=asdict(row.schedule), start=row.start.to_json())]))
    for part in _inputs(stage, model):
        digest.update(part)
    return digest.hexdigest()[:_DIGITS]


def _inputs(stage: str, model: Model) -> Iterator[bytes]:
    if stage == "languages":  # each brings its own tables
        yield _json(json.loads(RATES.read_bytes()))
        return
    yield from (table.tobytes() for _, table in sorted(store.tables_of(model).items()))
    yield _json(asdict(model.parameters))
    names = (row.name for each in _EARLIER_STAGES.get(stage, ()) for row in STAGES[each])
    yield _json([model.heads[name].to_json() for name in names if name in model.heads])
    if stage == "reader":
        yield ADAPTERS.read_bytes()


def _json(value: object) -> bytes:
    return json.dumps(value, sort_keys=True).encode()
