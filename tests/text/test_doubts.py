"""Text that looks like prose and is not, and prose that looks like something else.

In a document, § stands for a sentence with a misspelling that `--fix` mends in plain prose.
"""

import json

import pytest

from spelllsp.correct.findings import Tier
from spelllsp.text.formats import parse

SENTENCE = "we did not recieve the file from the server"
_BABEL = "\\usepackage[english,ngerman]{babel}\n\n"
# fmt: off
NOT_READ = {
    "python": [
        'a = f(\n    b,  # like so:\n    """§""")', 'a = [\n\n"""§"""\n\n]', 'if a:\n    """§""".split()',
        'def t_WORD(t):\n    r"§"', 'def t_WORD(\n    t: Token,\n) -> Token:\n    r"§"',
        'class A:\n    def p_rule(self, p):\n        """rule : §"""',
        'def f():\n    """Do.\n\n    :param a: Such as\n        >>> f()\n        §\n    """',
        'def f():\n    """\n    Returns\n    -------\n    a : int\n        One, as in\n        >>> f()\n        §\n    """',
        'def f():\n    """Such as `this\n    >>> f()\n    §\n    """',
    ],
    "go": [
        "func Example() {\n\t/* Output: § */\n}", "func Example() {\n\t//\n\t// Unordered output:\n\t//\n\t// §\n}",
        "func Example() {\n\t// Output:\n\t/* § */\n}", "func Example() {\n\tf() // Output:\n\t// §\n}",
        "func Example() {\n\t/*\n\tOutput:\n\ta\n\n§\n\t*/\n}",
        '// §\n/* int a; */\nimport "C"', '/* § */\nimport (\n\t"C"\n)', 'import (\n\t"os"\n\n\t/*\n\t§\n\t*/\n\t"C"\n)',
        'var a = 1 // want `§`', 'var a = 1 /* ERROR "§" */', 'var a = 1 // want a:"§"',
    ],
    "c": [
        "// CHECK-NEXT: §", "// X86-NOT: §", "int a; // expected-error@+1 {{§}}", 'int a; /* { dg-error "§" } */',
        "// RUN: a | FileCheck %s --check-prefix=Linux\n\nint a;\n\n// Linux: §", "// RUN: %check -check-prefixes=A,darwin\n\n// so darwin-SAME: §",
        "// x86_64-NOT: §", "/* expected-error {{a\n\n §.\n\n b}} */", "// expected-error {{a \\\n §}}", "// cxx98-note-re@-1 2 {{a {{.*}}\n// §}}",
    ],
    "rust": [
        "/// ```\n/// a();\n\n/// §\n/// ```\nfn f() {}", "//! ```\n/* a */\n\n//! §\n//! ```\n",
        "impl A {\n    /// ```\n\n    /// §\n    /// ```\n    fn f() {}\n}", "/** ``` */\n/// §\n/// ```\nfn f() {}",
        '/// ```\n#[cfg(any(\n    a,\n))]\n/// §\n/// ```\nfn f() {}', '#[doc = "```"]\n/// §\n/// ```\nfn f() {}',
        "// RUN: a | FileCheck %s\n\n/// CHECK: §\nfn f() {}",
    ],
    "shell": [
        "cat <<A\n\tA\n\n# §\nA", "cat <<-A\n  A\n# §\n\tA", "cat <<A | b \\\n  c\nA;\n# §\nA", "a <<A <<B\nA\n# §\nB",
        "cat <<1\n 1\n# §\n1", "cat <<-2END\n  2END\n# §\n\t2END", 'a "b\nc" <<A "d"\n  A\n# §\nA', "cat <<A 'b\nA\n'\n# §\nA",
        "a='b\n# c'; cat <<A\n A\n# §\nA", "a=$'b\\'' cat <<A 'c'\n A\n# §\nA", 'a="$(b)" cat <<A "c"\n A\n# §\nA', 'a="$(cat <<A\n A\n# §\nA\n)"',
    ],
    "rst": [
        ".. note:: So::\n\n   §", ".. note:: So\n   on::\n\n      §", "- .. tip:: So::\n\n       §\n\n     On.", "So::\n\n\n@ §",
        ".. versionadded:: 1 So::\n\n      §\n\n   On.", ".. [1] So::\n\n    §", "- So::\n\n  + §", ".. note::\n   So::\n\n      §",
        "See a.recieve-it_ and recieve+it__.", "- So\n  >>> f()\n  §",
        f"+{'-' * 47}+\n| So::{' ' * 42}|\n|{' ' * 47}|\n|   § |\n+{'-' * 47}+",
    ],
    "latex": [
        "\\DefineVerbatimEnvironment{out}{Verbatim}{}\n\nOn.\n\n\\begin{out}\na\n\n§\n\\end{out}",
        "\\newminted[sh]{bash}{}\\begin{sh}§\\end{sh}", "\\newtcblisting{sh}{}\\begin{sh}§\\end{sh}",
        "\\newenvironment{out}\n  {\\verbatim}\n  {\\endverbatim}\n\\begin{out}§\\end{out}",
        "\\newenvironment{out}{\\begin{alltt}}{\\end{alltt}}\n\\begin{out}§\\end{out}",
        "\\excludecomment{old}\n\\begin{old}\n§\n\\end{old}", "\\newmintinline[py]{python}{}\n\n\\py|§|",
        "\\MakeShortVerb{\\|}\n\nSo |§|.", "\\lstMakeShortInline[a=b]!\nSo !§!.", "\\newcommand{\\cc}{\\lstinline}\\cc|§|",
        "\\Verb*[a=b]+§+", "\\mintinline[a]{c++}|§|", "\\SaveVerb{a}|§|", "\\verb1§1", "\\mint{c}/§/",
        "\\iffalse\n\\ifx a\\fi\n\n§\n\\fi", "\\iffalse\\fill % \\fi\n§\\fi", "\\ref{§}", "\\newcommand{\\a}{§}",
        "\\selectlanguage{french}\n\n§", "\\begin{french}\n\n§\n\\end{french}", "\\textgerman[a=b]{§}", "\\selectlanguage{klingon}§",
        "\\documentclass[12pt, french,a4paper]{book}\n\n\\usepackage{a,babel}\n\n§",
        "\\usepackage[\n  english, % main=english\n  french,\n  shorthands=off\n]{babel}\n§",
        "\\documentclass{a}\n\n" + "\\a\n\n" * 30 + "\\setmainlanguage{french}\n\n§",
        _BABEL + "{\\selectlanguage{english}So.}\n\n§", "\\PassOptionsToPackage{french}{babel}\n\\documentclass{a}\n§",
        "\\begin{selectlanguage}{french}§\\end{selectlanguage}", "\\foreignblockquote{french}{§}", "\\mintinline [a] {c} |§|",
        "\\DefineVerbatimEnvironment%\n  {out}{Verbatim}{}\n\\begin{out}§\\end{out}", "\\newtcblisting[a b]{sh}{}\\begin{sh}§\\end{sh}",
    ],
    "asciidoc": [
        '[cols="3*m"]\n|===\n|a |b |§\n|===', "[cols='>1,^.<2l']\n|===\n|a\n|b\n\n|c\n|d\n\n§\n|===", "|===\n|a 2+^m|§\n|===",
        '[cols="1,m",separator=;]\n|===\n;a ;b | §\n|===', "|===\na|\n!===\nl!§\n!===\n|===", "So:\n\n  a\n  * §", "So:\n\n |a §",
        "So:\n\n  a\n  b:: §", "So:\n\n  = §", "So:\n\n  [a]\n  §", "a:: b\n\n  §", "``` c#\n\n§\n```", "```objective-c,linenums\n\n§\n```",
        "['source']\n§", '[source,c,a="b[1]"]\n--\n§\n--', "[source%nowrap]\nifdef::a[]\n\n§", "[style=literal]\n§",
        "So $$§$$.", "So ++a+b §++.", "So +a + §+.", "So pass:[a[0\\] §].", "So pass:c,q[a [ §].", "====\nName\n----\n§\n----\n====",
        "So:\n\n  a\n* §", '[cols="1,m"]\n|===\n|a |b\n// |c\n|d |§\n|===',
    ],
    "html": [
        "<p>{{ t({a: {b: 1}}, '§') }}", "<p>{% set a = {'b': '§'} %}", "<p>{{ t('}} §') }}", "<p>{# {a} § #}", "<p>{{!-- }} § --}}",
        '<img alt="{{ t("§", {n: 1}) }}">', "<p><% if (a < b) { %><%- t(a => '§') %>", "<% a = 1 > 0\n<p> § %>", "<p>${t('§')}",
        "<a <%= a > b ? '§' : '' %>>", "<? echo $a->b('§') ?>", "<p>` <kbd>` §</kbd>", "<p>\\( <code>\\) §</code>", "<P Lang=FR>§",
        "<p>{{ t({a: {b: {c: {d: {e: 1}}}}}, '§') }}",
    ],
    "typst": [
        '#f("a\n\n§")', '#"a\n\n§"', '#let a = (b: "c\\"\n\n= §\n\n")', "`a\n\n§\n\nb`", "#context for a in recieve [So.]",
        "#if a == [b] or recieve [So.]", "#if f[a] and recieve {}", "#while { a } and recieve [So.]", "#if a [b] else if recieve [c]",
        'So.\n\n#set text(fill: rgb("a"), lang: "fr")\n\n§', '#{ set text(lang: "fr"); [§] }', '#f(text(lang: "fr")[§])',
        '#text(lang: "fr", [§])', '#set text(lang: "fr")\n\n#[#set text(lang: "en")]\n\n§',
        '#show: set text(lang: "fr")\n§', '- a\n  #set text(lang: "fr")\n\n  §', '- a\n#set text(lang: "fr")\n\n§',
    ],
    "org": [
        "#+RESULTS[a1]: b\n#+begin_quote\na\n\n§\n#+end_quote", "#+results:\n:output:\na\n\n§\n:end:", "#+BEGIN_RESULTS\n§\n#+END_RESULTS",
        "#+RESULTS:\n- a\n\n- §", "#+RESULTS:\n1. a\n\n   §", "#+RESULTS:\n- a\n  #+begin_example\n  b\n  #+end_example\n- §",
        "#+RESULTS:\n#+name: a\n:out:\n\n§\n:end:", "- a\n  #+RESULTS:\n  - b\n\n  - §",
    ],
    "notebook": ["So $§ $.", "So $ a\n§$.", "So $$ §\n$$.", "So \\\\( § \\\\).", "`$` and $ § $"],
    "mdx": [
        "export const a = {\n  b: 1,\n\n  c: '§',\n}", "export function A() {\n  a()\n\n  return <p>It's so</p>\n\n§\n}",
        "export const a =\n\n  '§'", "import {\n\nrecieve\n\n} from 'a'", "# So\nexport const a = `\n~~~\n\n§\n`", "export const A = <p>\n\n§\n\n</p>",
        "export const a = `${f(`\n\n§\n\n`)}`",
    ],
    "markdown": ["{{ t({a: {b: 1}}, '§') }}", "```{r asis}\n§\n```"],
}
NOT_FIXED = {
    "python": [
        '"""Mail.\n\nUsage:\n  mail go\n\nOptions:\n  -a  So [default: b], §\n"""', "a = 1  # E: §", "# It prints '§'.",
        'a = f\n    """§."""\n)', 'def f(\n    """§."""', "a = 'it's # §'", 'a = ""("\n# §\n"""',
    ],
    "c": [
        "// LINUX: §", '// It prints "§".',
        "// Win64: §", "// CheckFoo: §",
    ],
    "javascript": ["f() // => §", "// expect: §"],
    "shell": ["cat <<A\n  A\n# §"],
    "rst": [
        "`§ <https://a.org>`_", f"1. +{'-' * 45}+\n   | § |\n   +{'-' * 45}+", f":a: == {'=' * 43}\n    b  §\n    == {'=' * 43}",
        f"II. == {'=' * 43}\n    b  §\n    == {'=' * 43}", f"+{'-' * 43}+\n|§|\n+{'-' * 43}+",
    ],
    "latex": ["\\begin{shell}\na\n\n§\n\\end{shell}", "\\cc|§|", "\\useful{§}", "\\settext{§}", "\\newterm{§}", "\\begin{mine}{§}\\end{mine}", "\\ref{a\n\n§.\n\nb}"],
    "asciidoc": ["[d2]\n--\n§\n--", "----\na\n\n§", "|===\n|a\n\n|§"],
    "html": ["<p>{{ t('§", "<p><code>a<p>§</code>", "<p>`§`", '<p>@Html.Raw("§")', '<p>{t s="§"}'],
    "typst": [
        '#let a = "b\n\n§',
        '#set text(lang: "fr") if a\n\n§.', 'So.\n\n#{ set text(lang: "fr", font: ")") if a; [§.] }',
    ],
    "org": ["- a\n  | § |", "+---+\n| § |\n+---+"],
    "text": [">>> f()\n§"],
    "mdx": ["export const a = [\n\n§"],
}
FIXED = {
    "python": [
        "# It's so: §.", '# It prints "a", but §.',
        'def f():\n    """§."""\n    a = (', '"""§."""\na = (', "def f(a b):\n    # §.\n    pass",
    ],
    "go": ["// §.\n\nimport \"C\"", "func Example() {\n\t// §.\n\tf()\n\t// Output: a\n}"],
    "rust": ["/// ```\n// §.\n/// ```\nfn f() {}", "/// ```\nfn f() {}\n/// §.\nfn g() {}"],
    "shell": [
        "cat <<A # §\nb\nA", "a=$((1<<b))\n# §",
        "a=$(( (1+2) << 3 ))\n# §", "a[1<<2]=3\n# §", "cat <<1\nit's\n1\n# §", "a='b\n<<C\n'\n# §", 'a="$(b) <<C"\n# §',
    ],
    "rst": [".. note:: So::\n\n      a\n\n   §.", ":a: So::\n\n      b\n\n   §.", "`§ <https://a.org>`__"],
    "latex": [
        "\\mintinline{c}{a % b} §.", "\\emph{\\Verb|%|}\n\n§.\n\\begin{verbatim}\n}\n\\end{verbatim}", "\\lstinline[a={b}]{%d} §.",
        "\\iffalse\\filbreak\\fi §.", "\\iffalse a\\else §.\\fi", "\\let\\ifa\\iffalse §.\\fi", "\\iffalse $a\\iff b$\\fi §.",
        "\\iffalse\\iftoggle {a}{b}{c}\\fi §.",
        "\\begin{quote}{\\em §.}\\end{quote}", "\\begin{minipage}[t]{1cm}{§.}\\end{minipage}", "\\newthought{§}.",
        "\\newtheorem{a}{A}\n\n\\begin{a}§.\\end{a}", "\\begin{a}\n\nb\\end{a}\n\n§.", "\\MakeShortVerb\\| \\DeleteShortVerb\\| a | §. |",
        "\\newenvironment{a}{\\begin{verbatim}}{}\n§.", _BABEL + "\\begin{english}\n\n§.\\end{english}", _BABEL + "\\textenglish{§.}",
        _BABEL + "\\selectlanguage{british}\n\n\\begin{quote}\\emph{So.}\\end{quote}\n\n§.", "% \\usepackage[french]{babel}\n§.",
        "\\begin{abstract}\n\n\\selectlanguage{french}\n\n{a}\\end{abstract}\n\n§.", "a\\footnote{\\selectlanguage{french}b} §.",
        "\\documentclass[french]{a}\n\n\\usepackage[english]{babel}\n§.", "\\begin{verbatim}\n\\setmainlanguage{french}\n\\end{verbatim}\n§.",
    ],
    "asciidoc": [
        "ifndef::a,b[NOTE: §.]", '[title="§"]\n====\na\n====', "image::a.png[b,title=§]", "So.\nifdef::a[§.]\nOn.", ":title: §",
        '[cols="m,1"]\n|===\n|a |§.\n|===', '[cols="m"]\n|===\n|§.\n\n|a\n|===', '[cols="m"]\n|===\nd|§.\n|===', "```c++\na\n```\n§.",
        "FAQ\n----\n\n§.\n\nUsage\n----", "Name\n++++\n§.\n\nBugs\n++++", "a;;\n\n\n\t§.", "a::\nb::\n// c\n\n  §.",
    ],
    "html": [
        "<A Title='§.'>a</A>", "<Input PLACEHOLDER='§.'>", "<META NAME=Description CONTENT='§.'>", "<p lang=fr>a<table><tr><td>§.</table>",
        "<table>\n<tr><td><code>a<td>§.</table>", "<table>\n<tr><td><tt>a</table>§.", "<div>\n<p lang=fr>a</div>§.", "<dl><dt lang=fr>a<dd>§.</dl>",
        "<p><code>{{</code> §. <code>}}</code>", "<table>\n<tr><td><pre>a\n<tr><td>§.</table>",
    ],
    "typst": [
        '// #set text(lang: "fr")\n§.', '#[#set text(lang: "fr")\n\na]\n\n§.', '#let f(a) = { set text(lang: "fr"); a }\n§.',
        '#show quote: set text(lang: "fr")\n§.', '#set text(lang: "fr")\nUn.\n\n#set text(lang: "en")\n\n§.', '#emph[#set text(lang: "fr"); a] §.',
        '#let a = "#set text(lang: \\"fr\\")"\n§.', '§.\n#set text(lang: "de")', "#context if a [b] §.", '#let a = text(lang: "fr")[b]; §.',
        '- #set text(lang: "fr")\n  Un.\n\n§.', '+ a\n  #set text(lang: "fr")\n+ §.',
        '#[#set text(lang: "fr") if a\nUn.]\n\n§.',
    ],
    "notebook": ["It costs \\$5, and § for \\$6.", "It is $5.\n\n§ for $6.", "`$a` and §, `$b`"],
    "mdx": ["export const a = {\n\n}\n\n§.", "export const A = () => <p>It's (so)</p>\n\n§.", "```js\n\nexport const a = {\n```\n\n§."],
    "markdown": ["```{asis}\n§.\n```", "```{block2, type='a'}\n§.\n```", "```{asis a}\n#| echo: true\n§.\n```", "```{theorem, name='a'}\n§.\n```"],
    "c": [
        "// Linux: §.", "// RUN: FileCheck --check-prefix=Linux\n\n// Note: §.", "/* expected-error {{a\n b}}\n\n §. */",
    ],
    "org": [
        "#+RESULTS:\n- a\n\n§.", "#+RESULTS:\n- a\n\n\n- §.", "#+RESULTS:\n: a\n\n- §.", "- a\n  #+RESULTS:\n  - b\n\n- §.",
    ],
}
# fmt: on


