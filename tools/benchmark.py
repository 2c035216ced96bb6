"""Time spelllsp on any folder of Markdown, beside the rivals that are on PATH. Linux only.

cli      one page, the folder, and ten copies of it
editor   start-up, keystrokes, memory over a long session, and idle processor time
awkward  each input of tools/awkward.py in both commands, under a 2 GB cap
"""

import argparse
import os
import resource
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from tests.lsp import Client
from tools.awkward import awkward_inputs

_OURS = ["spelllsp", "check"]
_RIVALS = [["codespell"], ["typos"], ["cspell"], ["harper", "lint"]]
_RUNS = 3
_SENTENCE = "Here we type one more sentense, a little faster then most people would manage. "
_CAP = 2 << 30


def pages(folder: Path) -> list[str]:
    return [path.read_text("utf-8", "replace") for path in sorted(folder.rglob("*.md"))]


def document(folder: Path, words: int) -> str:
    """Whole pages, until they hold that many words."""
    parts, count = [], 0
    for page in pages(folder):
        if count < words:
            parts.append(page)
            count += len(page.split())
    return "\n\n".join(parts) + "\n\n"


def timed(
    command: list[str], folder: Path, cap: int = resource.RLIM_INFINITY
) -> tuple[float, float]:
    """Seconds, and the largest process's megabytes."""
    started = time.perf_counter()
    process = subprocess.Popen(
        command,
        cwd=folder,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap)),
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if command[0] == _OURS[0] and process.returncode not in (0, 1):
        raise SystemExit(f"{' '.join(command)} exited with {process.returncode}")
    return time.perf_counter() - started, usage.ru_maxrss / 1024


def cli(folder: Path, scratch: Path) -> Iterator[str]:
    (scratch / "page.md").write_text(document(folder, 1_000))
    for number in range(10):
        shutil.copytree(folder, scratch / "ten" / str(number))
    for command in [_OURS, *(rival for rival in _RIVALS if shutil.which(rival[0]))]:
        targets = {"one page": "page.md", "the folder": "ten/0", "ten copies": "ten"}
        # Harper takes only files, and the rivals' growth is not our concern.
        for name, target in list(targets.items())[
            : 3 if command is _OURS else 1 if "lint" in command else 2
        ]:
            seconds, sizes = zip(
                *(timed([*command, target], scratch) for _ in range(_RUNS)), strict=True
            )
            yield f"{command[0]}, {name}: {statistics.median(seconds):.2f} s, {max(sizes):.0f} MB"


def editor(folder: Path, scratch: Path) -> Iterator[str]:
    for words in (10_000, 100_000):
        text, started = document(folder, words), time.perf_counter()
        client = Client(scratch)
        uri = client.open(text)
        client.diagnostics(uri)
        first, at, keys = time.perf_counter() - started, text.index("\n\n", len(text) // 2) + 2, []
        client.edit(uri, at, at, "\n\n")
        for number, key in enumerate(_SENTENCE):
            client.edit(uri, at + number, at + number, key)
            started = time.perf_counter()
            client.diagnostics(uri)
            keys.append(1000 * (time.perf_counter() - started))
        p95, peak = statistics.quantiles(keys, n=20)[-1], _status(client, "VmHWM")
        yield f"{words:,} words: start {first:.2f} s, keystroke p95 {p95:.0f} ms, {peak:.0f} MB"
        client.kill()
    yield from _long_session(pages(folder), Client(scratch))


def _long_session(texts: list[str], client: Client) -> Iterator[str]:
    sizes, uri, keys = [], client.open(texts[0]), "".join(texts)
    for number in range(500):
        other = client.open(f"# Copy {number}\n\n{texts[number % len(texts)]}", f"{number}/page.md")
        client.diagnostics(other)
        client.notify("textDocument/didClose", textDocument={"uri": other})
        for step in range(20):
            end = len(client.texts[uri])
            client.edit(
                uri, end if step else len(texts[0]), end, keys[(20 * number + step) % len(keys)]
            )
            client.diagnostics(uri)
        if number % 100 == 99:
            sizes.append(f"{_status(client, 'RssAnon'):.1f} + {_status(client, 'RssFile'):.1f}")
    yield f"MB of heap + mapped files, after each 100 documents and 2,000 edits: {', '.join(sizes)}"
    time.sleep(2)
    before = _ticks(client)
    time.sleep(10)
    yield f"idle for 10 s: {_ticks(client) - before} clock ticks of processor time"
    client.kill()


def awkward(_: Path, scratch: Path) -> Iterator[str]:
    client = Client(scratch, limit=f"-v {_CAP >> 10}")
    for name, text in awkward_inputs().items():
        times = []
        for file in ("a.md", "a.mdx", "a.txt"):
            (scratch / file).write_text(text)
            times.append(timed([*_OURS, file], scratch, _CAP)[0])
        started = time.perf_counter()
        client.diagnostics(client.open(text))
        yield f"{name}: command {max(times):.1f} s, server {time.perf_counter() - started:.1f} s"
    yield from client.messages()
    client.kill()


def _status(client: Client, field: str) -> float:
    status = Path(f"/proc/{client.process.pid}/status").read_text()
    return int(status.split(f"{field}:")[1].split()[0]) / 1024


def _ticks(client: Client) -> int:
    return sum(
        map(
            int,
            Path(f"/proc/{client.process.pid}/stat").read_text().rpartition(")")[2].split()[11:13],
        )
    )


def main() -> None:
    parts = {"cli": cli, "editor": editor, "awkward": awkward}
    parser = argparse.ArgumentParser(
        "python -m tools.benchmark",
        description=__doc__,
        formatter_class=argparse.RawTextHelpFormatter,
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", choices=parts)
    args = parser.parse_args()
    if not pages(args.folder):
        parser.error(f"there is no Markdown in {args.folder}")
    for name in [args.only] if args.only else parts:
        with tempfile.TemporaryDirectory() as scratch:
            for line in parts[name](args.folder, Path(scratch)):
                print(line, flush=True)


if __name__ == "__main__":
    main()
