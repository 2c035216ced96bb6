"""Inputs that wedge parsers. The tests check that they work; the benchmark times them."""

import random

_COMMON = ("the", "of", "and", "to", "in", "is", "that", "was", "with", "they", "from", "have")


def _gibberish(words: int) -> str:
    rng = random.Random(0)
    letters = "abcdefghijklmnopqrstuvwxyz"
    return " ".join("".join(rng.choices(letters, k=rng.randint(2, 12))) for _ in range(words))


def awkward_inputs(scale: float = 1) -> dict[str, str]:
    many = int(200_000 * scale)
    openers = [
        "[",
        "![",
        "[a](",
        "[^",
        "(",
        "`",
        "``a`",
        "<",
        "<a ",
        "<a b='",
        "<!--",
        "*a",
        "$",
        "$$ ",
    ]
    openers += [
        "{",
        "{{",
        "{{ a ",
        "{% ",
        "{% highlight %}",
        "{/*",
        "<%",
        "\\(",
        "\\[",
        "\\begin{",
        "&",
        "|",
    ]
    return {
        "one word": "a" * 10 * many,
        "no full stop": "the quick brown fox jumps over a lazy dog and " * (many // 9),
        "word salad": " ".join(random.Random(0).choices(_COMMON, k=many)),
        "one typo throughout": "we recieved teh message " * (many // 10),
        "nested quotes": ">" * (many // 4) + " deep",
        "nested lists": "- " * (many // 4) + "deep",
        "gibberish": _gibberish(many // 10),
        "gibberish among words": _gibberish(many // 100).replace(" ", " of the "),
        "NUL bytes": ("some text here\0 " * 99 + "\n\n") * (many // 2000),
        "combining marks": "a" + "\u0301\u0327" * many,
        "spaces": "a" + " " * 5 * many + "b",
        "blank lines": "a" + "\n" * many + "b",
        "dots": "a." * many,
        "open fences": "```\n\na\n\n~~~\n\n" * (many // 10),
        "directives": "<!-- spelllsp: ignore-next-line -->" * (many // 10),
        **{f"unclosed {opener}": opener * many for opener in openers},
    }


def awkward_files(scale: float = 1) -> dict[str, str]:
    """By name: files in other formats, which have wedged or crashed some parser.

    Each starts with a paragraph or a comment that has the word "recieved".
    """
    many, depth = int(100_000 * scale), int(2_000 * scale)
    stairs = "".join(" " * level + "- a\n\n" for level in range(depth))
    repeated = {
        "rst": ["`", ":a:`", "|a ", "- ", "=== ===\n", ".. note::\n\n", "*a "],
        "tex": ["{", "$", "\\emph{", "\\a[", "\\begin{verbatim}\n\n", "\\verb|", "\\footnote{a}"],
        "adoc": ["[", "<<", "link:", "----\n\n....\n", "_a ", "footnote:["],
        "typ": ["#[", "#a(", "/*", "$\n\n", "```\n\n````"],
        "org": ["[[", "=a ", "/a ", "[fn::", "#+begin_src\n\n"],
        "html": ["<a ", "<a b='", "<!--", "<p lang=fr>", "<code>"],
        "py": ["(", '"""', "<!--", "a\\\n", "# a\n", 'f"{'],
        "ts": ["`${", "/*", "a<", "/** {@a"],
        "rs": ["/*", 'r#"', "+---+\n", "/// ```\n"],
        "c": ["/*", "\n", '"', "#if a\n"],
        "java": ["/*", "\n", "a<", "/** <pre>"],
        "sh": ["a ", "a|", "$(", "<<a\n"],
        "lua": ["--[[", "[[", "\\("],
        "yaml": ["- ", "[", '"'],
    }
    bodies = {end: [each * (many // len(each)) for each in row] for end, row in repeated.items()}
    bodies["rst"].append(stairs)
    bodies["yaml"].append(stairs)
    markers = dict.fromkeys(["ts", "rs", "c", "java"], "// ") | {"lua": "-- "}
    markers |= dict.fromkeys(["py", "sh", "yaml"], "# ")
    return {
        f"{number}.{suffix}": f"{markers.get(suffix, '')}We recieved it.\n\n{body}"
        for suffix, row in bodies.items()
        for number, body in enumerate(row)
    }
