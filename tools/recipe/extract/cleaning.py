"""Keep only the paragraphs that are running English prose."""

import re

from spelllsp.text.tokens import CODE, SKIPPED

STOP = re.compile(
    "the|an?|of|to|and|in|is|it|that|for|you|i|be|are|was|with|as|on|this|not|or|by|we|he|she|they|"
    "will|can|if|have|has|had|do|what|my|your|his|her|at|from|me|there"
)
TAIL = re.compile(r"""[.!?:…]["'”’)\]]*$""")
URL = re.compile(r"<?\b(?:https?|ftp)://[^\s<>]*[^\s<>.,;:)]>?|<?\b[\w.+-]+@[\w-]+\.[\w.-]*\w>?")
WORD = re.compile(
    r"""["'“‘(\[]*(?:[^\W\d_]+(?:['’—–/-]+[^\W\d_]+)*|\ufffc\w*)[.,;:!?"'”’)\]—…-]*"""
)


def clean(p: str, minimum: int) -> str | None:
    """Return the normalised paragraph, or None if it is not English running prose."""
    p = " ".join(p.replace("¶", "").replace("\u200b", "").replace("\xad", "").split())
    if not TAIL.search(p) or "\ufffd" in p or p.startswith("The node you are looking for"):
        return None
    if "`" in p:
        p = re.sub(r"``?[^`']{1,80}``?", SKIPPED, p)
    if "://" in p or "@" in p:
        p = URL.sub(SKIPPED, p)
    if SKIPPED in p:
        p = re.sub(SKIPPED + "(?: ?" + SKIPPED + ")+", SKIPPED, p)
    t = p.split()
    n = len(t)
    if n < minimum or p.count(SKIPPED) > 0.34 * n:
        return None
    if sum(1 for w in t if w.isalpha() or WORD.fullmatch(w)) < 0.78 * n:
        return None
    if n >= 8 and sum(bool(STOP.fullmatch(w.lower())) for w in t) < 0.1 * n:
        return None
    return p.replace(SKIPPED, CODE)
