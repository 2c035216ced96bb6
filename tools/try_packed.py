"""Try a packed server, with an empty PATH and home folder: try_packed bare|whole SERVER

Bare, it must read every format, and be able to fetch the deep reader, as it would to replace a
damaged one. Whole, with the reader beside it, it must use that unasked. tools/package runs both.
"""

import os
import sys
import tempfile
from pathlib import Path
from queue import Empty

from spelllsp.deep import availability
from tests.deep import tiny
from tests.deep.hub import Hub
from tests.lsp import Client
from tests.samples import SAMPLES, TYPO


def try_formats(server: str, folder: Path) -> None:
    client = Client(folder, command=[server])
    try:
        found = {name: client.underlined(client.open(text, name)) for name, text in SAMPLES.items()}
    finally:
        client.kill()
    if unread := [name for name, words in found.items() if words != [TYPO]]:
        sys.exit(f"The packed server misread {', '.join(unread)}: {client.messages()}")
    print(f"The packed server read all {len(found)} samples.")


def try_downloading(server: str, folder: Path) -> None:
    """From a stand-in, whose files arrive and are then seen not to be the real ones."""
    for name in [each for each in os.environ if each.startswith("HF_")]:  # the builder's own
        del os.environ[name]
    with Hub(folder / "published") as hub:
        os.environ |= {"HF_ENDPOINT": hub.url, "NO_PROXY": "127.0.0.1", "HF_HOME": str(folder)}
        client = Client(folder, command=[server])
        client.choice = "Download"
        try:
            client.execute("spelllsp.switchDeepReader", "", True)
        finally:
            client.kill()
            hub.shutdown()
    if "is damaged" not in str(client.messages()):
        sys.exit(f"The packed server cannot download the deep reader: {client.messages()}")


def try_reading(server: str, folder: Path) -> None:
    client = Client(folder, command=[server])
    try:
        uri = client.open("He poured the wine into a class and drank it.")
        client.until_underlined(uri, ["class"])
    except Empty:
        said = [each for each in client.seen if each.get("method", "").startswith("window/")]
        sys.exit(f"The packed server's deep reader found nothing: {said}")
    finally:
        client.kill()
    print("The packed server's deep reader works, with no download.")


def main(stage: str, server: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        folders = ("HOME", "XDG_CONFIG_HOME", "XDG_STATE_HOME", "SPELLLSP_DATA_DIR")
        windows = ("WIN_PD_OVERRIDE_APPDATA", "WIN_PD_OVERRIDE_LOCAL_APPDATA")
        os.environ |= {"PATH": ""} | dict.fromkeys((*folders, *windows), name)
        if stage == "whole":
            return try_reading(server, Path(name))
        try_formats(server, folder := Path(name))
        if availability.has_runtime():
            tiny.make(folder)
            try_downloading(server, folder)


if __name__ == "__main__":
    main(*sys.argv[1:])