def each_of(cases):
    return pytest.mark.parametrize(("format", "text"), [(f, t) for f in cases for t in cases[f]])


def tiers(checker, format, text):
    """Those of the misspelling, which must not depend on the kind of line end."""
    found = []
    for line_end in ("\n", "\r\n"):
        source = f"{text}\n".replace("§", SENTENCE).replace("\n", line_end)
        if format == "notebook":
            source = json.dumps({"cells": [{"cell_type": "markdown", "source": source}]})
        found.append([f.tier for f in checker.check(source, format) if f.word == "recieve"])
    assert found[0] == found[1]
    return found[0]


@each_of(NOT_READ)
def test_what_is_not_prose_is_not_checked(checker, format, text):
    assert tiers(checker, format, text) == []


@each_of(NOT_FIXED)
def test_what_may_not_be_prose_is_checked_but_not_fixed_unasked(checker, format, text):
    assert tiers(checker, format, text) == [Tier.SUGGEST]


@each_of(FIXED)
def test_prose_is_fixed_whatever_stands_near_it(checker, format, text):
    assert tiers(checker, format, text) == [Tier.AUTOCORRECT]


def test_in_a_part_marked_as_english_a_word_of_the_main_language_is_not_fixed_unasked(checker):
    sentence = "We did not recieve an exemple of the file from the server."
    found = checker.check(f'#set text(lang: "fr")\nUn.\n\n#text(lang: "en")[{sentence}]\n', "typst")
    assert [(f.word, f.tier) for f in found] == [("recieve", Tier.AUTOCORRECT), ("exemple", Tier.SUGGEST)]  # fmt: skip


