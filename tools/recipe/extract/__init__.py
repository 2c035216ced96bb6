"""The `extract` step: the packages' prose, one paragraph a line, inline code as <code>."""

import hashlib
from pathlib import Path

from tools.recipe.extract import general, technical  # noqa: F401 (they fill SOURCES)
from tools.recipe.extract.cleaning import clean
from tools.recipe.extract.packages import SOURCES


def extract(raw: Path, output: Path) -> None:
    """Write <source>.txt for every source. A repeated paragraph stays with its first."""
    output.mkdir(parents=True, exist_ok=True)
    seen = set()
    for name, (reader, minimum) in SOURCES.items():
        kept = []
        for paragraph in filter(None, (clean(p, minimum) for p in dict.fromkeys(reader(raw)))):
            digest = hashlib.blake2b(paragraph.encode("utf-8", "replace"), digest_size=8).digest()
            if digest not in seen:
                seen.add(digest)
                kept.append(paragraph + "\n")
        if not kept:
            raise SystemExit(f"no prose found for {name}: has its package been fetched?")
        (output / f"{name}.txt").write_text("".join(kept), "utf-8", "replace")
        print(f"{name}: {len(kept):,} paragraphs", flush=True)
