"""German and French from the real sources, with only their commonest words, to be quick."""

from itertools import islice

import pytest

from spelllsp.train.languages import installer, sources

WORDS = 12_000


def install(folder):
    whole = sources.frequencies_of
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPELLLSP_DATA_DIR", str(folder))
        patch.setattr(sources, "frequencies_of", lambda c: dict(islice(whole(c).items(), WORDS)))
        for code in ("de", "fr"):
            installer.install(code, sources.packaged(code), lambda *_: None, lambda: None)
