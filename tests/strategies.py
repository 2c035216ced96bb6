"""Documents made of the pieces that trip parsers and checkers."""

from hypothesis import strategies as st

# fmt: off
PIECES = [
    "The server ", "recieved teh message", "is much faster then the old one", ". ", ", ", " ",
    "Zorblax ", "doesnt ", "it’s ", "becuase ", "in to ", "config uration ", "é", "e\u0301", "😀",
    "\n", "\n\n", "\r\n", "\r", "\f", "\u2028", "\t", "    ", "\xad", "`", "```", "\n```\n", "*",
    "**", "_", "[", "]", "](a)", "[^1]", "# ", "- ", "> ", "|", "\n|-|-|\n", "---\n", "$", "$$",
    "{{", "}}", "{", "}", "<b>", "</b>", "<div>", "<code>", "</code>", "<!--", "-->", "&amp;",
    "\\", "!!! note\n", "<!-- spelllsp: off -->", "<!-- spelllsp: on -->",
    "<!-- spelllsp: words teh -->",
]
# fmt: on
documents = st.lists(st.sampled_from(PIECES), max_size=40).map("".join)
formats = st.sampled_from(["markdown", "mdx", "text", "commit"])
