"""Seeded properties of every format, on the documents that `samples` generates."""

import ast
import json
import random
import re
from html.parser import HTMLParser
from importlib import import_module

import pyromark
import pytest
import tree_sitter

from spelllsp import Settings
from spelllsp.cli.jobs import Job, run_batch
from spelllsp.correct.engine import Engine
from spelllsp.correct.memo import Memo
from spelllsp.text.formats import parse
from spelllsp.text.formats.source.languages import LANGUAGES
from spelllsp.text.sections import SectionMemo
from tests.text.samples import FORMATS, SAMPLES, generate

every_format = pytest.mark.parametrize("format", FORMATS)


def pages(format, each_sample=3):
    rng = random.Random(format)
    count = each_sample * len(SAMPLES.get(format, SAMPLES["rst"]))
    return [generate(format, rng) for _ in range(count)]


def words(text):
    return re.split(r"([A-Za-z]+(?:(?:\\?'|''|&#39;)t\b)?)", text)


def structure(text, format):
    """What the format's own parser makes of a text, less its words."""
    if format == "python":
        return [type(node) for node in ast.walk(ast.parse(text))]
    if language := LANGUAGES.get(format):
        grammar = getattr(import_module(language.grammar), language.function)()
        return str(tree_sitter.Parser(tree_sitter.Language(grammar)).parse(text.encode()).root_node)
    if format == "notebook":
        return structure("".join(json.loads(text)["cells"][0]["source"]), "markdown")
    if format == "html":
        tags, parser = [], HTMLParser()
        parser.handle_starttag = lambda tag, pairs: tags.append([tag, *dict(pairs)])
        parser.feed(text)
        return tags
    if format in ("markdown", "mdx"):
        return [each["End"] for each in pyromark.events(text) if "End" in each]
    return [(block.role, len(block.prose.split())) for block in parse(text, format).blocks]


@every_format
def test_all_the_prose_is_read_and_nothing_else(format):
    for page in pages(format, each_sample=10):
        blocks = parse(page.text, format).blocks
        read = set(words(" ".join(block.prose for block in blocks if not block.language)))
        tagged = set(re.findall(r"[#@](\w+)", page.text))  # the tokenizer leaves these out
        assert page.prose | page.headings <= read, page.text
        assert not (page.other - tagged) & read, page.text


@every_format
def test_fix_changes_only_prose_breaks_no_link_and_is_done_in_one_run(format, tmp_path):
    generated, jobs, mended = pages(format), [], 0
    for number, page in enumerate(generated):
        path = tmp_path / str(number)
        path.write_bytes(page.text.encode())
        jobs.append(Job(str(path), path, format, Settings(), fix=True))
    run_batch(jobs)
    fixed = [job.path.read_bytes().decode() for job in jobs]
    for page, text in zip(generated, fixed, strict=True):
        pairs = zip(words(page.text), words(text), strict=True)
        changed = {before for before, after in pairs if before != after}
        assert changed <= page.prose, text  # so headings, labels and links are as they were
        assert structure(text, format) == structure(page.text, format), text
        mended += len(changed)
    assert mended > sum(len(page.prose) for page in generated) / 2
    run_batch(jobs)
    assert [job.path.read_bytes().decode() for job in jobs] == fixed


def edited(text, other, rng):
    """With a piece typed, pasted from another document, or deleted."""
    at, start = rng.randrange(len(text) + 1), rng.randrange(len(other))
    piece = rng.choice(["", "\n\n", other[start], other[start : start + rng.randrange(40)]])
    return text[:at] + piece + text[at + rng.choice([0, 0, 1, 9]) :]


@every_format
def test_an_edited_document_parses_as_a_fresh_one(format):
    rng = random.Random(format)
    for _ in range(10):
        memo, text = SectionMemo(), generate(format, rng).text + generate(format, rng).text
        for _ in range(12):
            assert parse(text, format, memo) == parse(text, format), text
            text = edited(text, generate(format, rng).text, rng)


@every_format
def test_an_edited_document_has_the_findings_of_a_fresh_check(format):
    rng, engine, memo = random.Random(format), Engine(Settings()), Memo()
    text, total = "".join(generate(format, rng).text for _ in range(3)), 0
    for _ in range(15):
        found = engine.recheck(text, format, memo)
        assert found == engine.check_all([(text, format)])[0], text
        text, total = edited(text, generate(format, rng).text, rng), total + len(found)
    assert total
