"""Turning the deep reader on, with a tiny encoder from a stand-in for Hugging Face."""

import pytest

from spelllsp.deep import availability
from spelllsp.deep.install import installer
from spelllsp.project.layers import user_settings
from spelllsp_server.state import deep_choice

SWITCH, QUESTION = "spelllsp.switchDeepReader", "window/showMessageRequest"
WALL = "Our wall is high."  # only the tiny reader objects to it
CAPABLE = {
    "window": {"workDoneProgress": True, "showMessage": {}},
    "experimental": {"spelllsp": {"notifications": True}},
}


@pytest.fixture
def start(tiny_reader, hub, connect):
    """A client that gives one answer to every question, with a document open."""

    def start_client(answer=None, more=CAPABLE, **options):
        client = connect(command=[*tiny_reader, "server"], more=more, **options)
        client.choice = answer
        uri = client.open(WALL)
        client.diagnostics(uri)
        return client, uri

    return start_client


def sent(client, method):
    return [message["params"] for message in client.seen if message.get("method") == method]


def until_sent(client, method, **wanted):
    while not any(wanted.items() <= params.items() for params in sent(client, method)):
        client.until(lambda _: True)


def test_it_asks_downloads_with_progress_and_remembers(start):
    client, uri = start("Download")
    client.execute(SWITCH)
    (question,) = sent(client, QUESTION)
    assert "MB, from Hugging Face?" in question["message"]
    progress = [each["value"] for each in sent(client, "$/progress")]
    assert [progress[0]["kind"], progress[-1]["kind"]] == ["begin", "end"]
    shares = [each["percentage"] for each in progress[:-1]]
    assert shares == sorted(shares) and shares[-1] > 85
    assert client.messages() == ["spelllsp: the deep reader is on."]
    client.until_underlined(uri, ["wall"])

    later, uri = start()
    later.until_underlined(uri, ["wall"])
    later.execute(SWITCH, uri)
    assert later.underlined(uri) == client.underlined(uri) == []
    assert sent(later, QUESTION) == []


@pytest.mark.parametrize("answer", ["Not now", None])
def test_nothing_happens_without_a_yes(start, hub, answer):
    client, uri = start(answer)
    client.execute(SWITCH, uri, True)
    assert len(sent(client, QUESTION)) == 1
    assert (hub.requests, client.execute("spelllsp.describe", uri)["deep"]) == ([], "off")


def test_a_project_cannot_start_a_download(start, hub, write):
    write("spelllsp.toml", "deep = true")
    client, _ = start("Never ask")
    until_sent(client, QUESTION)
    client.until(lambda message: message.get("method") == "spelllsp/reloaded")
    later, _ = start("Download")
    until_sent(later, "spelllsp/status", deep="missing")
    assert (sent(later, QUESTION), later.messages(), hub.requests) == ([], [], [])


def test_a_yes_to_a_project_brings_only_quick_mode_elsewhere(start, write):
    write("book/spelllsp.toml", "deep = true")
    client, outside = start("Download")
    inside = client.open(WALL, "book/a.md")
    client.until_underlined(inside, ["wall"])
    assert client.execute("spelllsp.describe", outside)["depth"] == "quick"
    client.execute(SWITCH, inside)
    assert "the project's settings have deep = true" in client.messages()[-1]


def test_a_client_that_cannot_ask_is_given_the_command(start):
    client, _ = start(more={}, settings={"deep": True})
    until_sent(client, "window/showMessage")
    assert "run spelllsp install deep" in client.messages()[0]


def test_a_broken_download_leaves_it_off(start, hub):
    hub.spoil = lambda data: data[::-1]
    client, uri = start("Download")
    client.execute(SWITCH)
    assert "is damaged" in client.messages()[0]
    assert sent(client, "$/progress")[-1]["value"]["kind"] == "end"
    assert client.execute("spelllsp.describe", uri)["deep"] == "off"


