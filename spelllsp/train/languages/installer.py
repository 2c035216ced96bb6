"""Install or remove a language. It is there whole or not at all, however a run ends."""

import json
import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from spelllsp.data_folder import scratch_in
from spelllsp.errors import SpelllspError
from spelllsp.languages import installed
from spelllsp.languages.catalogue import ENGLISH, LANGUAGES
from spelllsp.model import store
from spelllsp.model.dictionary import Speller
from spelllsp.train.languages import build, sources, words
from spelllsp.train.languages.sources import Source

Report = Callable[[str, float], None]  # a step, and the share of it that is done

_LEAST_ACCEPTED = 0.5  # of the commonest words


def install(code: str, source: Source, report: Report, on_wait: Callable[[], None]) -> None:
    """In place of any that is there."""
    target = installed.folder_of(code)
    try:
        with scratch_in(target.parent, on_wait) as scratch:
            (new := scratch / code).mkdir()
            _build(code, source, new, report)
            if target.exists():
                target.rename(scratch / "old")
            new.rename(target)
    except OSError as error:
        is_unread = error.filename in (str(source.affixes), str(source.words))
        action = f"read {error.filename}" if is_unread else f"install {code} in {target.parent}"
        raise SpelllspError(f"cannot {action}: {error.strerror or error}") from None


def remove(code: str) -> bool:
    """Returns False if it was not there. The manifest goes first, and with it the language."""
    target = installed.folder_of(code)
    if not target.is_dir():
        return False
    try:
        (target / installed.MANIFEST).unlink(missing_ok=True)
        shutil.rmtree(target)
    except OSError as error:
        raise SpelllspError(f"cannot remove {target}: {error.strerror}") from None
    return True


def _build(code: str, source: Source, folder: Path, report: Report) -> None:
    stem = folder / installed.HUNSPELL
    # `shutil.copyfile` would name the source in an error from a full disk.
    stem.with_suffix(".aff").write_bytes(source.affixes.read_bytes())
    stem.with_suffix(".dic").write_bytes(source.words.read_bytes())
    speller, zipfs = Speller(stem, LANGUAGES[code].optional), sources.frequencies_of(code)
    if (share := words.share_accepted(speller, zipfs)) < _LEAST_ACCEPTED:
        raise SpelllspError(
            f"{source.words} is no Hunspell dictionary of {LANGUAGES[code].name}: "
            f"it accepts {share:.0%} of the commonest words"
        )
    elisions = LANGUAGES[code].elisions.split()
    listed = words.listed_words(speller, zipfs, elisions, partial(report, "listing its words"))
    report("building its tables", 0)
    attested = words.attested_words(listed, zipfs, store.load(), sources.frequencies_of(ENGLISH))
    report("building its tables", 0.5)
    store.save(build.language_model(code, listed, attested), folder / installed.MODEL)
    np.savez(folder / installed.TABLES, allow_pickle=False, **build.dictionary_tables(listed))
    if source.licence:
        (folder / installed.LICENCE).write_text(source.licence, "utf-8")
    manifest = {"format": installed.FORMAT, "version": installed.VERSION}
    content = json.dumps({**manifest, "files": installed.checksums(folder)}, indent=1)
    (folder / installed.MANIFEST).write_text(content + "\n", "utf-8")
