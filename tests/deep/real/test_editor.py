"""The server's second pass, with the real model."""

import json

from spelllsp.correct.wording import percent
from tests.lsp import REFRESH

PAGE = "It is much faster then the old one.\n\nShe could not here the bell from the garden.\n"


def test_the_editor_comes_to_agree_with_the_command(installed, connect, cli, write):
    write("spelllsp.toml", "deep = true")
    findings = json.loads(cli("check", "--format", "json", write("a.md", PAGE)).out)["findings"]
    (here,) = [each for each in findings if each["word"] == "here"]
    client = connect()
    uri = client.open(PAGE, "a.md")
    client.diagnostics(uri)
    while f"Right as typed: {percent(1 - here['confidence'])}" not in (
        client.hover(uri, "here") or ""
    ):
        client.until(lambda message: message.get("method") == REFRESH)
    assert client.underlined(uri) == [each["word"] for each in findings]
    assert client.messages() == []
