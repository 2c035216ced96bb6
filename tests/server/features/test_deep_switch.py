"""Turning the deep reader on, with a tiny encoder from a stand-in for Hugging Face."""

import pytest

from spelllsp.deep import availability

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


def test_a_yes_to_a_project_does_not_turn_it_on_elsewhere(start, write):
    write("book/spelllsp.toml", "deep = true")
    client, outside = start("Download")
    inside = client.open(WALL, "book/a.md")
    client.until_underlined(inside, ["wall"])
    assert client.execute("spelllsp.describe", outside)["deep"] == "off"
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


def test_that_it_exists_is_said_once(start):
    client, _ = start()
    until_sent(client, "spelllsp/deepReaderTip")
    later, uri = start()
    until_sent(later, "spelllsp/status", state="checked")
    later.diagnostics(uri)
    assert sent(later, "spelllsp/deepReaderTip") == []
