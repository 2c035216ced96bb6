"""The server, with a slow deep reader that rules out "than". It logs to the file that is named."""

import subprocess
import sys
import time
from pathlib import Path

import numpy as np

from spelllsp.deep import child, files, opinion
from spelllsp_server.main import main

LOG = Path(sys.argv.pop())
ask, stop = child.Child.ask, child._stop


def log(line):
    with LOG.open("a", encoding="utf-8") as file:
        print(line, file=file)


def start(_):
    command = [sys.executable, Path(__file__).with_name("fake_reader.py"), "than"]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def ask_slowly(self, start, endings):
    log(start)
    time.sleep(0.1)
    ask(self, start, endings)


child.find_spec, files.packaged = bool, Path
child._start, child.Child.ask = start, ask_slowly
child._stop = lambda *arguments: (stop(*arguments), log("stopped"))
opinion.in_doubt = lambda _, verdict: np.flatnonzero([t == "than" for t in verdict.suspects.texts])
opinion.revised_odds = lambda _, rows, answers: [each.corrected - each.typed for each in answers]
main()
