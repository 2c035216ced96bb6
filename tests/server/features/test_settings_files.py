"""A settings file in the editor: its faults on their lines, and completion of keys and values."""

import pytest

from spelllsp_server.features.settings_files.offers import settings_offers
from spelllsp_server.wire.positions import Text

FAULTS = [
    ("spelllsp.toml", 'words = []\ndialect = "en-UK"\n', ['"en-UK"']),
    ("spelllsp.toml", '# dialekt\r\nwords = ["dialekt"]\r\ndialekt = 1\r\n', ["dialekt"]),
    ("spelllsp.toml", 'disable = [\n  "capitals",\n  "misspelt",\n]\n', ['"misspelt"']),
    (
        "spelllsp.toml",
        'severities = { list = "loud" }\n[thresholds]\nlist = 7\n',
        ['"loud"', "list"],
    ),
    ("spelllsp.toml", 'words = []\ndialect = en\nsearch = "lattice"\n', ["dialect = en"]),
    ("spelllsp.toml", 'words = ["a",\n\n', ['words = ["a",']),
    ("pyproject.toml", '[tool.other]\ndeep = 1\n[tool.spelllsp]\n"deep" = 2\n', ['"deep"']),
    ("pyproject.toml", "[tool]\nspelllsp = 3\n", ["spelllsp"]),
    ("pyproject.toml", "[project]\ndialect = 3\n", []),
    ("other.toml", "dialect = 3\n", []),
]


def test_a_fault_is_underlined_as_it_is_typed(connect):
    client = connect()
    for name, text, underlined in FAULTS:
        uri = client.open(text, name, "toml")
        found = [d for d in client.diagnostics(uri) if d["code"] == "settings"]
        assert [text[slice(*client.span(uri, d["range"]))] for d in found] == underlined, text


@pytest.mark.parametrize("pull", [True, False])
def test_a_file_that_is_not_open_shows_its_faults_until_they_are_mended(connect, write, pull):
    write("spelllsp.toml", 'extend = "base.toml"')
    text = 'words = []\ndictionaries = ["gone.txt"]\n'
    base = write("base.toml", text).as_uri()
    client = connect(pull=pull)
    page = client.open("It is fine.")
    client.ask("textDocument/hover", textDocument={"uri": page}, position=client.position(page, 0))
    [fault] = client.published(base)
    assert fault["range"]["start"] == {"line": 1, "character": 16}
    assert "gone.txt" in client.execute("spelllsp.describe", page)["settingsFaults"][0]
    client.open(text, "base.toml", "toml")
    if pull:
        assert client.published(base) == []  # or the editor would show it twice
    assert client.diagnostics(base) == [fault]
    client.close(base)
    while client.published(base) != [fault]:
        pass
    write("gone.txt", "")
    assert (client.published(base), client.messages()) == ([], [])


def completed(text, name, tmp_path):
    """Each offer's label, with the text after taking it. A bar marks the cursor."""
    cursor, whole = text.index("|"), Text(text.replace("|", ""), "utf-16")
    results = {}
    for item in settings_offers(whole, cursor, tmp_path / name):
        edit = item["textEdit"]
        start, end = ((at["line"], at["character"]) for at in edit["range"].values())
        results[item["label"]] = whole.edited(start, end, edit["newText"])[0].string
    return results


@pytest.mark.parametrize(
    ("text", "label", "result"),
    [
        ("dia|", "dialect", "dialect = "),
        ('dia|l = "any"', "dialect", 'dialect = "any"'),
        ("dialect = |", '"en-GB"', 'dialect = "en-GB"'),
        ('dialect = "en|"\n', '"en-GB"', 'dialect = "en-GB"\n'),
        ("dialect = '|\n", "'en-GB'", "dialect = 'en-GB'\n"),
        ("deep = t|", "true", "deep = true"),
        ("disable = |", '"extra"', 'disable = ["extra"]'),
        ('disable = [\n"extra",\n|]', '"article"', 'disable = [\n"extra",\n"article"]'),
        ("[thr|]", "thresholds", "[thresholds]"),
        ("[thresholds]\n|", "list", "[thresholds]\nlist = "),
        ("severities.flag = |", '"hint"', 'severities.flag = "hint"'),
        ('severities = {list = "hint", |}', "flag", 'severities = {list = "hint", flag = }'),
    ],
)
def test_keys_and_values_are_completed(text, label, result, tmp_path):
    assert completed(text, "spelllsp.toml", tmp_path)[label] == result


def test_only_what_may_stand_there_is_offered(tmp_path):
    keys = completed('[tool.spelllsp]\ndialect = "any"\n|', "pyproject.toml", tmp_path)
    assert "words" in keys and not {"dialect", "deep-model", "list"} & {*keys}
    for text in ("[project]\n|", "[tool.spelllsp]\n# |", '[tool.spelllsp]\nwords = ["|"]', "|"):
        assert completed(text, "pyproject.toml", tmp_path) == {}


def test_completion_of_settings_needs_no_setting(connect):
    client = connect()
    offers = client.offers(client.open("real-words = ", "spelllsp.toml", "toml"))
    assert [each["label"] for each in offers] == ["false", "true"]
