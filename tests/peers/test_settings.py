"""Other checkers' settings. Each set of files accepts "recieve", and not "seperate"."""

import json
import os
import sys

import pytest

from spelllsp import Checker
from spelllsp.project.discovery import Finder
from spelllsp.project.loader import Loader

PAGE = "We recieve the mail. Keep the lists seperate here."
VALE = "StylesPath = ci/styles\nVocab = One, Two\n\n[*.md]\nBasedOnStyles = Vale\n"
TREES = [
    {"cspell.json": '// ours\n{"words": ["Recieve", "!seperate",], /* a "b" */ "x": "//",}'},
    {".cspell.jsonc": '{"ignoreWords": ["recieve"], "flagWords": ["seperate", "mail"]}'},
    {"cspell.config.yaml": "words:\n  - no\n  - 1\n  - recieve # ours\n"},
    {".config/cspell.yml": "overrides:\n  - filename: '*.md'\n    words: [recieve]\n"},
    {"cspell.config.toml": 'words = ["recieve"]'},
    {"package.json": '{"cspell": {"words": ["recieve"]}}'},
    {"cspell.json": '{"ignoreRegExpList": ["p"], "patterns": [{"name": "p", "pattern": "/we \\\\w+/gi"}]}'},
    {
        ".vscode/cspell.json": '{"dictionaryDefinitions": [{"name": "a", "path": "../a.txt"}]}',
        "a.txt": "# seperate\n*recieve*  # ours\n!seperate\n",
    },
    {
        "cspell.json": '{"import": ["etc/b.yaml", "@cspell/dict-fr-fr/cspell-ext.json"]}',
        "etc/b.yaml": "import: ../cspell.json\ndictionaryDefinitions: [{name: b, words: [recieve]}]",
    },
    {
        "cspell.json": '{"import": "@acme/words"}',
        "node_modules/@acme/words/cspell-ext.json": '{"words": ["recieve"]}',
    },
    {".vscode/settings.json": '{"cSpell.words": ["recieve"], "other.words": ["seperate"]}'},
    {"a.code-workspace": '{"settings": {"cSpell.ignoreWords": ["recieve"]}}'},
    {
        ".vscode/settings.json": '{"cSpell.customDictionaries": {"a": {"path": "${workspaceFolder}/w.txt"}, "b": true}}',
        "w.txt": "recieve\r\n".encode("utf-16"),
    },
    {"_typos.toml": '[default.extend-words]\nrecieve = "recieve"\nseperate = "separate"'},
    {".typos.toml": '[type.md.extend-identifiers]\nrecieve = "recieve"'},
    {"pyproject.toml": "[tool.typos.default]\nextend-ignore-words-re = ['^rec']"},
    {"Cargo.toml": "[workspace.metadata.typos.default]\nextend-ignore-re = ['(?Rm)^We.*?\\.']"},
    {".codespellrc": "[codespell]\nignore-words-list = teh,\n  recieve\ncount =\n"},
    {"setup.cfg": "[codespell]\nignore-words = a.lst, b.lst", "a.lst": "", "b.lst": "recieve"},
    {"pyproject.toml": '[tool.codespell]\nignore-words-list = ["teh", "recieve"]'},
    {"pyproject.toml": "[tool.codespell]\nignore-regex = 'We \\w+'"},
    {".pre-commit-config.yaml": "repos:\n- hooks:\n  - id: codespell\n    args: [-L, 'x,recieve']"},
    {
        ".vale.ini": VALE,
        "ci/styles/config/vocabularies/Two/accept.txt": "# seperate\n[Rr]ecieves?\n",
        "ci/styles/config/vocabularies/Two/reject.txt": "mail\n",
        "ci/styles/config/vocabularies/Unused/accept.txt": "seperate\n",
    },
    {"_vale.ini": VALE, "ci/styles/Vocab/One/accept.txt": "(?i)REC.*\nsep\n"},
    {".vale.ini": VALE, "ci/styles/Vocab/One/accept.txt": "recieve the mail\nseperate lists\n"},
    {".vscode/settings.json": '{"ltex.dictionary": {"en-US": ["recieve", "seperate", "-seperate"]}}'},
    {".vscode/settings.json": '{"ltex.dictionary": {"en": [":w.txt"]}}', ".vscode/w.txt": "recieve"},
    {".vscode/ltex.dictionary.en-GB.txt": "recieve\n"},
    {"codebook.toml": 'words = ["recieve"]\nflag_words = ["mail"]'},
    {"codebook.toml": "ignore_patterns = ['^We \\w+']"},
    {".harper-dictionary.txt": "recieve\n"},
    {"docs/conf.py": "raise SystemExit\nspelling_word_list_filename = ['w.txt']", "docs/w.txt": "recieve"},
    {"docs/spelling_wordlist.txt": "recieve\n"},
]  # fmt: skip
BROKEN = [
    {"cspell.json": '{"words": ['},
    {"cspell.json": "[" * 100_000},
    {"cspell.yaml": "[" * 100_000},
    {"cspell.yaml": "words: [a\nsecret: b: c"},
    {"cspell.config.js": "module.exports = {words: ['recieve']}"},
    {"cspell.json": '{"import": "https://example.invalid/cspell.json"}'},
    {"cspell.json": '{"ignoreRegExpList": ["/(/"]}'},
    {"cspell.yaml": f"a: &a [{'{},' * 99}]\nb: &b {{languageSettings: *a}}\noverrides: [{'*b,' * 99}]"},
    {"cspell.json": '{"dictionaryDefinitions": [{"name": "a", "path": "a\\u0000b"}]}'},
    {"cspell.json": bytes(range(256)) * 9},
    {"typos.toml": "[default"},
    {".codespellrc": "[codespell]\nignore-words = gone.txt"},
    {".codespellrc": "[codespell]\nignore-words = ."},
    {".codespellrc": "[codespell]\ncount\n  3"},
    {"conf.py": "spelling_lang = ("},
]  # fmt: skip
# Each accepts "recieve" in docs/b.rst, and not in a.md.
SCOPED = [
    {"_typos.toml": '[type.rst]\nextend-ignore-words-re = ["^rec"]'},
    {"_typos.toml": '[type.ours]\nextend-glob = ["b.*"]\nextend-ignore-re = ["We \\\\w+"]'},
    {"_typos.toml": '[type.rst.extend-words]\nrecieve = "recieve"'},
    {"cspell.yaml": "overrides: [{filename: 'docs/**/*.{md,rst}', ignoreRegExpList: [recieve]}]"},
    {"cspell.yaml": "overrides: [{filename: ['**', '!*.md'], words: [recieve]}]"},
    {"cspell.yaml": "globRoot: docs\noverrides: [{filename: /b.rst, words: [recieve]}]"},
    {"cspell.yaml": "languageSettings: [{languageId: 'c, restructuredtext', words: [recieve]}]"},
    {"cspell.yaml": "languageSettings: [{languageId: '!markdown', words: [recieve]}]"},
    {
        "cspell.yaml": "import: b.yaml\noverrides: [{filename: docs, dictionaries: [b]}]",
        "b.yaml": "dictionaryDefinitions: [{name: b, words: [recieve]}]",
    },
    {"codebook.toml": '[[overrides]]\npaths = ["**/*.rst"]\nextra_words = ["recieve"]'},
]
LINES = 'Recieve the "mail today.\nWe recieve the emaill" now.\nKeep the lists seperate\n'
# A setting, and the words of LINES that it hides. The real tools agree.
PATTERNS = [
    ("cspell", ["Email", "sha", "Urls", "string"], ""),
    ("cspell", ["Everything"], "Recieve recieve emaill seperate"),
    ("cspell", ["outer"], "emaill"),
    ("cspell", ["/^\\w+ \\w+/g"], "Recieve"),
    ("cspell", ["/^\\w+ \\w+/gm"], "Recieve recieve"),
    ("cspell", ["^we \\w+"], "recieve"),
    ("cspell", ["/^we \\w+/m"], ""),
    ("cspell", ["/\\w+$/"], ""),
    ("cspell", ["/\\w+$/m"], "seperate"),
    ("cspell", ['/(?<q>")[^]*\\k<q>/'], "recieve emaill"),
    ("extend-ignore-re", ["^\\w+ \\w+"], "Recieve"),
    ("extend-ignore-re", ["(?m)^\\w+ \\w+"], "Recieve recieve"),
    ("extend-ignore-re", ["\\w+$"], ""),
    ("extend-ignore-re", ["(?Rm)\\w+$"], "seperate"),
    ("extend-ignore-re", ["cie", "^Rec", "ate\\b"], "Recieve seperate"),
    ("extend-ignore-re", ["\\<[a-z&&[^p]]+\\>"], "recieve emaill"),
    ("extend-ignore-words-re", ["^rec"], "recieve"),
    ("extend-ignore-identifiers-re", ["(?i)^rec"], "Recieve recieve"),
    ("ignore-regex", ["^\\w+ \\w+"], "Recieve recieve"),
    ("ignore-regex", ['"[^"]*"'], ""),
    ("ignore-regex", ["\\w+$"], "seperate"),
    ("ignore-multiline-regex", ['".*"'], "recieve emaill"),
    ("ignore-multiline-regex", ["^\\w+ \\w+"], "Recieve"),
]


