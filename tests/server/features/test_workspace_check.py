import shutil

TYPO = "We recieved it.\n"


def test_it_says_what_it_skipped(connect, write):
    write("a.md", TYPO)
    french = write(
        "b.md", "Nous avons reçu votre lettre, et nous vous répondrons dès que possible."
    )
    binary, code = write("c.md", b"\0\1\2" * 50), write("d.py", f"# {TYPO}")
    report = connect().execute("spelllsp.checkWorkspace")
    assert [each["uri"] for each in report["skipped"]] == [
        p.as_uri() for p in (french, binary, code)
    ]
    assert report["summary"] == (
        "1 finding in 1 file. Skipped: 1 file in another language; 1 file not text; "
        '1 file in formats that "include" can add.'
    )


def test_it_drops_what_is_renamed_or_deleted(connect, write, tmp_path):
    renamed, deleted = write("a.md", TYPO), write("old/b.md", TYPO)
    write("kept.md", TYPO)
    client = connect(more={"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}})
    client.execute("spelllsp.checkWorkspace")
    assert "**/*', 'kind': 4" in str(client.seen)
    renamed.rename(tmp_path / "new.md")
    shutil.rmtree(deleted.parent)
    client.seen.clear()
    client.notify("workspace/didChangeWatchedFiles", changes=[])
    client.execute("spelllsp.describe", "")
    dropped = {m["params"]["uri"]: m["params"]["diagnostics"] for m in client.seen if "method" in m}
    assert dropped == {renamed.as_uri(): [], deleted.as_uri(): []}
