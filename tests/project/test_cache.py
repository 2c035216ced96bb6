"""The cache of findings: what it is keyed by, and that no state of it changes a result."""

import os
import shutil
import subprocess
import sys
from dataclasses import fields, replace
from hashlib import sha256
from pathlib import Path

import pytest

import spelllsp
from spelllsp import Settings
from spelllsp.cli.examining import examine
from spelllsp.project.cache import Cache, default_folder
from spelllsp.project.fingerprint import key_of
from tests.paths import DATA

PAGE = "We recieved it from Zorblax.\n\nIt is faster then the old one.\n\n<!-- spelllsp: of -->\n"
REPORT = ("check", "--format", "json", "--show", "flag")
on_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX modes")


def entries():
    return sorted(default_folder().glob("[0-9]*/*"))


def uses_engine(cli, *arguments, **variables):
    environment = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"} | variables
    return "numpy" in cli("check", *arguments, env=environment).err


def test_a_second_run_says_the_same_without_the_engine(cli, write):
    write("a.md", PAGE)
    write("b.txt", PAGE.encode() + "Déjà, ça \udcff acheive 😀".encode("utf-8", "surrogateescape"))
    write("binary.md", bytes(range(256)) * 9)
    fresh = cli(*REPORT, "--no-cache")
    assert not default_folder().exists()
    assert cli(*REPORT) == cli(*REPORT) == fresh
    assert not uses_engine(cli)
    assert uses_engine(cli, "--no-cache")
    write("a.md", PAGE + "More.")
    assert uses_engine(cli)


def test_what_is_recalled_equals_what_was_found():
    texts, cache = [(PAGE, "markdown"), ("", "text")], Cache.open(default_folder())
    found = examine(texts, Settings(), cache)
    assert len(entries()) == 2
    assert examine(texts, Settings(), cache) == found == examine(texts, Settings(), None)


def test_every_setting_and_the_format_are_in_the_key(write, tmp_path):
    others = {
        "dialect": "en-GB",
        "languages": {"en", "de"},
        "words": {"a"},
        "ignore_patterns": {"a"},
        "other_checkers": False,
        "_ignore_rules": frozenset({("entry", "a")}),
        "real_words": False,
        "search": "one-error",
        "model": tmp_path,
        "disable": ("doubled",),
        "latex_commands": ("a",),
        "latex_environments": ("a",),
        "code": ("strings",),
        "deep": False,
        "deep_model": write("a.gguf", "a"),
    }
    base = Settings(deep=True)
    changed = [replace(base, **{f.name: others.get(f.name, 0.5)}) for f in fields(Settings)]
    keys = [key_of("a", "text", each) for each in (base, *changed)] + [key_of("a", "mdx", base)]
    assert len(set(keys)) == len(keys)


def test_the_code_and_the_libraries_are_in_the_key_but_not_their_place(cli, write, tmp_path):
    write("a.md", PAGE)
    copy = tmp_path / "copy"
    shutil.copytree(Path(spelllsp.__file__).parent, copy / "spelllsp", copy_function=shutil.copy)
    assert uses_engine(cli, "a.md")
    assert not uses_engine(cli, "a.md", PYTHONPATH=str(copy))
    (copy / "numpy-99.0.dist-info").mkdir()
    assert uses_engine(cli, "a.md", PYTHONPATH=str(copy))
    with (copy / "spelllsp/text/tokens.py").open("a") as file:
        file.write("# changed\n")
    assert uses_engine(cli, "a.md", PYTHONPATH=str(copy))


def test_a_model_that_was_damaged_since_is_still_refused(cli, write, tmp_path):
    write("a.md", PAGE)
    model = shutil.copytree(DATA / "model-1", tmp_path / "model")
    assert cli("check", "--model", model).code < 2
    assert not uses_engine(cli, "--model", model)
    array = model / "lexicon.words.npy"
    array.write_bytes(array.read_bytes()[:-1] + b"\xff")
    assert "damaged" in cli("check", "--model", model).err


def test_every_damaged_byte_is_a_miss_or_harmless():
    cache, key = Cache.open(default_folder()), sha256().hexdigest()
    cache.put(key, b"the findings")
    (entry,) = entries()
    sound = entry.read_bytes()
    for at in range(len(sound)):
        for damaged in (sound[:at], sound[:at] + bytes([sound[at] ^ 1]) + sound[at + 1 :]):
            entry.write_bytes(damaged)
            assert cache.get(key) in (None, b"the findings")


def test_a_damaged_or_unusable_cache_changes_nothing(cli, write):
    write("a.md", PAGE)
    write("b.md", "It is seperate.")
    fresh = cli(*REPORT)
    one, other = entries()
    other.write_bytes(one.read_bytes())
    one.unlink()
    one.mkdir()
    assert cli(*REPORT) == fresh
    shutil.rmtree(default_folder().parent)
    default_folder().parent.write_text("a file, where the folder should be")
    assert cli(*REPORT) == fresh


@on_posix
def test_a_cache_that_cannot_be_written_changes_nothing(cli, write):
    import resource

    write("a.md", PAGE)
    full = cli(*REPORT, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9, 9)))
    for path in (default_folder(), *default_folder().rglob("*")):
        path.chmod(0o500)
    assert full == cli(*REPORT) == cli(*REPORT, "--no-cache")


def test_runs_at_the_same_time_agree(cli, write, tmp_path):
    for number in range(40):
        write(f"{number}.md", f"{PAGE}Page {number}.")
    command = [sys.executable, "-m", "spelllsp", *REPORT]
    runs = [subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) for _ in range(3)]
    outputs = {run.communicate()[0] for run in runs}
    assert outputs == {cli(*REPORT).raw} == {cli(*REPORT, "--no-cache").raw}


@on_posix
def test_only_its_owner_can_read_it(cli, write, monkeypatch):
    write("a.md", PAGE)
    default_folder().mkdir(0o755, parents=True)
    cli("check")
    (entry,) = entries()
    assert [path.stat().st_mode & 0o077 for path in (default_folder(), entry)] == [0, 0]
    monkeypatch.setattr(os, "geteuid", lambda: entry.stat().st_uid + 1)
    assert Cache.open(default_folder()) is None


def test_it_is_bounded_and_keeps_what_was_used_last():
    cache = Cache(default_folder(), largest=1 << 20)
    keys = [sha256(str(number).encode()).hexdigest() for number in range(1000)]
    for key in keys:
        cache.put(key, b"findings")
    for entry in entries():
        os.utime(entry, (1, 1))
    cache.get(keys[0])
    cache.trim()
    assert len(entries()) * 4096 == 1 << 20
    assert cache.get(keys[0]) == b"findings"


@pytest.mark.skipif(sys.platform != "linux", reason="reads /dev/stdin")
def test_a_named_pipe_is_read_once(cli):
    assert "recieved" in cli("check", "/dev/stdin", stdin=PAGE.encode()).out
