"""The deep reader's second pass, with a tiny encoder. tests/deep/real has the real one."""

import time

import pytest

from spelllsp.deep import availability
from tests.lsp import PATIENCE
from tests.server.features.test_notebooks import SYNC, Notebook, markdown

SLIP = "The {} parser is much faster then the old one."
SOUND = "Thank you very much."
DOUBTFUL = "We know that there wall is high."  # the plain check objects to "there" alone


class Log:
    def __init__(self, path):
        self.path = path

    def lines(self):
        return self.path.read_text("utf-8").splitlines()

    def until(self, text):
        """The number of the first line that has the text."""
        deadline = time.monotonic() + PATIENCE
        while not (found := [n for n, line in enumerate(self.lines()) if text in line]):
            assert time.monotonic() < deadline, self.lines()
            time.sleep(0.02)
        return found[0]


@pytest.fixture
def log(write):
    return Log(write("asked.log", ""))


@pytest.fixture
def start(tiny_installed, connect, log, write, monkeypatch):
    """`deep` is the project's setting."""
    monkeypatch.setenv("TINY_READER_LOG", str(log.path))

    def start_client(deep="true", **options):
        write("spelllsp.toml", f"deep = {deep}" if deep else "")
        return connect(command=[*tiny_installed, "server"], **options)

    return start_client


def until_described(client, uri, **wanted):
    deadline = time.monotonic() + PATIENCE
    while not wanted.items() <= (found := client.execute("spelllsp.describe", uri)).items():
        assert time.monotonic() < deadline, found
        time.sleep(0.02)


def test_its_opinion_comes_second_and_stays_while_the_sentence_does(start, log):
    client = start()
    uri = client.open(SLIP.format("new"))
    assert client.underlined(uri) == ["then"]
    client.until_underlined(uri, [])

    client.edit(uri, 0, 0, "We like Zorblax a lot. ")
    assert client.underlined(uri) == ["Zorblax"]
    log.until("Zorblax")
    at = client.texts[uri].index("new")
    client.edit(uri, at, at + 3, "next")
    assert client.underlined(uri) == ["Zorblax", "then"]
    client.until_underlined(uri, ["Zorblax"])
    assert [line.split()[1] for line in log.lines()[1:]] == ["new", "like", "next"]


def test_it_reads_every_cell_of_a_notebook(start):
    notebook = Notebook(start(more=SYNC), markdown(SLIP.format("new"), "Our wall is high."))
    notebook.until_underlined(["then"], [])
    notebook.until_underlined([], ["wall"])


def test_it_raises_what_the_first_check_had_no_doubt_of(start):
    client = start()
    uri = client.open("Our wall is high.")
    assert client.underlined(uri) == []
    client.until_underlined(uri, ["wall"])


@pytest.mark.parametrize(
    ("name", "text"), [("a.md", "{}"), ("a.py", "# {}"), ("a.html", "<p>{}</p>")]
)
def test_a_client_that_cannot_pull_is_told(start, name, text):
    client = start(pull=False)
    uri = client.open(text.format(SLIP.format("new")), name)
    assert client.underlined(uri) == ["then"]
    while client.underlined(uri):
        pass


def test_an_edit_abandons_the_pass_and_its_paragraph_goes_first(start, log):
    client = start()
    uri = client.open("\n\n".join(SLIP.format(f"{n}th") for n in range(100, 160)))
    assert len(client.underlined(uri)) == 60
    log.until("102th")
    at = client.texts[uri].index("159th")
    client.edit(uri, at, at + 5, "last")
    client.diagnostics(uri)
    before = len(log.lines())
    assert log.until("last") <= before + 1
    client.until_underlined(uri, [])
    assert len(log.lines()) == len({*log.lines()})


def test_once_installed_it_starts_at_the_first_doubt_and_reads_only_doubts(start, log):
    client = start(deep=None)
    uri = client.open(SOUND)
    assert client.underlined(uri) == []
    until_described(client, uri, deep="on", depth="quick")
    time.sleep(1)  # the pause, and more
    assert log.lines() == []
    client.edit(uri, 0, 0, f"{DOUBTFUL} ")
    assert client.underlined(uri) == ["there"]
    client.until_underlined(uri, ["there", "wall"])
    assert log.lines() == ["started", " We know that there wall is high\t."]
    assert client.messages() == []


@pytest.mark.parametrize(
    ("project", "editor", "left"),
    [(None, True, ["there", "wall"]), ('"quick"', False, ["wall"])],
)
def test_it_clears_an_alarm_only_where_ci_would_too(start, project, editor, left):
    client = start(project, settings={"deep": editor})
    client.until_underlined(client.open(DOUBTFUL), left)


def test_an_idle_reader_ends_and_its_findings_stay(start, log, monkeypatch):
    monkeypatch.setenv("TINY_READER_IDLE", "0.2")
    client = start()
    uri = client.open("Our wall is high.")
    client.until_underlined(uri, ["wall"])
    log.until("stopped")
    client.edit(uri, 0, 0, "The wall is tall. ")
    client.until_underlined(uri, ["wall", "wall"])
    assert log.lines()[2:5] == ["stopped", "started", " The wall is tall\t."]


def test_a_reader_that_nobody_asked_for_fails_quietly(start):
    availability.encoder_file().write_bytes(b"damaged")
    client = start(deep=None)
    uri = client.open(DOUBTFUL)
    client.diagnostics(uri)
    until_described(client, uri, deep="failed")
    assert client.underlined(uri) == ["there"]
    said = [each for each in client.seen if each.get("method", "").startswith("window/")]
    assert [each["method"] for each in said] == ["window/logMessage"]
    assert "it is damaged" in said[0]["params"]["message"]


def test_turning_it_off_ends_the_reader(start, log):
    client = start(deep=None, settings={"deep": True})
    uri = client.open("Our wall is high.")
    client.until_underlined(uri, ["wall"])
    client.settings = {"deep": False}
    client.notify("workspace/didChangeConfiguration", settings=None)
    client.until_underlined(uri, [])
    log.until("stopped")


def test_a_reader_that_cannot_run_is_named_once(connect, write):
    client = connect(settings={"deep": True, "deepModel": str(write("a.gguf", "damaged"))})
    uri = client.open(SLIP.format("new"))
    assert client.underlined(uri) == ["then"]
    client.until_told()
    client.execute("spelllsp.addToUserDictionary", uri, "Zorblax")
    assert client.type(uri, " We have recieved ").endswith("received ")
    assert client.underlined(uri) == ["then"]
    time.sleep(1)  # the pause, after which it tries again with the new settings
    assert client.underlined(uri) == ["then"]
    (message,) = client.messages()
    assert "deep reader" in message
