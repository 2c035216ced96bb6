"""Other checkers' comments. In each text, "recieve" is let off and "seperate" is not."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spelllsp import Checker, Settings
from spelllsp.peers.tools import read_comments

OFF, ON = "We recieve the mail.", "Keep the lists seperate here."
TEXTS = {
    "markdown": [
        f"<!-- cspell:disable -->\n\n{OFF}\n\n<!-- cspell:enable -->\n\n{ON}",
        f"{ON}\n\n<!-- spell-checker: disable -->\n\n{OFF}",
        f"{OFF} <!-- cSpell:disable-line -->\n{ON}",
        f"<!-- cspell:disable-next-line -->\n\n{OFF}\n{ON}",
        f"{OFF} {ON}\n\n<!-- cspell:words foo, Recieve -->",
        f"<!-- cspell:ignoreWords recieve-->{OFF} {ON}",
        f"---\n# cspell:ignore recieve\ntitle: Mail\n---\n\n{OFF} {ON}",
        f"[//]: # (cspell:ignore recieve)\n\n{OFF} {ON}",
        f"<!-- cspell:ignoreRegExp /REC\\w+/gi -->\n\n{OFF} {ON}",
        f"<!-- cspell:ignore recieve --> {ON} {OFF}",
        f"<!-- LocalWords: recieve -->\n\n{OFF} {ON}",
        f"{OFF} <!-- codespell:ignore -->\n{ON}",
        f"{OFF} {ON} <!-- codespell:ignore teh,recieve -->",
        f"<!-- codespell:ignore-next-line recieve -->\n{OFF} {ON}",
        f"<!-- codespell:ignore-begin -->\n{OFF}\n<!-- codespell:ignore-end -->\n\n{ON}",
        f"<!-- spellchecker:off -->\n{OFF}\n<!-- spellchecker:on -->\n\n{ON}",
        f"<!-- vale off -->\n\n{OFF}\n\n<!-- vale on -->\n\n{ON}",
        f"<!-- vale Vale.Spelling = NO -->\n\n{OFF}\n\n<!-- vale Vale.Spelling = YES -->\n\n{ON}",
        f'<!-- vale Vale.Spelling["recieve", "x"] = NO -->\n\n{OFF} {ON}',
        f"<!-- vale Vale.Repetition = NO -->\n\nIt is in the the box. {ON}",
        f"<!-- LTeX: enabled=false -->\n\n{OFF}\n\n<!-- ltex: enabled=true -->\n\n{ON}",
        f'{ON}\n\n[comment]: <> "LTeX: enabled=false"\n\n{OFF}',
        f"<!-- LTeX: dictionary+=x dictionary+=recieve -->\n\n{OFF} {ON}",
        f"```{{spelling:word-list}}\nrecieve\n```\n\n{OFF} {ON}",
        f'We <span spellcheck="false">recieve</span> the mail. {ON}',
        f"<!--cspell:disable-->\n\n{OFF}\n\n<!--cspell:enable-->\n\n{ON}",
        f"{OFF} <!--codespell:ignore-->\n{ON}",
        # What only mentions a comment, or is about something else, takes nothing away.
        f"Write `<!-- cspell:disable -->` or `# codespell:ignore` there. {ON}",
        f"```html\n<!-- vale off -->\n<p spellcheck=false>\n```\n\n{ON}",
        f"The vale off the road is green, and we use cspell:disable a lot. {ON}",
        f"<!-- vale Google.We = NO -->\n\n{ON}",
        f"<!-- cspell:disableCompoundWords -->\n<!-- cspell:forbid seperate -->\n\n{ON}",
        f"<!-- cspell:ignoreRegExp ( -->\n\n{ON}",
    ],
    "mdx": [f"{{/* vale off */}}\n\n{OFF}\n\n{{/* vale on */}}\n\n{ON}"],
    "text": [f"cspell:ignore recieve\n\n{OFF} {ON}"],
    "rst": [
        f".. vale off\n\n{OFF}\n\n.. vale on\n\n{ON}",
        f".. spelling::\n\n   foo\n   recieve\n\n{ON} {OFF}",
        f"{OFF}\n\n.. spelling:word-list:: recieve\n\n{ON}",
        f"They :spelling:word:`recieve` it. {OFF} {ON}",
        f"They :spelling:ignore:`seperate` it. {ON}",
    ],
    "asciidoc": [f"pass:[<!-- vale off -->]\n\n{OFF}\n\npass:[<!-- vale on -->]\n\n{ON}"],
    "latex": [f"% LTeX: language=de-DE\n{OFF}\n\n% LTeX: language=en-GB\n{ON}"],
    "html": [
        f'<div\n  spellcheck="false"><div>x</div><p>{OFF}</p></div><p>{ON}</p>',
        f"<div spellcheck=false><p spellcheck='true'>{ON}</p><p>{OFF}</p></div>",
        f'<ul><li spellcheck="false">{OFF}<li>{ON}</ul>',
        f'<div><p spellcheck="false">{OFF}</div><p>{ON}</p>',
        f'<p><input spellcheck="false" placeholder="{OFF}"> {ON}</p>',
    ],
    "python": [
        f"x = 1  # {OFF}  # codespell:ignore\n# {ON}\n",
        f"# {OFF}\n# harper:ignore\n# {OFF}\nx = 1\n# {ON}\n",
        f"# spellchecker: ignore\n# {OFF}\nx = 1\n# {ON}\n",
        f"# cspell:ignore recieve zorblaxq\nx = 1\n# {OFF} {ON}\n",
    ],
    "c": [f"/* {OFF}\n * spellcheck:ignore\n */\nint x;\n/* {ON} */\n"],
}
CASES = [(format, text) for format, texts in TEXTS.items() for text in texts]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(("format", "text"), CASES)
def test_a_comment_takes_away_just_what_it_names(checker, format, text, line_end):
    found = checker.check(text.replace("\n", line_end), format)
    assert [finding.word for finding in found] == ["seperate"]


@pytest.mark.parametrize("indent", [None, 1])
def test_the_lines_of_a_notebook_are_those_of_its_cells(checker, indent):
    source = ["<!-- cspell:disable-next-line -->\n", f"{OFF}\n", ON]
    cell = {"cell_type": "markdown", "source": source if indent else "".join(source)}
    found = checker.check(json.dumps({"cells": [cell]}, indent=indent), "notebook")
    assert [finding.word for finding in found] == ["seperate"]


def test_one_setting_turns_them_off():
    found = Checker(Settings(other_checkers=False)).check(TEXTS["markdown"][0])
    assert [finding.word for finding in found] == ["recieve", "seperate"]


@given(st.lists(st.sampled_from([piece for _, text in CASES for piece in text.split("\n")])))
def test_any_mixture_gives_ranges_inside_the_text(lines):
    text = "\n".join(lines)
    for spans in read_comments(text, "markdown").muted.values():
        assert all(0 <= start <= end <= len(text) for start, end in spans)
