"""The kinds of correction. Each has one definition here, which all else reads."""

from enum import Enum, auto
from typing import Literal, NamedTuple

Kind = Literal["non-word", "real-word"]
Reason = Literal[
    "spelling", "dialect", "forbidden", "doubled", "article", "missing", "extra", "capitals"
]


class Change(Enum):
    """What a fix does to the text."""

    REPLACE = auto()
    RECASE = auto()
    INSERT = auto()
    DELETE = auto()
    DELETE_TWIN = auto()  # one of two like words

    @property
    def deletes(self) -> bool:
        return self in (Change.DELETE, Change.DELETE_TWIN)

    @property
    def is_of_whole_word(self) -> bool:
        """Whether a word comes or goes."""
        return self.deletes or self is Change.INSERT


class Definition(NamedTuple):
    """`wording` fills in the message and the menu's action.

    kind         that of a word that the lexicon knows
    is_weighed   false where a setting decides, so that there are no odds
    is_optional  whether terse text, such as a comment or a label, may rightly go without the fix
    """

    title: str
    kind: Kind
    change: Change
    message: str
    action: str = "Change to {fix}"
    is_weighed: bool = True
    is_optional: bool = False


DEFINITIONS: dict[Reason, Definition] = {
    "spelling": Definition(
        title="",
        kind="real-word",
        change=Change.REPLACE,
        message="",  # it depends on the tier
    ),
    "dialect": Definition(
        title="",
        kind="non-word",
        change=Change.REPLACE,
        message="{word} is spelled {fix} in this project's dialect.",
        is_weighed=False,
    ),
    "forbidden": Definition(
        title="forbidden word",
        kind="non-word",
        change=Change.REPLACE,
        message="{word} is forbidden by a word list.{advice}",
        is_weighed=False,
    ),
    "doubled": Definition(
        title="repeated word",
        kind="real-word",
        change=Change.DELETE_TWIN,
        message="{changed} is repeated.",
        action="Delete the repeated {changed}",
    ),
    "article": Definition(
        title="a or an",
        kind="real-word",
        change=Change.REPLACE,
        message="{word} should be {fix} before {sound} sound.",
    ),
    "missing": Definition(
        title="word missing before it",
        kind="real-word",
        change=Change.INSERT,
        message="{changed} may be missing: {fix}.",
        action="Insert {changed}: {fix}",
        is_optional=True,
    ),
    "extra": Definition(
        title="extra word",
        kind="real-word",
        change=Change.DELETE,
        message="{changed} may be one word too many.",
        action="Delete {changed}",
        is_optional=True,
    ),
    "capitals": Definition(
        title="capitals",
        kind="non-word",
        change=Change.RECASE,
        message="{word} is written {fix}.",
    ),
}
REASONS = tuple(DEFINITIONS)


def kind_of(reason: Reason, is_unknown: bool) -> Kind:
    return "non-word" if is_unknown else DEFINITIONS[reason].kind


def head_for(reason: Reason, kind: Kind) -> str:
    """The name of such a correction, and of the head that weighs it."""
    return kind if reason == "spelling" else reason