def project_of(files, write, folder):
    for name, content in files.items():
        write(name, content)
    return Loader().project(folder).for_file(folder / "a.md")


def found(project, text=PAGE):
    return [finding.word for finding in Checker(project.settings).check(text)]


@pytest.mark.parametrize("files", TREES, ids=lambda files: next(iter(files)))
def test_their_words_are_accepted(files, write, tmp_path):
    project = project_of(files, write, tmp_path / "docs")
    assert (found(project), project.notes, project.problems) == (["seperate"], [], [])


@pytest.mark.parametrize("files", BROKEN, ids=lambda files: next(iter(files)))
def test_a_file_that_cannot_be_read_is_a_note(files, write, tmp_path):
    project = project_of(files | {"codebook.toml": 'words = ["recieve"]'}, write, tmp_path)
    [note] = project.notes
    assert "secret" not in note
    assert (found(project), project.problems) == (["seperate"], [])


@pytest.mark.parametrize("files", SCOPED, ids=lambda files: next(iter(files)))
def test_what_is_for_some_files_holds_in_those_alone(files, write, tmp_path):
    project_of(files, write, tmp_path)
    sources = Finder(pytest.fail, pytest.fail).find(
        [write("a.md", PAGE), write("docs/b.rst", PAGE)]
    )
    assert [found(each.project) for each in sources] == [["recieve", "seperate"], ["seperate"]]


