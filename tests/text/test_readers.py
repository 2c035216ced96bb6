"""What each reader takes for prose. Doubled letters such as xx stand for names."""

import pytest

from spelllsp.text.blocks import Role
from spelllsp.text.formats import parse
from spelllsp.text.tokens import is_word, tokenize

_MARKS = {Role.BODY: "", Role.HEADING: "# ", Role.DELICATE: "? "}
# fmt: off
CASES = {
    "rst": [
        ('=====\n Over\n=====\n\nbody', '# Over | body'),
        ('+-----+------+\n| one | two  |\n| uno | dos  |\n+-----+------+\n', '? one uno | ? two dos'),
        ('.. list-table:: Cap tion\n   :widths: 1 2\n   :header-rows: 1\n\n   * - one\n     - two\n', 'Cap tion | one | two'),
        ('.. |name| replace:: some text\n.. |img| image:: xx.png\n', 'some text'),
        ('.. [#f1] foot note\n   goes on\n\n.. [CIT2] a book', 'foot note goes on | a book'),
        (':Author: Xx Yy\n:Status: draft text\n', 'draft text'),
        ('see xx_ and `some phrase`_ and xx__ here\n\n.. _some phrase: http://x', '? see and some phrase and here'),
        ('-a, --all   show all files\n--out=FILE  write there', 'show all files | write there'),
        ('.. csv-table:: Cap\n   :header: "one", "two"\n\n   "aa bb", "cc"', 'Cap | ? aa bb cc'),
        ('| line one\n| line two', 'line one | line two'),
        (':math:`xx + yy` and :kbd:`Ctrl` :guilabel:`Save all` :abbr:`LIFO (last in)` :term:`xx`', 'and LIFO last in'),
        ('para:\n\n    quoted words here\n\n    -- Some One', 'para | quoted words here | Some One'),
        ('.. autofunction:: xx.yy\n   :members: aa, bb\n', ''),
        ('.. raw:: html\n\n   <p>xx</p>\n\nafter', 'after'),
        ('.. unknown-thing:: arg\n\n   some body', '? some body'),
        ('::\n\n  xx yy\n\nafter', 'after'),
        ('text::\n\n> xx\n> yy\n\nafter', 'text | after'),
        ('* item::\n\n    xx\n\n  more\n* two', 'item | more | two'),
        ('.. image:: a.png\n   :alt: some words\n      going on\n', '? some words going on'),
        ('.. include:: xx.rst\n.. index:: single: xx\n\n.. highlight:: c\n\nafter', 'after'),
        ('half ``open xx\n\nnext one', '? half xx | next one'),
        ('.. glossary::\n\n   xx\n      the meaning', '? xx | ? the meaning'),
        ('.. code:: python\n\n\txx\n\nafter', 'after'),
        ('.. note:: first line\n   second line\n\n   ::\n\n      xx\n\n   after', 'first line second line | after'),
        ('Go\n==\n\nsome text', '# Go | some text'),
    ],
    "latex": [
        ('a \\textbf{bold \\emph{word}} here \\LaTeX{} is \\LaTeX\\ nice', 'a bold word here is nice'),
        ('\\begin{theorem}[Some name]\\label{xx} body \\end{theorem}', '? Some name | body'),
        ('\\item[Term] body', 'Term body'),
        ('\\begin{tabular}{l|rr}\\hline one & two \\\\ three & four \\end{tabular}', 'one | two | three | four'),
        ('one\\\\[2mm] two', 'one | two'),
        ('\\url{http://xx/yy%20} after \\href{http://a%b#c}{link text} end', 'after link text end'),
        ('\\citep[see][p. 3]{xx} and \\citet{yy} \\eqref{zz} \\autoref{zz} \\cref{aa,bb}', 'and'),
        ('\\section*[Short one]{Long one}', '? Short one | # Long one'),
        ('\\def\\xx#1{yy zz}\nafter', 'after'),
        ('\\newenvironment{xx}{\\begin{yy}}{\\end{yy}}\nafter', 'after'),
        ('\\begin{minted}{python}\nxx\n\\end{minted}\nafter', 'after'),
        ('\\begin{tikzpicture}\\node{xx};\\end{tikzpicture} after', 'after'),
        ('$$xx$$ and \\(yy\\) and $\\text{some words}$', 'and and'),
        ('\\SI{3}{\\meter} and \\textsc{Small} {\\bf bold} {\\tt xx yy} end {\\ttfamily zz}', 'and Small bold end'),
        ('\\bibliographystyle{xx}\\bibliography{yy}\\input{zz}\\include{ww}', ''),
        ('\\todo{fix this later} \\gene{xx}', '? fix this later'),
        ('half $xx yy\n\nnext one', '? half yy | next one'),
        ('half \\emph{xx yy\n\nnext one', '? half yy | next one'),
        ('\\begin{equation}\nxx\n\nnext one', 'next one'),
        ('\\hypersetup{colorlinks=true, xx}\\setlength{\\parskip}{1em}\\pagestyle{xx}', ''),
        ('\\begin{frame}[fragile]{Frame title}body\\end{frame}', '# Frame title | body'),
        ('\\newtheorem{thm}{Theorem}[section] after', 'after'),
        ('\\begin{minipage}[t]{0.5\\textwidth}body\\end{minipage}', 'body'),
        ('\\begin{enumerate}[label=(\\alph*)]\\item one\\end{enumerate}', 'one'),
        ('\\lstinline|xx| \\lstinline{yy} \\mintinline{c}{zz} \\path|aa| end', 'end'),
        ('\\begin{figure}\n[htbp]\nbody\\end{figure}', 'body'),
        ('\\begin{longtable} {llr}\na\\end{longtable}', 'a'),
        ('\\c{c}a Erd\\H{o}s Schr\\"odinger {\\\'e}tude caf{\\\'e} Stra{\\ss}e', 'ça Erdős Schrödinger étude café Straße'),
        ('\\begin{algorithm}\\caption{Cap}\\end{algorithm}', 'Cap'),
    ],
    "asciidoc": [
        ('= Title\nXx Yy <a@b.c>\nv1.0, 2020: xx\n:a: b\n\nbody', '# Title | body'),
        ('[cols="1,2",options="header"]\n|===\n|One |Two\n\na|three\n2+|four\n|===', 'One | Two | three | four'),
        ('ifdef::xx[]\nbody\nendif::[]\nifdef::yy[some text]', 'body'),
        ('[quote, Xx Yy, Zz]\n____\nsaid so\n____', 'said so'),
        ('[source,c]\nxx yy\n\nafter', 'after'),
        ('----\nxx <1>\n----\n<1> call out', 'call out'),
        ('https://xx.org[link text^] and mailto:a@b[write us] https://yy.org/zz end', 'link text and write us end'),
        ('image:xx.png[Alt text] btn:[Save] menu:File[Open] pass:[xx] stem:[yy] end', 'Alt text | end'),
        ('[#xx.role]\n== Head [[yy]]\n', '# Head'),
        ('[.role]#marked text# and `+xx+` and *bold* **b**old', 'marked text and and bold bold'),
        ('* [x] done\n+\nmore\n+\n----\nxx\n----', 'done | more'),
        ('term::\n  meaning here\nother:: too', 'term | meaning here | other | too'),
        ('half `xx yy\n\nnext one', '? half yy | next one'),
        ('----\nxx\n\nnext one', 'next one'),
        ('****\nside bar\n****\n\n--\nopen\n--', 'side bar | open'),
        ('++++\n<p>xx</p>\n++++', ''),
        ('vec__n__ end', 'end'),
        ('a{nbsp}b {empty} c (C) anchor:xx[] end', 'a b c C end'),
        ('[NOTE]\nsome note', 'some note'),
        ('[source]\n.Title here\n----\nxx\n----', 'Title here'),
        ('```c\nxx\n```\nafter', 'after'),
        ('[horizontal]\nCPU:: the brain', 'CPU | the brain'),
    ],
    "typst": [
        ('#set page(header: [Some head])\nbody', 'body | Some head'),
        ('#show heading: it => [Pre #it.body]\nbody', 'body | Pre'),
        ('#let f(x) = {\n  let yy = 1\n\n  [inner text]\n}\nafter', 'after | inner text'),
        ('#table(columns: 2, [one], [two], "xx")', 'one | two'),
        ('/ Term: meaning', 'Term meaning'),
        ('a #emph[b word] c #strong[d] #h(1em) e #xx.yy f', 'a b word c d e f'),
        ('https://xx.org/yy end // zz', 'end'),
        ('#for x in yy [item #x] after', 'after | item'),
        ('a \\$5 \\# b \\* snake_case', 'a b'),
        ('#raw("xx") #text(fill: red)[red word] end', 'red word end'),
        ('half $xx yy\n\nnext one', '? half yy | next one'),
        ('half #f(xx yy\n\nnext one', 'half | next one'),
        ('half #f[xx yy\n\nnext one', 'half | xx yy | next one'),
        ('#import "a": xx, yy\n#include "zz"\nbody', 'body'),
        ('#bibliography("xx.bib", style: "yy")', ''),
        ('it\'s "quoted" mail a@b.org', "it's quoted mail"),
        ('#show: doc => conf(\n title: [A title],\n doc,\n)\nbody', 'body | A title'),
        ('#(xx + yy) #{zz} after', 'after'),
        ('#text(lang: "fr")[un exemple] after', 'after | (fr) un exemple'),
        ('#context xx.get() after', 'after'),
        ('#let x = [some content]\nafter', 'after | some content'),
    ],
    "org": [
        ('#+TITLE: The title\n#+AUTHOR: Xx\n#+FILETAGS: :xx:', '# The title'),
        ('| one | two |\n|---+---|\n#+TBLFM: xx', 'one | two'),
        ('- term :: meaning\n  more\n1. two', 'term | meaning more | two'),
        ('#+begin_example\nxx\n#+end_example\n#+begin_note\nbody\n#+end_note', 'body'),
        ('[fn:1] foot note\n\ntext[fn::inline one] end', 'foot note | text end | inline one'),
        (':LOGBOOK:\nCLOCK: xx\n:END:\n:MYDRAWER:\nsome text\n:END:', 'some text'),
        ('\\begin{equation}\nxx\n\\end{equation}\n\\alpha $yy$ x_ij a^{bc} end', 'end'),
        ('src_c{xx} {{{yy(zz)}}} <<tt>> @@html:<b>@@ end', 'end'),
        ('*bold* /it/ _un_ +st+ and/or a/b/c', 'bold it un st and or'),
        ('half =xx yy\n\nnext one', '? half yy | next one'),
        ('#+begin_src c\nxx\n\nnext one', 'next one'),
        ('#+begin_src org\n,* xx\n#+end_src\n#+CAPTION: cap tion\n#+ATTR_HTML: :alt xx', 'cap tion'),
        ('#+begin_verse\nsome verse\n#+end_verse', 'some verse'),
        ('#+begin_export html\nxx\n#+end_export', ''),
        ('[[*Head]] [cite:@xx] <2020-01-01 Mon> end', 'end'),
    ],
    "html": [
        ('<p>un<b>believ</b>able one<br>two</p>', 'unbelievable one two'),
        ('<input placeholder=\'Your name\' value=\'xx\' name=yy><button title="Go on">Send</button>', 'Your name | Go on | Send'),
        ('<template><p>inner</p></template><noscript>no script</noscript><textarea>xx</textarea>', 'inner | no script'),
        ('<p>a < b and c > d</p>', 'a b and c d'),
        ('<p lang=fr>un <b>deux</b><p>three', '(fr) un deux | three'),
        ('<p>half <a href="xx yy\n\n<p>next one</p>', 'half | next one'),
        ('<!-- xx\n<p>next one', '? xx | ? next one'),
        ('<select><option value=xx>one<option>two</select>', 'one | two'),
        ("<?xml version='1.0'?><![CDATA[xx]]>{% if xx %}body{% endif %} <%= yy %>", 'body'),
        ('---\nlayout: xx\ntitle: A title\n---\n<p>body', '# A title | body'),
        ('<a onclick="if (a > b) xx()" data-x=\'<b>yy</b>\'>text</a>', 'text'),
        ('<P>UPPER <CODE>xx</CODE> case', 'UPPER case'),
        ("<meta name=description content='some words'><meta name=keywords content='xx'>", 'some words'),
        ("<script type='text/template'><p>xx</p></script>after", 'after'),
        ('co&shy;operate caf&eacute; don&#39;t', "cooperate café don't"),
        ('<p>one <code>xx</p><p>next one</p>', 'one | next one'),
        ('{% highlight c %}\nxx\n<p>yy\n{% endhighlight %}after', 'after'),
    ],
    "python": [
        ('def f():\n    """Half typed\n\ndef g():\n    """Other doc."""\n\n\ndef h():\n    pass\n\n\ndef i():\n    pass\n\n\ndef j():\n    """Far doc."""', '? Half typed | ? Other doc | Far doc'),
        ('def f():\n    r"""Raw \\d doc."""\n    x = f"""xx"""\n    b"yy"', 'Raw doc'),
        ('x = 1\n"""Attr doc."""', 'Attr doc'),
        ('def f():\n    """Half typed\n    return 1\n\ndef g():\n    """Other doc."""\n    return xx # note here\n', '? Half typed | ? Other doc | ? note here'),
        ('x = "half\n# real note\n', 'real note'),
        ('def f(:\n    """Doc here."""\n    # note here', 'Doc here | note here'),
        ('# TODO(xx): mend this\n# see http://xx/yy for more\n# type: int\n# fmt: off', 'mend this see for more'),
        ('def f(a):\n    """Sum.\n\n    Args:\n        a: first thing\n            going on\n        *xx (int, optional): more\n\n    Returns:\n        dict[str, Xx]: the map\n\n    Raises:\n        XxError: when bad\n\n    Example:\n        xx = yy(zz)\n        print xx\n    """', 'Sum | Args | first thing going on | more | Returns | the map | Raises | when bad | Example'),
        ('#: attr doc\nx = 1 # why not', 'attr doc | why not'),
        ('# print(xx)\n# import yy\n# return xx\n# else:\n#     pass\n# xx.yy()\n# "aa": bb,', ''),
        ('class A:\n    # c\n    """Doc after."""', 'Doc after'),
        ('x = 1  # noqa: E501 some reason here\ny = 2  # some note  # pylint: disable=xx-yy  # type: ignore[zz]', 'some note'),
        ('# /// script\n# dependencies = ["xx"]\n# ///', ''),
        ('# the loop ends when i is zero\n# if SOME_LONG_NAME is empty', 'the loop ends when is zero if is empty'),
    ],
    "javascript": [
        ('const a = `half\n// real note\nlet b\n\n// other note', '? real note | ? other note'),
        ('/* half typed\nlet xx = 1;\n\n// other note', '? half typed | ? other note'),
        ('a = b / c; // one / two\nr = /\\/\\/xx/', 'one two'),
        ('/** @type {Xx} */\n/** @param {string} [xx=1] - the thing\n * @typedef {Object} Yy\n * @property {a} zz the rest\n * @throws {Xx} when bad\n * @deprecated use other\n * @default xx\n * @module yy/zz */', 'the thing | the rest | when bad | use other'),
        ("/// <reference path='xx' />\n// @ts-ignore xx\n/* global xx, yy */\n/*#__PURE__*/\n//# sourceMappingURL=xx", ''),
        ('// console.log(xx);\n// if (xx) {\n//   yy++\n// }\n// const { aa } = bb', ''),
        ('f(/* xx */ 1, /* yy= */ 2)', ''),
        ('x = <p>some text http://xx {/* a note */}</p>', 'a note'),
        ('x = `a ${b /* inner note */} c`', 'inner note'),
    ],
    "rust": [
        ("//! Crate doc\n//! # Head\n//!\n//!     xx yy\n/// See [Xx] and [`yy`](zz) and [some text][ww].\n///\n/// * `aa` - the thing\nfn f<'a>(x: &'a str) {} // it's fine", "Crate doc | # Head | See and and some text | the thing | it's fine"),
        ('#[doc = "xx"]\n// SAFETY: we hold it\n// let xx = yy;\n// xx.yy()?;\n// println!("xx");', 'SAFETY we hold it'),
        ('let a = "half;\n// real note\n\n// other note', '? real note | ? other note'),
        ('/** Block doc\n\n```\nxx\n```\n*/', 'Block doc'),
        ('macro_rules! a { () => { // in macro\n} }', 'in macro'),
        ('//// four slashes\n//////////', 'four slashes'),
    ],
    "go": [
        ('/*\n#include <xx.h>\nstatic int yy(void) { return zz; }\n*/\nimport "C"', ''),
        ('func ExampleA() {\n\t// Output:\n\t// xx yy\n}', ''),
        ('// It works:\n//\n//\txx yy zz\n//\n// Deprecated: use other.\npackage a', 'It works | Deprecated use other'),
    ],
    "c": [
        ('#if 0\n/* old note */\nxx yy\n#endif /* XX_H */\n#else // !xx', 'old note'),
        ('#define A(x) \\\n  do { /* inner note */ \\\n  } while (0) // last note', 'inner note | last note'),
        ('/**\n * foo() - do it\n * @xx: the thing\n * Return: zero\n */', 'do it | the thing | Return zero'),
        ('// int xx = 0;\n// free(yy);\n/* struct xx *yy; */', ''),
        ("#error don't xx\n// real note\n#pragma once // why so", 'real note | why so'),
    ],
    "java": [
        ('/**\n * One <b>two</b> {@link Xx#yy(int) the label} {@literal zz}.\n * <pre>{@code\n * xx\n * }</pre>\n * @param <T> the type\n * @throws Xx if bad\n * @author Xx Yy\n * @since 1.0\n * @see Xx#yy\n */', 'One two the label | the type | if bad'),
        ('//$NON-NLS-1$\n// @formatter:off\n//noinspection xx\n// System.out.println(xx);', ''),
    ],
    "shell": [
        ('echo "half\n# real note\n\n# other note', '? real note | ? other note'),
        ('a=$(\n # inner note\n)\necho a#b $# \\# xx', 'inner note'),
    ],
    "yaml": [
        ("# real note\n# xx:\n#   - yy\n#   zz: some val\n# - name: Run the tests now\n# Note: read this\na: >\n  # xx\nb: it's # why so", 'real note | Run the tests now | Note read this | why so'),
        ('a: {{ .xx }}\n{{- if yy }}\n# real note\nb: c # other note\n{{- end }}\n\n# last note', '? real note | ? last note'),
        ("a: 'half\n# real note\n\n# other note\nb: c", '? real note | ? other note'),
    ],
    "toml": [
        ('#:schema xx\n# real note\n# [xx.yy]\n# zz = "a b c d e"\na = \'\'\'\n# xx\n\'\'\' # why so', 'real note | why so'),
    ],
    "lua": [
        ('-- @tparam string xx the thing\n-- @treturn List(xx) the list\n-- @string yy a name to look for', 'the thing | the list | a name to look for'),
    ],
}
# fmt: on


def prose(text, format):
    """Each block's words, after a mark for its role and its language."""
    shown = []
    for block in parse(text, format).blocks:
        if words := " ".join(filter(is_word, tokenize(block.prose))):
            language = f"({block.language}) " if block.language else ""
            shown.append(_MARKS[block.role] + language + words)
    return " | ".join(shown)


@pytest.mark.parametrize(
    ("format", "text", "words"), [(format, *case) for format in CASES for case in CASES[format]]
)
def test_what_is_prose(format, text, words):
    assert prose(text, format) == words
    assert prose(text.replace("\n", "\r\n"), format) == words