@pytest.mark.parametrize(
    ("format", "opener", "consequence"),
    [
        *[
            ("markdown", each, "not checked")
            for each in ("```", "<!--", "<pre>", "<script>", ":::{math}")
        ],
        *[
            ("html", each, "not checked")
            for each in ("<pre>", "<style>", "<?php", "<![CDATA[", "{% comment %}")
        ],
        ("text", "```", "not checked"),
        ("html", "<!--", "never fixed"),
        *[("asciidoc", each, "never fixed") for each in ("----", "|===")],
        ("rst", "=== ===", "never fixed"),
        ("org", "#+begin_src", "never fixed"),
        *[("latex", each, "never fixed") for each in ("\\begin{verbatim}", "\\iffalse")],
        *[("typst", each, "never fixed") for each in ("```", "/*", "#f(", '#let a = "')],
    ],
)
def test_an_opener_that_is_never_closed_gets_a_warning(format, opener, consequence):
    [problem] = parse(f"One.\n\n{opener}\ntwo\n\nThree.\n\nFour.\n", format).problems
    assert (problem.start, consequence in problem.message) == (len("One.\n\n"), True)
    assert not parse(f"One.\n\n{opener}\ntwo\n", format).problems


@pytest.mark.parametrize(
    ("format", "word", "fixed"),
    [
        ("latex", "\\textbf{rec}ieve", "\\textbf{rec}eive"),
        ("latex", "rec\\emph{ieve}", "rec\\emph{eive}"),
        ("latex", "rec\\-ieve", "rec\\-eive"),
        ("markdown", "**reci**eve", "**rece**ive"),
        ("markdown", "[re](a)cieve", "[re](a)ceive"),
        ("markdown", "*receive*e", "*receive*"),
        ("markdown", "r*receive*", "*receive*"),
        ("html", "reci<b>eve</b>", "rece<b>ive</b>"),
        ("html", "<u>r</u>ec<b>iev</b>e", "<u>r</u>ec<b>eiv</b>e"),
        ("html", "reciev&#101;", "receiv&#101;"),
        ("asciidoc", "**rec**ive", "**rec**eive"),
        ("typst", "#strong[rec]ieve", "#strong[rec]eive"),
    ],
)
def test_a_fix_leaves_the_markup_inside_a_word(checker, format, word, fixed):
    text = SENTENCE.replace("recieve", word)
    [found] = checker.check(text, format)
    assert text[: found.start] + found.suggestions[0].text + text[found.end :] == text.replace(
        word, fixed
    )


@pytest.mark.parametrize("fence", ["```", "````"])
def test_a_backtick_in_a_fence_s_title_does_not_turn_the_page_inside_out(fence):
    text = f'{fence}js title="The `map` call"\ncode\n\nmore code\n{fence}\n\nProse.\n\n```\ncode\n```\n'
    document = parse(text, "markdown")
    assert ([block.prose.strip() for block in document.blocks], [*document.problems]) == (["Prose."], [])  # fmt: skip


def test_such_a_fence_hides_nothing_if_it_is_never_closed():
    document = parse('```js title="The `map` call"\n\nProse.\n\n```js\ncode\n```\n', "markdown")
    assert document.blocks[-1].prose.strip() == "Prose."
