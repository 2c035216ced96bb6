"""The one fit: its table against the shipped heads, and its procedure on made-up cases."""

from dataclasses import replace

import numpy as np
import pytest

from spelllsp import Settings
from spelllsp.correct.engine import Engine
from spelllsp.model import store
from spelllsp.model.heads import NON_WORD, REAL_WORD, SCREEN, Head
from spelllsp.train.examples import Example, Mistake
from spelllsp.train.fitting import Schedule
from spelllsp.train.samples import collect
from tools.fit import english, fitter, heads
from tools.fit.checksums import checksum
from tools.fit.data import FOLDS, Item
from tools.fit.heads import STAGES, Row
from tools.fit.stage import Cases, Models

ROWS = {row.name: (stage, row) for stage, rows in STAGES.items() for row in rows}


def test_the_table_has_every_shipped_head():
    assert set(ROWS) == set(store.load().heads)


@pytest.mark.parametrize("name", ROWS)
def test_each_head_was_fitted_on_what_ships_with_it(name):
    model = store.load()
    assert model.heads[name].fitted_on == checksum(*ROWS[name], model), "run tools.fit"


def test_a_change_to_its_tables_its_screen_or_its_row_shows():
    model, (stage, row) = store.load(), ROWS[REAL_WORD]
    looser = {SCREEN + REAL_WORD: model.heads[SCREEN + REAL_WORD].with_threshold(0.001)}
    sums = {
        checksum(stage, row, model),
        checksum(stage, row, replace(model, network=None)),
        checksum(stage, row, model.with_heads(looser)),
        checksum(stage, row._replace(false_alarms=9), model),
    }
    assert len(sums) == 4


@pytest.mark.parametrize(("budget", "threshold"), [(0, 0.9), (1, 0.601), (3, 0.2), (None, 0.2)])
def test_a_threshold_is_the_least_that_keeps_to_the_budget(budget, threshold):
    row = ROWS[NON_WORD][1]._replace(false_alarms=budget)
    assert fitter.within_budget(row, [0.6, 1.0, 0.3], words=10_000) == threshold


class Typos(english.Plain):
    """In each fold a typo, and a name that only its capital tells from one."""

    TYPO = Example("We got the lettre today.", [Mistake(11, 17, "letter")])
    NAME = Example("We met Lettre at the station.")

    def __init__(self, page):
        self.page = page

    def cases(self, models):
        items = [Item(each, "", fold) for fold in range(FOLDS) for each in (self.TYPO, self.NAME)]
        samples = collect(Engine(Settings(), models.whole), [item.example for item in items])
        samples = samples.where(samples.unknown)
        return Cases.of_one_head(NON_WORD, items, samples, np.ones(len(samples.sizes)), 0)

    def clean_pages(self):
        return [Item(self.page, "", 0)]


@pytest.mark.parametrize(
    ("page", "is_raised"),
    [(Typos.NAME, False), (Typos.TYPO, False), (Typos.TYPO._replace(mistakes=[]), True)],
)
def test_a_stage_is_fitted_and_then_held_to_its_budget_by_the_engine(monkeypatch, page, is_raised):
    schedule = Schedule(("title_inside", "behind_best", "unlisted_fix"), 1, 0, 60, 16, rate=0.1)
    start = Head.of_weights({"behind_best": -1, "unlisted_fix": -3}, 0)
    monkeypatch.setitem(heads.STAGES, "plain", [Row(NON_WORD, schedule, start, false_alarms=0)])
    model = store.load()
    whole, folds = fitter.fit_stage("plain", Typos(page), Models(model, [model] * FOLDS))
    head = whole.heads[NON_WORD]
    assert head.linear[0] < -2 and head.bias > 1
    assert (head.threshold > 0.8) == is_raised
    assert {each.heads[NON_WORD].threshold for each in folds} == {head.threshold}
