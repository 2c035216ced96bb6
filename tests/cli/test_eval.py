import json


def test_eval(cli, write):
    write(
        "tagged",
        "We <ERR targ=received> recieved </ERR> it.\nI saw a <ERR targ=dog> cat </ERR> there.\nIt is fine.\nIt occured.",
    )
    figures = json.loads(cli("eval", "tagged", "--format", "json").out)
    names = ("sentence_accuracy", "first_accuracy", "top5_accuracy", "precision", "recall")
    assert [figures[name] for name in names] == [0.5] * 5
    assert [figures["by_kind"][kind]["recall"] for kind in ("non-word", "real-word")] == [1, 0]
    assert "sentence accuracy 50.0%" in cli("eval", "tagged").out
