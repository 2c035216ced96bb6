"""Random documents for the reference parsers to judge: inline markup in blocks, in other blocks.

Nothing here says what is prose. Each slot is filled anew:

    §  a sentence with a misspelling of its own     ¶  inline markup
    ¤  that misspelling again                       □  blocks, indented as the slot is
"""

import json
import random
import re
from typing import NamedTuple

from tests.text.samples import SENTENCES


class Grammar(NamedTuple):
    inlines: list[str]
    blocks: list[str]
    containers: list[str]


# fmt: off
_MARKDOWN = Grammar(
    ["§.", "*§*", "**§** and `§`", "``a ` §``", "[§](a.html)", '[a](b "§")', "![§](a.png)", "<kbd>§</kbd>",
     "<span lang=fr>§</span>", "a <!-- § --> b", "$a + \\text{§}$", "**rec**ieve it", "a <IMG ALT='§'>"],
    ["¶", "¶\n¶", "## §", "§\n===", "```\n§\n\n§\n```", "~~~~ c++\n~~~\n§\n~~~~", "a\n\n    §", "<pre>\n§\n\n§\n</pre>",
     "| a | b |\n|---|---|\n| ¶ | ¶ |", "<div>\n§\n</div>", "<!--\n§\n\n§\n-->", "$$\n§\n$$", "See [§].\n\n[¤]: a.html"],
    ["- a\n\n  □", "1. ¶\n\n   □", "> □", "<details>\n\n□\n\n</details>"],
)
GRAMMARS = {
    "markdown": _MARKDOWN,
    "notebook": _MARKDOWN._replace(inlines=[*_MARKDOWN.inlines, "a $ § $ b", "a $$ § $$ b", "`$` § `$`"]),
    "html": Grammar(
        ["§.", "<b>§</b>", "<CODE>§</CODE>", "` § <code>` §</code>", "`§`", '<A HREF="a" TITLE="§">a</A>',
         "<Img Alt='§'>", "<span LANG=fr>§</span>", "<!-- § -->", "<b>rec</b>ieve it", "<svg><text>§</text></svg>",
         "a](§<code>b) §</code>", "<ruby>a<rt>§</ruby> §", "<script>'<p>§'</script>", "<textarea><b>§</textarea>"],
        ["<p>¶</p>", "<p>¶<hr>¶", "<p lang=fr>¶\n<h2>§</h2>", "<p translate=no>§<div>¶</div>", "<pre>\n§\n\n<b>§</b></pre>",
         "<ul><li lang=de>§\n<li>¶</ul>", "<dl><dt lang=fr>§<dd>¶</dl>", "<table><tr><td><code>§<td>¶</table>",
         "<table>\n<tr lang=fr><td>§\n<tr><td>¶</table>", "<table><tr><td><pre>§</table>¶", "<div><kbd>§</div>¶",
         "<select><option lang=fr>§<option>§</select>", "<div lang=fr><ul><li>§</div>¶", "<h2 lang=fr>§</h3>¶"],
        ["<div>\n□\n</div>", "<ul><li>□</ul>", "<table><tr><td>□</table>", "<section lang=fr>□</section>", "<blockquote>□</blockquote>"],
    ),
    "rst": Grammar(
        ["§.", "*§*", "``§``", "a :code:`§`", "`§ <https://a.org>`__", "a :math:`§`", "a \\` § ``§``", "**rec**\\ ieve it"],
        ["¶", "¶\n¶", "§::\n\n    §\n\n    §", "§::\n\n\n! §\n! §", "a ::\n\n* §", ">>> §\n§", ".. §\n   §", "a\n  ¶",
         ".. note:: §::\n\n      §\n\n   ¶", ".. tip:: §\n   a::\n\n     §\n\n   ¶", ":a: §::\n\n      §\n\n   ¶",
         ".. code:: c\n\n   §", ".. image:: a.png\n   :alt: §", "| ¶\n| ¶", "-a  ¶",
         "`§ <https://a.org>`_ and `¤`_", "`§`_\n\n.. _¤: https://a.org", "a _`§` and `¤`_",
         "the seperate-page_ here\n\n.. _seperate-page: https://a.org",
         "+-----------------+---+\n| Wait untill ten | a |\n+-----------------+---+\n| It occured once | b |\n+-----------------+---+",
         "===============  ===\nIt occured once  a\nWait untill ten  b\n===============  ===",
         "+---------------------+\n| It occured once::   |\n|                     |\n|   wait untill ten   |\n+---------------------+"],
        ["- □", "#. □", "A. □", ".. note::\n\n   □", "a\n\n  □", ":field:\n   □", ".. list-table::\n\n   * - □"],
    ),
    "asciidoc": Grammar(
        ["§.", "_§_", "a `§`", "a +++<kbd>C+D §</kbd>+++", "a pass:q[<kbd>[a\\] §</kbd>]", "a `+a + §+`", "https://a.org[§]",
         "a image:a.png[§]", 'a image:a.png[a,title="§"]', "a kbd:[§]", "a.footnote:[§]", "**rec**ieve it"],
        ["¶", "¶\n¶", "----\n§\n  ----\n\n§\n----", "```c++\n§\n\n§\n```", "``` c\n§\n```", "....\n§\n....", "// §",
         '["source","c"]\n§\n* §', "[source#a,c,subs=\"a[b]\"]\n\n§", "[literal]\n.§\n§", "a\n\n  a | §\n  // §\n§",
         "a\n\n  NOTE: §", "a\n\n  a\n* §", '[cols="1,m"]\n|===\n|a |b\n// |c\n|§ |§\n|===',
         "a\n\n  .§", "a::\n\n  ¶\n\n//", "* ¶\n  ¶\n\n//", "NOTE: ¶", "[normal]\n  ¶", "////\n§\n////",
         "ifndef::a[§.]", "ifndef::a[:b: §]", '[title="§"]\n----\n§\n----', 'image::a.png[a,title="§"]',
         '[cols="1,2m"]\n|===\n|§ |§\n\n|§\n|§\n|===', '[cols="2*,l"]\n|===\n2+|§ |§\n.2+|§ |§ |§\n|§ |§\n|===',
         "|===\n|a |b\n|¶ m|§\n\nl|§\n\n§\na|\n----\n§\n----\n|===", '[%header,cols="m,a"]\n|===\n|§|§\n|§|§\n\n §\n|==='],
        ["=====\n□\n=====", "[quote]\n____\n□\n____", "[source]\n--\n□\n--", "Name\n----\n\n□", "== §\n\n□"],
    ),
    "latex": Grammar(
        ["§.", "\\emph{§}", "\\texttt{§}", "\\verb+§+", "\\lstinline{%} §", "\\lstinline[a={b}]|§ {|", "\\mintinline[a]{c++}|§|",
         "\\mintinline{c}{% §}", "$\\text{§}$", "a\\footnote{§}", "\\href{a%b}{§}", "\\textbf{rec}ieve it", "\\textfrench{§}",
         "\\foreignlanguage{german}{§}", "\\url{a%} §"],
        ["¶", "¶ % §\n¶", "\\section{§}", "\\begin{verbatim}\n§ }%\n\n§\n\\end{verbatim}", "\\begin{center}{\\Large §}\\end{center}",
         "\\begin{quote}{§}\\end{quote}", "\\begin{minipage}{1cm}{\\bf §}\\end{minipage}", "\\[ § \\]",
         "\\begin{tabular}{ll}\n§ & ¶\n\\end{tabular}", "\\begin{lstlisting}\n{ §\n\\end{lstlisting}"],
        ["\\begin{itemize}\n\\item\n□\n\\end{itemize}", "\\begin{quote}\n□\n\\end{quote}",
         "\\begin{otherlanguage}{french}\n□\n\\end{otherlanguage}"],
    ),
    "org": Grammar(
        ["§.", "/§/", "a =§=", "a ~§~", "[[https://a.org][§]]", "a \\(§\\)", "a src_c{§}", "a[fn::§]"],
        ["¶", "¶\n¶", "# §", ": §", "#+begin_src c\n§\n\n§\n#+end_src", "#+BEGIN_EXAMPLE\n§\n#+END_EXAMPLE", "| ¶ | ¶ |",
         "#+begin_comment\n§\n#+end_comment", "- a :: ¶"],
        ["- a\n  □", "#+begin_quote\n□\n#+end_quote", "#+begin_note\n□\n#+end_note"],
    ),
    "typst": Grammar(
        ["§.", "_§_", "a `§`", "#emph[§]", '#link("a")[§]', "a /* § */", '#raw("§")', '#raw("a\n\n§")', "#strong[rec]ieve it",
         '#context if "§" != "" and not false [§]', '#if [a] != [b] and "§" != "" [§]', '#if false {"§"} else [§]',
         '#for a in ("§",) [§]', "a `b\n\n§`"],
        ["¶", "¶\n¶", "= §", "```c\n§\n\n§\n```", "// §", '#let a = "§\n\n§"', '#let a = 1; §', '#{\n  let a = "§"\n\n  [§]\n}',
         "#table([§], [¶])", "```typ\n#set text(lang: \"fr\")\n```", '// #set text(lang: "fr")',
         '#show raw: set text(lang: "fr")'],
        ["- a\n  □", "#block[\n□\n]", "#quote(block: true)[\n□\n]"],
    ),
    "python": Grammar(
        ["§.", "§:"],
        ["# ¶", "a = '§'  # ¶", 'a = f(\n    # ¶\n    """§""",\n)', 'a = {1:\n    """§"""}', 'a = lambda: (\n\n"""§"""\n\n)',
         'if a:\n    """§""".split()', 'def f():\n    """§""" % a', 'def f():\n    """¶\n    >>> f()\n    §\n\n    §.\n    """',
         'def f():\n    """Do it.\n\n    Args:\n        a: §, as in\n            >>> f()\n            §\n    """',
         'def f():\n    """Do it.\n\n    .. note:: §\n       >>> f()\n       §\n    """',
         'def f():\n    """Do it.\n\n    >>> f()\n    ------\n    §\n    """', 'a = b[1:\n    """§"""]',
         'def f():\n    """Do it.\n\n    - §\n    >>> f()\n    §\n    """'],
        ["class A:\n    □\n    pass", "def g():\n    □\n    pass"],
    ),
    "shell": Grammar(
        ["§."],
        ["# ¶", "a # ¶", "echo '\n# §'", "cat <<A\n  A\n# §\nA", "cat <<-A\n  A\n# §\n\tA", "cat <<'A B'\nA B \n\n# §\nA B",
         "cat <<A <<\\B # ¶\n# §\nA\n# §\nB", "cat <<A\nAB it's\n# §\nA", 'a="$(cat <<A\n A\n# §\nA\n)"', "a=$((1<<b)) # ¶",
         "cat <<<a # ¶", "echo '<<A' # ¶", "cat <<A\na \\\nA\n# §\nA", "cat <<'A'\na \\\nA\n# ¶"],
        [],
    ),
}
# fmt: on