def with_patterns(key, patterns):
    if key == "cspell":
        named = [{"name": "Outer", "pattern": ["inner", "outer"]}]
        named += [{"name": "inner", "pattern": "/ema\\w+/"}]
        return {"cspell.json": json.dumps({"ignoreRegExpList": patterns, "patterns": named})}
    if key.startswith("extend"):
        return {"_typos.toml": f"[default]\n{key} = {json.dumps(patterns)}"}
    return {"pyproject.toml": f"[tool.codespell]\n{key} = {json.dumps(patterns[0])}"}


@pytest.mark.parametrize(("key", "patterns", "hidden"), PATTERNS)
def test_a_pattern_means_what_it_does_in_their_tool(key, patterns, hidden, write, tmp_path):
    project = project_of(with_patterns(key, patterns), write, tmp_path)
    left = [w for w in ("Recieve", "recieve", "emaill", "seperate") if w not in hidden.split()]
    assert project.notes == []
    assert found(project, LINES) == found(project, LINES.replace("\n", "\r\n")) == left


def test_a_comment_may_name_one_of_cspells_patterns(checker):
    text = '<!-- cspell:ignoreRegExp {} -->\n\nWe "recieve" the emaill today.'
    assert [f.word for f in checker.check(text.format("Email"))] == ["recieve", "emaill"]
    assert [f.word for f in checker.check(text.format("string"))] == ["emaill"]


