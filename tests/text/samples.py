"""Generated documents in every format, whose mistakes are known to be in prose or outside it.

A sample is a piece of a document with slots. Each slot gets a misspelling of its own:

    §P  a sentence that is prose       §S  a sentence that is not
    §H  the words of a heading         §W  a word that is not prose
    §T  that heading, as a link's      §A  that heading's anchor
"""

import json
import random
import re
from typing import NamedTuple

# fmt: off
SENTENCES = {
    "recieved": "We § the message", "seperate": "They run in a § process",
    "definately": "It will § work", "occured": "An error § in the night",
    "neccessary": "This step is § for us", "enviroment": "We set up the § first",
    "becuase": "It failed § of the rain", "untill": "We wait § the end",
    "begining": "It starts at the § of the line", "existance": "We doubt the § of ghosts",
    "succesful": "The last attempt was §", "tommorow": "We will meet § at noon",
    "goverment": "The § raised taxes", "beleive": "We § that it works",
    "immediatly": "It stops § after that", "wich": "This is the one § we use",
    "diffrent": "They are § from ours", "availabe": "It is § for download",
    "doesnt": "It § work at all", "knowlege": "We have no § of it",
    "libary": "The § has many books", "probaly": "It is § too late",
    "adress": "Send it to the § below", "completly": "That is § wrong",
}
_MARKDOWN = [
    "§P, `§S`, and <code>a <code>b</code> §S</code>.", "- §P\n  - §P\n\n        §S", "```\n§S\n\n§S\n```",
    "## §H\n\nSee [this](#§A) and [[#§T]].", "§H\n------\n\nSee [§T] and [this][go].\n\n[go]: #§A",
    '[§P](§W "§P") and ![§P](§W.png)', "§P.[^§W]", "| a | b |\n|---|---|\n| §P | `§S` |", "<!-- §S -->",
    "$$\n§S\n$$", '<div class="§W" title="§P">§P</div>', "> §P.\n>\n>     §S",
    # MyST
    "(§W)=\n## Setup\n\nSee {ref}`§W` and {ref}`§P <§W>`.", "```{note}\n:class: §W\n\n§P.\n```",
    ":::{toctree}\n:maxdepth: 2\n\n§W\n§W\n:::", ":::{math}\n§S\n:::", "```{code-cell} python\n§S\n```",
    "````{tip}\n§P.\n\n```{mermaid}\n§S\n```\n````", "% §S", "```{figure} §W.png\n:name: §W\n\n§P.\n```",
    # Pandoc and Quarto
    "::: {.§W #§W}\n§P.\n:::", "::::: §W\n\n§P.\n\n:::::", "Term\n\n:   §P.\n\n    §P.",
    "[§P]{.§W} [@§W; @§W].", "## Results {#§W}", "```{r §W}\n§S\n```", "{{< include §W >}}",
    # Obsidian
    "§P. ^§W", "See [[§W]], [[§W|§P]] and ![[§W]].", "> [!§W]\n> §P.", "%% §S %%", "§P #§W",
    "```ad-note\ntitle: Note\n§P.\n```",
    # Hugo and Jekyll
    "{{< mermaid >}}\n§S\n{{< /mermaid >}}", "{{< highlight go >}}\n§S\n\n§S\n{{< /highlight >}}",
    "{{% note %}}\n§P.\n{{% /note %}}", '[§P]({{< ref "§W" >}})', "{% highlight c %}\n§S\n{% endhighlight %}",
    "§P {{ page.title | §W }}.\n{: .§W }", "{% comment %}\n§S\n{% endcomment %}",
    # MkDocs and Docusaurus
    '!!! §W "§P"\n\n    §P.', '=== "Tab"\n\n    §P.\n\n    ```\n    §S\n    ```', '--8<-- "§W"',
    ":::§W\n\n§P.\n\n:::", "/// note | §P\n§P.\n///",
]
FRONT_MATTER = [
    "", "---\ntitle: §H\nslug: §W\ntags:\n  - §W\ndescription: '§P'\n---\n\n",
    '+++\nsummary = "§P"\naliases = ["§W"]\n+++\n\n', '{\n"slug": "§W",\n"description": "§P"\n}\n\n',
    "Title: §H\nSlug: §W\nSummary: §P\n\n",
]
_SLASHES = ["// §P.", "// §P, and\n// `§S`.", "/* §P. */", "/**\n * §P.\n *\n * @param §W §P.\n */",
            "// §W = run(§W);", "// NOLINT §W"]
_SCRIPT = [*_SLASHES, 'let §W = "// §S";', "const a = `\n\n// §S\n\n${b}`;", "const r = /[/*]§W/;",
           "class A {\n  a() {}\n\n  /** §P. */\n  b() {} // §P\n}",
           "/**\n * @example\n * §S\n * @returns {§W} §P, {@link §W}.\n */"]