def generate(format, rng: random.Random):
    """A document, and the misspellings in it."""
    grammar = GRAMMARS[format]
    while (text := _blocks(grammar, rng, grammar.containers)).count("§") > len(SENTENCES) - 3:
        pass
    unused = [typo for typo in rng.sample(list(SENTENCES), len(SENTENCES)) if typo not in text]
    used = []

    def fill(slot):
        if slot[0] == "§":
            used.append(unused.pop())
        return SENTENCES[used[-1]].replace("§", used[-1])

    text = re.sub("[§¤]", fill, text) + "\n"
    if format == "notebook":
        cell = {"cell_type": "markdown", "metadata": {}, "source": text.splitlines(keepends=True)}
        text = json.dumps({"cells": [cell], "metadata": {}, "nbformat": 4, "nbformat_minor": 4})
    return text, set(used)


def _blocks(grammar, rng, containers):
    """No container is put inside one of its own kind."""
    blocks = []
    for _ in range(rng.randint(1, 3)):
        if containers and rng.random() < 0.3:
            container = rng.choice(containers)
            before = container.partition("□")[0].rpartition("\n")[2]
            margin = before if before == "> " else "" if "<" in before else " " * len(before)
            inner = _blocks(grammar, rng, [each for each in containers if each != container])
            blocks.append(container.replace("□", inner.replace("\n", "\n" + margin)))
        else:
            blocks.append(
                re.sub("¶", lambda _: rng.choice(grammar.inlines), rng.choice(grammar.blocks))
            )
    return "\n\n".join(blocks)
