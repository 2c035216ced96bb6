"""What each format's own parser makes of a text. Each function takes many texts, as some are slow
to start."""

import ast
import doctest
import io
import json
import re
import subprocess
import tokenize
from collections import Counter
from functools import partial
from typing import NamedTuple

import docutils.core
import html5lib
import nbformat
import typst
from docutils import nodes
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.front_matter import front_matter_plugin


class View(NamedTuple):
    """`shape` is all but the prose: the tree, its code, and which links lead somewhere.

    `unjudged` is text that the parser passes on unread, such as a directive it does not know.
    """

    prose: str
    shape: list
    errors: int = 0
    unjudged: str = ""


# fmt: off
_CODE = {"code", "kbd", "math", "pre", "rt", "samp", "script", "style", "sub", "sup", "svg",
         "textarea", "tt", "var", "xmp"}
_IN_A_WORD = {"a", "b", "del", "em", "i", "ins", "mark", "s", "span", "strong", "u", "wbr"}
# fmt: on
_SHOWN = ("alt", "title", "aria-label", "placeholder")
_CODE_CLASSES = {"math", "stemblock"}


def _html_view(source, errors=0):
    root = html5lib.parse(source, namespaceHTMLElements=False)
    ids = {each.get("id") for each in root.iter()}
    prose, shown, shape = [], [], []

    def walk(element, is_code, language):
        if not isinstance(element.tag, str):  # a comment
            shape.append(element.text)
            return
        tag, link = element.tag.rpartition("}")[2], element.get("href", "")
        is_code |= tag in _CODE or bool(_CODE_CLASSES & set(element.get("class", "").split()))
        language = "" if element.get("translate") == "no" else element.get("lang") or language
        is_prose = not is_code and language.lower().startswith("en")
        shape.append([tag, *element.keys(), link[1:] in ids if link.startswith("#") else link])
        if is_prose and tag != "link":
            about = element.get("name", element.get("property", "")).lower()
            is_summary = about.endswith(("description", ":title"))
            shown.extend(element.get(key, "") for key in (["content"] if is_summary else _SHOWN))
        edge = "" if tag in _IN_A_WORD else " "
        prose.append(edge)
        (prose if is_prose else shape).append(element.text or "")
        for child in element:
            walk(child, is_code, language)
            (prose if is_prose else shape).append(child.tail or "")
        prose.append(edge)
        shape.append("end")

    walk(root, False, "en")
    return View(" ".join(["".join(prose), *shown]), shape, errors)


def html(texts):
    return [_html_view(text) for text in texts]


def _markdown_parser(spaced_maths):
    parser = MarkdownIt().enable(["table", "strikethrough"]).use(footnote_plugin)
    parser.use(dollarmath_plugin, allow_space=spaced_maths, double_inline=True)
    return parser.use(front_matter_plugin)


def markdown(texts):
    parser, views = _markdown_parser(spaced_maths=False), []
    for text in texts:
        front = "".join(
            each.content for each in parser.parse(text)[:1] if each.type == "front_matter"
        )
        views.append(_html_view(parser.render(text))._replace(unjudged=front))
    return views


_IN_CELL = re.compile(r"(?s:'{3}.*?'{3}|\"{3}.*?\"{3})|#.*")  # docstrings and comments


def notebook(texts):
    parser, views = _markdown_parser(spaced_maths=True), []
    for text in texts:
        cells = nbformat.reads(text, as_version=4).cells
        pages = [
            _html_view(parser.render(each.source)) for each in cells if each.cell_type == "markdown"
        ]
        others = [dict(each) for each in cells if each.cell_type != "markdown"]
        prose, shapes = " ".join(p.prose for p in pages), [p.shape for p in pages]
        comments = _IN_CELL.findall("\n".join(each["source"] for each in others))
        views.append(View(prose, [shapes, others], unjudged=" ".join(comments)))
    return views


_NOT_PROSE = (nodes.literal, nodes.FixedTextElement, nodes.math, nodes.title_reference,
              nodes.field_name, nodes.option_group, nodes.label, nodes.footnote_reference,
              nodes.citation_reference, nodes.substitution_reference, nodes.subscript,
              nodes.superscript)  # fmt: skip
_DOCUTILS = {"report_level": 1, "halt_level": 5, "warning_stream": False, "docinfo_xform": False,
             "file_insertion_enabled": False, "syntax_highlight": "none", "_disable_config": True}  # fmt: skip


def _rst_view(text):
    prose, shape, unjudged = [], [], []

    def walk(node):
        if isinstance(node, nodes.Text):
            prose.append(node.astext())
        elif isinstance(node, nodes.system_message | nodes.problematic):
            quoted = node.findall(nodes.literal_block) if node.tagname != "problematic" else [node]
            unjudged.extend(each.astext() for each in quoted)
        elif isinstance(node, _NOT_PROSE):
            shape.append([node.tagname, node.astext()])
            prose.append(" ")
        elif "contents" not in node["classes"]:
            shape.append([node.tagname, node.get("refuri"), len(node.children) > 0])
            edge = "" if isinstance(node, nodes.emphasis | nodes.strong) else " "
            prose.append(edge + node.get("alt", "") + edge)
            for child in node.children:
                walk(child)
            prose.append(edge)
            shape.append("end")

    tree = docutils.core.publish_doctree(text, settings_overrides=_DOCUTILS)
    walk(tree)
    messages = {*tree.findall(nodes.system_message), *tree.transform_messages}
    return View("".join(prose), shape, sum(m["level"] > 1 for m in messages), " ".join(unjudged))


