import pytest

OURS = {"experimental": {"spelllsp": {"notifications": True}}}
FRENCH = "Nous avons reçu votre lettre ce matin, et nous vous répondrons dès que possible.\n"


def next_state(client):
    return client.until(lambda m: m.get("method") == "spelllsp/status")["params"]["state"]


@pytest.mark.parametrize(
    ("text", "state"),
    [
        ("All is well.", "checked"),
        (FRENCH, "notEnglish"),
        ("---\nlang: de\n---\n\nHand in Hand.", "notEnglish"),
        ("word " * 2_200_000, "failed"),
    ],
    ids=["English", "French", "declared", "too large"],
)
def test_a_document_is_being_checked_until_it_has_been(connect, text, state):
    client = connect(more=OURS)
    uri = client.open(text)
    assert client.execute("spelllsp.describe", uri)["state"] == "checking"
    assert next_state(client) == state
    assert client.execute("spelllsp.describe", uri)["state"] == state


def test_the_state_follows_edits_and_pausing(connect):
    client = connect(more=OURS)
    uri = client.open(FRENCH)
    client.diagnostics(uri)
    assert client.execute("spelllsp.describe", uri)["state"] == "notEnglish"
    while not any((m.get("params") or {}).get("state") == "notEnglish" for m in client.seen):
        next_state(client)  # asking does not take the place of being told
    client.edit(uri, 0, len(FRENCH), "We have your letter.")
    assert next_state(client) == "checking"
    client.ask("textDocument/diagnostic", textDocument={"uri": uri})
    assert next_state(client) == "checked"
    client.ask("workspace/executeCommand", command="spelllsp.setPaused", arguments=[uri, True])
    assert next_state(client) == "paused"
