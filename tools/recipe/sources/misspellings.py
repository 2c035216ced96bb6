"""Published lists of misspellings. Only edit statistics come of them, and words kept out."""

import json
from collections import Counter
from pathlib import Path

from spelllsp.train.edits import Pair

# Wikipedia's list is of the errors that people repeat; the others are mostly single slips.
_WEIGHTS = {"wikipedia": 2.0, "codespell": 0.5, "lintian": 0.5, "cspell": 0.25}


def lists(raw: Path) -> dict[str, set[tuple[str, str]]]:
    """Each list's lower-case (typed, meant) pairs."""
    cspell = json.loads((raw / "cspell-dict-en-common-misspellings/dict/dict-en.json").read_bytes())
    wikipedia = json.loads((raw / "misspellings/dict/dictionary.json").read_bytes())
    lintian = (raw / "lintian/usr/share/lintian/data/spelling/corrections").read_text("utf-8")
    codespell = (raw / "codespell/codespell_lib/data/dictionary.txt").read_text("utf-8")
    lines = {
        "wikipedia": [f"{typed}->{meant}" for typed, meant in wikipedia.items()],
        "codespell": codespell.splitlines(),
        "lintian": lintian.replace("||", "->").splitlines(),
        "cspell": cspell["dictionaryDefinitions"][0]["flagWords"],
    }
    return {
        name: {
            (typed.strip(), meant.split(",")[0].strip())
            for typed, _, meant in (line.lower().partition("->") for line in each)
            if meant and typed[0].isalpha()
        }
        for name, each in lines.items()
    }


def weighted_pairs(raw: Path) -> list[Pair]:
    """A pair counts for more the more lists have it, and for less if its word has dozens."""
    weights: Counter[tuple[str, str]] = Counter()
    for name, pairs in lists(raw).items():
        weights.update(dict.fromkeys(pairs, _WEIGHTS[name]))
    rivals = Counter(meant for _, meant in weights)
    return [(t, m, weight / rivals[m] ** 0.4) for (t, m), weight in sorted(weights.items())]
