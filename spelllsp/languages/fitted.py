"""What all the languages share, as `tools/fit_languages` fitted it on real typos.

It comes with the package, so findings do not depend on when a language was installed.
"""

import json
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from spelllsp.languages.catalogue import LANGUAGES
from spelllsp.languages.slips import channel_for
from spelllsp.model.classifier import Classifier
from spelllsp.model.model import Model, Parameters

FILE = Path(__file__).with_name("fitted.json")


class Fitted(NamedTuple):
    rates: Mapping[str, float]  # of each kind of slip
    classifier: Classifier
    parameters: Parameters

    def applied_to(self, model: Model, code: str) -> Model:
        assert model.dictionary
        channel = channel_for(model.dictionary.letters, LANGUAGES[code].keyboard, self.rates)
        return replace(model, channel=channel, non_word=self.classifier, parameters=self.parameters)


@cache
def shipped() -> Fitted:
    stored = json.loads(FILE.read_text("utf-8"))
    classifier = Classifier.from_lists(stored["classifier"])
    return Fitted(stored["rates"], classifier, Parameters(**stored["parameters"]))
