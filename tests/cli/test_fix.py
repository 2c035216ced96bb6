"""`--fix`, `--diff` and `--interactive`."""

import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spelllsp import Settings
from spelllsp.cli.jobs import Job, run_batch
from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import decode
from spelllsp.project.writing import write_atomically
from tests.strategies import documents

on_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX modes and limits")
BEFORE = "“We” recieved the message.\r\nIt is much faster then the old one.\n`seperate`"
AFTER = BEFORE.replace("” recieved", "” received")


@on_posix
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_fix_keeps_the_encoding_mode_and_link(cli, write, tmp_path, encoding):
    page = write("real/a.md", BEFORE.encode(encoding))
    page.chmod(0o640)
    (tmp_path / "link.md").symlink_to(page)
    assert "1 fixed" in cli("check", "--fix", "link.md").out
    assert (page.read_bytes(), page.stat().st_mode & 0o777) == (AFTER.encode(encoding), 0o640)
    assert (tmp_path / "link.md").is_symlink()
    assert [path.name for path in page.parent.iterdir()] == ["a.md"]


@settings(max_examples=200)
@given(documents, st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
def test_fix_alters_only_reported_words_and_only_once(text, encoding):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "a.md")
        text += "\n\nWe recieved the message."
        path.write_bytes(text.encode(encoding))
        job = Job(str(path), path, "markdown", Settings())
        reported = [item.finding for item in run_batch([job])[0].findings]
        run_batch([job._replace(fix=True)])
        fixed = path.read_bytes()
        # Some choice among the reported words' suggestions must give exactly the new bytes.
        result, starts, at = fixed.decode(encoding), {""}, 0
        for f in reported:
            options = [f.word, *(s.text for s in f.suggestions)]
            starts = {s + text[at : f.start] + option for s in starts for option in options}
            starts, at = set(filter(result.startswith, starts)), f.end
        assert fixed in {(start + text[at:]).encode(encoding) for start in starts}
        assert run_batch([job._replace(fix=True)])[0].fixed == 0
        assert path.read_bytes() == fixed


@given(st.binary(max_size=60) | st.text().map(lambda text: text.encode() + b"\x81\xe9"))
def test_any_bytes_that_decode_encode_back(data):
    try:
        file = decode(data, "name")
    except SpelllspError as error:
        assert "name" in str(error)
    else:
        assert file.encode(file.text) == data


def test_diff_writes_nothing_and_applies(cli, write, tmp_path):
    page = write("a.md", BEFORE)
    run = cli("check", "--diff")
    assert (run.code, page.read_bytes()) == (1, BEFORE.encode())
    subprocess.run(["git", "apply", "--whitespace=nowarn"], input=run.raw, cwd=tmp_path, check=True)
    assert page.read_bytes() == AFTER.encode()


@on_posix
def test_a_read_only_file_and_a_full_disk_lose_nothing(cli, write, tmp_path):
    import resource

    page = write("a.md", BEFORE)
    full = cli(
        "check", "--fix", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9, 9))
    )
    page.chmod(0o444)
    read_only = cli("check", "--fix")
    assert (full.code, read_only.code) == (2, 2)
    assert "read-only" in read_only.err
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [
        ("a.md", BEFORE.encode())
    ]


@on_posix
@pytest.mark.parametrize(
    "arguments", [["check", "--fix"], ["words", "--add"], ["check", "--write-baseline", "b.json"]]
)
def test_a_kill_in_the_middle_of_a_write_loses_nothing(cli, write, tmp_path, arguments):
    files = {
        "a.md": BEFORE + " We like Zorblax.",
        ".spelllsp-words.txt": "Qwertix\n",
        "b.json": '{"version": 1, "findings": []}',
    }
    for name, content in files.items():
        write(name, content)
    # The kernel kills a process that writes past its size limit, here after the ninth byte.
    program = (
        "import resource, signal; from spelllsp.cli.main import main;"
        "signal.signal(signal.SIGXFSZ, signal.SIG_DFL);"
        "resource.setrlimit(resource.RLIMIT_CORE, (0, 0));"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (9, 9)); main()"
    )
    command = [sys.executable, "-B", "-c", program, *arguments, "--no-cache"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == -signal.SIGXFSZ
    assert {name: (tmp_path / name).read_bytes().decode() for name in files} == files
    assert cli(*arguments).code != 2
    assert {name: (tmp_path / name).read_bytes().decode() for name in files} != files


def test_a_file_that_changed_meanwhile_is_not_overwritten(write):
    page = write("a.md", "theirs")
    with pytest.raises(SpelllspError, match="changed"):
        write_atomically(page, b"ours", expected=b"original")
    assert page.read_text() == "theirs"


def test_interactive(cli, write, tmp_path):
    page = write(
        "a.md",
        f"{BEFORE}\n\nWe like Zorblax a lot.\n\nWe like Qwertix too.\n\nAnd also Plughy here.",
    )
    run = cli("check", "--interactive", "--show", "flag", stdin=b"9\n1\na\ne\nQuartz\n")
    text = page.read_bytes().decode()
    assert text.startswith(AFTER.replace("then", "than"))
    assert text.endswith("We like Quartz too.\n\nAnd also Plughy here.")
    assert (tmp_path / ".spelllsp-words.txt").read_text() == "Zorblax\n"
    assert run.out.endswith("1 finding in 1 file; 3 fixed.\n")


@pytest.mark.parametrize("name", ["users.csv", "api.json", "requirements.txt", "unknown.xyz"])
def test_a_file_that_is_not_known_prose_is_never_fixed(cli, write, name):
    page = write(name, BEFORE)
    run = cli("check", "--fix", name)
    assert (run.code, page.read_bytes().decode()) == (1, BEFORE)
    assert "not fixed" in run.err
    assert cli("check", "--diff", name).out == ""
    assert cli("check", "--fix", "--stdin-filename", name, stdin=BEFORE.encode()).out == BEFORE


def test_interactive_keeps_links_to_a_heading_that_it_fixes(cli, write):
    text = "See [it](#how-we-recieve-seperate-mail), which is much faster then the rest.\n\n## How we recieve seperate mail\n\nGo [up](a.md#how-we-recieve-seperate-mail).\n"
    page = write("a.md", text)
    assert "3 fixed" in cli("check", "--interactive", stdin=b"1\n1\n1\n").out
    for wrong, right in (("recieve", "receive"), ("seperate", "separate"), ("then", "than")):
        text = text.replace(wrong, right)
    assert page.read_text() == text


def test_interactive_accepts_a_phrase_for_every_file(cli, write, tmp_path):
    for name in ("a.md", "b.md"):
        write(name, "It is much faster then the old one.")
    run = cli("check", "--interactive", stdin=b"a\n")
    assert run.out.count('(a)ccept the phrase "faster then the"') == 1
    assert (tmp_path / ".spelllsp-words.txt").read_text() == "faster then the\n"
    assert (run.code, cli("check").code) == (0, 0)
