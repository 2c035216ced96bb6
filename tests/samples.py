"""A small file in each format, with one typo in its prose and another in what is not prose."""

import json

TYPO = "recieved"
_PROSE = f"We have {TYPO} the letter today."
_CELLS = [
    {"cell_type": "markdown", "metadata": {}, "source": [_PROSE]},
    {"cell_type": "code", "metadata": {}, "source": ["adress = 1"], "outputs": []},
]

SAMPLES = {
    "a.md": f"{_PROSE} Use `adress`.\n",
    "a.mdx": f'<Card name="adress" />\n\n{_PROSE}\n',
    "a.txt": f"{_PROSE}\n",
    "COMMIT_EDITMSG": f"{_PROSE}\n\n# adress\n",
    "a.rst": f"{_PROSE} Use ``adress``.\n",
    "a.tex": f"{_PROSE} See \\ref{{adress}}.\n",
    "a.html": f'<p class="adress">{_PROSE}</p>\n',
    "a.adoc": f"{_PROSE} Use `adress`.\n",
    "a.typ": f"#let adress = 1\n\n{_PROSE}\n",
    "a.org": f"{_PROSE} Use ~adress~.\n",
    "a.ipynb": json.dumps({"cells": _CELLS, "metadata": {}, "nbformat": 4}, indent=1),
    "a.py": f"# {_PROSE}\nadress = 1\n",
    "a.js": f"// {_PROSE}\nlet adress = 1;\n",
    "a.ts": f"// {_PROSE}\nlet adress: number = 1;\n",
    "a.tsx": f"// {_PROSE}\nlet adress = <b />;\n",
    "a.rs": f"// {_PROSE}\nfn adress() {{}}\n",
    "a.go": f"// {_PROSE}\npackage adress\n",
    "a.c": f"/* {_PROSE} */\nint adress;\n",
    "a.cpp": f"// {_PROSE}\nint adress;\n",
    "a.java": f"// {_PROSE}\nclass adress {{}}\n",
    "a.sh": f"# {_PROSE}\nadress=1\n",
    "a.lua": f"-- {_PROSE}\nlocal adress = 1\n",
    "a.yaml": f"# {_PROSE}\nadress: 1\n",
    "a.toml": f"# {_PROSE}\nadress = 1\n",
}
