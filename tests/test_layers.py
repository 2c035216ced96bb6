"""Imports point one way. docs/architecture.md draws the layers."""

import ast

import pytest

from tests.paths import ROOT

# From the top down: a module may import from its own layer, and from those below.
ENGINE = [
    "spelllsp.__main__",
    "spelllsp.cli",
    "spelllsp.train",
    "spelllsp.project",
    "spelllsp.__init__",
    "spelllsp.checker",
    "spelllsp.deep",
    "spelllsp.correct",
    "spelllsp.peers",
    "spelllsp.languages",
    "spelllsp.model",
    "spelllsp.text",
    "spelllsp.data_folder",
    "spelllsp.process",
    "spelllsp.errors",
]
SERVER = [
    "spelllsp_server.__init__",
    "spelllsp_server.__main__",
    "spelllsp_server.main",
    "spelllsp_server.server",
    "spelllsp_server.features",
    "spelllsp_server.state",
    # Each document carries these two, so they must know nothing of the state.
    "spelllsp_server.features.autocorrect.triggers",
    "spelllsp_server.features.autocorrect.history",
    "spelllsp_server.wire",
]


def modules(package):
    """Each module's name, and the names that it imports, also inside a function."""
    for path in sorted(package.rglob("*.py")):
        name = ".".join(path.relative_to(package.parent).with_suffix("").parts)
        yield name, [*imported(ast.parse(path.read_bytes()))]


def imported(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def depth(name, layers):
    """Of the narrowest layer that holds the name, if any does."""
    holding = [layer for layer in layers if f"{name}.".startswith(f"{layer}.")]
    return layers.index(max(holding, key=len)) if holding else None


@pytest.mark.parametrize(
    ("package", "layers"), [("spelllsp", ENGINE), ("server/spelllsp_server", SERVER)]
)
def test_no_import_points_upwards(package, layers):
    package, upwards = ROOT / package, []
    for name, imports in modules(package):
        own = depth(name, layers)
        assert own is not None, f"give {name} a layer"
        for other in imports:
            if other.split(".")[0] != package.name:
                continue
            theirs = depth(other, layers)
            if theirs is None:  # a name that the package itself exports
                theirs = depth(f"{package.name}.__init__", layers)
            if theirs < own:
                upwards.append((name, other))
    assert upwards == []


def test_the_engine_knows_nothing_of_lsp_or_the_tools():
    barred = {"spelllsp_server", "pygls", "lsprotocol", "tools", "torch"}
    found = [
        (name, other)
        for name, imports in modules(ROOT / "spelllsp")
        for other in imports
        if other.split(".")[0] in barred
    ]
    assert found == []
