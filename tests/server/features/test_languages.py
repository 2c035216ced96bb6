GERMAN = "Wir haben Ihren Brief erhalten und werden so bald wie möglcih antworten.\n"
ENGLISH = "We did not recieve your letter.\n"


def test_a_mixed_page_is_checked_as_it_is_typed_and_never_autocorrected(languages, connect, write):
    write("spelllsp.toml", 'languages = ["en", "de"]')
    client = connect()
    uri = client.open(f"{ENGLISH}\n")
    client.type(uri, GERMAN)
    assert client.underlined(uri) == ["recieve", "möglcih"]
    assert "möglich" in client.titles(uri, "möglcih")[0]
    assert client.messages() == []


def test_a_language_that_is_not_installed_is_named_and_the_rest_goes_on(connect, write):
    write("spelllsp.toml", 'languages = ["en", "de"]')
    client = connect()
    assert client.underlined(client.open(ENGLISH)) == ["recieve"]
    (message,) = client.messages()
    assert "German is not installed: run spelllsp install de" in message


def test_a_skipped_page_is_mentioned_once_ever(connect):
    said = []
    for _ in range(2):
        client = connect()
        for name, text in {"a.md": GERMAN, "b.md": GERMAN, "c.md": ENGLISH}.items():
            client.diagnostics(client.open(text, name))
        said += client.messages()
    assert said == [
        "spelllsp: this page is in German, so it is not checked. To check it, "
        'run spelllsp install de; then add "de" to the setting languages.'
    ]