_C = [*_SLASHES, 'char *§W = "/* §S */";', "#define A 1 // §P", "#include <§W.h>",
      "/// \\brief §P.\n/// \\code\n/// §S\n/// \\endcode"]
_HASHES = ["# §P.", "# §P, and\n# `§S`.", "# pylint: disable=§W"]
SAMPLES = {
    "markdown": _MARKDOWN,
    "mdx": ["import §W from '§W';", "{/* §S */}", '<Tab value="§W">\n    §P {§W}.\n</Tab>',
            *_MARKDOWN[2:4]],
    "text": ["§P, `§S`.", "- §P\n- §P", "```\n§S\n\n§S\n```"],
    "rst": [
        "§P, ``§S`` and :func:`§W`.", "§H\n" + "=" * 40 + "\n\nSee `§T`_.", "§P::\n\n    §S\n\n    §S",
        ".. _§W:", ".. §S\n   §S", ".. note:: §P.\n\n   §P.", ".. code-block:: c\n   :name: §W\n\n   §S",
        "`§P <§W>`_ and :ref:`§P <§W>`.", ">>> §S\n§S", "- §P\n\n  #. *§P*", ":param §W: §P.",
        ".. figure:: §W.png\n   :alt: §P\n\n   §P.", ".. toctree::\n\n   §W", "§P |§W| [§W]_.",
        "Term\n   §P.", ".. math::\n\n   §S", "=== ===\na   §P\n=== ===", ".. py:function:: §W(a)\n\n   §P.",
    ],
    "latex": [
        "§P~\\cite[p.~2]{§W}, \\ref{§W}.", "\\section{§H}\\label{§W}", "\\emph{§P}\\footnote{§P.}.",
        "\\begin{verbatim}\n§S $\n\n§S\n\\end{verbatim}", "§P $§W$ \\verb|§S|. % §S", "\\[ §S \\]",
        "\\begin{align*}\n§S\n\\end{align*}", "\\newcommand{\\a}[1]{§S}", "\\href{§W%20}{§P}.",
        "\\begin{itemize}[§W]\n\\item §P.\n\\end{itemize}", "\\includegraphics[§W]{§W}", "\\mine{§W}",
        "\\begin{tabular}{ll}\n§P & \\texttt{§S} \\\\\n\\end{tabular}", "\\iffalse\n§S\n\\fi",
    ],
    "html": [
        '<p class="§W">§P &amp; <code>§S</code>.</p>', '<h2 id="§A">§H</h2><a href="#§A">Top</a>',
        "<script>a < b; '§S'</script>", "<pre>\n§S\n\n<b>§S</b></pre>", "<!-- §S -->", "<ul><li>§P<li>§P</ul>",
        "<img src='§W' alt='§P'>", '<p translate="no">§S</p>', "<style>.§W {}</style>", "<p>§P {{ §W }}.",
    ],
    "asciidoc": [
        "§P, `§S` and {§W}.", "[[§W]]\n== §H\n\nSee <<§T>>.", "[source,§W]\n----\n§S\n\n§S\n----",
        "....\n§S\n....", "// §S", "////\n§S\n\n§S\n////", "NOTE: §P.", "[TIP]\n====\n§P.\n====", " §S",
        ":§W: §S", "xref:§W[§P] and <<§W,§P>>.", "image::§W.png[§P]", "* §P\n** _§P_", "include::§W[]",
        "|===\n| §P | `§S`\n|===", "Term:: §P.footnote:[§P.]", "[stem]\n++++\n§S\n++++", "§P kbd:[§W] +§S+.",
    ],
    "typst": [
        "§P, `§S` and $§W$.", "= §H <§W>", '#let §W = "§S"', "#figure(§W,\n\n  caption: [§P.])",
        "```c\n§S\n\n§S\n```", "// §S", "/* §S\n\n/* a */ §S */", '#link("§W")[§P] @§W.', "- _§P_\n+ *§P*",
        "#if §W [§P] else [§P]", "#{\n  §S\n\n  [§P]\n}", "$\n  §S\n\n  §S\n$", "§P.#footnote[§P.]",
        '#show: a.with(\n  §W: "§S",\n)',
    ],
    "org": [
        "§P, ~§S~ and =§S=.", "* TODO §H :§W:\n:PROPERTIES:\n:ID: §W\n:END:\nSee [[*§T]].", "# §S", ": §S",
        "#+begin_src c :§W\n§S\n\n§S\n#+end_src", "#+BEGIN_QUOTE\n§P.\n#+END_QUOTE", "#+name: §W",
        "[[§W][§P]] and [[§W]].", "- [ ] /§P/", "| §P | ~§S~ |", "#+RESULTS:\n§S", "§P.[fn:§W]", "§P \\(§S\\).",
    ],
    "python": [
        *_HASHES, '§W = "# §S"', 'def f():\n    """§P.\n\n    :param §W: §P.\n\n    >>> §S\n    §S\n    """',
        'a = """\n§S "and" so\n\n§S\n\n    def b():\n\n# §S\n"""', "def g():\n    '§P.'", "# §W = run(§W)",
        'class A:\n    """§P, "a b".\n\n§P.\n\n§P."""\n\n    def b(self):  # §P\n        return f"""\n§S"""',
        'def h():\n    """§P.\n\n    Args:\n        §W (int): §P.\n    """',
        'def i():\n    """\n    Parameters\n    ----------\n    §W : §W\n        §P.\n    """',
    ],
    "javascript": [*_SCRIPT, "const e = <a>\n// §S\n{/* §P. */}</a>;"],
    "typescript": [*_SCRIPT, "let c = <§W>d;"],
    "tsx": [*_SCRIPT, "const e = <a>http://b §S</a>;"],
    "rust": [
        *_SLASHES[:3], "/// §P, [`§W`].\n///\n/// ```\n/// §S\n/// ```\nfn a() {}",
        'const A: &str = r#"\n"a" b\n\n// §S\n\n"#;', 'const B: &str = "\n\n// §S\n";',
        '/// §P.\n#[cfg_attr(a, doc = "```")]\n/// §S\n/// ```\n/// §P.\nfn b() {}',
    ],
    "go": [*_SLASHES, "//go:generate §S", "const a = `\n\n// §S\n`", "// §P:\n//\n//\trun(§W)"],
    "c": _C,
    "cpp": [*_C, 'auto a = R"x(\n"b"\n\n// §S\n)x";'],
    "java": [
        *_SLASHES, 'class A {\n  String a = """\n    "b" c\n\n    /** §S */\n    """;\n}',
        "/** {@return §P} */", "/**\n * §P, {@code §S}.\n * <pre>\n * §S\n * </pre>\n */",
    ],
    "shell": [*_HASHES, 'echo "\n\n# §S" ${a#§W}', "cat <<EOF\n# §S\n\n# §S\nEOF", "a=b # §P"],
    "lua": [
        "-- §P.", "--[[\n§P.\n\n§P.\n]]", "local a = [==[\n]]\n\n-- §S\n]==]", 'local §W = "-- §S"',
        "---@param §W? fun(§W: string): §W §P.", "---@return string §W # §P.", "-- @string §W §P.",
    ],
    "yaml": [*_HASHES, '§W: "# §S" # §P', "a: |\n  # §S\n\n  §S", "# §W: true", "b: §S"],
    "toml": [*_HASHES, '§W = "# §S" # §P', 'a = """\n"b" c\n\n# §S\n"""', "# §W = 1"],
}
# fmt: on
FORMATS = [*SAMPLES, "notebook"]