@pytest.mark.parametrize("step", [1, 600], ids=["a chain", "side by side"])
def test_too_many_imports_are_a_note(step, write, tmp_path):
    def imports(first):
        return json.dumps({"import": [f"{n}.json" for n in range(first, first + step)]})

    files = {f"{n}.json": imports(n + 1) if step == 1 else "{}" for n in range(600)}
    [note] = project_of(files | {"cspell.json": imports(0)}, write, tmp_path).notes
    assert "too many imports" in note


@pytest.mark.parametrize("value", ["null", "3", '"x"', "[[], {}, 3]", '{"a": [{"path": 3}]}'])
def test_a_value_of_the_wrong_type_is_passed_over(value, write, tmp_path):
    keys = "words overrides languageSettings dictionaryDefinitions customDictionaries patterns"
    text = "{" + ", ".join(f'"{key}": {value}' for key in keys.split()) + "}"
    assert found(project_of({"cspell.json": text}, write, tmp_path)) == ["recieve", "seperate"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a named pipe")
def test_a_pipe_is_not_waited_for(write, tmp_path):
    os.mkfifo(tmp_path / "cspell.json")
    assert "not a file" in Loader().project(tmp_path).notes[0]


def test_their_words_are_never_suggested_and_change_no_other_finding(write, tmp_path, checker):
    project = project_of({"cspell.json": '{"words": ["recieve", "zorblax"]}'}, write, tmp_path)
    text = "We recieved it from Zorblaz, and it is much faster then before."
    assert Checker(project.settings).check(text) == checker.check(text)


@pytest.mark.parametrize(
    ("entry", "text", "left"),
    [
        ("teh tarik", "We drink _teh tarik_ daily.", []),
        ("teh tarik", "We drink [teh\ntarik](a.md) daily. Put teh kettle on.", ["teh"]),
        ("teh-tarik", "We drink 'teh-tarik' daily.", []),
        ("faster then", "It is **faster** then the old one, and smaller then the rest.", ["then"]),
        ("a recieve", "The data recieve no care.", ["recieve"]),
        ("do_recieve", "We do recieve the mail.", ["recieve"]),
        ("# recieve", "We recieve the mail.", ["recieve"]),
        ("recieve", "We recieved the mail.", ["recieved"]),
    ],
)
def test_what_one_of_their_entries_accepts(entry, text, left, write, tmp_path):
    assert found(project_of({".harper-dictionary.txt": entry}, write, tmp_path), text) == left


def test_a_name_that_they_list_as_we_would_write_it_keeps_its_capitals(write, tmp_path):
    text = "Find it on Github, in Javascript."
    files = {"cspell.json": '{"words": ["GitHub", "javascript"]}'}
    assert found(project_of(files, write, tmp_path), text) == ["Github"]


def test_settings_above_the_repository_do_not_count(write, tmp_path):
    files = {"cspell.json": '{"words": ["recieve"]}', "repo/.git/HEAD": ""}
    assert found(project_of(files, write, tmp_path / "repo")) == ["recieve", "seperate"]


def test_one_setting_turns_them_off(write, tmp_path):
    files = {**TREES[0], "typos.toml": "[", "spelllsp.toml": "other-checkers = false"}
    project = project_of(files, write, tmp_path)
    assert (found(project), project.notes) == (["recieve", "seperate"], [])


def test_the_command_notes_a_fault_and_the_cache_follows_a_word_file(cli, write):
    write("a.md", "We recieve the mail.")
    write(".codespellrc", "[codespell]\nignore-words = ours.txt")
    run = cli("check")
    assert (run.code, "ours.txt" in run.err, "error" in run.err) == (1, True, False)
    write("ours.txt", "recieve\nThe list is no docuemnt.")
    assert (cli("check").code, cli("check").err) == (0, "")


def test_vim_flags(write, tmp_path):
    files = {
        "spelllsp.toml": 'dictionaries = ["en.utf-8.add"]',
        "en.utf-8.add": "/encoding=utf-8\n#eperate\nrecieve/?1\nZorblax/=\nqwertix/12\nmail/!\n",
    }
    project = project_of(files, write, tmp_path)
    assert project.settings.words == {"recieve", "Zorblax", "qwertix", "!mail"}
