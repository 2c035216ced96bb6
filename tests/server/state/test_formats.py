"""Which documents are read how, and which are never changed unasked."""

import json
import re
from pathlib import Path
from urllib.parse import quote

import pytest

from spelllsp.correct.reasons import REASONS
from spelllsp.correct.settings import DIALECTS, KEYS
from spelllsp.text.formats import FORMATS, choose_format, format_of
from spelllsp.text.names import COMPONENT_FORMATS, LEXED_FORMATS
from tests.paths import ROOT
from tests.samples import SAMPLES, TYPO

EDITORS = ROOT / "editors"
MANIFEST = json.loads((EDITORS / "vscode/package.json").read_text("utf-8"))
FURTHER = {*COMPONENT_FORMATS, *LEXED_FORMATS}
FIX_ALL = ["source.fixAll"]
ON_SAVE = {"triggerKind": 2}


def test_every_format_is_read(connect):
    assert {format_of(Path(name)) for name in SAMPLES} == {*FORMATS} - {"data", *FURTHER}
    client = connect()
    for name, text in SAMPLES.items():
        assert client.underlined(client.open(text, name, "plaintext")) == [TYPO], name


def test_both_editors_attach_to_every_format():
    vscode = [event.removeprefix("onLanguage:") for event in MANIFEST["activationEvents"]]
    config = (EDITORS / "nvim/lsp/spelllsp.lua").read_text()
    neovim = re.findall(r'"([\w.]+)"', re.search(r"filetypes = \{(.*?)\}", config, re.DOTALL)[1])
    neovim.remove("ipynb")  # both editors know a notebook by its name
    for languages in (vscode, neovim):
        formats = {choose_format(None, each) for each in languages}
        assert "data" not in formats and formats >= {*FORMATS} - {"data", "notebook", *FURTHER}


def test_vs_code_offers_every_setting():
    settings = MANIFEST["contributes"]["configuration"]["properties"]
    offered = {re.sub(r"(?=[A-Z])", "-", name.split(".")[1]).lower() for name in settings}
    offered -= {"server", "autocorrect-comments", "autocorrect-commits"}
    assert offered == {key.split(".")[0] for key in KEYS} - {"extend", "baseline"}
    assert {*settings["spelllsp.dialect"]["enum"]} == {"any", *DIALECTS}
    assert {*settings["spelllsp.disable"]["items"]["enum"]} == {*REASONS}
    assert {settings[f"spelllsp.{name}"]["scope"] for name in ("server.path", "deepModel")} == {
        "machine"
    }


def test_the_defaults_of_vs_code_are_valid_settings(connect):
    defaults = {}
    for name, setting in MANIFEST["contributes"]["configuration"]["properties"].items():
        defaults[name.split(".")[1]] = setting["default"]
    client = connect(settings=defaults)
    assert (client.underlined(client.open(SAMPLES["a.md"])), client.messages()) == ([TYPO], [])


def test_code_data_and_word_lists_are_never_changed_unasked(connect, write):
    write("spelllsp.toml", 'dictionaries = ["terms.txt"]')
    write("terms.txt", "")
    names = "users.csv api.proto Makefile requirements-dev.txt .spelllsp-words.txt terms.txt"
    client = connect()
    for name in [*names.split(), ".vscode/ltex.dictionary.en-US.txt", "a.json"]:
        for language in ("plaintext", "text") if name == "Makefile" else ("plaintext", "markdown"):
            uri = client.open("We have ", name, language)
            assert client.type(uri, "recieved it ") == "We have recieved it ", name
            assert client.actions(uri, "recieved", FIX_ALL) == [], name
            state = client.execute("spelllsp.describe", uri)
            assert state["excluded"] or not state["autocorrect"], name
    for name in ("notes.txt", "README", "untitled:1"):
        assert client.type(client.open("We have ", name, "plaintext"), "recieved ").endswith(
            "received "
        )


@pytest.mark.parametrize("is_on", [False, True])
def test_comments_are_autocorrected_only_by_choice(connect, is_on):
    client = connect(settings={"autocorrectComments": is_on})
    uri = client.open("x = 1\n# We like Zorblax and have ", "a.py", "python")
    assert client.type(uri, "recieved ").endswith("received " if is_on else "recieved ")
    assert client.diagnostics(uri)[0]["severity"] == 4
    assert client.type(uri, "it.\nrecieved ").endswith("\nrecieved ")

    uri = client.open("function f($) {\n  // We have ", "b.js", "javascript")
    assert client.type(uri, "recieved ").endswith("received " if is_on else "recieved ")

    uri = client.open(SAMPLES["a.js"], "a.js", "javascript")
    assert bool(client.actions(uri, TYPO, FIX_ALL, **ON_SAVE)) == is_on
    assert client.actions(uri, TYPO, ["source.fixAll.spelllsp"], **ON_SAVE)
    assert client.actions(uri, TYPO, FIX_ALL, triggerKind=1)


@pytest.mark.parametrize("host", ["", "//ssh-remote%2Bbox"])
def test_a_notebook_cell_and_the_commit_box_are_pushed_with_their_project(
    connect, write, tmp_path, host
):
    write("sub/.spelllsp-words.txt", "Zorblax")
    client, folder = connect(), (tmp_path / "sub").as_uri().removeprefix("file://")
    cell = f"vscode-notebook-cell:{host}{folder}/a.ipynb#W0sZmlsZQ%3D%3D"
    box = f"vscode-scm:git/scm0/input?rootUri%3D{quote(quote(f'file://{folder}', safe=''))}"
    text = "We recieved `adress` from Zorblax. We have "
    for uri, language, written in [
        (cell, "markdown", text),
        (box, "scminput", f"adress: {text}".replace("`adress`", "it")),
    ]:
        client.open(written, uri, language)
        assert [d["message"].split()[0] for d in client.published(uri)] == ['"recieved"']
        assert client.diagnostics(uri) == []  # or the editor would show them twice
        # A commit message is corrected only on request.
        assert client.type(uri, "recieved ").endswith("received " if uri == cell else "recieved ")
        client.notify("textDocument/didClose", textDocument={"uri": uri})
        while client.published(uri):
            pass


def test_an_unknown_directive_is_marked(connect):
    client = connect()
    uri = client.open("Fine.\n\n<!-- spelllsp: ingore-next-line -->\nAlso fine.\n")
    (diagnostic,) = client.diagnostics(uri)
    assert (diagnostic["code"], diagnostic["range"]["start"]["line"]) == ("directive", 2)
    assert "ingore-next-line" in diagnostic["message"]
    at = client.texts[uri].index("ingore")
    client.edit(uri, at, at + 6, "ignore")
    assert client.diagnostics(uri) == []
