"""What the directives and roles of docutils and Sphinx hold, in reStructuredText and in MyST."""

from typing import NamedTuple

from spelllsp.text.blocks import Role


class Parts(NamedTuple):
    """The role of a directive's argument and of its body, or None for one that is not prose."""

    argument: Role | None
    body: Role | None


_KINDS = {
    Parts(Role.BODY, Role.BODY): """
        admonition attention caution danger error hint important note seealso tip warning todo
        versionadded versionchanged versionremoved deprecated version-added version-changed
        version-removed version-deprecated topic sidebar rubric epigraph highlights pull-quote
        compound centered table list-table flat-table margin dropdown toggle card grid-item-card
        exercise exercise-start proof theorem lemma corollary proposition definition example remark
        conjecture criterion axiom algorithm observation property assumption aside blockquote
        collapse details spoiler info question answer abstract summary success failure bug quote
        impl-detail replace""",
    Parts(None, Role.BODY): """
        figure figure-md figtable subfigure container class rst-class cssclass only ifconfig div
        grid grid-item tabs tab-set hlist acks solution solution-start button-link button-ref
        function method attribute property data exception module decorator classmethod staticmethod
        member macro type struct enum var object describe option cmdoption envvar confval setting
        signal event autoclass autofunction automodule automethod autoattribute autodata
        autoexception card-carousel""",
    Parts(Role.DELICATE, Role.BODY): "tab tab-item group-tab contents",  # tabs are linked by name
    Parts(Role.BODY, Role.DELICATE): "csv-table",
    Parts(None, Role.DELICATE): "glossary line-block",
    Parts(None, None): """
        code code-block code-cell sourcecode code-tab literalinclude include parsed-literal
        highlight doctest testcode testoutput testsetup testcleanup ipython ipython3 jupyter-execute
        jupyter-input jupyter-output console prompt program-output command-output plot math
        amsmath latex tikz toctree tableofcontents autosummary currentmodule raw raw-cell eval-rst
        graphviz graph digraph mermaid uml plantuml ditaa blockdiag seqdiag kroki diagram
        inheritance-diagram productionlist bibliography footbibliography index meta role
        default-role default-domain tabularcolumns sectionauthor moduleauthor codeauthor unicode
        date image video youtube iframe embed program argparse click katex""",
}
# Where a name is listed twice, the more careful kind comes last and wins.
_PARTS = {name: parts for parts, names in _KINDS.items() for name in names.split()}
UNKNOWN = Parts(None, Role.DELICATE)
PROSE_OPTIONS = ("alt", "caption", "title", "synopsis")
# Roles whose content is prose, and those that may have a title before their <target>.
TEXT_ROLES = ("emphasis", "strong", "dfn", "abbr")
TITLED_ROLE = r"(?:[\w+-]{1,40}+:){0,3}(?:ref|doc|numref|term|download|any)"


def parts_of(name: str) -> Parts | None:
    """None for a directive that is not known. A domain is left out: `prf:theorem` is a theorem."""
    return _PARTS.get(name.rpartition(":")[2].lower())
