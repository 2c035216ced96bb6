"""Sources of technical English."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from spelllsp.text.tokens import SKIPPED
from tools.recipe.extract.packages import blocks, files, one, read, source, strings
from tools.recipe.extract.pages import html_paragraphs, html_source

for name, pkg in {
    "python": "python3.11-doc",
    "postgresql": "postgresql-doc-15",
    "django": "python-django-doc",
    "sqlalchemy": "python-sqlalchemy-doc",
    "pandas": "python-pandas-doc",
    "sklearn": "python-sklearn-doc",
    "scipy": "python-scipy-doc",
    "astropy": "python-astropy-doc",
    "statsmodels": "python-statsmodels-doc",
    "sphinx": "sphinx-doc",
    "twisted": "twisted-doc",
    "celery": "python-celery-doc",
    "scrapy": "python-scrapy-doc",
    "pytest": "python-pytest-doc",
    "cmake": "cmake-doc",
    "llvm": "llvm-16-doc",
    "clang": "clang-16-doc",
    "boost": "libboost1.81-doc",
    "erlang": "erlang-doc",
    "racket": "racket-doc",
    "renpy": "renpy-doc",
    "zsh": "zsh-doc",
    "nova": "nova-doc",
    "neutron": "neutron-doc",
    "prolog": "swi-prolog-doc",
    "bind9": "bind9-doc",
    "linux": "linux-doc-6.1",
    "git": "git-doc",
    "gitmagic": "gitmagic",
    "qt": "qt*-doc*",
    "openjdk": "openjdk-17-doc",
    "gimp": "gimp-help-en",
    "kicad": "kicad-doc-en",
    "r": "r-doc-html",
    "octave": "octave-doc",
    "exim": "exim4-doc-html",
    "postfix": "postfix-doc",
    "wireshark": "wireshark-doc",
    "buildbot": "buildbot-doc",
    "grass": "grass-doc",
    "hypothesis": "python-hypothesis-doc",
    "ghc": "ghc-doc",
}.items():
    html_source(name, pkg)
html_source("sqlite", "sqlite3-doc", skip=r"requirements\.html")
html_source("nodejs", "nodejs-doc", skip=r"/all\.html")
html_source("apache", "apache2-doc", r"/en/.*\.html$")
# Only the library's pages: the Rust books are evaluation text.
html_source("rust-std", "rust-doc", r"/html/std/.*\.html$", r"/arch/")
html_source("libreoffice", "libreoffice-help-en-us")
html_source("gnome-help", "gnome-user-docs", r"/help/C/.*\.page$")
html_source("debian-handbook", "debian-handbook", r"/en-US/.*\.html$")
html_source("debian-policy", "debian-policy")
html_source("debian-reference", "debian-reference-en")
html_source("debian-devref", "developers-reference")
html_source("debian-faq", "debian-faq")
html_source("debian-install", "installation-guide-amd64", r"/en/.*\.html$")
html_source("mh-book", "mh-book")


for name, pkg in {
    "sympy": "python-sympy-doc",
    "ffmpeg": "ffmpeg-doc",
    "derby": "derby-doc",
    "wxwidgets": "wx3.2-doc",
    "cinder": "cinder-doc",
    "ironic": "ironic-doc",
    "keystone": "keystone-doc",
    "dask": "python-dask-doc",
    "ant": "ant-doc",
    "dpdk": "dpdk-doc",
    "berkeleydb": "db5.3-doc",
}.items():
    html_source(name, pkg, skip=r"-all\.html|_source\.html")
html_source("gnome-devel", "gnome-devel-docs", r"/help/C/.*\.page$")


@source("perl")
def perl(raw: Path) -> Iterable[str]:
    for f in files(raw, "perl-doc", r"\.pod$", r"perl(toc|uniprops|cn|jp|ko|tw|gpl|artistic)\.pod"):
        for p in blocks(read(f)):
            if p[:1] not in " \t=":
                p = re.sub(r"[CF]<<+\s.*?\s>>+", SKIPPED, p, flags=re.S)
                p = p.replace("E<lt>", "‹").replace("E<gt>", "›")
                for _ in range(3):
                    p = re.sub(r"[XZ]<[^<>]*>", "", p)
                    p = re.sub(
                        r"[BIS]<([^<>]*)>|L<([^<>|]*)\|[^<>]*>", lambda m: m[1] or m[2] or "", p
                    )
                    p = re.sub(r"[CFLE]<[^<>]*>", SKIPPED, p)
                yield p


@source("foldoc", 8)
def foldoc(raw: Path) -> Iterable[str]:
    for p in blocks(read(one(raw, "dict-foldoc", r"\.dict\.dz$"))):
        yield re.sub(r"^\s*(\d+\. )?<[^>]*>|[{}]", "", p)


@source("jargon", 8)
def jargon(raw: Path) -> Iterable[str]:
    for p in blocks(read(one(raw, "dict-jargon", r"\.dict\.dz$"))):
        yield re.sub(r"^\s*(\d+\. )?(\[[^\]]*\])?|[{}]", "", p)


@source("aws-api", 8)
def aws(raw: Path) -> Iterable[str]:
    # Large and formulaic: drop paragraphs whose first 8 words were already seen.
    heads = set()
    for f in files(raw, "botocore", r"service-2\.json(\.gz)?$"):
        docs = dict.fromkeys(s for s in strings(json.loads(read(f))) if s.startswith("<p>"))
        for p in html_paragraphs("".join(docs)):
            head = tuple(p.split()[:8])
            if head not in heads:
                heads.add(head)
                yield p


@source("google-api", 10)
def google(raw: Path) -> Iterable[str]:
    heads = set()

    def descriptions(o: Any) -> Iterator[str]:
        if isinstance(o, dict):
            for k, v in o.items():
                if k == "description" and isinstance(v, str):
                    yield v
                else:
                    yield from descriptions(v)

    for f in files(raw, "google_api_python_client", r"documents/.*\.json$"):
        for p in descriptions(json.loads(read(f))):
            p = re.sub(
                r"^((Optional|Required|Output only|Input only|Immutable|Identifier)\. )+", "", p
            )
            head = tuple(p.split()[:8])
            if head not in heads and " * " not in p and " - " not in p:
                heads.add(head)
                yield re.sub(r"\[([^\]]*)\]\([^)]*\)", r"\1", p).replace("**", "")