class Generated(NamedTuple):
    """Each set has misspellings. Those in `headings` are prose too, but links may point at them."""

    text: str
    prose: set[str]
    headings: set[str]
    other: set[str]


def generate(format: str, rng: random.Random) -> Generated:
    """A few samples in a row, with either kind of line end."""
    if format == "notebook":
        cell = _filled(rng.sample(_MARKDOWN, 3), rng)
        return cell._replace(text=_notebook(cell.text, rng))
    samples = rng.sample(SAMPLES[format], 3)
    if format == "markdown":
        samples[0] = rng.choice(FRONT_MATTER) + samples[0]
    page = _filled(samples, rng)
    return page._replace(text=page.text.replace("\n", rng.choice(["\n", "\n", "\r\n"])))


def _filled(samples: list[str], rng: random.Random) -> Generated:
    typos = rng.sample(list(SENTENCES), len(SENTENCES))
    page, title = Generated("", set(), set(), set()), ""

    def fill(slot: re.Match[str]) -> str:
        nonlocal title
        if slot[1] in "TA":
            return title if slot[1] == "T" else title.lower().replace(" ", "-")
        typo = typos.pop()
        {"P": page.prose, "H": page.headings}.get(slot[1], page.other).add(typo)
        words = typo if slot[1] == "W" else SENTENCES[typo].replace("§", typo)
        title = words if slot[1] == "H" else title
        return words

    return page._replace(text=re.sub("§(.)", fill, "\n\n".join(samples) + "\n"))


def _notebook(markdown: str, rng: random.Random) -> str:
    markdown = f'A "café" 🎉\n\n{markdown}'
    source = rng.choice([markdown, markdown.splitlines(keepends=True)])
    cells = [
        {"cell_type": "markdown", "metadata": {}, "source": source},
        {"source": "a = 1", "outputs": [{"text": "We sent teh letter"}], "cell_type": "code"},
    ]
    options = {"indent": rng.choice([None, 1]), "ensure_ascii": rng.random() < 0.5}
    return json.dumps({"cells": cells, "nbformat": 4}, **options)
