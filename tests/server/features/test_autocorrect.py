"""Autocorrect: when it acts, catching up with a fast writer, and taking a correction back."""

import json
import re
from urllib.parse import unquote

import pytest

OURS = {"experimental": {"spelllsp": {"notifications": True, "commandLinks": True}}}


@pytest.mark.parametrize(
    ("before", "keys", "after"),
    [
        ("We have ", "recieved ", "received "),
        ("We have ", "recieved.", "received."),
        ("We have ", "recieved\n", "received\n"),
        ("It is faster ", "then the ", "then the "),
        *(
            (f"{opener}We have ", "recieved ", "recieved ")
            for opener in ("`", "```\n", "$", "{{ ", "<a title='", "[a](", "---\na: ")
        ),
    ],
)
def test_autocorrect(connect, before, keys, after):
    client = connect()
    assert client.type(client.open(before), keys) == before + after


def test_an_undone_autocorrection_is_left_alone(connect):
    client = connect()
    uri = client.open("We have ")
    client.type(uri, "recieved ")
    client.edit(uri, 8, 17, "recieved")
    assert client.type(uri, " it. We have recieved ") == "We have recieved it. We have recieved "


def corrected(client, sentence="It is here. We have recieved "):
    """The document's URI, and where the corrected word starts."""
    uri = client.open("")
    assert client.type(uri, sentence) == sentence.replace("recieved", "received")
    return uri, sentence.index("recieved")


@pytest.mark.parametrize("way", ["at once", "step by step", "by backspace"])
def test_undoing_the_whole_sentence_is_no_refusal(connect, way):
    client = connect()
    uri, at = corrected(client)
    start, end = len("It is here. "), len(client.texts[uri])
    if way == "step by step":
        client.edit(uri, at, at + 8, "recieved")
        client.edit(uri, end - 1, end, "")
        client.edit(uri, at, end - 1, "")
    while way == "by backspace" and (end := len(client.texts[uri])) > start:
        client.edit(uri, end - 1, end, "")
    client.edit(uri, start, len(client.texts[uri]), "")
    assert client.type(uri, "We have recieved ") == "It is here. We have received "


def test_a_redo_takes_the_refusal_back(connect):
    client = connect()
    uri, at = corrected(client)
    client.edit(uri, at, at + 8, "recieved")
    client.edit(uri, at, at + 8, "received")
    assert client.type(uri, "it.\n\nYou have recieved ").endswith("You have received ")


def test_a_refusal_outlives_its_sentence(connect):
    client = connect()
    uri, at = corrected(client)
    client.edit(uri, at, at + 8, "recieved")
    client.edit(uri, 0, len(client.type(uri, "it.")), "")
    assert client.type(uri, "We have recieved ") == "We have recieved "


def test_typing_the_word_again_by_hand_is_a_refusal(connect):
    client = connect()
    uri, at = corrected(client)
    for end in range(at + 9, at + 3, -1):
        client.edit(uri, end - 1, end, "")
    assert client.type(uri, "ieved it") == "It is here. We have recieved it"


@pytest.mark.parametrize("loss", ["never asked", "answer dropped", "cancelled"])
def test_a_lost_correction_comes_with_the_next_trigger(connect, loss):
    client = connect(more={"workspace": {}})
    uri = client.open("An old tpyo stays. We have ")
    client.type(uri, "recieved ", ask=False)
    if loss != "never asked":
        number = client.ask("textDocument/onTypeFormatting", **client.trigger(uri, " "))
        if loss == "cancelled":
            client.notify("$/cancelRequest", id=number)
        client.reply(number)
    client.type(uri, "teh", ask=False)
    assert client.type(uri, " letter ") == "An old tpyo stays. We have received the letter "


def test_a_lost_correction_comes_by_itself_in_a_pause(connect):
    client = connect()
    uri = client.open("We have ")
    client.type(uri, "recieved ", ask=False)
    number = client.ask("textDocument/onTypeFormatting", **client.trigger(uri, " "))
    client.type(uri, "it", ask=False)
    client.reply(number)
    while client.texts[uri] != "We have received it":
        client.until(lambda message: message.get("method") == "workspace/applyEdit")
    client.edit(uri, 8, 16, "recieved")
    assert client.type(uri, " now ") == "We have recieved it now "


def test_a_space_that_the_writer_did_not_type_finishes_no_word(connect):
    client = connect()
    uri = client.open("We have recieved\nit. Now")
    client.edit(uri, 16, 17, " ")
    assert client.type(uri, " go ") == "We have recieved it. Now go "


def test_a_correction_is_announced_and_its_hover_changes_it_back(connect):
    hover = {"diagnostic": {}, "hover": {"contentFormat": ["markdown"]}}
    client = connect(more=OURS | {"textDocument": hover})
    uri, at = corrected(client, "Café 😀 has recieved ")
    news = client.until(lambda message: message.get("method") == "spelllsp/corrected")["params"]
    assert (client.span(uri, news["range"]), news["word"]) == ((at, at + 8), "recieved")
    shown = client.hover(uri, "received")
    links = re.findall(r"\[([\w ]+)\]\(command:([\w.]+)\?([^()]+)\)", shown)
    assert [title for title, _, _ in links] == ["Change back", "Always keep this word"]
    client.execute(links[0][1], *json.loads(unquote(links[0][2])))
    assert client.type(uri, "and recieved ") == "Café 😀 has recieved and recieved "


def test_always_keep_is_for_every_document(connect, home):
    client = connect()
    uri, _ = corrected(client)
    assert "command:" not in client.hover(uri, "received")
    client.choose(uri, "received", 'Always keep "recieved"')
    assert (client.texts[uri], client.underlined(uri)) == ("It is here. We have recieved ", [])
    assert (home / "spelllsp/words.txt").read_text() == "recieved\n"
    assert client.type(client.open("We have ", "b.md"), "recieved ") == "We have recieved "
    assert not any(message.get("method", "").startswith("spelllsp/") for message in client.seen)


@pytest.mark.parametrize(
    ("keys", "after"),
    [
        ("They took teh files ", "They took the files "),
        ("Please open teh ", "Please open the "),
        ("wich is a shame ", "which is a shame "),
        ("I think thats fine ", "I think that's fine "),
        ("make seperate copies of the file ", "make separate copies of the file "),
        # By the time that it reads as a sentence, the word is too far back.
        ("make seperate copies of all old text files that ", None),
        ("mkdir seperate && cd seperate\n", None),
        ("SELECT adress FROM users;\n", None),
        ("lenght = 5\n", None),
    ],
)
def test_a_word_is_judged_again_as_the_next_few_arrive(connect, keys, after):
    client = connect()
    assert client.type(client.open("", "untitled:1", "plaintext"), keys) == (after or keys)


def test_a_word_that_the_writer_goes_back_to_is_not_judged_again(connect):
    client = connect()
    uri = client.open("")
    client.type(uri, "make seperat copies ")
    client.edit(uri, 12, 12, "e")
    assert client.type(uri, "of the file ") == "make seperate copies of the file "