def rst(texts):
    return [_rst_view(text) for text in texts]


def _python_view(text):
    """The prose is what comments and docstrings hold besides examples."""
    tree, examples = ast.parse(text), []
    tokens = tokenize.generate_tokens(io.StringIO(text).readline)
    prose = [token.string for token in tokens if token.type == tokenize.COMMENT]
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(getattr(node.value, "value", None), str):
            for part in doctest.DocTestParser().parse(node.value.value):
                if isinstance(part, str):
                    prose.append(part)
                else:
                    examples.append([part.source, part.want])
            node.value.value = ""
    return View(" ".join(prose), [ast.dump(tree), examples])


def python(texts):
    views = []
    for text in texts:
        try:
            views.append(_python_view(text))
        except SyntaxError, ValueError:  # the latter is doctest's
            views.append(View("", [], errors=1))
    return views


def _shell_view(text):
    """Bash prints a function without its comments. Nothing in it is run."""
    bash = partial(subprocess.run, capture_output=True, encoding="utf-8")
    if bash(["bash", "-n"], input=text).stderr:  # a stray brace would end the function
        return View("", [], errors=1)
    done = bash(["bash"], input=f"f() {{\n:\n{text}\n}}; declare -f f", check=True)
    comments = Counter(re.findall(r"\w+", text)) - Counter(re.findall(r"\w+", done.stdout))
    return View(" ".join(comments.elements()), [done.stdout])


def shell(texts):
    return [_shell_view(text) for text in texts]


def _through(command, texts):
    done = subprocess.run(
        command, input=json.dumps(texts), capture_output=True, encoding="utf-8", timeout=120
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


_ASCIIDOCTOR = """
puts JSON.generate(JSON.parse(STDIN.read).map { |text|
  log = Asciidoctor::LoggerManager.logger = Asciidoctor::MemoryLogger.new
  page = Asciidoctor.convert text, safe: :secure, attributes: %w(showtitle experimental toc!).to_h { [_1, ''] }
  [page, log.messages.size] })
"""


def asciidoc(texts):
    pages = _through(["ruby", "-Eutf-8", "-rjson", "-rasciidoctor", "-e", _ASCIIDOCTOR], texts)
    return [_html_view(*page) for page in pages]


_PANDOC = """
local trees = {}
for n, text in ipairs(pandoc.json.decode(io.read('a'))) do
  -- With no files to read from, it follows no include.
  local parsed, tree = pcall(pandoc.read, text, 'FORMAT', {}, {})
  trees[n] = parsed and pandoc.write(tree, 'json') or 'null'
end
print('[' .. table.concat(trees, ',') .. ']')
"""


def _pandoc_view(tree):
    if tree is None:
        return View("", [], errors=1)
    prose, shape, unjudged = [], [], []

    def walk(node):
        if isinstance(node, list):
            for each in node:
                walk(each)
        elif isinstance(node, dict):
            kind, content = node.get("t"), node.get("c", [])
            if kind == "Str":
                prose.append(content)
                return
            attributes = dict(content[0][2]) if kind in ("Div", "Span") else {}
            is_tag = kind == "Span" and bool({"tag", "todo", "done"} & set(content[0][1]))  # Org's
            if is_tag or not attributes.get("lang", "en").startswith("en"):
                shape.append(content)
            elif kind in ("Code", "CodeBlock", "Math", "Cite", "RawInline", "RawBlock"):
                shape.append(kind if kind.startswith("Raw") else node)
                unjudged.extend([content[1].replace("\\", " \\")] if kind.startswith("Raw") else [])
            elif kind not in ("Space", "SoftBreak"):
                shape.append(kind)
                edge = "" if kind in ("Emph", "Strong", "Underline", "Span") else " "
                prose.append(edge)
                walk(content)
                shape.append("end")
                prose.append(edge)
                return
            prose.append(" ")

    walk([tree["meta"].get(key, []) for key in ("title", "subtitle", "abstract")] + tree["blocks"])
    return View("".join(prose), shape, 0, " ".join(unjudged))


def _pandoc(format, texts):
    command = ["pandoc", "lua", "-e", _PANDOC.replace("FORMAT", format)]
    return [_pandoc_view(tree) for tree in _through(command, texts)]


def latex(texts):
    return _pandoc("latex+raw_tex-latex_macros", texts)  # a recursive macro would never end


def org(texts):
    return _pandoc("org", texts)


_FONTS = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False)


def _typst_view(text):
    if re.search(r'"@[\w-]+/', text):  # Typst would download the package
        return View("", [], errors=1)
    try:
        page = typst.compile(text.encode(), format="html", font_paths=_FONTS).decode()
    except typst.TypstError:
        return View("", [], errors=1)
    # The page gets the first language that is set, however late, and its parts get none.
    return _html_view(re.sub("<html[^>]*>", "<html>", page))


REFERENCES = {
    **{each.__name__: each for each in (markdown, notebook, html, rst, asciidoc, latex, org, python, shell)},
    "typst": lambda texts: [_typst_view(text) for text in texts],
}  # fmt: skip
