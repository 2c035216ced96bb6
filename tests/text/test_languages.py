"""The languages that Pygments reads, components, and a notebook's code cells."""

import json
import subprocess
import sys
from pathlib import PurePath

import pytest

from spelllsp import Tier
from spelllsp.correct.wording import apply_fixes
from spelllsp.text.formats import choose_format, parse
from spelllsp.text.formats.source import lexed
from spelllsp.text.names import LEXED_FORMATS

PROSE, DECOY = "Wait until we recieve the reply.", "they are seperate"
# fmt: off
SAMPLES = {
    "a.rb": ['# @P\nx = "# @D"', "=begin\n@P\n=end\nx = 1", "x = <<~A\n  # @D\nA\n# @P"],
    "a.cs": ['/// <summary>@P</summary>\nvar a = @"// @D";', "#region seperate\n// @P"],
    "a.php": ['<?php\n/**\n * @P\n */\n$a = "// @D";', "<p>// @D</p><?php # @P"],
    "a.kt": ['/** @P */\nval a = "/* @D */"'],
    "a.swift": ['/// @P\nlet a = "\\(b) // @D"', "/* a /* b */ @P */"],
    "a.scala": ['// @P\nval a = """\n// @D\n"""'],
    "a.dart": ["/// @P\nvar a = '// @D';"],
    "a.R": ["#' @P\na <- '# @D'"],
    "a.hs": ['-- | @P\na = "-- @D"', "{-# LANGUAGE Seperate #-}\n{- @P -}"],
    "a.ex": ['@doc """\n@P\n\n    @D\n"""\ndef a, do: "# @D"'],
    "a.erl": ['%% @P\na() -> "% @D".'],
    "a.sql": ["-- @P\nSELECT '-- @D';"],
    "a.css": ['/* @P */\na { content: "@D"; }'],
    "a.nix": ['# @P\n{ a = "# @D"; }'],
    "a.pl": ['=head1 NAME\n\n@P\n\n=cut\n\nmy $a = "# @D";'],
    "a.ml": ['(* @P *)\nlet a = "(* @D *)"'],
    "a.clj": [';; @P\n(def a "; @D")'],
    "a.vb": ["' @P\nDim a = \"@D\""],
    "a.vim": ["\" @P\nlet a = '@D'"],
    "a.ps1": ["<#\n@P\n#>\n$a = '# @D'"],
    "a.bat": ["REM @P\necho @D"],
    "a.f90": ["! @P\nprint *, '! @D'"],
    "a.m": ["#if 0\nint seperate;\n#endif\n// @P"],
    "a.xml": ['<!-- @P -->\n<a b="@D"/>'],
    "Makefile": ["# @P\na:\n\techo @D"],
    "a.elm": ['-- @P\na = "@D"'],
    "a.vue": [
        '<template><p :a="seperate">@P {{ seperate }}</p></template>',
        '<script lang="ts">\n// @P\nlet a: string = "@D"\n</script>',
        '<style lang="scss">\n// @P\n</style>', "<!-- @P -->",
        '<template lang="pug">\np @D\n</template>\n<script>// @P\n</script>',
    ],
    "a.svelte": ["{#if seperate}<p on:click={() => a > seperate}>@P {seperate}</p>{/if}"],
}
# fmt: on


def notebook(*cells, **metadata):
    rows = [{"cell_type": "code", "source": each.splitlines(True)} for each in cells]
    return json.dumps({"cells": rows, "metadata": metadata}, indent=1)


@pytest.mark.parametrize("line_end", ["\n", "\r\n"], ids=["lf", "crlf"])
@pytest.mark.parametrize(("name", "sample"), [(n, s) for n in SAMPLES for s in SAMPLES[n]])
def test_comments_are_read_and_nothing_else(checker, name, sample, line_end):
    text = sample.replace("@P", PROSE).replace("@D", DECOY).replace("\n", line_end)
    found = checker.check(text, choose_format(PurePath(name)))
    assert [(text[f.start : f.end], f.suggestions[0].text) for f in found] == [
        ("recieve", "receive")
    ]


@pytest.mark.parametrize("format", LEXED_FORMATS)
def test_each_named_language_has_a_lexer_that_takes_broken_text(format):
    assert not parse("\"a\n/* (* {- <!-- \0 \ud800 '", format).problems


def test_what_a_lexer_calls_a_comment_is_never_fixed_unasked(checker):
    tiers = [checker.check(f"# {PROSE}\n", format)[0].tier for format in ("python", "ruby")]
    assert tiers == [Tier.AUTOCORRECT, Tier.SUGGEST]


def test_neighbouring_lines_are_one_paragraph(checker):
    [finding] = checker.check("-- We keep all of the\n-- the rows here.\nSELECT 1;", "sql")
    assert finding.reason == "doubled"


@pytest.mark.parametrize(("format", "line"), [("ruby", "# {}"), ("haskell", "{{- {} -}}")])
def test_directives_work(checker, format, line):
    rows = ["spelllsp: off", DECOY, "spelllsp: on", PROSE]
    found = checker.check("\n\n".join(map(line.format, rows)), format)
    assert [f.word for f in found] == ["recieve"]


def test_a_lexer_that_runs_out_of_time_gives_a_warning(monkeypatch):
    monkeypatch.setattr(lexed, "allowance", lambda size: -1)
    document = parse(f"# {PROSE}\n", "ruby")
    assert not document.blocks and "not checked" in document.problems[0].message


@pytest.mark.parametrize("name", ["key.asc", "manual.texi", "play.fountain", "genes.fasta"])
def test_a_document_or_data_that_has_a_lexer_is_not_taken_for_a_program(name):
    assert choose_format(PurePath(name)) == "data"


def test_an_unknown_format_is_refused():
    with pytest.raises(ValueError, match="not 'klingon'"):
        parse("", "klingon")


@pytest.mark.parametrize(
    ("cell", "metadata"),
    [
        (f'x = "# {DECOY}"\n# {PROSE}\n', {}),
        (f"%%time\n# {PROSE}\n", {"language_info": {"name": "python"}}),
        (f'// {PROSE}\nval a = "{DECOY}"', {"kernelspec": {"language": "Scala", "name": "spark"}}),
    ],
)
def test_a_code_cell_is_read_in_the_notebooks_language(checker, cell, metadata):
    text = notebook(cell, f"%%html\n# {DECOY}", **metadata)
    [finding] = checker.check(text, "notebook")
    fixed = json.loads(apply_fixes(text, [(finding, finding.suggestions[0].text)]))
    assert "".join(fixed["cells"][0]["source"]) == cell.replace("recieve", "receive")
    assert finding.tier == Tier.SUGGEST


def test_a_file_with_no_reader_gets_only_well_known_misspellings(checker):
    text = "end\nend\n\nlinux = a apple, the destintion, zorblax\nWe recieve it.\n"
    assert [f.word for f in checker.check(text, "data")] == ["recieve"]


def test_markdown_among_code_imports_no_parser_of_code(write, tmp_path):
    for name in ("a.md", "a.rb", "a.elm", "a.py", "script"):
        write(name, f"# {PROSE}\n")
    write("spelllsp.toml", 'code = ["comments", "strings", "identifiers"]\n')
    command = [sys.executable, "-X", "importtime", "-m", "spelllsp", "check", "--no-cache"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "recieve" in done.stdout and "numpy" in done.stderr
    assert "pygments" not in done.stderr and "tree_sitter" not in done.stderr
