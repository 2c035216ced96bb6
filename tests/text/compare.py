"""Each format's rates of missed prose and misread markup: `python -m tests.text.compare FILE...`.

Words of four letters or more are counted, file by file, against the format's reference parser.
With `--show`, the files that differ most are listed with the words.
"""

import re
import sys
from collections import Counter, defaultdict
from pathlib import Path

from spelllsp.text.blocks import Role
from spelllsp.text.formats import format_of, parse
from spelllsp.text.tokens import is_word, tokenize
from tests.text.references import REFERENCES

_WORD = re.compile(r"[a-z]{4,}")


def checked(prose):
    """The words that a check would look at."""
    return Counter(t.lower() for t in tokenize(prose) if is_word(t) and _WORD.fullmatch(t.lower()))


def spelled(text):
    return Counter(_WORD.findall(text.lower()))


def differences(text, format, view):
    """The reference's words; those missed; those misread; and those misread that a fix may change.

    A word that the file does not have, such as the title of a note, is the reference's own.
    """
    blocks = [each for each in parse(text, format).blocks if each.language[:2] in ("", "en")]
    ours = " ".join(block.prose for block in blocks)
    fixable = " ".join(block.prose for block in blocks if block.role is Role.BODY)
    theirs = checked(view.prose) & spelled(
        text.replace("\\n", " ") if format == "notebook" else text
    )
    allowed = spelled(view.prose) + spelled(view.unjudged)
    return theirs, theirs - spelled(ours), checked(ours) - allowed, checked(fixable) - allowed


def main(arguments):
    files = defaultdict(list)
    for path in [Path(each) for each in arguments if each != "--show"]:
        files[format_of(path)].append(path)
    for format in sorted(files.keys() & REFERENCES.keys()):
        texts = [path.read_text("utf-8", "replace") for path in files[format]]
        rows = zip(files[format], texts, REFERENCES[format](texts), strict=True)
        found = {path: differences(text, format, view) for path, text, view in rows if view.shape}
        words, *counts = (sum(each[n].total() for each in found.values()) for n in range(4))
        missed, misread, fixable = (f"{10_000 * count / max(words, 1):.1f}" for count in counts)
        print(f"{format}: {len(found)} of {len(texts)} files, {words} words; in 10,000:", end=" ")
        print(f"{missed} missed, {misread} misread, {fixable} of them fixable unasked")
        for n, name in ((1, "missed"), (2, "misread")) if "--show" in arguments else ():
            for path in sorted(found, key=lambda path: -found[path][n].total())[:5]:
                print(f"  {name} {found[path][n].total()} {path}:", *list(found[path][n])[:12])


if __name__ == "__main__":
    main(sys.argv[1:])
