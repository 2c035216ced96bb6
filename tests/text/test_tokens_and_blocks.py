import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spelllsp.text.formats import parse
from spelllsp.text.lines import Lines
from spelllsp.text.sections import SectionMemo
from spelllsp.text.tokens import is_word, normalize, token_spans, tokenize
from tests.strategies import PIECES, documents, formats


def prose(text, format="markdown"):
    blocks = (tokenize(block.prose) for block in parse(text, format).blocks)
    return " | ".join(filter(None, (" ".join(filter(is_word, tokens)) for tokens in blocks)))


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("It’s done.", "It's done . <s>"),
        ("see e.g. a/b/c, and/or x_y", "see e.g. <code> , and / or <code>"),
        ("(https://a.example/b_(c)d).", "( <code> ) . <s>"),
        ("64-bit non-blocking --dry-run", "<num> - bit non - blocking <code>"),
        ("file(s) (l)et run()", "file ( <sym> ) ( <code> <code>"),
        ("wait--what — 1,000", "wait — what — <num>"),
        ("cafe\u0301 docu\xadment किताब", "café document किताब"),
    ],
)
def test_tokens(text, tokens):
    assert tokenize(text) == tokens.split()


@pytest.mark.parametrize(
    ("format", "text", "words"),
    [
        ("markdown", "![a dog](x.png) and <img src='y' alt='a cat'>", "a dog and | a cat"),
        ("markdown", "one\n\n```\ncode\n\nmore code\n```\n\ntwo", "one | two"),
        ("markdown", "one\n\n```\nnever closed\n\nstill code", "one"),
        ("markdown", "$$\nx\n\nalpha beta\n$$\n\nafter", "after"),
        ("markdown", "costs $5 or maybe $10 now", "costs or maybe now"),
        ("markdown", "<!--\nnot\n\nprose\n-->\n\nprose", "prose"),
        ("markdown", "{% highlight c %}\nint x\n\nint y\n{% endhighlight %}\n\nafter", "after"),
        ("markdown", "use `{{` to open and `}}` to close", "use to open and to close"),
        ("markdown", "[home]({{ site.url }}/idx) page", "home page"),
        ("markdown", "::: tip Good news\nbody\n:::", "Good news | body"),
        ("markdown", '=== "First tab"\n\n    tab body', "First tab | tab body"),
        ("markdown", "+++\ntitle = 'x'\n+++\nbody", "x | body"),
        ("markdown", "---\n\nNot front matter.\n\n---", "Not front matter"),
        ("markdown", "one\r\r    code\r\rtwo", "one | two"),
        ("markdown", "import Tabs from '@theme/Tabs';\n\nimport duties rose", "import duties rose"),
        (
            "mdx",
            "export const a = {\n\n  b: 1}\n\n<Tab a={{b: 1}}>\n    inner {x + y} text\n</Tab>",
            "inner text",
        ),
        ("mdx", "{/* a note */}\n\nbody", "body"),
        ("text", "# one `code`\n\n    two\n- three", "one | two | three"),
        (
            "commit",
            "fix(cli): mend it\n\nBody here.\n\n    code\n# note\nSigned-off-by: A B",
            "mend it | Body here",
        ),
        (
            "commit",
            "Subject\n# ------------------------ >8 ------------------------\ndiff",
            "Subject",
        ),
    ],
)
def test_what_is_prose(format, text, words):
    assert prose(text, format) == words


@settings(max_examples=500)
@given(documents | st.text(), formats)
def test_a_word_maps_back_to_its_source(text, format):
    document = parse(text, format)
    for block, offset in zip(document.blocks, document.offsets, strict=True):
        for token, span in zip(tokenize(block.prose), token_spans(block.prose), strict=True):
            if is_word(token):
                start, end = block.source_span(*span)
                source = iter(normalize(text[offset + start : offset + end]))
                assert all(letter in source for letter in token if letter.isascii())


edits = st.tuples(st.sampled_from(["", *PIECES]), st.integers(0, 200), st.integers(0, 9))


@given(documents, st.lists(edits, max_size=6), formats)
def test_a_memo_changes_nothing(text, changes, format):
    memo = SectionMemo()
    parse(text, format, memo)
    for piece, place, cut in changes:
        at = place % (len(text) + 1)
        text = text[:at] + piece + text[at + cut :]
        assert parse(text, format, memo) == parse(text, format)


def test_a_long_paragraph_is_cut_between_words():
    text = "alpha beta gamma " * 2000
    document = parse(text, "markdown")
    assert len(document.blocks) > 1
    assert prose(text).replace("| ", "") == text.strip()
    last = document.blocks[-1]
    assert text[slice(*last.source_span(*token_spans(last.prose)[-1]))] == "gamma"


def test_only_cr_and_lf_end_lines():
    lines = Lines("a\r\nb\rc\fd\u2028e\nf")
    assert [lines.span(n) for n in range(4)] == [(0, 1), (3, 4), (5, 10), (11, 12)]
    assert lines.position(9) == (2, 4)
