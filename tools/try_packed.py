"""Fail unless a packed server, with an empty PATH, reads every format. tools/package runs it."""

import os
import sys
import tempfile
from pathlib import Path

from tests.lsp import Client
from tests.samples import SAMPLES, TYPO


def main(server: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["PATH"] = ""
        client = Client(Path(folder), command=[server])
        try:
            found = {
                name: client.underlined(client.open(text, name)) for name, text in SAMPLES.items()
            }
        finally:
            client.kill()
    if unread := [name for name, words in found.items() if words != [TYPO]]:
        sys.exit(f"The packed server misread {', '.join(unread)}: {client.messages()}")
    print(f"The packed server read all {len(found)} samples.")


if __name__ == "__main__":
    main(sys.argv[1])
