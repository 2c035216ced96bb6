"""Tie a trained context network to a lexicon."""

from collections.abc import Mapping

import numpy as np

from spelllsp.model.arrays import Array
from spelllsp.model.lexicon import Lexicon
from spelllsp.model.network import Network, ending_unit


def bind(arrays: Mapping[str, Array], units: Mapping[str, int], lexicon: Lexicon) -> Network:
    """`units` has the words with a unit of their own. The rest share their ending's."""
    endings = Network(arrays).endings
    keys = lexicon.keys(np.arange(len(lexicon)))
    unit = np.array([units[k] if k in units else ending_unit(k, endings) for k in keys], np.int32)
    frequencies = np.exp(lexicon.frequencies.astype(np.float64))
    # Words outside the lexicon have about as much of each ending as those inside.
    shares = np.log(frequencies / np.bincount(unit, frequencies)[unit] / 2) * (unit >= endings[""])
    return Network({**arrays, "units": unit, "shares": shares.astype(np.float32)})


def rebind(network: Network, old: Lexicon, new: Lexicon) -> Network:
    own = zip(old.keys(np.arange(len(old))), network.arrays["units"].tolist(), strict=True)
    return bind(network.arrays, dict(own), new)
