"""The file of figures, and the tables in the docs that are written from it."""

import json
import re
from pathlib import Path

from tools.evaluate.tables import TABLES, Figures, Rows

ROOT = Path(__file__).parents[2]
FIGURES = ROOT / "docs/figures.json"
MARKED = re.compile(r"^(<!-- table: (\S+) -->\n)(?:(?!<!--).*\n)*(<!-- end of table -->)$", re.M)


class _NotMeasured(Exception):
    pass


class _ByPart(dict[str, Figures]):
    def __missing__(self, part: str) -> Figures:
        raise _NotMeasured(part)


def read_figures() -> Figures:
    """By part."""
    return dict(json.loads(FIGURES.read_text("utf-8"))) if FIGURES.exists() else {}


def save_figures(part: str, figures: Figures) -> None:
    every = dict(sorted((read_figures() | {part: figures}).items()))
    FIGURES.write_text(json.dumps(every, indent=1) + "\n", "utf-8")


def all_pages() -> list[Path]:
    return [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def rewrite() -> None:
    figures = read_figures()
    for path in all_pages():
        if (new := with_tables(old := path.read_text("utf-8"), figures)) != old:
            path.write_text(new, "utf-8")


def with_tables(page: str, figures: Figures) -> str:
    def table(marked: re.Match[str]) -> str:
        opening, name, closing = marked.groups()
        try:
            body = _markdown(TABLES[name](_ByPart(figures)))
        except _NotMeasured as part:
            body = f"This table needs the part `{part}` of `tools.evaluate`.\n"
        return f"{opening}\n{body}\n{closing}"

    return MARKED.sub(table, page)


def _markdown(rows: Rows) -> str:
    head, *body = (f"| {' | '.join(row)} |\n" for row in rows)
    return "".join([head, "|---|" + "--:|" * (len(rows[0]) - 1) + "\n", *body])
