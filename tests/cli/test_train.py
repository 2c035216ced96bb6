"""`spelllsp train`, and checking with the model that it makes."""

import json
import os
import random
import shutil

import pytest

from spelllsp import Checker, Settings, Tier
from spelllsp.train.smoothing import SMOOTHINGS
from tests.paths import DATA

STORED = DATA / "model-1"


def sentences(*slots, count=300):
    rng = random.Random(0)
    return "\n\n".join(
        " ".join(rng.choice(slot.split("|")) for slot in slots) + "." for _ in range(count)
    )


RUSSIAN = sentences("Маленькая|Большая", "кошка|собака|девочка", "пьёт|любит", "молоко|воду")


def first_fixes(model, text):
    return [(f.word, f.suggestions[0].text) for f in Checker(Settings(model=model)).check(text)]


@pytest.mark.parametrize(
    ("order", "smoothing"), [*((3, s) for s in SMOOTHINGS), (2, "add-one"), (1, "add-k")]
)
def test_training_in_another_alphabet(cli, write, tmp_path, order, smoothing):
    write("text/0001", RUSSIAN)
    write("text/picture", bytes(range(256)) * 9)
    run = cli("train", "text", "--output", "model", "--order", order, "--smoothing", smoothing)
    assert "on held-out text" in run.out
    assert first_fixes(tmp_path / "model", "Большая сбоака любит молоко.") == [("сбоака", "собака")]


@pytest.mark.parametrize(
    ("slots", "text", "tier"),
    [
        (("the small|the big", "animal|child", "drinks|likes", "the water"), "the small animal drnks the water", Tier.AUTOCORRECT),
        (("le petit|le grand", "animal|enfant", "mange|aime", "le poisson"), "le petit animal mnage le poisson", Tier.SUGGEST),
    ],
)  # fmt: skip
def test_only_an_english_model_fixes_unasked(cli, write, tmp_path, slots, text, tier):
    write("corpus", sentences(*slots) + "\n\nGone with the Wind.")
    cli("train", "corpus", "--output", "model")
    checker = Checker(Settings(model=tmp_path / "model", autocorrect_threshold=0.8))
    assert [each.tier for each in checker.check(text)] == [tier]


def test_the_model_flag_and_setting(cli, write):
    write("corpus", RUSSIAN)
    write("words", "кошка\nсобака\nлюбит\nмолоко\nбольшая")
    write("errors", "кошка: кошко, кашка*3\n")
    write("docs/a.md", "Большая девочка любит малоко.")
    cli("train", "corpus", "--output", "model", "--words", "words", "--errors", "errors")
    assert "молоко" in cli("suggest", "--model", "model", "малоко").out
    write("docs/spelllsp.toml", 'model = "../model"')
    found = json.loads(cli("check", "docs", "--show", "flag", "--format", "json").out)["findings"]
    assert [f["word"] for f in found] == ["девочка", "малоко"]


def test_one_sentence_is_enough(cli, write, tmp_path):
    write("a.txt", "Quokkas nibble leaves")
    assert cli("train", "a.txt", "--output", "model").code == 0
    assert first_fixes(tmp_path / "model", "Quokkas nibbel leaves") == [("nibbel", "nibble")]


def test_extending_adds_a_domain_and_keeps_english(cli, write, tmp_path):
    write(
        "notes",
        sentences(
            "The patient|She|He",
            "was given|received",
            "dexrazoxane|vemurafenib",
            "daily|today",
            count=60,
        )
        + " We recieved it.",
    )
    assert cli("train", "notes", "--extend", "--output", "model").code == 0
    text = "He was given vemurafenib and dexrazoxnae daily. We recieved it. It is much faster then the old one."
    assert first_fixes(tmp_path / "model", text) == [
        ("dexrazoxnae", "dexrazoxane"),
        ("recieved", "received"),
        ("then", "than"),
    ]


def test_an_nltk_corpus(cli, write, tmp_path):
    env = os.environ | {"NLTK_DATA": str(tmp_path / "nltk")}
    assert "no corpus called" in cli("train", "--nltk", "nothing", "--output", "model", env=env).err
    write("nltk/corpora/reuters/cats.txt", "training/1 grain\n")
    write("nltk/corpora/reuters/training/1", "Wheat exports rose sharply.")
    assert cli("train", "--nltk", "reuters", "--output", "model", env=env).code == 0
    assert first_fixes(tmp_path / "model", "Wheat exprots rose.") == [("exprots", "exports")]


def test_training_replaces_only_a_model_and_only_when_it_succeeds(cli, write, tmp_path):
    write("docs/a.txt", "Some words here.")
    write("empty", "123")
    assert "not a model's" in cli("train", "docs", "--output", "docs").err
    shutil.copytree(STORED, tmp_path / "model")
    assert "no words" in cli("train", "empty", "--output", "model").err
    assert (tmp_path / "model/model.json").read_bytes() == (STORED / "model.json").read_bytes()
    assert cli("train", "docs", "--output", "model").code == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["docs", "empty", "model"]
