"""The smaller things that dialects add: labels, attributes, wiki links, admonitions and TeX.

No pattern's body may contain its own opener, which keeps the scan linear.
"""

import re

from spelllsp.text.blocks import Role
from spelllsp.text.formats.markdown.rewriting import FENCED, Aside, Marked, Rewriting

_INLINE = re.compile(
    r"""
    (?=[{$\\\[=+^%]) (?:
      (?P<comment> \{/\* (?:(?!\{/\*).)+? \*/\} | (?<![`%\w])%%(?:(?!%%|`).)++%% )
    | (?<!`) \{(?:[\w+-]++:)*+(?:ref|doc|numref|term|download)\}`(?P<titled>[^`<>]++)<[^`<>]*+>`
    | (?<!`) \[\[[^\[\]\n|]++\|(?P<alias>[^\[\]\n]++)\]\](?!\()
    | (?<!`) (?P<skip>
          \{[\w:-]++\} | \{[*!][^{}\n]*+\}
        | \[\[[^\[\]\n]++\]\](?!\() | \[[\w -]++::[^\[\]\n]*+\]
        | \+\+[\w-]++(?:\+[\w-]++)*+\+\+
        | \\begin\{ (?:(?!\\begin\{|```).)*? \\end\{[\w*]++\}
        | \\\( (?=[^()\n]{0,200}?[\\^_=]\w) (?:(?!\\\().)*? \\\)
        | \\\[ (?=[^\[\]]{0,200}?[\\^_=]\w) (?:(?!\\\[).)*? \\\]
        | \\[a-zA-Z]{0,8}(?:cite|ref|label|index|input|include|usepackage)[a-z]*+\*?
            (?:\[[^\[\]\n]*+\]){0,2} \{[^{}\n]*+\}
        | ^\$\$ (?:(?!\$\$|```).)*+ \$\$ )
    | (?P<attributes> \{\ ?(?:[\#.:]|[\w-]++=)[^{}\n`]*+\} )
    | (?P<hide>
          \[\^[^\[\]\s]++\](?!:) | \[![A-Za-z][\w|-]*+\][+-]?(?![(\[])
        | (?<!\S)\^[A-Za-z\d-]++(?=[ \t]*+\r?$)
        | (?<![\w=])==(?=\w) | (?<=[\w.!?])==(?![\w=]) )
    | (?<![\w\]]) \[(?!\^)[^\[\]]++\] (?P<label> \[(?!\^)[^\[\]\n]++\] )
    )
    """,
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_INLINE_SIGN = re.compile(r"\{|\$\$|\\|%%|\^|\[[\[!]|\]\[|\+\+|==")  # far quicker to look for
_LINE = re.compile(
    r"""
    ^[ \t>]*+ (?=[-!?=:~(%+*\[]|[\w-]++::) (?:
      (?P<admonition> (?:!!!|\?\?\?\+?|===[+!]{0,2})[ ]
        (?: [\w -]*+(?=") | [a-z\d -]++(?=\r?$) | [\w-]++ ) )
    | (?P<definition> [:~] ) (?=[ \t]++\S)
    | (?P<remark> %(?=\ |spelllsp).*+ )
    | (?P<line> \([^()\n]++\)=(?=\s*?$) | \+\+\+\ \{.*+ | [\w-]++::\ .*+
        | -++8<-++ (?:\ .*+|\r?\n(?:[^\s]++\r?\n){1,99}?-++8<-++) )
    | (?P<term> \*\[[^\[\]\n]++\]: | :[\w-]++:(?=\ ) )
    | \[(?!\^)[^\[\]\n]++\]:[ \t]*+\S++\s++["'(](?P<title>[^\r\n]+)["')][ \t]*+\r?$
    | (?P<ruler> \+[-=:]{3,}+\+ | -{3,}+\ ++-{3,}+(?=[- ]*+\r?$) )
    )
    """,
    re.VERBOSE | re.MULTILINE,
)
_OPENER = re.compile(r"^[ \t]*+(?:\$\$|\{/\*|\\begin\{|%%)", re.MULTILINE)
# Jupyter takes out formulas before it reads the Markdown, whatever spaces are inside their marks.
_IN_FORMULA = r"(?!\n[ \t\r]*+\n|`|~~~)"
_MATHJAX = rf"""(?xsm)
    {FENCED} | (?<!`)(?P<ticks>`{{1,9}}+)[^\n]{{0,400}}?(?<!`)(?P=ticks)(?!`)
    | (?P<maths> (?P<dollars>\$\$?+) (?:{_IN_FORMULA}[^$\\]|\\.)++ (?P=dollars)
        | \\\\[(\[] (?:{_IN_FORMULA}(?!\\\\[(\[]).)*? \\\\[)\]] )
    | \\."""
_LONGEST_SPAN = 2_000
_BARE_FENCE = re.compile(r"\n`++[ \t\r]*+$", re.MULTILINE)
_TITLED_FENCE = re.compile(
    r'^(?P<fence>`{3,}+)[\w-]++ [\w -]*+="(?P<title>[^"\n]*+)"[^`\n]*+$', re.MULTILINE
)


def rewrite_mathjax(page: Rewriting) -> None:
    if "$" in page.syntax or "\\" in page.syntax:
        for match in re.finditer(_MATHJAX, page.syntax):
            if match["maths"]:
                page.skip(*match.span())
        page.apply()


def rewrite_inline(page: Rewriting) -> None:
    if not _INLINE_SIGN.search(page.syntax):
        return
    for match in _INLINE.finditer(page.syntax):
        kind = match.lastgroup
        start, end = match.span(kind or 0)
        if kind == "comment":
            page.comments.append((start, end))
            page.hide(start, end)
        elif kind == "titled" or kind == "alias":
            _keep_only(page, match, start, end)
        elif kind == "label":  # its definition may be in another section
            page.replace(start, end, f"({'a' * (end - start - 2)})")
        elif kind == "skip":
            page.skip(start, end)
        else:
            page.hide(start, end)
            if kind == "attributes" and "=" in match[0]:
                _read_attributes(page, start, end)
    page.apply()
    if any(map(page.syntax.__contains__, "${%")):
        page.openers += [match.end() - 1 for match in _OPENER.finditer(page.syntax)]


def rewrite_lines(page: Rewriting) -> None:
    has_columns = False
    for match in _LINE.finditer(page.syntax):
        kind = match.lastgroup
        start, end = match.span(kind or 0)
        if kind == "admonition":
            # A list item's body is indented as an admonition's is; a heading holds the title.
            page.replace(start, end, "-   #" if end - start > 5 else "-")
            if page.syntax[start] == "=":  # tabs are linked by their names
                page.marked.append(Marked(end, end + 2, Role.DELICATE))
        elif kind == "definition":
            page.replace(start, end, "-")
        elif kind == "title":
            page.asides.append(title_at(page, start, end))
        elif kind == "ruler":
            has_columns = True
        else:
            page.hide(start, end)
            if kind == "remark":
                page.comments.append((start, end))
    if has_columns:  # a table of Pandoc's, which a longer word would put out of line
        page.marked.append(Marked(0, len(page.syntax), Role.DELICATE))
    page.apply()


def title_at(page: Rewriting, start: int, end: int) -> Aside:
    """A link's title, which is followed by its closing quote."""
    quote = page.source[end]
    return Aside(start, end, Role.BODY, ((quote, "\\" + quote),))


def _keep_only(page: Rewriting, link: re.Match[str], start: int, end: int) -> None:
    """Keep the part of a link that is shown."""
    if page.syntax.endswith("!", 0, link.start()):  # an embedded file, and its size
        page.skip(*link.span())
        return
    page.hide(link.start(), start)
    page.hide(end, link.end())
    if link["alias"]:  # some wikis put the page's name last
        page.marked.append(Marked(start, end, Role.DELICATE))


def _read_attributes(page: Rewriting, start: int, end: int) -> None:
    from spelllsp.text.formats.markdown import attributes

    attributes.note_shown(page, start, end)
    language = attributes.language_in(page.syntax[start:end])
    if language and page.syntax.endswith("]", 0, start):
        opener = page.syntax.rfind("[", max(0, start - _LONGEST_SPAN), start)
        if opener >= 0:
            page.marked.append(Marked(opener, start, language=language))


def rewrite_titled_fences(page: Rewriting) -> None:
    """CommonMark takes a fence with a backtick in its title for text, and then its closer for an
    opener, which turns the rest of the page inside out. Site generators do not.
    """
    for line in _TITLED_FENCE.finditer(page.syntax):
        if "`" not in line["title"]:
            continue
        following = page.syntax.find("\n" + line["fence"], line.end())
        if following < 0:
            page.openers.append(line.start())
        elif _BARE_FENCE.match(page.syntax, following):
            page.blank(*line.span("title"))
    page.apply()
