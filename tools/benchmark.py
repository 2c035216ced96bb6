"""Time spelllsp on any folder of Markdown, beside the rivals that are on PATH. Linux only.

cli      one page, the folder, and ten copies of it; then those again, from the cache
editor   start-up, keystrokes, memory over a long session, and idle processor time; in quick mode
         if the deep reader is installed
source   keystrokes in a Python file of 2,000 lines
deep     only if named: a new paragraph, and the folder at both depths; install the reader first
german   only if named: keystrokes in a page that is half in German, which must be installed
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
from collections.abc import Iterator, Sequence
from pathlib import Path

from tests.lsp import REFRESH, SERVER, Client
from tools.awkward import awkward_files, awkward_inputs

_OURS = ["spelllsp", "check", "--no-cache"]
# Each with how many of the targets it runs on. Harper takes only files.
_RACERS = [(_OURS, 3), (["codespell"], 2), (["typos"], 2), (["cspell"], 2), (["harper", "lint"], 1)]
_RUNS, _EDITOR_RUNS = 3, 5
_SENTENCE = "Here we type one more sentense, a little faster then most people would manage. "
_GERMAN = "Am Tag {} haben wir den Brief bekommen, und wir werden ihn so bald es geht lesen.\n\n"
_ONLY_DEEP = "He poured the wine into a class, as {} others had."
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
    targets = {"one page": "page.md", "the folder": "ten/0", "ten copies": "ten"}
    for command, most in _RACERS:
        for name, target in list(targets.items())[: most if shutil.which(command[0]) else 0]:
            seconds, sizes = zip(
                *(timed([*command, target], scratch) for _ in range(_RUNS)), strict=True
            )
            yield f"{command[0]}, {name}: {statistics.median(seconds):.2f} s, {max(sizes):.0f} MB"
    os.environ["SPELLLSP_CACHE_DIR"] = str(scratch / "cache")
    _, *again = (timed([*_OURS[:-1], "ten"], scratch)[0] for _ in range(1 + _RUNS))
    yield f"spelllsp, ten copies again: {statistics.median(again):.2f} s"


def editor(folder: Path, scratch: Path) -> Iterator[str]:
    for words in (10_000, 100_000):
        yield f"{words:,} words: {_typing_into(document(folder, words), scratch)}"
    yield from _long_session(pages(folder), Client(scratch, command=SERVER))


def german(folder: Path, scratch: Path) -> Iterator[str]:
    (scratch / "spelllsp.toml").write_text('languages = ["en", "de"]')
    text = "".join(map(_GERMAN.format, range(300))) + document(folder, 5_000)
    yield f"10,000 words: {_typing_into(text, scratch)}"


def deep(folder: Path, scratch: Path) -> Iterator[str]:
    (scratch / "spelllsp.toml").write_text("deep = true")
    yield f"a new paragraph of 100 words: {_spread([*_second_opinions(folder, scratch)], 1)} s"
    for flag in ("--deep-quick", "--deep"):
        seconds, size = timed([*_OURS, flag, str(folder.resolve())], scratch)
        yield f"the folder, {flag}: {seconds:.0f} s, {size:.0f} MB in the largest process"


def _second_opinions(folder: Path, scratch: Path) -> Iterator[float]:
    """Seconds from an edit, with the pause that the reader waits for, to what only it finds."""
    client = Client(scratch, command=SERVER)
    paragraphs = (each.split() for each in document(folder, 50_000).split("\n\n"))
    plain = [words for words in paragraphs if len(words) >= 90 and words[0].isalpha()]
    uri = client.open("")
    for number, words in enumerate(plain[: 1 + _EDITOR_RUNS]):
        for text in ("", f"{_ONLY_DEEP.format(number + 2)} {' '.join(words[:90])}\n"):
            started = time.perf_counter()
            client.edit(uri, 0, len(client.texts[uri]), text)
            client.diagnostics(uri)
        while "class" not in client.underlined(uri):
            client.until(lambda message: message.get("method") == REFRESH)
        if number:  # the first waits for the reader to start
            yield time.perf_counter() - started
    client.kill()


def _typing_into(text: str, scratch: Path) -> str:
    at = text.index("\n\n", len(text) // 2) + 2
    typed = text[:at], "\n\n" + text[at:]
    first, key, peak = zip(
        *(_typing(*typed, scratch, "a.md") for _ in range(_EDITOR_RUNS)), strict=True
    )
    return f"start {_spread(first, 2)} s, keystroke p95 {_spread(key, 0)} ms, {max(peak):.0f} MB"


def source(_: Path, scratch: Path) -> Iterator[str]:
    """The first 2,000 lines of Python's own `argparse`, which are nearly all in classes."""
    text = "".join(Path(argparse.__file__).read_text("utf-8").splitlines(keepends=True)[:2_000])
    method = text.index("\n        ", text.index("    def ", len(text) // 2))
    places = {"a comment": ("\n        # ", ""), "a docstring": ('\n        """', '"""')}
    for name, (before, after) in places.items():
        typed = text[:method] + before, after + text[method:]
        keys = [_typing(*typed, scratch, "a.py")[1] for _ in range(_EDITOR_RUNS)]
        yield f"Python, in {name}: keystroke p95 {_spread(keys, 1)} ms"


def _typing(before: str, after: str, scratch: Path, name: str) -> tuple[float, float, float]:
    """Seconds to the first diagnostics, ms a key at the 95th percentile, and peak MB."""
    started, client, keys = time.perf_counter(), Client(scratch, command=SERVER), []
    uri = client.open(before + after, name)
    client.diagnostics(uri)
    first, start = time.perf_counter() - started, client.position(uri, len(before))
    for column, key in enumerate(_SENTENCE, start["character"]):
        started, place = time.perf_counter(), {**start, "character": column}
        client.change(uri, {"range": {"start": place, "end": place}, "text": key})
        client.diagnostics(uri)
        keys.append(1000 * (time.perf_counter() - started))
    peak = _status(client, "VmHWM")
    client.kill()
    return first, statistics.quantiles(keys, n=20)[-1], peak


def _spread(values: Sequence[float], digits: int) -> str:
    median, least, most = (f"{of(values):.{digits}f}" for of in (statistics.median, min, max))
    return f"{median} ({least} to {most})"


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
    for name, text in awkward_files().items():
        (scratch / name).write_text(text)
        yield f"{name}, {text[-12:]!r}: command {timed([*_OURS, name], scratch, _CAP)[0]:.1f} s"
    yield from client.messages()
    client.kill()


def _status(client: Client, field: str) -> float:
    status = Path(f"/proc/{client.process.pid}/status").read_text()
    return int(status.split(f"{field}:")[1].split()[0]) / 1024


def _ticks(client: Client) -> int:
    fields = Path(f"/proc/{client.process.pid}/stat").read_text().rpartition(")")[2].split()
    return int(fields[11]) + int(fields[12])


def main() -> None:
    usual = {"cli": cli, "editor": editor, "source": source, "awkward": awkward}
    parts = usual | {"deep": deep, "german": german}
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
    if not shutil.which(_OURS[0]):
        parser.error("spelllsp is not on PATH")
    for name in [args.only] if args.only else usual:
        with tempfile.TemporaryDirectory() as scratch:
            for line in parts[name](args.folder, Path(scratch)):
                print(line, flush=True)


if __name__ == "__main__":
    main()
