"""Fuzz the text layer and the file readers: python -m tools.fuzz text|files [libFuzzer flags]

Needs `pip install atheris`. A reader may refuse its input, but only with a SpelllspError.
"""

import re
import sys
import tempfile
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from pkgutil import walk_packages

import atheris

with atheris.instrument_imports(include=["spelllsp"]):
    from spelllsp.errors import SpelllspError
    from spelllsp.project.baseline import Baseline
    from spelllsp.project.decoding import decode
    from spelllsp.project.loader import Loader
    from spelllsp.project.wordlists import read_words
    from spelllsp.text import formats
    from spelllsp.text.formats import FORMATS, parse
    from spelllsp.text.sections import SectionMemo
    from spelllsp.text.tokens import is_word, token_spans, tokenize
    from spelllsp.text.unfinished import in_open_markup
    from spelllsp.train.datasets import read_errors, read_examples

    # Readers are imported when they are first needed, which would be too late to instrument them.
    for module in walk_packages(formats.__path__, f"{formats.__name__}."):
        import_module(module.name)

_FOLDER = tempfile.TemporaryDirectory()


def text(data: bytes) -> None:
    source = data.decode("utf-8", "surrogateescape")
    in_open_markup(source, len(source))
    for format in FORMATS:
        document = parse(source, format)
        # The first two bytes choose a range to take out, and to put back.
        low, high = sorted(byte * len(source) // 255 for byte in (data + bytes(2))[:2])
        shorter, memo = source[:low] + source[high:], SectionMemo()
        parse(source, format, memo)
        assert parse(shorter, format, memo) == parse(shorter, format)
        assert parse(source, format, memo) == document
        for block, offset in zip(document.blocks, document.offsets, strict=True):
            for token, span in zip(tokenize(block.prose), token_spans(block.prose), strict=True):
                if is_word(token):
                    start, end = block.source_span(*span)
                    assert 0 <= offset + start < offset + end <= len(source)
                    found = source[offset + start : offset + end]
                    assert found[0] == token[0] or re.search(r"[&\\]|[^\0-\x7f]", found)


def files(data: bytes) -> None:
    path = Path(_FOLDER.name, "spelllsp.toml")
    path.write_bytes(data)
    with suppress(SpelllspError):
        file = decode(data, path)
        assert file.encode(file.text) == data
    Loader().project(path.parent).excludes(path)
    for reader in (Baseline, read_words, read_errors, read_examples):
        with suppress(SpelllspError):
            reader(path)


if __name__ == "__main__":
    targets = {"text": text, "files": files}
    if len(sys.argv) < 2 or sys.argv[1] not in targets:
        sys.exit(__doc__)
    atheris.Setup([sys.argv[0], *sys.argv[2:]], targets[sys.argv[1]])
    atheris.Fuzz()
