"""Word completion in the editor: when it is offered, and from which words."""


def labels(client, text, name="doc.md"):
    """A bar marks the cursor, unless that is at the end."""
    uri = client.open(text.replace("|", ""), name)
    return [each["label"] for each in client.offers(uri, text.index("|") if "|" in text else None)]


def test_it_is_off_unless_asked_for(connect):
    assert labels(connect(), "Thank you very m") == []


def test_an_offer_replaces_what_was_typed(connect):
    client = connect(settings={"completion": True})
    uri = client.open("😀 Thank you *very* m, he said.")
    client.apply(uri, [client.offers(uri, client.texts[uri].index(","))[0]["textEdit"]])
    assert client.texts[uri] == "😀 Thank you *very* much, he said."


def test_the_words_are_the_users_and_the_pages_but_not_its_mistakes(connect, write):
    write("spelllsp.toml", 'completion = true\ndialect = "en-GB"\nwords = ["Zorblax", "!utilize"]')
    client = connect()
    assert labels(client, "We spoke to zor")[0] == "Zorblax"
    assert "Qwertix" in labels(client, "Ask q| first.\n\nQwertix knows. We trust Qwertix.")[:3]
    assert "recieved" not in labels(client, "We recieved one. We recieved two. We reci")
    assert {"colour", "color"} & {*labels(client, "It has a bright colo")} == {"colour"}
    assert "utilize" not in labels(client, "We utilize it, and they utiliz")


def test_nothing_is_offered_in_code(connect):
    client = connect(settings={"completion": True})
    texts = ["Run `very m", "Run `very m|` now", "```\nvery m", "See [a](very", "mkdir m", "a/b/m"]
    for text in [*texts, "---\nslug: m", "Thank you very ", "It is m|uch", ""]:
        assert labels(client, text) == [], text
    assert labels(client, "# Thank you very mu", "a.py")[0] == "much"
    assert labels(client, "# Thank you.\nvery = m", "a.py") == []
    assert labels(client, "Thank you very m", "a.csv") == []
