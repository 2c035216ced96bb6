import sys

import pytest

from spelllsp.deep import availability
from spelllsp.errors import SpelllspError


@pytest.mark.parametrize(
    ("version", "advice"),
    [((3, 14, 8), "run pip install 'spelllsp[deep]'"), ((3, 15, 0), "--python python3.14")],
)
def test_the_advice_on_the_missing_extra_can_be_followed_on_this_python(
    monkeypatch, version, advice
):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    with monkeypatch.context() as patch, pytest.raises(SpelllspError) as raised:
        patch.setattr(sys, "version_info", version)
        availability.require_runtime()
    assert advice in str(raised.value)
