"""`train`, `eval`, `suggest` and `explain`."""

import json
import os
import random
import shutil

import pytest

from spelllsp import Checker, Settings
from spelllsp.errors import SpelllspError
from spelllsp.model.distance import Step
from spelllsp.train.datasets import read_errors, read_examples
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


@pytest.mark.parametrize("version", [1, 2])
def test_a_model_of_every_version_opens(version):
    assert first_fixes(STORED.with_name(f"model-{version}"), "The cat drinks mlik.") == [
        ("mlik", "milk")
    ]


@pytest.mark.parametrize(
    ("name", "damage", "message"),
    [
        ("model.json", lambda data: data.replace(b'"version": 1', b'"version": 99'), "upgrade"),
        ("model.json", lambda data: data[:99], "damaged"),
        ("model.json", lambda data: data.replace(b"0.005", b"7.005"), "damaged"),
        ("lexicon.flags.npy", lambda data: data[:-1], "lexicon.flags.npy"),
        ("lexicon.flags.npy", lambda data: data[:-1] + b"\xff", "lexicon.flags.npy"),
    ],
)
def test_a_damaged_or_newer_model_is_refused(cli, tmp_path, name, damage, message):
    path = shutil.copytree(STORED, tmp_path / "model") / name
    path.write_bytes(damage(path.read_bytes()))
    run = cli("check", "--model", "model", "--format", "json", "-")
    assert (run.code, run.out) == (2, "")
    assert message in run.err


@pytest.mark.parametrize(
    "content",
    ["$a_lot\nalot 2\nallot\n", "a lot: alot*2, allot\n", "alot\ta lot\t2\r\nallot\ta lot"],
)
def test_pair_formats(write, content):
    assert read_errors(write("pairs", content)) == [("alot", "a lot", 2), ("allot", "a lot", 1)]


def test_edit_counts_and_tagged_text(write):
    counts = read_errors(write("edits", "e|i\t9\nc|ct\t3\n>a|>\t2\nie|ei\t1\n"))
    assert counts == {
        Step("", "i", "e"): 9,
        Step("c", "t", ""): 3,
        Step("\x01", "", "a"): 2,
        Step("", "ei", "ie"): 1,
    }
    (example,) = read_examples(write("tagged", "My <ERR targ=sister> siter\n</ERR> won ."))
    assert (example.text, example.mistakes) == ("My siter won .", [(3, 8, "sister", "")])


@pytest.mark.parametrize(
    "content",
    [
        "a\tb\nalone",
        '{"text": "a", "errors": []}\n{"text": "a", "errors": [{"start": 0, "end": 9, "right": "b"}]}',
    ],
)
def test_a_bad_line_is_named(write, content):
    with pytest.raises(SpelllspError, match="data:2: "):
        read_examples(write("data", content))


def test_eval(cli, write):
    write(
        "tagged",
        "We <ERR targ=received> recieved </ERR> it.\nI saw a <ERR targ=dog> cat </ERR> there.\nIt is fine.\nIt occured.",
    )
    figures = json.loads(cli("eval", "tagged", "--format", "json").out)
    names = ("sentence_accuracy", "first_accuracy", "top5_accuracy", "precision", "recall")
    assert [figures[name] for name in names] == [0.5] * 5
    assert [figures["by_kind"][kind]["recall"] for kind in ("non-word", "real-word")] == [1, 0]
    assert "sentence accuracy 50.0%" in cli("eval", "tagged").out


def test_suggest(cli):
    wrong, right = json.loads(cli("suggest", "--format", "json", "Speling", "form").out)["words"]
    assert (wrong["accepted"], wrong["suggestions"][0]["text"]) == (False, "Spelling")
    assert right["accepted"]
    assert "from" in [each["text"] for each in right["suggestions"]]


def test_explain_prints_the_checkers_own_numbers(cli, checker):
    text = "She is a versatile acress whose films are better then mine."
    suspects = [
        s for s in json.loads(cli("explain", "--format", "json", text).out)["suspects"] if s["tier"]
    ]
    for suspect, finding in zip(suspects, checker.check(text), strict=True):
        assert (suspect["word"], suspect["tier"]) == (finding.word, finding.tier)
        assert (
            round(suspect["candidates"][0]["probability"], 4) == finding.suggestions[0].probability
        )
    assert suspects[0]["candidates"][0]["alignment"] == ["actress", "ac*ress"]
    assert "ac*ress" in cli("explain", text).out
