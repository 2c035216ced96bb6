"""Install, list and remove the languages other than English."""

from functools import partial
from pathlib import Path

from spelllsp.cli.console import Console
from spelllsp.cli.escaping import printable
from spelllsp.errors import SpelllspError
from spelllsp.languages import installed
from spelllsp.languages.catalogue import LANGUAGES

_WAITING = "waiting for another install of a language to finish"


def install(code: str, own: Path | None, console: Console) -> None:
    from spelllsp.train.languages import installer, sources

    name, use = LANGUAGES[code].name, f'Use it with languages = ["en", "{code}"] in the settings.'
    if not own and not _fault(code):
        return console.line(f"Already installed: {name}. {use}")
    sources.require_extra()
    source = sources.own(code, own) if own else sources.packaged(code)
    console.note(f"building {name}, which takes a minute or two")

    def report(step: str, share: float) -> None:
        console.progress(f"{name}: {step}", share)

    installer.install(code, source, report, partial(console.note, _WAITING))
    console.line(f"Installed {name}. {use}")
    console.line(f"  Dictionary: {printable(source.words.name)}; {_terms(code)}")
    console.line("  Word frequencies: wordfreq, by Robyn Speer; CC BY-SA 4.0")
    console.flush()


def remove(code: str, console: Console) -> None:
    from spelllsp.train.languages import installer

    name = LANGUAGES[code].name
    console.line(f"Removed {name}." if installer.remove(code) else f"{name} is not installed.")


def show(console: Console) -> None:
    there = installed.codes()
    for code in there:
        state = f"{LANGUAGES[code].name}, installed: {installed.folder_of(code)}; {_terms(code)}"
        console.line(f"{code:5} {printable(_fault(code) or state)}")
    others = " ".join(code for code in LANGUAGES if code not in there)
    console.line(f"Languages that can be installed: {others}")


def _fault(code: str) -> str | None:
    try:
        installed.load(code)
    except SpelllspError as error:
        return str(error)
    return None


def _terms(code: str) -> str:
    from spelllsp.train.languages.sources import licences_in

    file = installed.folder_of(code) / installed.LICENCE
    if not file.is_file():
        return "no licence came with it"
    names = ", ".join(licences_in(file.read_text("utf-8", "replace")))
    return f"licence: {names + ', ' if names else ''}see {printable(str(file))}"
