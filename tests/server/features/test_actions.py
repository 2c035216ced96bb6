"""What the menu and the hover say about each kind of finding."""

import re

import pytest


def test_fixing_a_heading_updates_the_links_to_it(connect):
    text = "# How to recieve mail\n\nSee [above](#how-to-recieve-mail) and [there](b.md#how-to-recieve-mail).\n"
    client = connect()
    uri = client.open(text)
    assert client.actions(uri, "recieve", ["source.fixAll"]) == []
    client.choose(uri, "recieve", 'Change to "receive", and update the links to it')
    assert client.texts[uri] == text.replace("recieve", "receive", 2)


def test_changing_every_occurrence_never_half_mends_a_link(connect):
    client = connect()
    uri = client.open("We recieve it.\n\n# How to recieve mail\n\n[Above](#how-to-recieve-mail)\n")
    client.choose(uri, "recieve", "all 2 occurrences")
    assert "recieve" not in client.texts[uri]
    uri = client.open(
        "# We recieve and you recieve\n\n[Above](#we-recieve-and-you-recieve)\n", "b.md"
    )
    client.choose(uri, "recieve", "all 2 occurrences")
    assert "recieve" not in client.texts[uri]


def test_changing_every_occurrence_leaves_a_command(connect):
    text = "Keep them seperate.\n\nmkdir seperate && ls\n\n# Seperate lists\n"
    client = connect()
    uri = client.open(text)
    client.choose(uri, "seperate", 'all 2 occurrences of "seperate" in prose')
    assert client.texts[uri] == "Keep them separate.\n\nmkdir seperate && ls\n\n# Separate lists\n"


def test_accepting_a_phrase_silences_only_that_phrase(connect, cli, write):
    text = "The new parser is much faster then the old one.\n"
    client = connect()
    uri = client.open(f"{text}\nIt has more features then any other tool.\n")
    assert client.underlined(uri) == ["then", "then"]
    assert not any(title.startswith("Add") for title in client.titles(uri, "then"))
    client.choose(uri, "then", 'Accept the phrase "faster then the" in the project dictionary')
    assert [d["range"]["start"]["line"] for d in client.diagnostics(uri)] == [2]
    assert cli("check", write("a.md", text)).code == 0


def test_a_forbidden_word_cannot_be_added(connect):
    client = connect(settings={"words": ["!whitelist -> allowlist", "!simply"]})
    uri = client.open("You can simply add it to the whitelist now.")
    assert [d["data"]["reason"] for d in client.diagnostics(uri)] == ["forbidden"] * 2
    assert client.titles(uri, "simply") == ['Ignore this "simply"']
    assert client.titles(uri, "whitelist") == ['Change to "allowlist"', 'Ignore this "whitelist"']
    assert "%" not in client.hover(uri, "whitelist")


def test_the_editor_can_choose_a_dialect_and_disable_a_reason(connect):
    text = "We organize the colour and organise the color."
    client = connect(settings={"dialect": "en-GB-oxendict"})
    uri = client.open(text)
    assert client.underlined(uri) == ["organise", "color"]
    client.settings = client.settings | {"disable": ["dialect"]}
    client.notify("workspace/didChangeConfiguration", settings=None)
    client.until_underlined(uri, [])


REASONS = [
    (
        "doubled",
        "> Please open the\n> the door now.",
        'Delete the repeated "the"',
        "> Please open\n> the door now.",
    ),
    ("article", "We found an problem in it.", 'Change to "a"', "We found a problem in it."),
    (
        "capitals",
        "We keep the code on Github now.",
        'Change to "GitHub"',
        "We keep the code on GitHub now.",
    ),
    (
        "missing",
        "You will be able see the results.",
        'Insert "to"',
        "You will be able to see the results.",
    ),
    (
        "extra",
        "You can use it in the a loop.",
        'Delete "the"',
        "You can use it in a loop.",
    ),
    ("dialect", "We like the color of it.", 'Change to "colour"', "We like the colour of it."),
]


@pytest.mark.parametrize(
    ("reason", "text", "title", "mended"), REASONS, ids=[row[0] for row in REASONS]
)
def test_every_action_of_every_reason_clears_its_finding(
    connect, tmp_path, home, reason, text, title, mended
):
    client = connect(settings={"dialect": "en-GB"})

    def offered(name):
        uri = client.open(text, name)
        (diagnostic,) = client.diagnostics(uri)
        assert diagnostic["data"]["reason"] == reason
        return uri, client.actions_in(uri, diagnostic["range"])

    uri, actions = offered("first.md")
    assert actions[0]["title"].startswith(title)
    for number in range(len(actions)):
        uri, actions = offered(f"{number}.md")
        client.perform(actions[number])
        assert number > 0 or client.texts[uri] == mended
        assert "edit" in actions[number] or client.diagnostics(uri) == [], actions[number]["title"]
        for words in (tmp_path / ".spelllsp-words.txt", home / "spelllsp/words.txt"):
            words.unlink(missing_ok=True)


def test_only_plausible_guesses_are_shown(connect, checker):
    text = "We have recieved it."
    guesses = checker.check(text)[0].suggestions
    likely = [guess.text for guess in guesses if guess.probability >= 0.001]
    assert len(likely) < len(guesses)
    client = connect()
    uri = client.open(text)
    assert re.findall(r'Change to "(\w+)"', str(client.titles(uri, "recieved"))) == likely
    assert re.findall(r"^\d\. (\w+)", client.hover(uri, "recieved"), re.MULTILINE) == likely
