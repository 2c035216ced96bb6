"""Paragraphs from HTML documentation."""

import re
from collections.abc import Iterable
from pathlib import Path

from lxml import etree

from spelllsp.text.tokens import SKIPPED
from tools.recipe.extract.packages import files, read, source

PARSER = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
DROP = (
    "script",
    "style",
    "pre",
    "nav",
    "footer",
    "head",
    "sup",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "dt",
    "screen",
    "info",
    "title",
)
INLINE_CODE = ("code", "tt", "kbd", "samp", "var", "math", "cmd", "file", "sys", "key", "input")
CODE_CLASS = re.compile(r"\b(math|pre|literal|command|filename|type|Rkt\w+|code|option|docutils)\b")
BLOCK = (
    "p",
    "li",
    "dd",
    "div",
    "blockquote",
    "td",
    "th",
    "ul",
    "ol",
    "dl",
    "table",
    "section",
    "item",
)


def html_paragraphs(text: str, tables: bool = False) -> list[str]:
    text = re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|&#(?:\d|[12]\d|3[01]);", " ", text)
    root = etree.fromstring(text.encode("utf-8", "replace"), PARSER) if text.strip() else None
    if root is None:
        return []
    for e in list(root.iter(*DROP)):
        e.clear(keep_tail=True)
        e.text = "" if e.tag == "sup" else "\ue001"
    if not tables:
        for e in list(root.iter("table")):
            if len(e.findall(".//tr")) > 2:  # data tables; small ones are notes and page layout
                e.clear(keep_tail=True)
    for e in list(root.iter("span", "img", *INLINE_CODE)):
        if e.tag in INLINE_CODE or CODE_CLASS.search(e.get("class") or ""):
            e.clear(keep_tail=True)
            e.text = SKIPPED
    for e in root.iter("br"):
        e.tail = " " + (e.tail or "")
    for e in root.iter(*BLOCK):
        e.text = "\ue001" + (e.text or "")
        e.tail = "\ue001" + (e.tail or "")
    return [
        p
        for p in etree.tostring(root, method="text", encoding="unicode").split("\ue001")
        if len(p) > 20
    ]


SKIP = (
    r"/(_modules|_sources|_static|src|source|translations|class-use|index-files)/|genindex|py-modindex"
    r"|-members\.html|/print\.html|index-all|(?i:change_?log|licen[sc]e|copying)"
)


def html_source(
    name: str,
    package: str,
    pattern: str = r"\.html?(\.gz)?$",
    skip: str = "(?!)",
    tables: bool = False,
) -> None:
    @source(name)
    def pages(raw: Path) -> Iterable[str]:
        for path in files(raw, package, pattern, f"{SKIP}|{skip}"):
            yield from html_paragraphs(read(path), tables)
