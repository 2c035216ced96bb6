import json

import numpy as np
import pytest

from spelllsp.model import store
from spelllsp.model.network import Gaps, Network
from tests.paths import DATA


def test_the_network_gives_what_pytorch_gave():
    stored = json.loads((DATA / "network-reference.json").read_text())
    window, shapes, topic, units, expected = (
        np.array(stored[k]) for k in ("window", "shapes", "topic", "units", "scores")
    )
    network, owners = store.load().network, np.repeat(np.arange(len(units)), units.shape[1])
    scores = network.score(Gaps(window, shapes, topic), owners, units.ravel())
    assert scores == pytest.approx(expected.ravel(), abs=0.3)  # the weights are quantised
    # Alone, and then with the first gap recalled from that call.
    fresh = Network(network.arrays)
    for size in (1, 3):
        gaps, asked = Gaps(window[:size], shapes[:size], topic[:size]), units[:size].ravel()
        assert np.array_equal(fresh.score(gaps, owners[: len(asked)], asked), scores[: len(asked)])
