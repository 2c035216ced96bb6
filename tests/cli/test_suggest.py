import json


def test_suggest(cli):
    wrong, right = json.loads(cli("suggest", "--format", "json", "Speling", "form").out)["words"]
    assert (wrong["accepted"], wrong["suggestions"][0]["text"]) == (False, "Spelling")
    assert right["accepted"]
    assert "from" in [each["text"] for each in right["suggestions"]]