@pytest.mark.parametrize("by_progress", [True, False])
def test_a_download_can_be_cancelled(start, hub, by_progress):
    hub.open.clear()
    client, uri = start("Download")
    switching = client.ask("workspace/executeCommand", command=SWITCH)
    until_sent(client, "$/progress")
    if by_progress:
        client.notify(
            "window/workDoneProgress/cancel", token=sent(client, "$/progress")[0]["token"]
        )
    else:
        client.execute(SWITCH)
    assert client.execute("spelllsp.describe", uri)["deep"] == "installing"
    hub.open.set()
    assert "error" not in client.reply(switching)
    assert client.execute("spelllsp.describe", uri)["deep"] == "off"
    assert [path.name for path in availability.encoder_file().parent.glob("*[!k]")] == []


def test_a_damaged_model_is_offered_again(tiny_installed, start):
    availability.encoder_file().write_bytes(b"damaged")
    client, uri = start("Download", settings={"deep": True})
    client.until_underlined(uri, ["wall"])


@pytest.mark.parametrize(
    ("stored", "own", "editor", "project", "depth"),
    [
        (None, None, None, None, "quick"),
        ("", None, None, None, "quick"),
        ("on", None, None, None, True),
        ("off", None, None, None, False),
        (None, "deep = false", None, None, False),
        (None, 'deep-model = "a.gguf"', None, None, False),
        ("quick", "deep = false", None, None, "quick"),
        ("off", None, "quick", None, "quick"),
        ("on", None, True, "deep = false", False),
    ],
)
def test_any_choice_wins_over_the_default(
    tiny_installed, connect, write, stored, own, editor, project, depth
):
    files = {deep_choice.file(): stored, user_settings(): own, "spelllsp.toml": project}
    for path, text in files.items():
        if text is not None:
            write(path, f"{text}\n")
    client = connect(settings={"deep": editor})
    uri = client.open("")
    client.diagnostics(uri)
    assert client.execute("spelllsp.describe", uri)["depth"] == depth


def test_quick_mode_can_be_chosen_unless_the_project_has(tiny_installed, start, write):
    client, uri = start()
    client.execute(SWITCH, uri, False)
    client.execute(SWITCH, uri, "quick")
    assert deep_choice.file().read_text() == "quick\n"
    write("spelllsp.toml", 'deep = "quick"')
    client.execute(SWITCH, uri, True)
    assert client.messages()[1:] == [
        "spelllsp: the deep reader is on, for doubtful sentences.",
        'spelllsp: the deep reader is on, but not here: the project\'s settings have deep = "quick".',
    ]


def test_an_install_from_a_terminal_is_noticed(start, tiny_files):
    client, uri = start()
    assert client.execute("spelllsp.describe", uri)["deep"] == "off"
    installer.install(lambda *_: None, tiny_files / "published")
    assert client.execute("spelllsp.describe", uri)["depth"] == "quick"


def test_another_editor_is_offered_it_once(start):
    asks = {"window": {"showMessage": {}}}
    client, _ = start("Not now", more=asks)
    until_sent(client, QUESTION)
    later, uri = start("Download", more=asks)
    later.diagnostics(uri)
    assert sent(later, QUESTION) == []


def test_a_yes_to_the_offer_brings_quick_mode(start):
    client, uri = start("Download", more={"window": {"showMessage": {}}})
    until_sent(client, "window/showMessage", message="spelllsp: the deep reader is installed.")
    assert client.execute("spelllsp.describe", uri)["depth"] == "quick"


def test_an_editor_that_cannot_ask_is_told_of_it(start):
    client, _ = start(more={}, clientInfo={"name": "Eglot"})
    (message,) = client.messages()
    assert "run spelllsp install deep" in message


def test_an_installed_reader_is_not_offered(tiny_installed, start):
    client, _ = start()
    until_sent(client, "spelllsp/status", state="checked")
    assert sent(client, "spelllsp/deepReaderTip") == []


def test_that_it_exists_is_said_once(start):
    client, _ = start()
    until_sent(client, "spelllsp/deepReaderTip")
    later, uri = start()
    until_sent(later, "spelllsp/status", state="checked")
    later.diagnostics(uri)
    assert sent(later, "spelllsp/deepReaderTip") == []
