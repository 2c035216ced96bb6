"""The commands, with languages other than English."""

import json
import os

import pytest
import wordfreq

GERMAN = "Wir haben Ihren Brief erhalten und werden so bald wie möglcih antworten.\n"
INDONESIAN = "Kami sudah menerima surat anda dan akan menjawab dengan cepta sekali.\n"


def words(run):
    return [each["word"] for each in json.loads(run.out)["findings"]]


def own_dictionary(write, more=()):
    listed = [*wordfreq.top_n_list("id", 2_500), *more]
    write("own/id_ID.aff", "SET UTF-8\n")
    return write("own/id_ID.dic", "\n".join([str(len(listed)), *listed]) + "\n")


def test_the_setting_and_the_flag(languages, cli, write):
    write("a.md", GERMAN)
    assert "1 file skipped" in cli("check").out
    assert words(cli("check", "--format", "json", "--languages", "en,de")) == ["möglcih"]
    write("spelllsp.toml", 'languages = ["en", "de"]')
    assert words(cli("check", "--format", "json")) == ["möglcih"]
    assert cli("check", "--languages", "en").code == 0


def test_fix_changes_nothing_and_a_baseline_holds(languages, cli, write):
    page = write("a.md", GERMAN)
    write("spelllsp.toml", 'languages = ["de"]')
    assert cli("check", "--fix").code == 1
    assert page.read_text("utf-8") == GERMAN
    cli("check", "--write-baseline", "old.json")
    assert cli("check", "--baseline", "old.json").code == 0


def test_suggest_and_explain(languages, cli):
    run = cli("suggest", "--format", "json", "--languages", "en,de", "möglcih", "recieve", "Brief")
    first, second, third = json.loads(run.out)["words"]
    assert [each["suggestions"][0]["text"] for each in (first, second)] == ["möglich", "receive"]
    assert third["accepted"]
    assert "möglich" in cli("explain", "--languages", "en,de", GERMAN).out


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ('["en", "it"]', "Italian is not installed: run spelllsp install it"),
        ('["de-DE"]', 'did you mean "de"?'),
        ('["German"]', 'did you mean "de"?'),
        ("[]", "must not be empty"),
        ('"de"', "must be a list"),
    ],
)
def test_a_language_that_cannot_be_used_is_an_error(cli, write, setting, message):
    write("a.md", GERMAN)
    write("spelllsp.toml", f"languages = {setting}")
    run = cli("check")
    assert (run.code, message in run.err) == (2, True), run.err


def test_english_alone_imports_none_of_it(languages, cli, write):
    write("a.md", GERMAN)
    imports = cli("check", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}).err
    assert "spelllsp.correct.engine" in imports
    for name in ("hunspell", "wordfreq", "installed", "model.dictionary"):
        assert name not in imports


def test_an_own_dictionary_is_installed_listed_replaced_and_removed(cli, write):
    write("a.md", INDONESIAN)
    check = ("check", "--format", "json", "--languages", "id", "a.md")
    own_dictionary(write)
    write("own/LICENSE", "Under the GNU Lesser General Public\nLicense, or the MPL.")
    assert "licence: LGPL, MPL, see" in cli("install", "id", "--from", "own").out
    assert "id    Indonesian, installed" in cli("install").out
    assert words(cli(*check)) == ["cepta"]
    assert cli("install", "id").out.startswith("Already installed")
    cli("install", "id", "--from", own_dictionary(write, ["cepta"]))
    assert words(cli(*check)) == []  # and not the cache's
    assert cli("install", "id", "--remove").out == "Removed Indonesian.\n"
    assert cli(*check).code == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["ja"], "cannot install 'ja': choose from deep, ar,"),
        (["de-CH"], "by its code alone: de"),
        (["el"], "no Greek dictionary: name a Hunspell one with --from"),
        (["id", "--from", "nowhere.dic"], "nowhere.dic is not a file"),
        (["id", "--from", "."], "has no Indonesian dictionary"),
        (["vi", "--from", "own/id_ID.dic"], "is no Hunspell dictionary of Vietnamese"),
    ],
)
def test_a_refused_install_leaves_nothing(cli, write, home, arguments, message):
    own_dictionary(write)
    run = cli("install", *arguments)
    assert (run.code, message in run.err) == (2, True), run.err
    assert [path.name for path in home.glob("spelllsp/languages/*") if path.is_dir()] == []
