"""Fail unless a packed server, with an empty PATH, reads every format and can fetch and run the
deep reader. tools/package runs it.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from spelllsp.deep import availability
from spelllsp.deep.install import installer
from spelllsp.deep.process.serving import WORKER_FLAG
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
    """With a tiny made-up encoder."""
    tiny.use(folder)
    installer.install(lambda *_: None, folder / "published")
    files = availability.encoder_file(), folder / "adapters.npz"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([server, WORKER_FLAG, "1", "1", "0", *files], **pipes) as worker:
        if not (answer := worker.stdout.readline().strip()):
            print('"Our wall is high."', file=worker.stdin, flush=True)
            answer = worker.stdout.readline()
    if "wallet" not in answer:
        sys.exit(f"The packed server cannot run the deep reader: {answer}")
    print("The packed server can download and run the deep reader.")


def main(server: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        os.environ |= {"PATH": "", "SPELLLSP_DATA_DIR": name}
        try_formats(server, folder := Path(name))
        if availability.has_runtime():
            tiny.make(folder)
            try_downloading(server, folder)
            try_reading(server, folder)


if __name__ == "__main__":
    main(sys.argv[1])
