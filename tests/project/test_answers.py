"""The store of the deep reader's answers: no text in it, and no state of it gives a wrong one."""

import os
import sqlite3
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from hashlib import sha256

import pytest

from spelllsp import Settings
from spelllsp.deep import availability
from spelllsp.project import answers
from spelllsp.project.cache import Cache, default_folder
from spelllsp.project.fingerprint import reader_key

SAID = {f"The wall number {n} is tall.": f'[[1,"replace","wallet",{n}]]' for n in range(60)}


@pytest.fixture
def store():
    return Cache.open(default_folder()).answers(b"a reader")


@pytest.fixture
def file(store):
    store.keep(SAID)
    return default_folder() / "answers.sqlite"


def test_only_the_same_reader_and_question_find_an_answer(store, file):
    assert store.find([*SAID, "Another."]) == SAID
    assert Cache.open(default_folder()).answers(b"another").find(SAID) == {}
    assert b"wall" not in file.read_bytes()
    assert sys.platform == "win32" or not file.stat().st_mode & 0o077


def test_damage_never_gives_a_wrong_answer(store, file):
    sound = file.read_bytes()
    for at in [*range(0, 120, 3), *range(120, len(sound), 197)]:
        for damaged in (sound[:at], sound[:at] + bytes([sound[at] ^ 0x85]) + sound[at + 1 :]):
            file.write_bytes(damaged)
            assert store.find(SAID).items() <= SAID.items()
            store.keep({"Another.": "[]"})


def test_a_damaged_store_is_replaced(store, file):
    file.write_bytes(b"not a database" * 999)
    assert store.find(SAID) == {}
    store.keep(SAID)
    assert store.find(SAID) == SAID


def test_a_locked_store_is_a_miss_and_is_left_alone(store, file, monkeypatch):
    monkeypatch.setattr(answers, "_PATIENCE", 0.01)
    with closing(sqlite3.connect(file)) as other:
        other.execute("BEGIN EXCLUSIVE")
        store.keep({"Another.": "[]"})
        assert store.find(SAID) == {}
    assert store.find(SAID) == SAID


def test_a_folder_in_its_place_is_a_miss(store):
    (default_folder() / "answers.sqlite").mkdir()
    store.keep(SAID)
    assert store.find(SAID) == {}


def test_writers_at_the_same_time_all_keep_theirs(store, monkeypatch):
    monkeypatch.setattr(answers, "_PATIENCE", 60)
    with ThreadPoolExecutor(4) as pool:
        [*pool.map(store.keep, ({question: answer} for question, answer in SAID.items()))]
    assert store.find(SAID) == SAID


def test_it_shares_the_caches_limit_and_keeps_what_was_used_last():
    cache = Cache(default_folder(), largest=1 << 20)
    for number in range(1000):
        cache.put(sha256(str(number).encode()).hexdigest(), b"findings")
    cache.trim()
    for shard in default_folder().iterdir():
        os.utime(shard, (1, 1))
    store = cache.answers(b"a reader")
    for run in range(20):
        store.keep(SAID | {f"{run} {n}": "x" * 300 for n in range(200)})
    cache.trim()
    size = (default_folder() / "answers.sqlite").stat().st_size
    assert 1 << 18 < size <= 1 << 19
    assert size + 4096 * len([*default_folder().glob("[0-9]*/*")]) <= 1 << 20
    assert [*store.find([*SAID, "0 0", "19 0"])] == [*SAID, "19 0"]


def test_the_key_has_the_weights_but_not_their_date_or_the_settings(tiny_installed, write):
    from zipfile import ZipFile

    key = reader_key(Settings(deep=True))
    os.utime(availability.encoder_file(), (1, 1))
    assert reader_key(Settings(deep="quick", words={"a"})) == key
    assert reader_key(Settings(deep=True, deep_model=write("a.gguf", "a"))) != key
    with ZipFile(availability.encoder_file(), "a") as archive:
        archive.writestr("more", "weights")
    assert reader_key(Settings(deep=True)) != key
