import json


def test_explain_prints_the_checkers_own_numbers(cli, checker):
    text = "She is a versatile acress whose films are better then mine."
    suspects = [
        s for s in json.loads(cli("explain", "--format", "json", text).out)["suspects"] if s["tier"]
    ]
    for suspect, finding in zip(suspects, checker.check(text), strict=True):
        assert (suspect["word"], suspect["tier"]) == (finding.word, finding.tier)
        assert (
            round(suspect["candidates"][0]["probability"], 4) == finding.suggestions[0].probability
        )
    assert suspects[0]["candidates"][0]["alignment"] == ["actress", "ac*ress"]
    assert "ac*ress" in cli("explain", text).out


def test_it_names_the_rule_that_takes_a_word_as_meant(cli):
    said = cli("explain", "Push it to github first. Then open github and merge it.").out
    assert "github: capitals, not reported" in said
    assert "taken as meant (safety rule house_style)" in said
