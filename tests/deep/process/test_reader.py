import json
import subprocess
import sys
import time
from pathlib import Path

import pytest

from spelllsp.correct.memo import Abandoned
from spelllsp.deep.process import child, recent
from spelllsp.deep.process.child import Child, Program
from spelllsp.deep.process.reader import Reader
from spelllsp.errors import SpelllspError

linux = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
PROGRAM = Program("tests.deep.fake_worker", ["b"], "the library", SpelllspError, batch=2)


def question(start):
    return json.dumps([str(start), [" b", " c"]])


@pytest.fixture
def own():
    made = Reader(lambda: Child(PROGRAM, background=True))
    yield made
    made.close()


def test_answers_come_in_the_order_of_the_questions(own):
    questions = [*map(question, range(20))]
    assert own.read(questions) == dict.fromkeys(questions, "[-50.0,-20.0]")
    assert [*own.read(questions[::-1])] == questions[::-1]


def test_an_abandoned_reading_keeps_what_it_read(own, monkeypatch):
    asked, shares, ask = [], [], Child.ask
    monkeypatch.setattr(Child, "ask", lambda self, text: (asked.append(text), ask(self, text)))

    def watch(share):
        shares.append(share)
        if len(shares) == 8:
            raise Abandoned

    questions = [*map(question, range(12))]
    with pytest.raises(Abandoned):
        own.read(questions, watch)
    assert len(asked) == 7 and shares == sorted(set(shares)) and shares[-1] < 1
    assert [*own.read(questions)] == asked == questions


def test_its_memory_is_bounded(own, monkeypatch):
    monkeypatch.setattr(recent, "_MOST_REMEMBERED", 3)
    questions = [*map(question, range(9))]
    assert [*own.read(questions)] == questions
    assert [*own.recall(questions)] == questions[-3:]


def test_a_crash_is_an_error_and_the_next_question_starts_afresh(own):
    with pytest.raises(SpelllspError, match="the library crashed"):
        own.read([question("abort"), question(1)])
    assert own.read([question(1)])


def test_a_failure_never_quotes_the_text(own):
    with pytest.raises(SpelllspError, match=r"^the reader failed with TypeError$"):
        own.read([json.dumps(["secret"])])


def test_a_library_that_looks_at_standard_input_does_not_wait_for_a_question(own):
    assert own.read([question("input")]) == {question("input"): "[0]"}


def test_closing_ends_the_child_and_keeps_the_answers(own):
    own.read([question(1)])
    own.close()
    assert own._child._process.poll() is not None
    assert own.recall([question(1)]) and own.read([question(2)])


def test_it_imports_nothing_from_the_folder_that_is_checked(own, write, tmp_path, monkeypatch):
    write("queue.py", "raise ImportError")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [each for each in sys.path if each])
    assert own.read([question(1)])


def test_the_packed_server_runs_itself(monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(subprocess, "Popen", lambda command, **_: command)
    assert child._start("any", ["1"]) == [sys.executable, "--deep-worker", "1"]


def stat_of(pid):
    return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()


@linux
def test_the_child_ends_when_its_parent_is_killed():
    program = (
        f"import sys; sys.path = {sys.path!r}; from tests.deep.process.test_reader import *; "
        "c = Child(PROGRAM, False); print(c._process.pid, flush=True); input()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", program], **pipes) as parent:
        pid = int(parent.stdout.readline())
        parent.kill()
    for _ in range(600):
        try:
            if stat_of(pid)[0] == "Z":
                return
        except OSError:
            return
        time.sleep(0.1)
    pytest.fail("the child is still running")
