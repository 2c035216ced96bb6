"""The tests here need real models, which `tools/test deep` and `tools/test gguf` install."""

import os

import pytest

DATA = os.environ.get("REAL_READER_DIR")


@pytest.fixture
def installed(monkeypatch):
    if not DATA:
        pytest.skip("needs the real model: run tools/test deep")
    monkeypatch.setenv("SPELLLSP_DATA_DIR", DATA)
