"""What LaTeX's common commands and environments do with their arguments."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple


class Kind(Enum):
    INLINE = auto()  # its last argument stays in the sentence
    ASIDE = auto()  # its last argument is a block of its own
    HEADING = auto()
    FOREIGN = auto()  # a language, then text in it
    WORD = auto()  # it stands for a word, and its arguments are not prose
    CODE = auto()  # the same, and its argument is code
    UNSEEN = auto()  # neither it nor its arguments are in the sentence
    SWITCH = auto()  # unseen, and takes no argument
    BREAK = auto()  # it ends the paragraph
    DEFINITION = auto()
    UNKNOWN = auto()


class Command(NamedTuple):
    """`before` counts the arguments in braces that come before the prose.

    `is_guess` says that only the form of its name tells its kind.
    """

    kind: Kind
    before: int = 0
    is_guess: bool = False


_NAMES = {
    Command(Kind.INLINE): """
        emph textbf textit textsl textsc textsf textrm textup textmd textnormal text underline uline
        mbox fbox makebox framebox hbox enquote textquote hyperref alert structure hl ul sout only
        uncover visible onslide centerline MakeUppercase MakeLowercase newthought""",
    Command(Kind.INLINE, 1): """
        textcolor colorbox href hyperlink hypertarget parbox raisebox scalebox rotatebox""",
    Command(Kind.INLINE, 2): "multicolumn multirow fcolorbox resizebox",
    Command(Kind.ASIDE): """
        footnote footnotetext endnote sidenote marginpar marginnote thanks caption subcaption
        abstract epigraph blockquote note keywords""",
    Command(Kind.ASIDE, 1): "captionof",
    Command(Kind.HEADING): """
        title subtitle part chapter section subsection subsubsection paragraph subparagraph addchap
        addsec frametitle framesubtitle""",
    Command(Kind.FOREIGN): "foreignlanguage textlang foreignquote foreignblockquote",
    Command(Kind.CODE): "texttt code url nolinkurl path lstinline mintinline mint cmd cs command",
    Command(Kind.WORD): """
        ensuremath SI si num qty unit ang ce gls Gls glspl Glspl acrshort acrlong acrfull ac acs acl
        acp email textsuperscript textsubscript tikz author date institute affiliation address
        ref eqref pageref autoref nameref cref Cref vref cite citep citet""",
    Command(Kind.UNSEEN): """
        label index glossary nomenclature vspace hspace vphantom hphantom phantom color rowcolor
        cellcolor cline cmidrule rule fontsize fontfamily bibliography addcontentsline graphicspath
        geometry documentclass input selectlanguage hyphenation markboth markright nocite
        usepackage RequirePackage babelprovide""",
    Command(Kind.SWITCH): """
        noindent indent centering raggedright raggedleft bf it em rm sf sc sl bfseries itshape
        scshape sffamily rmfamily upshape normalfont tiny scriptsize footnotesize small normalsize
        large Large LARGE huge Huge protect relax xspace selectfont hfill quad qquad newline
        linebreak nobreak allowbreak pause footnotemark""",
    Command(Kind.BREAK): """
        item bibitem par newpage clearpage cleardoublepage pagebreak maketitle tableofcontents
        appendix smallskip medskip bigskip vfill hline toprule midrule bottomrule and""",
}
_COMMANDS = {name: command for command, names in _NAMES.items() for name in names.split()}
_DEFINITION = r"""(?xi) [egx]?def | let | (?:(?:lst|re)?new|provide|declare|define|(?:re)?custom)
    [a-z]*(?: command|cmd|environment|theorem|style|counter|length|colou?r|box|type|key|operator
        | delimiter|option|font|family|alphabet|symbol|character|unit|format|acronym|entry|float
        | listing|language|mint(?:ed|inline)?|shorthand|extensions )"""
# Packages and authors name their own commands after LaTeX's.
_FAMILIES = (
    (r"(?i).*cite.*|.*refs?(?:range)?", Kind.WORD),
    (
        r"(?i).*(?:label|index|library|setup|style|theme|resource|import|.set)s?"
        r"|.*(?:include|input).*|set.+|addto.+|usebeamer.+|newif",
        Kind.UNSEEN,
    ),
    (r".*(?:section|chapter)", Kind.HEADING),
)
_VERBATIM = re.compile(
    r"(?i)(?:.*(?:verbatim|listing|minted).*|(?!.*pseudo).*code.*|alltt|comment|filecontents)\*?"
)
_NOT_PROSE = re.compile(
    r"""(?xi) (?: (?:sub|display|d)?(?:equations?|math) | (?:x|xx|fl)?align(?:at|ed)?
        | gather(?:ed)? | multline | (?:ieee)?eqnarray | split | cases | array | [pbv]?matrix
        | .*(?:code|picture|tikz|tableau).* | axis | forest | asy | prooftree | algorithmic
        | thebibliography | CCSXML ) \*?"""
)
# Environments that are known to hold prose, by the number of their arguments in braces.
_ENVIRONMENTS = {
    0: """
        document abstract center flushleft flushright quote quotation verse itemize enumerate
        description compactitem compactenum inparaenum figure table titlepage appendix appendices
        landscape sloppypar samepage small footnotesize scriptsize large proof theorem thm lemma lem
        corollary cor proposition prop definition defn example ex exercise problem prob remark rem
        note claim conjecture solution question acknowledgments acknowledgements acks keywords
        algorithm columns displayquote tcolorbox mdframed framed shaded sidewaystable sidewaysfigure
        threeparttable tablenotes singlespace doublespace marginfigure margintable fullwidth""",
    1: """
        tabular longtable minipage subfigure subtable multicols column spacing letter block
        alertblock exampleblock otherlanguage selectlanguage foreigndisplayquote lang""",
    2: "frame tabularx tabulary tabular* wrapfigure wraptable list adjustwidth",
}
_ARGUMENTS = {name: count for count, names in _ENVIRONMENTS.items() for name in names.split()}
TITLED_ENVIRONMENTS = ("frame", "block", "alertblock", "exampleblock")
LANGUAGE_ENVIRONMENTS = ("otherlanguage", "selectlanguage", "foreigndisplayquote", "lang")
# What lies between each of these and its partner is not prose.
PAIRS = {"makeatletter": "\\makeatother", "ExplSyntaxOn": "\\ExplSyntaxOff"}
# fmt: off
LETTERS = {"i": "i", "j": "j", "l": "ł", "L": "Ł", "o": "ø", "O": "Ø", "ss": "ß", "aa": "å",
           "AA": "Å", "ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ"}
MARKS = {"ldots": "…", "dots": "…", "textendash": "–", "textemdash": "—", "slash": "/"}
ACCENTS = {"`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304",
           "u": "\u0306", ".": "\u0307", '"': "\u0308", "r": "\u030a", "H": "\u030b",
           "v": "\u030c", "d": "\u0323", "c": "\u0327", "k": "\u0328"}
# fmt: on


@lru_cache(maxsize=1 << 10)
def command_named(name: str) -> Command:
    if name in _COMMANDS:
        return _COMMANDS[name]
    if is_definition(name):
        return Command(Kind.DEFINITION)
    families = (kind for pattern, kind in _FAMILIES if re.fullmatch(pattern, name))
    return Command(next(families, Kind.UNKNOWN), is_guess=True)


def is_definition(command: str) -> bool:
    return bool(re.fullmatch(_DEFINITION, command))


def is_verbatim(environment: str) -> bool:
    return bool(_VERBATIM.fullmatch(environment))


def holds_prose(environment: str) -> bool:
    return not is_verbatim(environment) and not _NOT_PROSE.fullmatch(environment)


def arguments_of(environment: str) -> int | None:
    """How many it takes in braces, or None for one that is not known."""
    return _ARGUMENTS.get(environment, _ARGUMENTS.get(environment.rstrip("*")))
