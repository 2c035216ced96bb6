"""Autocorrect: when it acts, catching up with a fast writer, and taking a correction back."""

import json
import re
import time
from urllib.parse import unquote

import pytest

from spelllsp import Checker
from spelllsp_server.features.autocorrect.triggers import Autocorrect

OURS = {"experimental": {"spelllsp": {"notifications": True, "commandLinks": True}}}


@pytest.mark.parametrize(
    ("before", "keys", "after"),
    [
        ("We have ", "recieved ", "received "),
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


def test_a_mark_that_may_join_two_words_finishes_neither(connect):
    client = connect()
    for rest in (".", "?", ".fr now ", ".co.uk/menu now ", ":8080 now ", "::open now ", ".md\n"):
        line = f"Our site is at restaurent{rest}"
        assert client.type(client.open(""), line) == line
    for rest in (",", ";", ". ", "?)\n", '!" '):
        assert client.type(client.open("We have "), f"recieved{rest}") == f"We have received{rest}"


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


def with_a_lost_correction(client, before="We have ", after=""):
    """The answer to the space after the word is dropped."""
    uri = client.open(before + after)
    for at, key in enumerate("recieved ", len(before)):
        client.edit(uri, at, at, key)
    asked = client.trigger(uri, " ") | {"position": client.position(uri, at + 1)}
    assert client.request("textDocument/onTypeFormatting", **asked)
    return uri, asked


def still_due(client, uri):
    """The fixes that would come now. The first word is in no way finished by the key."""
    asked = client.trigger(uri, " ") | {"position": client.position(uri, 1)}
    return [edit["newText"] for edit in client.request("textDocument/onTypeFormatting", **asked)]


def test_a_lost_correction_lapses_if_the_writer_goes_back_or_far_on(connect):
    client = connect(more={"workspace": {}})
    for edit, due in [
        ((17, 17, "i"), ["received"]),
        ((16, 17, ""), []),  # Backspace
        ((17, 18, ""), []),  # the same, from an editor that compares texts
        ((15, 17, ""), []),
        ((3, 3, "x"), []),
        ((17, 17, "it.\n" * 11), []),
        ((17, 17, "it and " * 120), []),
    ]:
        uri, _ = with_a_lost_correction(client, after=" the letter.")
        client.edit(uri, *edit)
        assert still_due(client, uri) == due, edit


def test_a_request_for_a_key_that_has_been_deleted_finishes_no_word(connect):
    client = connect(more={"workspace": {}})
    uri, asked = with_a_lost_correction(client, after=" the letter.")
    client.edit(uri, 16, 17, "")
    assert client.request("textDocument/onTypeFormatting", **asked) == []


def test_a_lost_correction_is_an_underline_after_a_save(connect):
    client = connect(more={"workspace": {}})
    uri, _ = with_a_lost_correction(client)
    client.notify("textDocument/didSave", textDocument={"uri": uri})
    assert client.type(uri, "teh letter ") == "We have recieved the letter "
    assert client.underlined(uri) == ["recieved"]


@pytest.mark.parametrize(("seconds", "words"), [(0, ["recieved"]), (6, [])])
def test_an_overdue_correction_lapses(seconds, words):
    text, autocorrect = "We have recieved ", Autocorrect(is_source=False)
    findings, now = Checker().check(text), time.monotonic()
    autocorrect.asked(text, len(text), " ")
    assert autocorrect.due(findings, text, now)
    assert [each.word for each in autocorrect.due(findings, text, now + seconds)] == words
    assert autocorrect.is_behind() == bool(words)


@pytest.mark.parametrize("is_on", [False, True])
def test_commit_messages_are_autocorrected_only_by_choice(connect, is_on):
    client = connect(settings={"autocorrect": True, "autocorrectCommits": is_on})
    for name, language in [
        (".git/COMMIT_EDITMSG", "markdown"),
        ("MERGE_MSG", ""),
        ("PULLREQ_EDITMSG", "markdown"),
        ("hg-editor-x1.commit.hg.txt", "plaintext"),
        ("message.txt", "gitcommit"),
        ("message.md", "git-commit"),
        ("vscode-scm:git/scm0/input", "scminput"),
    ]:
        uri = client.open("We have ", name, language)
        assert client.type(uri, "recieved ").endswith("received " if is_on else "recieved "), name
        assert client.execute("spelllsp.describe", uri)["isCommit"]
    assert client.type(client.open("We have "), "recieved ") == "We have received "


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
